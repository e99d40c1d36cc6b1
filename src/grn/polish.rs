//! A least-squares finish for a model that a swarm has found.

use super::robust::descent::descend;
use super::robust::scaled::Scaled;
use super::{Dataset, GeneModel};
use crate::math::square;

/// Levenberg–Marquardt on the one-step error, with the floor and the range fixed. Never worse than `model`.
pub fn polished(data: &Dataset, gene: usize, model: &GeneModel) -> GeneModel {
    let scaled = Scaled::new(data, gene);
    let genes: Vec<usize> = (0..data.genes.len()).collect();
    let equation = scaled.equation(&scaled.measured().collect::<Vec<_>>(), &genes);
    let (best, _) = descend(&equation, scaled.parameters(model), 500);
    let best = GeneModel { floor: model.floor, range: model.range, ..scaled.model(&genes, &best) };
    let filled = data.filled();
    let error = |model| one_step_error(data, &filled, gene, model);
    if error(&best) < error(model) { best } else { model.clone() }
}

/// The sum of squares over the measured levels, or the largest number if it overflows.
pub(super) fn one_step_error(
    data: &Dataset,
    filled: &Dataset,
    gene: usize,
    model: &GeneModel,
) -> f64 {
    let mut total = 0.0;
    for (raw, filled) in data.transitions().zip(filled.transitions()) {
        if raw.after[gene].is_finite() {
            // A gene that was never measured is still missing after filling.
            let known = |level: &f64| if level.is_finite() { *level } else { 0.0 };
            let before: Vec<f64> = filled.before.iter().map(known).collect();
            total += square(model.predict(gene, &before, raw.step) - raw.after[gene]);
        }
    }
    total.min(f64::MAX)
}
