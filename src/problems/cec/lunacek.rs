//! Lunacek's bi-Rastrigin function. Only its ripples are warped, so it is no plain landscape.

use super::data::Frame;
use super::warp::{Step, Warp};
use crate::math::{map_into, square, sum, sum_of_squares};
use crate::search::Objective;

/// μ₀, the centre of the true funnel before the shift.
const TRUE_CENTRE: f64 = 2.5;

pub struct Lunacek {
    optimum: Vec<f64>,
    /// Signed so that the false funnel lies towards the middle of the box.
    scales: Vec<f64>,
    false_steepness: f64,
    /// μ₀ − μ₁
    separation: f64,
    warp: Warp,
}

impl Lunacek {
    pub fn new(steps: &[Step], frames: &[Frame]) -> Self {
        let optimum = frames[0].shift.clone();
        let false_steepness = 1.0 - 1.0 / (2.0 * (optimum.len() as f64 + 20.0).sqrt() - 8.2);
        Self {
            scales: optimum.iter().map(|&at| 0.2f64.copysign(at)).collect(),
            optimum,
            false_steepness,
            separation: TRUE_CENTRE + ((square(TRUE_CENTRE) - 1.0) / false_steepness).sqrt(),
            warp: Warp::new(steps, frames),
        }
    }
}

impl Objective for Lunacek {
    fn evaluate(&self, x: &[f64], _constraints: &mut [f64], scratch: &mut [f64]) -> f64 {
        let (y, spare) = scratch[..self.scratch_len()].split_at_mut(self.optimum.len());
        map_into!(y, [x, &self.optimum, &self.scales], |[x, optimum, scale]| (x - optimum) * scale);
        let false_funnel =
            y.len() as f64 + self.false_steepness * sum!([y], |[v]| (v + self.separation).square());
        let funnels = sum_of_squares(y).min(false_funnel);
        funnels + 10.0 * sum!([self.warp.apply(y, spare)], |[v]| 1.0 - v.cos_turns())
    }

    fn scratch_len(&self) -> usize {
        2 * self.optimum.len()
    }
}
