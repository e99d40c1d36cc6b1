//! Whether two samples differ. Where nothing differs at all, p is 1.

use super::ranks::scatter;
use super::tails::{normal_above, student_two_sided};
use super::{average_ranks, mean, standard_deviation};
use crate::math::square;

/// How many pairs have `a` above `b`, ties counting a half; and the pooled ranks.
fn pairs_above(a: &[f64], b: &[f64]) -> (f64, Vec<f64>) {
    let ranks = average_ranks(&[a, b].concat());
    (ranks[..a.len()].iter().sum::<f64>() - a.len() as f64 * (a.len() + 1) as f64 / 2.0, ranks)
}

/// Wilcoxon's rank-sum test, by the normal approximation with tie and continuity corrections.
pub fn rank_sum(a: &[f64], b: &[f64]) -> f64 {
    let ((above, ranks), pairs) = (pairs_above(a, b), a.len() as f64 * b.len() as f64);
    let variance = pairs * scatter(&ranks) / (ranks.len() as f64 * (ranks.len() as f64 - 1.0));
    if variance > 0.0 {
        (2.0 * normal_above(((above - pairs / 2.0).abs() - 0.5) / variance.sqrt())).min(1.0)
    } else {
        1.0
    }
}

/// Vargha and Delaney's (2000) effect size: the chance that a value of `a` is lower than one of `b`, ties counting a half.
pub fn a12(a: &[f64], b: &[f64]) -> f64 {
    pairs_above(b, a).0 / (a.len() as f64 * b.len() as f64)
}

/// The ranks of the sizes of the differences that are not 0, and the sum of those of the positive ones.
fn signed_ranks(differences: &[f64]) -> (Vec<f64>, f64) {
    let signed: Vec<f64> =
        differences.iter().copied().filter(|difference| difference.abs() > 0.0).collect();
    let ranks =
        average_ranks(&signed.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let positive = ranks
        .iter()
        .zip(&signed)
        .filter(|(_, difference)| **difference > 0.0)
        .map(|(rank, _)| rank)
        .sum();
    (ranks, positive)
}

/// Which way [`signed_rank`] points.
pub fn leans_negative(differences: &[f64]) -> bool {
    let (ranks, positive) = signed_ranks(differences);
    2.0 * positive < ranks.iter().sum()
}

/// Wilcoxon's signed-rank test on paired differences; zeros are dropped.
/// As in SciPy it is exact for up to 13 pairs, or 50 without ties or zeros, and else by the normal approximation.
pub fn signed_rank(differences: &[f64]) -> f64 {
    let (ranks, positive) = signed_ranks(differences);
    let total: f64 = ranks.iter().sum();
    let lesser = positive.min(total - positive);
    let n = differences.len() as f64;
    let is_untied = scatter(&ranks) == n * (n * n - 1.0) / 12.0;
    if ranks.is_empty() {
        return 1.0;
    }
    if n > if is_untied { 50.0 } else { 13.0 } {
        return 2.0
            * normal_above(
                (total / 2.0 - lesser)
                    / (ranks.iter().map(|rank| rank * rank).sum::<f64>() / 4.0).sqrt(),
            );
    }
    // The chance of each doubled rank sum, when every sign is a coin.
    let mut chances = vec![0.0; (2.0 * lesser) as usize + 1];
    chances[0] = 1.0;
    for rank in ranks {
        for sum in (0..chances.len()).rev() {
            chances[sum] = (chances[sum]
                + sum.checked_sub((2.0 * rank) as usize).map_or(0.0, |rest| chances[rest]))
                / 2.0;
        }
    }
    (2.0 * chances.iter().sum::<f64>()).min(1.0)
}

/// `form` makes the squared standard error and the degrees of freedom from each sample's size and variance.
fn t_test(a: &[f64], b: &[f64], form: impl Fn([f64; 2], [f64; 2]) -> (f64, f64)) -> f64 {
    let (gap, deviations) = (mean(a) - mean(b), [a, b].map(standard_deviation));
    let scale = deviations[0] + deviations[1];
    if scale == 0.0 {
        return f64::from(gap == 0.0);
    }
    let (squared_error, freedom) = form(
        [a.len() as f64, b.len() as f64],
        deviations.map(|deviation| square(deviation / scale)),
    );
    if scale.is_finite() {
        student_two_sided(gap / scale / squared_error.sqrt(), freedom)
    } else {
        f64::NAN
    }
}

/// For equal variances. NaN for fewer than two values each.
pub fn student_t(a: &[f64], b: &[f64]) -> f64 {
    t_test(a, b, |[n, m], [u, v]| {
        (((n - 1.0) * u + (m - 1.0) * v) / (n + m - 2.0) * (1.0 / n + 1.0 / m), n + m - 2.0)
    })
}

pub fn welch_t(a: &[f64], b: &[f64]) -> f64 {
    t_test(a, b, |[n, m], [u, v]| {
        (
            u / n + v / m,
            square(u / n + v / m) / (square(u / n) / (n - 1.0) + square(v / m) / (m - 1.0)),
        )
    })
}
