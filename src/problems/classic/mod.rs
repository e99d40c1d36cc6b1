//! The classical test functions, in their standard forms (Yao, Liu and Lin 1999, and Mandal 2018).

mod fixed;
pub(super) mod formulas;
mod scalable;

pub use fixed::FIXED;
pub use scalable::SCALABLE;

use super::{Dimensions, ProblemInfo, Suite};
use crate::search::InputError;

/// The fields that most entries share.
const CLASSIC: ProblemInfo = ProblemInfo {
    id: "",
    name: "",
    suite: Suite::Classic,
    summary: "",
    formula: "",
    dimensions: Dimensions::From(1),
    boxes: &[],
    confined: false,
    build: |_| Err(InputError::new("problem", "This problem has no formula.")),
};
