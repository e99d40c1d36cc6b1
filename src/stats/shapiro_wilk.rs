//! The Shapiro–Wilk test of normality, by Royston's (1992) approximations.

use std::f64::consts::PI;

use super::tails::{normal_above, normal_quantile};
use super::{mean, sorted, standard_deviation};
use crate::math::{exp, ln, square};

fn polynomial(x: f64, coefficients: &[f64]) -> f64 {
    coefficients.iter().rev().fold(0.0, |total, coefficient| total * x + coefficient)
}

/// The weights of the upper half of the sample, from the largest value inwards.
fn weights(count: usize) -> Vec<f64> {
    const OUTERMOST: [[f64; 6]; 2] = [
        [0.0, 0.221157, -0.147981, -2.07119, 4.434685, -2.706056],
        [0.0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
    ];
    let n = count as f64;
    let scores: Vec<f64> =
        (1..=count / 2).map(|i| -normal_quantile((i as f64 - 0.375) / (n + 0.25))).collect();
    let squares = |values: &[f64]| 2.0 * values.iter().map(|value| value * value).sum::<f64>();
    let corrected = [0, 0, 0, 0, 1, 1].get(count).copied().unwrap_or(2);
    let mut weights: Vec<f64> = (0..corrected)
        .map(|i| scores[i] / squares(&scores).sqrt() + polynomial(1.0 / n.sqrt(), &OUTERMOST[i]))
        .collect();
    let scale = ((1.0 - squares(&weights)) / squares(&scores[corrected..])).sqrt();
    weights.extend(scores[corrected..].iter().map(|score| score * scale));
    weights
}

/// A small p says that the sample is not normal. NaN for fewer than three values, or all equal.
pub fn shapiro_wilk(values: &[f64]) -> f64 {
    let (n, centre, deviation) = (values.len() as f64, mean(values), standard_deviation(values));
    if n < 3.0 || deviation == 0.0 || !deviation.is_finite() {
        return f64::NAN;
    }
    let z = sorted(values.iter().map(|value| (value - centre) / deviation));
    let spans = z.iter().rev().zip(&z).map(|(high, low)| high - low);
    let w = (square(spans.zip(weights(z.len())).map(|(span, weight)| span * weight).sum())
        / (n - 1.0))
        .min(1.0);
    let (statistic, centre, log_spread) = match z.len() {
        3 => return (6.0 / PI * libm::asin(w.sqrt()) - 2.0).clamp(0.0, 1.0),
        4..=11 => (
            -ln((0.459 * n - 2.273 - ln(1.0 - w)).max(0.0)),
            polynomial(n, &[0.544, -0.39978, 0.025054, -6.714e-4]),
            polynomial(n, &[1.3822, -0.77857, 0.062767, -0.0020322]),
        ),
        _ => (
            ln(1.0 - w),
            polynomial(ln(n), &[-1.5861, -0.31082, -0.083751, 0.0038915]),
            polynomial(ln(n), &[-0.4803, -0.082676, 0.0030302]),
        ),
    };
    normal_above((statistic - centre) / exp(log_spread))
}
