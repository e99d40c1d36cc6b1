//! Friedman's test of several treatments on the same blocks, and what follows it.

use std::f64::consts::SQRT_2;

use super::SIGNIFICANCE;
use super::ranks::scatter;
use super::tails::{chi_squared_above, normal_above, range_quantile, student_two_sided};
use crate::math::square;

#[derive(Clone, Debug)]
pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    /// With the tie correction. NaN for fewer than two treatments, or no block.
    pub p: f64,
    blocks: f64,
    /// The ranks' scatter that the treatments do not explain.
    residual: f64,
}

impl Friedman {
    /// Each block holds the treatments' [`super::average_ranks`] in it.
    pub fn new(treatments: usize, blocks: &[Vec<f64>]) -> Self {
        let (k, n) = (treatments as f64, blocks.len() as f64);
        let mean_ranks: Vec<f64> =
            (0..treatments).map(|j| blocks.iter().map(|ranks| ranks[j]).sum::<f64>() / n).collect();
        let total: f64 = blocks.iter().map(|ranks| scatter(ranks)).sum();
        let explained =
            n * mean_ranks.iter().map(|rank| square(rank - (k + 1.0) / 2.0)).sum::<f64>();
        let p = if k < 2.0 || n < 1.0 {
            f64::NAN
        } else {
            chi_squared_above((k - 1.0) * n * explained / total, k - 1.0)
        };
        Self { mean_ranks, p, blocks: n, residual: (total - explained).max(0.0) }
    }

    fn standard_error(&self) -> f64 {
        let k = self.mean_ranks.len() as f64;
        (k * (k + 1.0) / (6.0 * self.blocks)).sqrt()
    }

    /// Nemenyi's: mean ranks further apart than this differ at the 5% level (Demšar 2006).
    pub fn critical_difference(&self) -> f64 {
        range_quantile(self.mean_ranks.len(), 1.0 - SIGNIFICANCE) / SQRT_2 * self.standard_error()
    }

    /// The z test of two mean ranks, before any correction (Demšar 2006).
    pub fn pair_p(&self, a: usize, b: usize) -> f64 {
        2.0 * normal_above((self.mean_ranks[a] - self.mean_ranks[b]).abs() / self.standard_error())
    }

    /// Conover's (1999) t test of two mean ranks, which F-Race uses.
    pub fn conover_p(&self, a: usize, b: usize) -> f64 {
        let freedom = (self.blocks - 1.0) * (self.mean_ranks.len() as f64 - 1.0);
        let gap = self.mean_ranks[a] - self.mean_ranks[b];
        if gap == 0.0 {
            1.0
        } else {
            student_two_sided(gap / (2.0 * self.residual / (self.blocks * freedom)).sqrt(), freedom)
        }
    }
}
