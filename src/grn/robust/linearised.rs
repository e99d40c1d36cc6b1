//! The equation with its sigmoid expanded, so that the likelihood of any set of regulators has a closed form.
//!
//! The gene relaxes towards a sum of terms, with noise in the process and in the measurement.
//! A Kalman filter makes the errors independent; being linear, it can be applied to each term alone.

use std::ops::Range;

use super::Ingredients;
use super::scaled::{Row, Scaled};
use crate::math::{dot, exp, lerp, ln, square};

/// The parts of a series on which a perturbation may act, and the prior chance that it does so on a given gene.
const WINDOWS: [([f64; 2], f64); 5] = [
    ([0.0, 0.5], 0.25),
    ([0.0, 0.25], 0.01),
    ([0.0, 0.75], 0.01),
    ([0.5, 1.0], 0.01),
    ([0.0, 1.0], 0.01),
];

/// Prior variances of a regulator's straight line and its two bends, and of a perturbation.
const REGULATOR: [f64; 3] = [0.8, 0.1, 0.1];
const PERTURBATION: f64 = 5.0;
/// A regulator with a memory also acts within the step, with this share of its next level.
const LEAD: f64 = 0.2;

#[derive(Clone, Copy)]
pub struct Perturbation {
    series: usize,
    window: [f64; 2],
}

impl Perturbation {
    pub fn at(self, row: &Row) -> f64 {
        // The margin keeps a step on the border to one side, whatever the unit of time.
        let is_within = (self.window[0]..self.window[1]).contains(&(row.progress - 1e-9));
        f64::from(row.series == self.series && is_within)
    }
}

/// A regulator or a perturbation: columns that enter or leave together.
pub struct Term {
    pub columns: Range<usize>,
    pub prior_log_odds: f64,
}

/// What is unknown besides the terms.
#[derive(Clone, Copy)]
pub struct Regime {
    rate: f64,
    /// The share of the noise that is in the measurement.
    measurement: f64,
    /// For how many usual steps a regulator's past lingers, as it does in its protein.
    memory: f64,
}

pub struct Linearised<'a> {
    scaled: &'a Scaled,
    /// Every gene, and then every perturbation.
    pub terms: Vec<Term>,
    pub perturbations: Vec<Perturbation>,
    /// Of each column's coefficient. The first two are always present: the constant,
    /// and the gene's own level, so that a rate between two regimes does not pass for self-regulation.
    pub prior_variances: Vec<f64>,
    pub regimes: Vec<Regime>,
    has_bends: bool,
}

impl<'a> Linearised<'a> {
    pub fn new(scaled: &'a Scaled, with: Ingredients) -> Self {
        let (mut terms, mut perturbations, mut prior_variances) = (vec![], vec![], vec![4.0, 0.05]);
        let mut add = |variances: &[f64], chance: f64| {
            let columns = prior_variances.len()..prior_variances.len() + variances.len();
            prior_variances.extend(variances);
            terms.push(Term { columns, prior_log_odds: ln(chance / (1.0 - chance)) });
        };
        let chance = (1.0 / scaled.scales.len() as f64).min(0.4);
        for gene in 0..scaled.scales.len() {
            let own = if gene == scaled.gene { 0.2 } else { 1.0 };
            add(if with.bends { &REGULATOR } else { &REGULATOR[..1] }, chance * own);
        }
        for rows in scaled.rows.chunk_by(|a, b| a.series == b.series) {
            if with.perturbations && rows.len() >= 6 {
                for (window, chance) in WINDOWS {
                    perturbations.push(Perturbation { series: rows[0].series, window });
                    add(&[PERTURBATION], chance);
                }
            }
        }

        let choices = |is_on: bool, all: &[f64]| all[..if is_on { all.len() } else { 1 }].to_vec();
        let mut regimes = Vec::new();
        for rate in [0.05, 0.1, 0.2, 0.35, 0.6, 1.0, 1.7] {
            for measurement in choices(with.measurement_noise, &[0.0, 0.5, 0.85]) {
                for memory in choices(with.memory, &[0.0, 1.5]) {
                    regimes.push(Regime { rate, measurement, memory });
                }
            }
        }
        Self { scaled, terms, perturbations, prior_variances, regimes, has_bends: with.bends }
    }

    fn columns(&self, memory: f64) -> Vec<Vec<f64>> {
        let rows = &self.scaled.rows;
        let own = rows.iter().map(|row| row.before[self.scaled.gene]).collect();
        let mut columns = vec![vec![1.0; rows.len()], own];
        let lingering = |i: usize| match i.checked_sub(1).map(|last| &rows[last]) {
            Some(last) if memory > 0.0 && last.series == rows[i].series => exp(-last.step / memory),
            _ => 0.0,
        };
        let lingering: Vec<f64> = (0..rows.len()).map(lingering).collect();
        for gene in 0..self.scaled.scales.len() {
            let remember = |level: &mut f64, (row, share): (&Row, &f64)| {
                *level = share * *level + (1.0 - share) * row.before[gene];
                Some(*level)
            };
            let mut levels: Vec<f64> = rows.iter().zip(&lingering).scan(0.0, remember).collect();
            if memory > 0.0 && gene != self.scaled.gene {
                for (level, pair) in levels.iter_mut().zip(rows.windows(2)) {
                    if pair[0].series == pair[1].series {
                        *level = lerp(*level, pair[1].before[gene], LEAD);
                    }
                }
            }
            let bends = self.has_bends.then(|| {
                [bend(&levels, |_, root| root), bend(&levels, |level, root| level / root)]
            });
            columns.push(levels);
            columns.extend(bends.into_iter().flatten());
        }
        let acting = |push: &Perturbation| rows.iter().map(|row| push.at(row)).collect();
        columns.extend(self.perturbations.iter().map(acting));
        columns
    }

    /// The filtered columns over the measured rows, and last the filtered levels that they are to explain.
    pub fn filtered(&self, regime: Regime) -> Vec<Vec<f64>> {
        let Scaled { rows, gene, .. } = self.scaled;
        let stages = self.stages(regime);
        let filter = |entry: &dyn Fn(usize, &Stage, &mut f64) -> f64| {
            let mut state = 0.0;
            let all = stages.iter().enumerate();
            all.filter_map(|(i, stage)| {
                let value = entry(i, stage, &mut state);
                rows[i].after.map(|_| value * stage.weight)
            })
            .collect::<Vec<f64>>()
        };
        let mut columns = self.columns(regime.memory);
        for column in &mut columns {
            *column = filter(&|i, stage, state| {
                let last = if stage.is_first { 0.0 } else { *state };
                let predicted = stage.kept * last + (1.0 - stage.kept) * column[i];
                *state = (1.0 - stage.gain) * predicted;
                predicted
            });
        }
        columns.push(filter(&|i, stage, state| {
            let predicted =
                stage.kept * if stage.is_first { rows[i].before[*gene] } else { *state };
            let surprise = rows[i].after.map_or(0.0, |after| after - predicted);
            *state = predicted + stage.gain * surprise;
            surprise
        }));
        columns
    }

    fn stages(&self, regime: Regime) -> Vec<Stage> {
        let rows = &self.scaled.rows;
        let (mut stages, mut doubt, mut log_variances) = (Vec::new(), 0.0, 0.0);
        for (i, row) in rows.iter().enumerate() {
            let is_first = i == 0 || rows[i - 1].series != row.series;
            let (kept, measurement) = (exp(-regime.rate * row.step), regime.measurement);
            let gathered = ((1.0 - square(kept)) / (1.0 - exp(-2.0 * regime.rate))).max(1e-3);
            doubt = square(kept) * if is_first { measurement } else { doubt }
                + (1.0 - measurement) * gathered;
            let variance = doubt + measurement;
            let gain = row.after.map_or(0.0, |_| doubt / variance);
            doubt *= 1.0 - gain;
            log_variances += row.after.map_or(0.0, |_| ln(variance));
            stages.push(Stage { is_first, kept, gain, weight: 1.0 / variance.sqrt() });
        }
        // With a geometric mean of 1, every regime's likelihood has the same normalising factor.
        let unit = exp(log_variances / (2 * self.scaled.measured().count().max(1)) as f64);
        stages.iter_mut().for_each(|stage| stage.weight *= unit);
        stages
    }
}

/// One step of the filter.
struct Stage {
    is_first: bool,
    kept: f64,
    gain: f64,
    weight: f64,
}

/// A saturating response less its best straight line: `shape` of the level and of its smoothed size.
fn bend(levels: &[f64], shape: fn(f64, f64) -> f64) -> Vec<f64> {
    let centred = |values: Vec<f64>| {
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        values.into_iter().map(|value| value - mean).collect::<Vec<f64>>()
    };
    let line = centred(levels.to_vec());
    let curve =
        centred(levels.iter().map(|&level| shape(level, (0.5 + square(level)).sqrt())).collect());
    let slope = dot(&curve, &line) / (dot(&line, &line) + 1e-9);
    curve.iter().zip(&line).map(|(curve, line)| 2.0 * (curve - slope * line)).collect()
}
