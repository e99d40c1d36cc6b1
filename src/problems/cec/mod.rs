//! The problems of the CEC 2013 and CEC 2014 competitions (Liang, Qu, Suganthan and Hernández-Díaz).
//!
//! Published results come from the competitions' C code, so where it departs from their reports the
//! values here follow the code, in the form that pagmo gives it.

mod base;
mod composition;
mod data;
mod hybrid;
mod landscape;
mod lunacek;
#[cfg(any(target_arch = "wasm32", test))]
mod provided;
mod suite_2013;
mod suite_2014;
mod warp;

pub use data::data_file;
#[cfg(target_arch = "wasm32")]
pub use provided::provide_data;
pub use suite_2013::SUITE_2013;
pub use suite_2014::SUITE_2014;

use super::{Dimensions, ProblemInfo, Suite};
use crate::search::{Bounds, InputError, Objective, Problem};

/// The fields that most entries share.
const fn entry(suite: Suite) -> ProblemInfo {
    ProblemInfo {
        id: "",
        name: "",
        suite,
        summary: "",
        formula: "",
        dimensions: Dimensions::Only(&[2, 10, 30, 50]),
        boxes: &[],
        confined: false,
        build: |_| Err(InputError::new("problem", "This problem has no formula.")),
    }
}

struct Raised<O> {
    inner: O,
    by: f64,
}

impl<O: Objective> Objective for Raised<O> {
    fn evaluate(&self, x: &[f64], constraints: &mut [f64], scratch: &mut [f64]) -> f64 {
        self.inner.evaluate(x, constraints, scratch) + self.by
    }

    fn scratch_len(&self) -> usize {
        self.inner.scratch_len()
    }
}

/// `error`, which is 0 at `optimum`, raised to `least` in the competitions' box.
fn problem(
    error: impl Objective + 'static,
    least: f64,
    optimum: &[f64],
) -> Result<Problem, InputError> {
    let bounds = Bounds::cube(optimum.len(), -100.0, 100.0)?;
    Ok(Problem::new(bounds, Raised { inner: error, by: least }).with_optimum(least, &[optimum]))
}
