//! A function placed in a frame: shifted, scaled and warped.

use super::base::{Base, Formula};
use super::data::Frame;
use super::hybrid::{self, Hybrid};
use super::warp::{Step, Warp};
use crate::math::map_into;
use crate::search::Objective;

#[derive(Clone, Copy)]
pub enum Recipe {
    Basic(Base, &'static [Step]),
    Hybrid(Hybrid),
}

pub struct Landscape {
    pub optimum: Vec<f64>,
    scale: f64,
    warp: Warp,
    formula: Formula,
}

impl Landscape {
    /// `frames` starts with the function's own.
    pub fn new(recipe: Recipe, frames: &[Frame]) -> Self {
        let optimum = frames[0].shift.clone();
        let (scale, steps, formula) = match recipe {
            Recipe::Basic(base, steps) => (base.scale(), steps, base.formula(optimum.len())),
            Recipe::Hybrid(parts) => {
                (1.0, &[Step::Rotate][..], hybrid::formula(parts, optimum.len()))
            }
        };
        Self { optimum, scale, warp: Warp::new(steps, frames), formula }
    }
}

impl Objective for Landscape {
    fn evaluate(&self, x: &[f64], _constraints: &mut [f64], scratch: &mut [f64]) -> f64 {
        let (offset, spare) = scratch[..self.scratch_len()].split_at_mut(self.optimum.len());
        map_into!(offset, [x, &self.optimum], |[x, optimum]| (x - optimum) * self.scale);
        (self.formula)(self.warp.apply(offset, spare))
    }

    fn scratch_len(&self) -> usize {
        2 * self.optimum.len()
    }
}
