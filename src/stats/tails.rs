//! Tail probabilities. statrs is built without `std`, so it uses `libm` and gives the same bits everywhere.

use std::f64::consts::{SQRT_2, TAU};

use statrs::function::{beta::checked_beta_reg, erf::erfc_inv, gamma::checked_gamma_ur};

use crate::math::{exp, pow};

/// The chance that a standard normal lies above `z`.
pub fn normal_above(z: f64) -> f64 {
    0.5 * libm::erfc(z / SQRT_2)
}

pub fn normal_quantile(share: f64) -> f64 {
    -SQRT_2 * erfc_inv(2.0 * share)
}

pub fn student_two_sided(t: f64, freedom: f64) -> f64 {
    checked_beta_reg(freedom / 2.0, 0.5, freedom / (freedom + t * t)).unwrap_or(f64::NAN)
}

pub fn chi_squared_above(statistic: f64, freedom: f64) -> f64 {
    if statistic > 0.0 {
        checked_gamma_ur(freedom / 2.0, statistic / 2.0).unwrap_or(f64::NAN)
    } else {
        1.0
    }
}

/// The value under which the range of `count` standard normals stays with this chance.
pub fn range_quantile(count: usize, chance: f64) -> f64 {
    const STEP: f64 = 0.05;
    let below = |range: f64| {
        let density = |z: f64| {
            exp(-z * z / 2.0) * pow(normal_above(z) - normal_above(z + range), count as f64 - 1.0)
        };
        count as f64 * STEP / TAU.sqrt()
            * (-180..=180).map(|k| density(f64::from(k) * STEP)).sum::<f64>()
    };
    let halve = |(low, high): (f64, f64), _| {
        let middle = (low + high) / 2.0;
        if below(middle) < chance { (middle, high) } else { (low, middle) }
    };
    (0..40).fold((0.0, 16.0), halve).0
}
