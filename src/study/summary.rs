//! The table of a study: each cell's figures, and how it stands against a chosen algorithm.

use serde::Serialize;

use super::Results;
use super::comparison::{Verdict, against};
use crate::search::Sense;
use crate::stats::{mean, quantile, sorted, standard_deviation};

/// The five figures are of the feasible runs' scores, and NaN if there are none.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Summary {
    pub runs: usize,
    pub feasible: usize,
    pub best: f64,
    pub worst: f64,
    pub mean: f64,
    pub median: f64,
    pub deviation: f64,
    /// The share of all runs that reached the target, where the optimum is known.
    pub success: Option<f64>,
    /// The mean time of a run.
    pub milliseconds: Option<f64>,
    /// Whether no other algorithm has a better mean here.
    pub leads: bool,
    pub verdict: Option<Verdict>,
}

fn summarise(results: &Results, case: usize, algorithm: usize) -> Summary {
    let (runs, scores) =
        (&results.cells[case][algorithm].runs, sorted(results.scores(case, algorithm)));
    let [lowest, median, highest] = [0.0, 0.5, 1.0].map(|share| quantile(&scores, share));
    let (best, worst) = if results.score_sense(case) == Sense::Minimize {
        (lowest, highest)
    } else {
        (highest, lowest)
    };
    let errors = runs.values().filter_map(|run| results.error(case, run.feasible_value()?));
    let successes = errors.filter(|&error| error <= results.target).count();
    let times: Vec<f64> = runs.values().filter_map(|run| run.milliseconds).collect();
    Summary {
        runs: runs.len(),
        feasible: scores.len(),
        best,
        worst,
        mean: mean(&scores),
        median,
        deviation: standard_deviation(&scores),
        success: results.cases[case]
            .optimum
            .filter(|_| !runs.is_empty())
            .map(|_| successes as f64 / runs.len() as f64),
        milliseconds: (!times.is_empty()).then(|| mean(&times)),
        leads: false,
        verdict: None,
    }
}

/// By case, then algorithm.
pub fn summaries(results: &Results, baseline: usize) -> Vec<Vec<Summary>> {
    let row = |case: usize| {
        let standings: Vec<[f64; 3]> = (0..results.algorithms.len())
            .map(|algorithm| results.standing(case, algorithm))
            .collect();
        let lead = standings
            .iter()
            .filter(|standing| !standing[0].is_nan())
            .reduce(|a, b| if b < a { b } else { a });
        let cell = |(algorithm, verdict): (usize, Option<Verdict>)| Summary {
            leads: Some(&standings[algorithm]) == lead,
            verdict,
            ..summarise(results, case, algorithm)
        };
        against(results, case, baseline).into_iter().enumerate().map(cell).collect()
    };
    (0..results.cases.len()).map(row).collect()
}
