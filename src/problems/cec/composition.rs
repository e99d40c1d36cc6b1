//! Composition functions: a blend of landscapes, in which each prevails near its own optimum.

use super::data::Frame;
use super::landscape::{Landscape, Recipe};
use crate::math::{exp, square, sum};
use crate::search::Objective;

/// Each component's optimum lies this much above the one before.
const RISE: f64 = 100.0;

/// A function, the factor λ on its values, and the reach σ of its influence.
pub type Ingredient = (Recipe, f64, f64);

struct Component {
    landscape: Landscape,
    factor: f64,
    floor: f64,
    /// 1 / 2nσ²
    decay: f64,
}

pub struct Composition(Vec<Component>);

impl Composition {
    pub fn new(ingredients: &[Ingredient], frames: &[Frame]) -> Self {
        let component = |(k, &(recipe, factor, reach)): (usize, &Ingredient)| Component {
            landscape: Landscape::new(recipe, &frames[k..]),
            factor,
            floor: RISE * k as f64,
            decay: 1.0 / (2.0 * frames[k].shift.len() as f64 * square(reach)),
        };
        Self(ingredients.iter().enumerate().map(component).collect())
    }
}

impl Objective for Composition {
    fn evaluate(&self, x: &[f64], _constraints: &mut [f64], scratch: &mut [f64]) -> f64 {
        let (weights, scratch) = scratch.split_at_mut(self.0.len());
        for (weight, component) in weights.iter_mut().zip(&self.0) {
            let squares = sum!([x, &component.landscape.optimum], |[x, at]| (x - at).square());
            *weight = if squares == 0.0 {
                1e99
            } else {
                exp(-squares * component.decay) / squares.sqrt()
            };
        }
        // Far outside the box every weight underflows.
        if weights.iter().all(|&weight| weight == 0.0) {
            weights.fill(1.0);
        }
        let total: f64 = weights.iter().sum();
        weights.iter().zip(&self.0).fold(0.0, |blend, (weight, component)| {
            let height = component.landscape.evaluate(x, &mut [], scratch);
            blend + weight / total * (component.factor * height + component.floor)
        })
    }

    fn scratch_len(&self) -> usize {
        self.0.len() + self.0[0].landscape.scratch_len()
    }
}
