//! Gene regulatory networks, inferred from time series with the recurrent model of Mandal (2018).

mod data;
mod fit;
mod network;
pub mod polish;
pub mod robust;
pub mod scoring;

pub use data::{Dataset, Series, Transition};
pub use fit::{Evidence, Fit, Frame, Swarm};
pub use network::{GeneModel, Network};
