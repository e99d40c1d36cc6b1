//! Ranks with ties, and Holm's correction.

use std::cmp::Ordering;

/// From 1 for the least; equals share the mean of their places. What cannot be compared counts as equal.
pub fn average_ranks<T: PartialOrd>(items: &[T]) -> Vec<f64> {
    // An item that is not equal to itself is NaN, and goes last.
    let is_nan = |i: usize| items[i].partial_cmp(&items[i]).is_none();
    let compare = |a: usize, b: usize| {
        is_nan(a).cmp(&is_nan(b)).then(items[a].partial_cmp(&items[b]).unwrap_or(Ordering::Equal))
    };
    let mut order: Vec<usize> = (0..items.len()).collect();
    order.sort_by(|&a, &b| compare(a, b));
    let (mut ranks, mut before) = (vec![0.0; items.len()], 0);
    for equals in order.chunk_by(|&a, &b| compare(a, b).is_eq()) {
        equals
            .iter()
            .for_each(|&item| ranks[item] = before as f64 + (equals.len() + 1) as f64 / 2.0);
        before += equals.len();
    }
    ranks
}

/// Σ(rank − mean rank)², which ties lower. Every tie correction follows from it.
pub(super) fn scatter(ranks: &[f64]) -> f64 {
    let middle = (ranks.len() + 1) as f64 / 2.0;
    ranks.iter().map(|rank| (rank - middle) * (rank - middle)).sum()
}

/// Holm's (1979) adjusted p values, in the order given.
pub fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut adjusted, mut highest) = (vec![0.0; order.len()], 0.0);
    for (place, &test) in order.iter().enumerate() {
        highest = (p_values[test] * (order.len() - place) as f64).clamp(highest, 1.0);
        adjusted[test] = highest;
    }
    adjusted
}
