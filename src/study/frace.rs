//! F-Race (Birattari, Stützle, Paquete and Varrentrapp 2002): settings run side by side, and drop out once clearly worse.

use serde::Serialize;

use super::{Job, Study};
use crate::search::Fitness;
use crate::stats::{Friedman, SIGNIFICANCE, average_ranks};

/// No test is made before this many blocks, nor before every problem has had one.
const FIRST_TEST: usize = 5;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Runner {
    pub algorithm: usize,
    pub label: String,
    /// Among those still in the race when it was last ranked.
    pub mean_rank: f64,
    /// After how many blocks it dropped out.
    pub out_after: Option<usize>,
}

/// A block is one seed on one problem.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FRace {
    /// The best first.
    pub runners: Vec<Runner>,
    pub blocks: usize,
    /// What must be run before the race can go on. Empty once it is over.
    pub needed: Vec<Job>,
}

impl FRace {
    /// The race as far as the study's finished runs take it.
    pub fn of(study: &Study) -> Self {
        let cases = study.plan.cases.len();
        let runner = |(algorithm, entrant): (usize, &super::Entrant)| Runner {
            algorithm,
            label: entrant.label.clone(),
            mean_rank: f64::NAN,
            out_after: None,
        };
        let (mut alive, mut out): (Vec<Runner>, Vec<Runner>) =
            (study.plan.entrants.iter().enumerate().map(runner).collect(), Vec::new());
        // For each block, the fitness of each runner alive.
        let (mut table, mut needed) = (Vec::<Vec<Fitness>>::new(), Vec::new());
        while alive.len() > 1 && table.len() < cases * study.plan.spec.runs {
            let (case, run) = (table.len() % cases, table.len() / cases);
            let jobs = alive.iter().map(|runner| Job { algorithm: runner.algorithm, case, run });
            needed.extend(jobs.clone().filter(|&job| study.result(job).is_none()));
            if !needed.is_empty() {
                break;
            }
            table.push(
                jobs.filter_map(|job| Some(study.results.fitness(case, study.result(job)?)))
                    .collect(),
            );

            let test = Friedman::new(
                alive.len(),
                &table.iter().map(|block| average_ranks(block)).collect::<Vec<_>>(),
            );
            alive
                .iter_mut()
                .zip(&test.mean_ranks)
                .for_each(|(runner, &rank)| runner.mean_rank = rank);
            if table.len() >= FIRST_TEST.max(cases) && test.p < SIGNIFICANCE {
                let best = (0..alive.len())
                    .min_by(|&a, &b| alive[a].mean_rank.total_cmp(&alive[b].mean_rank))
                    .unwrap_or(0);
                for k in (0..alive.len()).rev().filter(|&k| test.conover_p(k, best) < SIGNIFICANCE)
                {
                    out.push(Runner { out_after: Some(table.len()), ..alive.remove(k) });
                    table.iter_mut().for_each(|block| _ = block.remove(k));
                }
            }
        }
        alive.extend(out);
        alive.sort_by(|a, b| {
            b.out_after
                .unwrap_or(usize::MAX)
                .cmp(&a.out_after.unwrap_or(usize::MAX))
                .then(a.mean_rank.total_cmp(&b.mean_rank))
        });
        Self { runners: alive, blocks: table.len(), needed }
    }

    pub fn sentence(&self) -> String {
        let (left, all) = (
            self.runners.iter().filter(|runner| runner.out_after.is_none()).count(),
            self.runners.len(),
        );
        let (leader, blocks) = (&self.runners[0].label, self.blocks);
        match (self.needed.is_empty(), left) {
            (false, _) => format!("After {blocks} blocks, {left} of {all} are still in the race."),
            (true, 1) => {
                format!("{leader} wins: after {blocks} blocks every other has dropped out.")
            }
            (true, _) => format!(
                "{leader} ranks first after {blocks} blocks, but {left} of {all} could not be told apart."
            ),
        }
    }
}
