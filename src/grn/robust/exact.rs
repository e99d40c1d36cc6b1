//! Data that the model fits all but exactly, where an edge is whatever the fit cannot do without.

use super::descent::descend;
use super::equation::{Equation, Parameters};
use super::scaled::Scaled;
use crate::math::{ln, square};

/// The share of the variance of the gene's changes that an exact fit may leave.
const UNEXPLAINED: f64 = 1e-3;
/// A parameter is needed if the error rises by this many residual variances without it: five sigma.
const NEEDED: f64 = 25.0;
/// Residual variances below this are rounding.
const ROUNDING: f64 = 1e-20;
const MOST_CANDIDATES: usize = 50;
const ITERATIONS: usize = 300;

pub struct Exact {
    pub regulators: Vec<usize>,
    pub equation: Equation,
    pub parameters: Parameters,
    cost: f64,
}

impl Exact {
    /// `ranked` holds the possible regulators, likeliest first.
    pub fn find(scaled: &Scaled, ranked: &[usize]) -> Option<Self> {
        let rows: Vec<_> = scaled.measured().filter(|row| row.is_complete).collect();
        let room = (rows.len().checked_sub(8)? * 2 / 3).min(MOST_CANDIDATES);
        let regulators = &ranked[..room.min(ranked.len())];
        let equation = scaled.equation(&rows, regulators);
        let changes = equation.before.iter().zip(&equation.after).map(|(a, b)| square(b - a));
        let tolerance = UNEXPLAINED * changes.sum::<f64>() / rows.len() as f64;

        let own = scaled.scales[scaled.gene];
        let [low, high] = scaled.extremes();
        let papers = [own.apply(0.0), 1.0 / own.spread];
        let observed = [low - 0.1 * (high - low), 1.2 * (high - low)];
        let fixed = Self::best_of_starts(regulators, &equation, papers);
        let equation = Equation { has_free_range: true, ..equation };
        let mut free = Self::best_of_starts(regulators, &equation, observed);
        if fixed.variance() < 30.0 * tolerance {
            let freed = Self::fitted(regulators.to_vec(), equation, fixed.parameters.clone());
            free = if freed.cost < free.cost { freed } else { free };
        }
        let best = if free.does_as_well(&fixed) { fixed } else { free };
        (best.variance() < tolerance).then(|| best.pruned())
    }

    fn fitted(regulators: Vec<usize>, equation: Equation, start: Parameters) -> Self {
        let (parameters, cost) = descend(&equation, start, ITERATIONS);
        Self { regulators, equation, parameters, cost }
    }

    fn best_of_starts(regulators: &[usize], equation: &Equation, [floor, range]: [f64; 2]) -> Self {
        // A gene that activates itself hardly relaxes, and is found only from a start that does the same.
        let from = |(rate, own): (f64, f64)| {
            let own = own / range;
            let weight = |input: &Vec<f64>| if *input == equation.before { own } else { 0.0 };
            let weights = equation.inputs.iter().map(weight).collect();
            Parameters { weights, bias: -own * (floor + range / 2.0), rate, floor, range }
        };
        let starts = [(0.03, 0.0), (0.2, 0.0), (1.0, 0.0), (0.05, 8.0), (0.3, 8.0)];
        let tries = starts.map(|start| descend(equation, from(start), 40));
        let best = tries.into_iter().reduce(|a, b| if b.1 < a.1 || a.1.is_nan() { b } else { a });
        let start = best.map_or_else(|| from(starts[0]), |best| best.0);
        Self::fitted(regulators.to_vec(), equation.clone(), start)
    }

    pub fn variance(&self) -> f64 {
        self.cost / (self.equation.rows() - self.regulators.len() - 4) as f64 + ROUNDING
    }

    fn does_as_well(&self, simpler: &Self) -> bool {
        simpler.cost - self.cost < NEEDED * self.variance()
    }

    fn without(&self, place: usize) -> Self {
        let (mut regulators, mut equation) = (self.regulators.clone(), self.equation.clone());
        let mut start = self.parameters.clone();
        regulators.remove(place);
        equation.inputs.remove(place);
        equation.penalties.remove(place);
        start.weights.remove(place);
        Self::fitted(regulators, equation, start)
    }

    /// Drops regulators, the weakest first, while the fit stays as good.
    fn pruned(mut self) -> Self {
        loop {
            let size = |place: &usize| self.parameters.weights[*place].abs();
            let mut places: Vec<usize> = (0..self.regulators.len()).collect();
            places.sort_by(|a, b| size(a).total_cmp(&size(b)));
            let mut simpler = places.into_iter().map(|place| self.without(place));
            match simpler.find(|simpler| self.does_as_well(simpler)) {
                Some(simpler) => self = simpler,
                None => return self,
            }
        }
    }

    /// From 0 to 1: how badly the fit misses the regulator at `place`.
    pub fn need(&self, place: usize) -> f64 {
        let rise = ln(((self.without(place).cost - self.cost) / self.variance()).max(1.0));
        1.0 - 1.0 / (1.0 + rise)
    }
}
