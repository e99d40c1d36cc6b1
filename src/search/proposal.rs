//! A move under construction.

use super::{Boundary, Bounds, Evaluator, Levy, Move, Named, Population, Random};
use crate::math::copy;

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
        record_values(&mut record.terms, term, point);
    }
    change_each(point, change);
    if let Some(record) = record {
        close_term(record, point);
    }
}

/// A function of its own, so that the compiler knows that `point` overlaps nothing that `change` reads.
#[inline]
#[expect(
    clippy::needless_range_loop,
    reason = "a counted loop lets the checks on the closure's indices fold away"
)]
fn change_each(point: &mut [f64], change: impl Fn(usize, f64) -> f64) {
    for j in 0..point.len() {
        point[j] = change(j, point[j]);
    }
}

/// The last term holds the point as it was, and becomes the displacement.
#[cold]
fn close_term(record: &mut Move, point: &[f64]) {
    let before = record.terms.last_mut().into_iter().flat_map(|term| &mut term.values);
    before.zip(point).for_each(|(value, after)| *value = after - *value);
}

#[cold]
fn record_values(list: &mut Vec<Named>, name: &'static str, values: &[f64]) {
    list.push(Named { name, values: values.to_vec() });
}

impl<'a> Proposal<'a> {
    /// The best point evaluated so far.
    #[inline(always)]
    pub fn best_x(&self) -> &'a [f64] {
        self.evaluator.best_x()
    }

    #[inline(always)]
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
    #[inline(always)]
    pub fn set_one(&mut self, term: &'static str, coordinate: usize, value: f64) {
        match self.record {
            Some(_) => self.set(term, |j, old| if j == coordinate { value } else { old }),
            None => self.point[coordinate] = value,
        }
    }

    /// Jumps to a uniform point of the box.
    pub fn scatter(&mut self) {
        let bounds = self.bounds();
        self.set_random("Random jump", ["r"], |j, _, [r]| bounds.across(j, r));
    }

    /// Ends a move begun by [`super::Search::accelerate`]: the terms so far become the velocity, and the agent flies it.
    #[inline(always)]
    pub fn fly(&mut self, velocity: &mut [f64]) {
        for ((value, velocity), origin) in self.point.iter_mut().zip(velocity).zip(self.origin) {
            // A runaway velocity starts afresh instead of staying infinite.
            *velocity = if value.abs() < 1e200 { *value } else { 0.0 };
            *value += origin;
        }
    }

    /// Reports draws that the algorithm made itself.
    #[inline(always)]
    pub fn drew(&mut self, name: &'static str, values: &[f64]) {
        if let Some(record) = &mut self.record {
            record_values(&mut record.draws, name, values);
        }
    }

    /// One uniform draw on [0, 1), reported.
    #[inline(always)]
    pub fn uniform(&mut self, name: &'static str) -> f64 {
        self.between(name, 0.0, 1.0)
    }

    #[inline(always)]
    pub fn between(&mut self, name: &'static str, low: f64, high: f64) -> f64 {
        let value = self.random.between(low, high);
        self.drew(name, &[value]);
        value
    }

    /// A random coordinate, reported counting from 1.
    #[inline(always)]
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
        let mut places: [&[f64]; N] = [&[]; N];
        for k in 0..N {
            places[k] = self.guide(names[k], herd.x(picks[k]));
        }
        places
    }

    pub fn normal(&mut self, name: &'static str) -> f64 {
        self.normals(name, &mut [0.0])[0]
    }

    #[inline(always)]
    pub fn uniforms<'b>(&mut self, name: &'static str, out: &'b mut [f64]) -> &'b [f64] {
        copy(out, self.random.uniforms(out.len()));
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
    #[inline(always)]
    pub fn note(&mut self, name: &'static str, value: f64) -> f64 {
        self.note_each(name, &[value]);
        value
    }

    #[inline(always)]
    pub fn note_each(&mut self, name: &'static str, values: &[f64]) {
        if let Some(record) = &mut self.record {
            record_values(&mut record.notes, name, values);
        }
    }

    /// Reports a point that the agent steers by, and hands it back.
    #[inline(always)]
    pub fn guide<'b>(&mut self, name: &'static str, point: &'b [f64]) -> &'b [f64] {
        if let Some(record) = &mut self.record {
            record_values(&mut record.guides, name, point);
        }
        // With the length known, the loops over j need no bounds checks.
        &point[..self.point.len()]
    }
}

impl Drop for Proposal<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        let bounds = self.bounds();
        if self.record.is_some() || !bounds.contains(self.point) {
            mend(self.point, self.origin, bounds, self.boundary, self.random, self.record.take());
        }
    }
}

#[inline(never)]
fn mend(
    point: &mut [f64],
    origin: &[f64],
    bounds: &Bounds,
    boundary: Boundary,
    random: &mut Random,
    record: Option<&mut Move>,
) {
    let proposed = record.is_some().then(|| point.to_vec());
    bounds.repair(point, origin, boundary, random);
    if let Some((record, proposed)) = record.zip(proposed) {
        (record.proposed, record.to) = (proposed, point.to_vec());
    }
}
