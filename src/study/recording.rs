//! What a run did, in more detail than its history keeps.

use crate::search::{Move, Outcome, Run, Sample};
use crate::tables::{Field, Table};

const MAX_VISITS: usize = 100_000;
const MAX_CELLS: u64 = 2_000_000;

/// Every point that a run evaluates, on two coordinates, up to a limit.
pub struct Visits {
    run: Run,
    pub axes: [usize; 2],
    points: Vec<[f64; 2]>,
    /// How many points there are after each iteration.
    counts: Vec<usize>,
}

impl Visits {
    /// `start` is at iteration 0, and watches everyone.
    pub fn new(start: Run, axes: [usize; 2]) -> Self {
        let mut visits = Self { run: start, axes, points: Vec::new(), counts: Vec::new() };
        visits.note();
        visits
    }

    fn note(&mut self) {
        let (tried, lanes) = (
            self.run.moves().iter().filter(|made| made.outcome != Outcome::NotEvaluated),
            self.run.herd().len(),
        );
        let project = |made: &Move| {
            self.axes.map(|axis| {
                made.to.get(axis).copied().unwrap_or((made.agent as f64 + 0.5) / lanes as f64)
            })
        };
        self.points.extend(tried.map(project));
        self.counts.push(self.points.len());
    }

    pub fn until(&mut self, iteration: u64) -> &[[f64; 2]] {
        while self.run.iteration() < iteration
            && !self.run.is_finished()
            && self.points.len() < MAX_VISITS
        {
            self.run.step();
            self.note();
        }
        &self.points[..self.counts[iteration.min(self.run.iteration()) as usize]]
    }
}

/// A line for each iteration up to `last`, or for evenly spaced ones where that would be too many.
pub fn run_csv(mut run: Run, last: u64) -> String {
    let coordinates: Vec<String> =
        (1..=run.problem().dimension()).map(|j| format!("x{j}")).collect();
    let heads: Vec<&str> = ["iteration", "evaluations", "best", "violation", "mean", "spread"]
        .into_iter()
        .chain(coordinates.iter().map(String::as_str))
        .collect();
    let (stride, mut rows) = (1 + last.saturating_mul(heads.len() as u64) / MAX_CELLS, Vec::new());
    loop {
        let is_last = run.is_finished() || run.iteration() >= last;
        if is_last || run.iteration().is_multiple_of(stride) {
            let sample = Sample::of(&run);
            let counts = [sample.iteration, sample.evaluations]
                .map(|count| Field::from(count.to_string().as_str()));
            let figures = [sample.best, sample.violation, sample.mean, sample.spread]
                .into_iter()
                .chain(run.best().x);
            rows.push(counts.into_iter().chain(figures.map(Field::from)).collect());
        }
        if is_last {
            return Table::new(&heads, rows).csv();
        }
        run.step();
    }
}
