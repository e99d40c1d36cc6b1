//! The baseline: a linear ridge regression of each gene's rate of change on all standardised levels.

use waterhole::grn::Dataset;
use waterhole::math::{dot, sum_of_squares};
use waterhole::stats::{mean, standard_deviation};

fn standardised(values: Vec<f64>) -> Vec<f64> {
    let (centre, spread) = (mean(&values), standard_deviation(&values).max(1e-12));
    values.iter().map(|value| (value - centre) / spread).collect()
}

/// The size of each regulator's coefficient, by coordinate descent.
pub fn scores(data: &Dataset, gene: usize) -> Vec<f64> {
    const PENALTY: f64 = 10.0;
    let column = |other| standardised(data.transitions().map(|t| t.before[other]).collect());
    let columns: Vec<Vec<f64>> = (0..data.genes.len()).map(column).collect();
    let rates = data.transitions().map(|t| (t.after[gene] - t.before[gene]) / t.step);
    let (mut residuals, mut weights) = (standardised(rates.collect()), vec![0.0; columns.len()]);
    for _ in 0..200 {
        for (column, weight) in columns.iter().zip(&mut weights) {
            let change =
                (dot(column, &residuals) - PENALTY * *weight) / (sum_of_squares(column) + PENALTY);
            residuals
                .iter_mut()
                .zip(column)
                .for_each(|(residual, level)| *residual -= change * level);
            *weight += change;
        }
    }
    weights.into_iter().map(f64::abs).collect()
}
