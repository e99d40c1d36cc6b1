//! The only caller of the problem: it counts, stops at the budget, and keeps the best.

use std::sync::Arc;

use super::{Fitness, Problem, Random, Ranking, Stream, Workspace};

/// The evaluation counts at which a run notes its best: fifty even steps, and finer ones near the start.
/// They depend on the budget alone, so runs with equal budgets share them.
pub fn trace_marks(budget: u64) -> Vec<u64> {
    let even = (1..=50).map(|step| (budget * step).div_ceil(50));
    let early = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
    let mut marks: Vec<u64> = even.chain(early.filter(|&mark| mark <= budget / 10)).collect();
    marks.sort_unstable();
    marks.dedup();
    marks
}

#[derive(Clone)]
pub struct Evaluator {
    problem: Arc<Problem>,
    ranking: Ranking,
    workspace: Workspace,
    noise: Random,
    budget: u64,
    /// The budget, unless the run is cut short.
    stop: u64,
    has_refused: bool,
    count: u64,
    best_x: Vec<f64>,
    best: Fitness,
    marks: Arc<[u64]>,
    next_mark: u64,
    trace: Vec<Fitness>,
}

impl Evaluator {
    pub(super) fn new(problem: Arc<Problem>, budget: u64, seed: u64) -> Self {
        let marks: Arc<[u64]> = trace_marks(budget).into();
        Self {
            ranking: Ranking { sense: problem.sense, handling: problem.handling },
            workspace: problem.workspace(),
            noise: Random::new(seed, Stream::Noise),
            budget,
            stop: budget,
            has_refused: false,
            count: 0,
            best_x: problem.bounds.low().to_vec(),
            best: Fitness::UNKNOWN,
            next_mark: marks[0],
            trace: Vec::with_capacity(marks.len()),
            marks,
            problem,
        }
    }

    /// The fitness of `x` and whether it is a new best, or nothing once the budget is spent.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, x: &[f64]) -> Option<(Fitness, bool)> {
        if self.is_spent() {
            self.has_refused = true;
            return None;
        }
        let mut measured = self.problem.measure(x, &mut self.workspace);
        if self.problem.noise != 0.0 {
            measured.value += self.problem.noise * self.noise.uniform();
        }
        let fitness = self.ranking.fitness(measured.value, measured.violation);
        let is_record = fitness.beats(self.best);
        if is_record || self.count == 0 {
            self.best = fitness;
            self.best_x.copy_from_slice(x);
        }
        self.count += 1;
        if self.count == self.next_mark {
            self.trace.push(self.best);
            self.next_mark = self.marks.get(self.trace.len()).copied().unwrap_or(0);
        }
        Some((fitness, is_record))
    }

    #[inline]
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(super) fn stop_at(&mut self, evaluations: u64) {
        self.stop = evaluations.min(self.budget);
    }

    /// Whether a step wanted more than an early stop allowed.
    pub(super) fn was_cut_short(&self) -> bool {
        self.has_refused && self.stop < self.budget
    }

    pub fn budget(&self) -> u64 {
        self.budget
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.count >= self.stop
    }

    /// The share of the budget spent, from 0 to 1: the clock of every schedule.
    pub fn progress(&self) -> f64 {
        self.count as f64 / self.budget as f64
    }

    #[inline]
    pub fn best_x(&self) -> &[f64] {
        &self.best_x
    }

    #[inline]
    pub fn best(&self) -> Fitness {
        self.best
    }

    /// The best at each of the [`trace_marks`] reached so far.
    pub fn trace(&self) -> &[Fitness] {
        &self.trace
    }
}
