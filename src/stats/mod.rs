//! Statistics on plain slices. Nothing here knows of optimisers. Tests are two-sided, and give a p value.

mod describe;
mod friedman;
mod ranks;
mod shapiro_wilk;
mod tails;
mod two_samples;

pub use describe::{mean, quantile, sorted, standard_deviation};
pub use friedman::Friedman;
pub use ranks::{average_ranks, holm};
pub use shapiro_wilk::shapiro_wilk;
pub use two_samples::{a12, leans_negative, rank_sum, signed_rank, student_t, welch_t};

/// The usual threshold for calling a difference real.
pub const SIGNIFICANCE: f64 = 0.05;
