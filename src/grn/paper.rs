//! Mandal's (2018) method: for each gene, a swarm minimises the squared error one step ahead, within the paper's ranges.

use super::{Dataset, Fit, Frame, GeneModel, Swarm, polish};
use crate::math::{sum, update};
use crate::search::{Bounds, InputError, Objective, Problem};
use crate::stats::{quantile, sorted};

pub const EVALUATIONS: u64 = 100_000;

/// Equation 10 for one gene. A point is the weights, the bias, then τ.
struct OneStepError {
    /// For each regulator, its level before each transition.
    inputs: Vec<Vec<f64>>,
    steps: Vec<f64>,
    before: Vec<f64>,
    changes: Vec<f64>,
}

impl Objective for OneStepError {
    fn evaluate(&self, x: &[f64], _constraints: &mut [f64], drive: &mut [f64]) -> f64 {
        let (bias, rate) = (x[x.len() - 2], 1.0 / x[x.len() - 1]);
        drive.fill(bias);
        for (levels, &weight) in self.inputs.iter().zip(x) {
            drive.iter_mut().zip(levels).for_each(|(drive, level)| *drive += weight * level);
        }
        update!(drive, [], |drive, []| 1.0 / (1.0 + (-drive).exp()));
        sum!([drive, &self.steps, &self.before, &self.changes], |[aim, step, level, change]| (rate
            * step
            * (aim - level)
            - change)
            .square())
    }

    fn scratch_len(&self) -> usize {
        self.steps.len()
    }
}

pub fn fit(data: &Dataset, gene: usize, swarm: &Swarm, polishes: bool) -> Result<Fit, InputError> {
    let filled = data.filled();
    let observed: Vec<_> = filled
        .transitions()
        .zip(data.transitions())
        .filter(|(_, raw)| !raw.after[gene].is_nan())
        .map(|(filled, _)| filled)
        .collect();
    // The paper's steps are 1, so its range for τ is taken in typical steps.
    let unit = quantile(&sorted(data.transitions().map(|transition| transition.step)), 0.5);
    let objective = OneStepError {
        inputs: (0..data.genes.len())
            .map(|regulator| {
                observed.iter().map(|transition| transition.before[regulator]).collect()
            })
            .collect(),
        steps: observed.iter().map(|transition| transition.step / unit).collect(),
        before: observed.iter().map(|transition| transition.before[gene]).collect(),
        changes: observed
            .iter()
            .map(|transition| transition.after[gene] - transition.before[gene])
            .collect(),
    };
    let ranges = [vec![(-30.0, 30.0); data.genes.len()], vec![(-10.0, 10.0), (0.0, 20.0)]].concat();
    let frame = |(mut x, error): (Vec<f64>, f64)| {
        let rest = x.split_off(data.genes.len());
        Frame { model: GeneModel::new(x, rest[0], rest[1] * unit), error }
    };
    let mut frames: Vec<Frame> = swarm
        .search(Problem::new(Bounds::new(&ranges)?, objective))?
        .into_iter()
        .map(frame)
        .collect();

    let found = frames[Swarm::FRAMES - 1].clone();
    frames.push(if polishes {
        let model = polish::polished(data, gene, &found.model);
        Frame {
            error: observed
                .iter()
                .map(|t| crate::math::square(model.predict(gene, t.before, t.step) - t.after[gene]))
                .sum(),
            model,
        }
    } else {
        found
    });
    Ok(Fit { frames, evidence: None })
}
