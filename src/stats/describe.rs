//! Summaries of one sample. Each is NaN for too few values.

use crate::math::{lerp, square};

/// Summed in order of size, so that samples which differ only in order tie exactly; equal values give that value.
pub fn mean(values: &[f64]) -> f64 {
    let (values, count) = (sorted(values.iter().copied()), values.len() as f64);
    let total: f64 = values.iter().sum();
    match values[..] {
        [least, .., most] if least == most => least,
        _ if total.is_infinite() => values.iter().map(|value| value / count).sum(),
        _ => total / count,
    }
}

/// With n − 1. Scaled, so that values near 1e-200 or 1e200 are not lost in their squares.
pub fn standard_deviation(values: &[f64]) -> f64 {
    let centre = mean(values);
    let scale = values.iter().map(|value| (value - centre).abs()).fold(f64::MIN_POSITIVE, f64::max);
    let squares: f64 = values.iter().map(|value| square((value - centre) / scale)).sum();
    if values.len() < 2 { f64::NAN } else { scale * (squares / (values.len() - 1) as f64).sqrt() }
}

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values
}

/// Linear between neighbours, as NumPy's default is.
pub fn quantile(sorted: &[f64], share: f64) -> f64 {
    let place = share * sorted.len().saturating_sub(1) as f64;
    match sorted.get(place as usize..).unwrap_or_default() {
        [low, high, ..] if place.fract() > 0.0 && low != high => lerp(*low, *high, place.fract()),
        [low, ..] => *low,
        [] => f64::NAN,
    }
}
