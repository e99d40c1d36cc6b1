//! A printed table, with our figure and a verdict in each cell.

use serde_json::{Value, json};
use waterhole::problems::ProblemSpec;
use waterhole::search::Sense;
use waterhole::stats::{mean, quantile, sorted, standard_deviation};
use waterhole::study::comparison::Sign;
use waterhole::study::summary::Summary;
use waterhole::study::{Case, RunResult, Study};

use super::published::{Figure, Form, PrintedTable};
use super::verdict::{Beside, Yardstick};
use crate::output::{Failure, Outcome};

/// A box or a tolerance that hides the optimum leaves the catalogue's to measure from.
fn yardstick_of(case: &Case) -> Outcome<Yardstick> {
    let sense = case.problem.sense;
    if let Some(own) = &case.problem.optimum {
        return Ok(Yardstick { optimum: own.value, sense, is_limit: true });
    }
    let build = |id: &String| ProblemSpec::new(id).in_dimension(case.problem.dimension()).build();
    let usual = case.spec.problem.as_ref().map(build).transpose()?.and_then(|usual| usual.optimum);
    Ok(Yardstick { optimum: usual.map_or(0.0, |optimum| optimum.value), sense, is_limit: false })
}

/// From 1. Equals share a place, and a missing figure comes last.
fn place_among(costs: &[f64], algorithm: usize) -> usize {
    let own = costs[algorithm];
    1 + costs.iter().filter(|&&other| other < own || own.is_nan() && !other.is_nan()).count()
}

pub struct Ours<'a> {
    pub study: &'a Study,
    /// Tested against the first algorithm.
    pub cells: &'a [Vec<Summary>],
    pub mean_ranks: &'a [f64],
}

impl Ours<'_> {
    /// Of values, as papers print them, and not of gaps.
    fn figure(&self, figure: Figure, case: usize, algorithm: usize) -> f64 {
        let results = &self.study.results;
        let runs = results.cells[case][algorithm].runs.values();
        let values = sorted(runs.filter_map(RunResult::feasible_value));
        let best_end = f64::from(results.cases[case].sense == Sense::Maximize);
        match figure {
            Figure::Best => quantile(&values, best_end),
            Figure::Worst => quantile(&values, 1.0 - best_end),
            Figure::Median => quantile(&values, 0.5),
            Figure::Mean => mean(&values),
            Figure::Sd => standard_deviation(&values),
            Figure::Success => self.cells[case][algorithm].success.map_or(f64::NAN, |s| 100.0 * s),
        }
    }

    fn place(&self, figure: Figure, case: usize, algorithm: usize) -> usize {
        let sense = match figure {
            Figure::Sd => Sense::Minimize,
            Figure::Success => Sense::Maximize,
            _ => self.study.results.cases[case].sense,
        };
        let cost = |other| sense.cost(self.figure(figure, case, other));
        place_among(&(0..self.cells[case].len()).map(cost).collect::<Vec<_>>(), algorithm)
    }

    /// How the first algorithm fares against a rival. The papers do not correct p, so nor does this.
    fn test(&self, case: usize, rival: usize) -> (f64, Sign) {
        self.cells[case][rival].verdict.map_or((f64::NAN, Sign::Undecided), |verdict| {
            (verdict.p, Sign::of(verdict.p, verdict.a12 < 0.5))
        })
    }

    /// The first algorithm's wins, draws and losses.
    pub fn record_against(&self, rival: usize) -> [usize; 3] {
        let count = |sign| (0..self.cells.len()).filter(|&k| self.test(k, rival).1 == sign).count();
        [Sign::Better, Sign::Undecided, Sign::Worse].map(count)
    }

    fn beside<'t>(
        &self,
        printed: &'t str,
        form: Form,
        [case, algorithm]: [usize; 2],
    ) -> Outcome<Beside<'t>> {
        let cases = self.cells.len();
        Ok(match form {
            Form::Value(figure) => {
                let yardstick = yardstick_of(&self.study.plan.cases[case])?;
                Beside::value(printed, self.figure(figure, case, algorithm), figure, yardstick)
            }
            Form::Place(figure) => Beside::place(printed, self.place(figure, case, algorithm)),
            Form::P => Beside::test(printed, self.test(case, algorithm)),
            Form::Firsts(figure) => {
                let firsts = (0..cases).filter(|&k| self.place(figure, k, algorithm) == 1).count();
                Beside::count(printed, [firsts, cases], Sense::Maximize)
            }
            Form::Overall => Beside::place(printed, place_among(self.mean_ranks, algorithm)),
            Form::Wins => {
                Beside::count(printed, [self.record_against(algorithm)[0], cases], Sense::Maximize)
            }
            Form::Losses => {
                Beside::count(printed, [self.record_against(algorithm)[2], cases], Sense::Minimize)
            }
        })
    }

    pub fn judge(&self, printed: &PrintedTable) -> Outcome<Value> {
        let algorithms = &self.study.results.algorithms;
        let find = |label: &String| algorithms.iter().position(|other| other.label == *label);
        let columns: Option<Vec<usize>> = printed.columns.iter().map(find).collect();
        let is_total = printed.form.is_total();
        let fits = |columns: &Vec<usize>| {
            printed.rows.len() == if is_total { 1 } else { self.cells.len() }
                && printed.rows.iter().all(|row| row.len() == columns.len())
        };
        let Some(columns) = columns.filter(fits) else {
            return Err(Failure::System(format!("{} does not fit its experiment.", printed.table)));
        };
        let row = |(case, row): (usize, &Vec<Option<String>>)| {
            let cell = |(text, &algorithm): (&Option<String>, &usize)| {
                let judged =
                    text.as_ref().map(|text| self.beside(text, printed.form, [case, algorithm]));
                Ok(json!(judged.transpose()?))
            };
            row.iter().zip(&columns).map(cell).collect::<Outcome<Vec<_>>>()
        };
        Ok(json!({
            "table": printed.table,
            "figure": printed.form.words(),
            "is_total": is_total,
            "columns": columns,
            "rows": printed.rows.iter().enumerate().map(row).collect::<Outcome<Vec<_>>>()?,
        }))
    }
}

#[test]
fn equals_share_a_place_and_a_missing_figure_is_last() {
    let costs = [2.0, 1.0, f64::NAN, 1.0];
    assert_eq!([0, 1, 2, 3].map(|algorithm| place_among(&costs, algorithm)), [3, 1, 4, 1]);
}
