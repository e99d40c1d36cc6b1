//! The functions that a formula can call. All give the same bits on every machine.

use crate::math;

#[derive(Debug)]
pub struct Function {
    /// The first is the one shown.
    pub names: &'static [&'static str],
    pub action: Action,
}

#[derive(Debug)]
pub enum Action {
    One(fn(f64) -> f64),
    Two(fn(f64, f64) -> f64),
    /// Of two or more.
    Many(fn(f64, f64) -> f64),
}

const fn one(names: &'static [&'static str], action: fn(f64) -> f64) -> Function {
    Function { names, action: Action::One(action) }
}

pub const ABS: Function = one(&["abs", "fabs"], f64::abs);
/// With the sign of the divisor, as in Python and Matlab.
pub const MOD: Function =
    Function { names: &["mod"], action: Action::Two(|a, b| a - b * (a / b).floor()) };

pub const FUNCTIONS: &[Function] = &[
    one(&["sin"], math::sin),
    one(&["cos"], math::cos),
    one(&["tan"], libm::tan),
    one(&["arcsin", "asin"], libm::asin),
    one(&["arccos", "acos"], libm::acos),
    one(&["arctan", "atan"], libm::atan),
    one(&["sinh"], libm::sinh),
    one(&["cosh"], libm::cosh),
    one(&["tanh"], libm::tanh),
    one(&["exp"], libm::exp),
    one(&["ln", "log"], libm::log),
    one(&["log10", "lg"], libm::log10),
    one(&["log2"], libm::log2),
    one(&["sqrt"], f64::sqrt),
    one(&["cbrt"], libm::cbrt),
    one(&["square"], math::square),
    one(&["floor"], f64::floor),
    one(&["ceil"], f64::ceil),
    one(&["round"], f64::round),
    one(&["erf"], libm::erf),
    one(&["sign", "sgn"], |x| if x == 0.0 { 0.0 } else { x.signum() }),
    ABS,
    MOD,
    Function { names: &["pow", "power"], action: Action::Two(libm::pow) },
    Function { names: &["atan2", "arctan2"], action: Action::Two(libm::atan2) },
    Function { names: &["hypot"], action: Action::Many(libm::hypot) },
    // Unlike the standard library's, these keep undefined ground undefined.
    Function {
        names: &["min", "minimum"],
        action: Action::Many(|a, b| if a < b || a.is_nan() { a } else { b }),
    },
    Function {
        names: &["max", "maximum"],
        action: Action::Many(|a, b| if a > b || a.is_nan() { a } else { b }),
    },
];

pub fn find(name: &str) -> Option<&'static Function> {
    FUNCTIONS.iter().find(|function| function.names.contains(&name))
}
