//! What a run looked like along the way, in bounded memory.

use super::{Rule, Run};

const CAPACITY: usize = 512;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    pub iteration: u64,
    pub evaluations: u64,
    pub best: f64,
    pub violation: f64,
    /// Of the feasible agents whose value is finite.
    pub mean: f64,
    pub spread: f64,
    /// How many times each rule has improved on the best.
    pub records: Vec<(&'static Rule, u64)>,
}

impl Sample {
    pub fn of(run: &Run) -> Self {
        let counted = run
            .herd()
            .fitnesses()
            .iter()
            .filter(|fitness| fitness.is_finite() && fitness.violation() == 0.0);
        let values = || counted.clone().map(|fitness| fitness.value());
        let best = run.evaluator().best();
        Self {
            iteration: run.iteration(),
            evaluations: run.evaluator().count(),
            best: best.value(),
            violation: best.violation(),
            mean: values().sum::<f64>() / values().count() as f64,
            spread: run.herd().spread(&run.problem().bounds),
            records: run.records().to_vec(),
        }
    }
}

/// Something kept at every `stride`-th iteration. When full it drops every second one, and doubles the stride.
#[derive(Clone)]
pub(super) struct Thinned<T> {
    items: Vec<T>,
    stride: u64,
    capacity: usize,
}

impl<T> Thinned<T> {
    pub fn new(first: T, capacity: usize) -> Self {
        Self { items: vec![first], stride: 1, capacity }
    }

    /// Call at every iteration; it makes an item only when one is due.
    pub fn offer(&mut self, iteration: u64, make: impl FnOnce() -> T) {
        if iteration != self.items.len() as u64 * self.stride {
            return;
        }
        self.items.push(make());
        if self.items.len() > self.capacity {
            let mut keep = false;
            self.items.retain(|_| {
                keep = !keep;
                keep
            });
            self.stride *= 2;
        }
    }

    /// The items from the start to `iteration`; never empty.
    pub fn until(&self, iteration: u64) -> &[T] {
        &self.items[..=(iteration / self.stride).min(self.items.len() as u64 - 1) as usize]
    }
}

#[derive(Clone)]
pub struct History {
    /// Every one of the first iterations, where most happens.
    opening: Vec<Sample>,
    thinned: Thinned<Sample>,
}

impl History {
    pub(super) fn new(start: &Run) -> Self {
        Self {
            opening: vec![Sample::of(start)],
            thinned: Thinned::new(Sample::of(start), CAPACITY),
        }
    }

    pub(super) fn offer(&mut self, run: &Run) {
        if run.iteration() == self.opening.len() as u64 && self.opening.len() < CAPACITY / 4 {
            self.opening.push(Sample::of(run));
        }
        self.thinned.offer(run.iteration(), || Sample::of(run));
    }

    /// The samples before `iteration`, in order.
    pub fn before(&self, iteration: u64) -> impl Iterator<Item = &Sample> {
        let later = self
            .thinned
            .until(iteration)
            .iter()
            .skip_while(|sample| sample.iteration < self.opening.len() as u64);
        self.opening.iter().chain(later).take_while(move |sample| sample.iteration < iteration)
    }
}
