//! The classical test functions, in their standard forms (Yao, Liu and Lin 1999, and Mandal 2018).

mod fixed;
pub(super) mod formulas;
mod scalable;

pub use fixed::FIXED;
pub use scalable::SCALABLE;
