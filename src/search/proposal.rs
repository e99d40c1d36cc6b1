//! A move under construction.

use super::{Boundary, Bounds, Evaluator, Levy, Move, Named, Population, Random};

/// Builds a new point term by term. The same calls do the arithmetic and, when somebody watches,
/// record it, so an explanation cannot drift from what ran.
///
/// The closures take the coordinate `j`. Dropping the proposal brings the point into the box and
/// queues it for [`super::Search::settle`].
pub struct Proposal<'a> {
    pub(super) point: &'a mut [f64],
    pub(super) origin: &'a [f64],
    pub(super) record: Option<&'a mut Move>,
    pub(super) boundary: Boundary,
    pub(super) evaluator: &'a Evaluator,
    pub random: &'a mut Random,
}

/// Applies `change(j, value)` to every coordinate, and records the displacement as a term.
#[inline(always)]
fn apply(
    point: &mut [f64],
    record: &mut Option<&mut Move>,
    term: &'static str,
    change: impl Fn(usize, f64) -> f64,
) {
    if let Some(record) = record {
        record_term(record, term, point, &change);
    }
    for (j, value) in point.iter_mut().enumerate() {
        *value = change(j, *value);
    }
}

#[cold]
fn record_term(
    record: &mut Move,
    name: &'static str,
    point: &[f64],
    change: &dyn Fn(usize, f64) -> f64,
) {
    let values = point.iter().enumerate().map(|(j, &value)| change(j, value) - value).collect();
    record.terms.push(Named { name, values });
}

#[cold]
fn record_values(list: &mut Vec<Named>, name: &'static str, values: &[f64]) {
    list.push(Named { name, values: values.to_vec() });
}

impl<'a> Proposal<'a> {
    /// The best point evaluated so far.
    #[inline]
    pub fn best_x(&self) -> &'a [f64] {
        self.evaluator.best_x()
    }

    #[inline]
    pub fn bounds(&self) -> &'a Bounds {
        &self.evaluator.problem().bounds
    }

    /// The point as it stands.
    pub fn point(&self) -> &[f64] {
        self.point
    }

    /// Adds `amount(j)`.
    #[inline(always)]
    pub fn add(&mut self, term: &'static str, amount: impl Fn(usize) -> f64) {
        self.set(term, |j, value| value + amount(j));
    }

    /// Adds `amount(j, r)`, with r uniform on [0, 1) and fresh for each coordinate.
    #[inline(always)]
    pub fn add_random(
        &mut self,
        term: &'static str,
        draw: &'static str,
        amount: impl Fn(usize, f64) -> f64,
    ) {
        self.set_random(term, [draw], |j, value, [r]| value + amount(j, r));
    }

    /// Replaces each coordinate by `change(j, its value so far)`.
    #[inline(always)]
    pub fn set(&mut self, term: &'static str, change: impl Fn(usize, f64) -> f64) {
        apply(self.point, &mut self.record, term, change);
    }

    /// As [`Self::set`], with `N` fresh uniform draws for each coordinate.
    #[inline(always)]
    pub fn set_random<const N: usize>(
        &mut self,
        term: &'static str,
        draws: [&'static str; N],
        change: impl Fn(usize, f64, [f64; N]) -> f64,
    ) {
        let dimension = self.point.len();
        let block = self.random.uniforms(N * dimension);
        let rows: [&[f64]; N] = std::array::from_fn(|k| &block[k * dimension..][..dimension]);
        if let Some(record) = &mut self.record {
            draws
                .iter()
                .zip(rows)
                .for_each(|(name, row)| record_values(&mut record.draws, name, row));
        }
        apply(self.point, &mut self.record, term, |j, value| {
            change(j, value, std::array::from_fn(|k| rows[k][j]))
        });
    }

    /// Replaces one coordinate alone.
    pub fn set_one(&mut self, term: &'static str, coordinate: usize, value: f64) {
        if let Some(record) = &mut self.record {
            record_term(record, term, self.point, &|j, old| {
                if j == coordinate { value } else { old }
            });
        }
        self.point[coordinate] = value;
    }

    /// Jumps to a uniform point of the box.
    pub fn scatter(&mut self) {
        let bounds = self.bounds();
        self.set_random("Random jump", ["r"], |j, _, [r]| bounds.across(j, r));
    }

    /// Ends a move begun by [`super::Search::accelerate`]: the terms so far become the velocity, and the agent flies it.
    #[inline]
    pub fn fly(&mut self, velocity: &mut [f64]) {
        for ((value, velocity), origin) in self.point.iter_mut().zip(velocity).zip(self.origin) {
            // A runaway velocity starts afresh instead of staying infinite.
            *velocity = if value.abs() < 1e200 { *value } else { 0.0 };
            *value += origin;
        }
    }

    /// Reports draws that the algorithm made itself.
    #[inline]
    pub fn drew(&mut self, name: &'static str, values: &[f64]) {
        if let Some(record) = &mut self.record {
            record_values(&mut record.draws, name, values);
        }
    }

    /// One uniform draw on [0, 1), reported.
    #[inline]
    pub fn uniform(&mut self, name: &'static str) -> f64 {
        self.between(name, 0.0, 1.0)
    }

    #[inline]
    pub fn between(&mut self, name: &'static str, low: f64, high: f64) -> f64 {
        let value = self.random.between(low, high);
        self.drew(name, &[value]);
        value
    }

    /// A random coordinate, reported counting from 1.
    #[inline]
    pub fn coordinate(&mut self, name: &'static str) -> usize {
        let coordinate = self.random.below(self.point.len());
        self.drew(name, &[(coordinate + 1) as f64]);
        coordinate
    }

    /// The places of `N` different agents other than `agent`, reported as guides.
    #[inline(always)]
    pub fn partners<'b, const N: usize>(
        &mut self,
        herd: &'b Population,
        agent: usize,
        names: [&'static str; N],
    ) -> [&'b [f64]; N] {
        let picks: [usize; N] = self.random.others(herd.len(), agent);
        std::array::from_fn(|k| self.guide(names[k], herd.x(picks[k])))
    }

    pub fn normal(&mut self, name: &'static str) -> f64 {
        self.normals(name, &mut [0.0])[0]
    }

    #[inline]
    pub fn uniforms<'b>(&mut self, name: &'static str, out: &'b mut [f64]) -> &'b [f64] {
        out.copy_from_slice(self.random.uniforms(out.len()));
        self.drew(name, out);
        out
    }

    pub fn normals<'b>(&mut self, name: &'static str, out: &'b mut [f64]) -> &'b [f64] {
        self.random.fill_normal(out);
        self.drew(name, out);
        out
    }

    pub fn cauchys<'b>(&mut self, name: &'static str, out: &'b mut [f64]) -> &'b [f64] {
        self.random.fill_cauchy(out);
        self.drew(name, out);
        out
    }

    pub fn levy_steps<'b>(
        &mut self,
        name: &'static str,
        levy: Levy,
        out: &'b mut [f64],
    ) -> &'b [f64] {
        self.random.fill_levy(levy, out);
        self.drew(name, out);
        out
    }

    /// Reports a number that the formula uses, and hands it back.
    #[inline]
    pub fn note(&mut self, name: &'static str, value: f64) -> f64 {
        self.note_each(name, &[value]);
        value
    }

    #[inline]
    pub fn note_each(&mut self, name: &'static str, values: &[f64]) {
        if let Some(record) = &mut self.record {
            record_values(&mut record.notes, name, values);
        }
    }

    /// Reports a point that the agent steers by, and hands it back.
    #[inline]
    pub fn guide<'b>(&mut self, name: &'static str, point: &'b [f64]) -> &'b [f64] {
        if let Some(record) = &mut self.record {
            record_values(&mut record.guides, name, point);
        }
        // With the length known, the loops over j need no bounds checks.
        &point[..self.point.len()]
    }
}

impl Drop for Proposal<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(record) = &mut self.record {
            record.proposed = self.point.to_vec();
        }
        if !self.bounds().contains(self.point) {
            self.bounds().repair(self.point, self.origin, self.boundary, self.random);
        }
        if let Some(record) = &mut self.record {
            record.to = self.point.to_vec();
        }
    }
}
