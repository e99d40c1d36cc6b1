//! Sums, products and maps over slices, four elements at a time.
//!
//! Each function takes several slices, reads them side by side, and stops at the shortest.
//! On x86-64 an AVX2 copy is picked at run time.

use multiversion::multiversion;

use super::{Lanes, MAX_DIMENSION};

const WIDTH: usize = Lanes::COUNT;

static ORDINALS: [f64; MAX_DIMENSION] = {
    let mut ordinals = [0.0; MAX_DIMENSION];
    let mut i = 0;
    while i < MAX_DIMENSION {
        ordinals[i] = (i + 1) as f64;
        i += 1;
    }
    ordinals
};

/// 1, 2, 3, …: the index i of a formula.
#[inline(always)]
pub fn ordinals() -> &'static [f64] {
    &ORDINALS
}

#[inline(always)]
fn shortest<const N: usize>(slices: &[&[f64]; N]) -> usize {
    slices.iter().fold(usize::MAX, |length, slice| length.min(slice.len()))
}

/// The elements from `start`; past `length` the last one repeats, which keeps every lane harmless.
#[inline(always)]
fn load<const N: usize>(slices: &[&[f64]; N], start: usize, length: usize) -> [Lanes; N] {
    let mut loaded = [Lanes::splat(0.0); N];
    for (lanes, slice) in loaded.iter_mut().zip(slices) {
        let rest = &slice[start..length];
        *lanes = Lanes(match *rest {
            [a, b, c, d, ..] => [a, b, c, d],
            [a, b, c] => [a, b, c, c],
            [a, b] => [a, b, b, b],
            [a] => [a; WIDTH],
            [] => [0.0; WIDTH],
        });
    }
    loaded
}

#[inline(always)]
fn store(lanes: Lanes, rest: &mut [f64]) {
    let [p, q, r, s] = lanes.0;
    match rest {
        [a, b, c, d, ..] => [*a, *b, *c, *d] = [p, q, r, s],
        [a, b, c] => [*a, *b, *c] = [p, q, r],
        [a, b] => [*a, *b] = [p, q],
        [a] => *a = p,
        [] => {}
    }
}

/// Element i joins running total i mod 4; the four totals are combined last.
#[inline(always)]
fn fold<const N: usize>(
    slices: [&[f64]; N],
    term: impl Fn([Lanes; N]) -> Lanes,
    identity: f64,
    combine: impl Fn(f64, f64) -> f64,
) -> f64 {
    let length = shortest(&slices);
    let mut totals = Lanes::splat(identity);
    let mut start = 0;
    while start < length {
        let terms = term(load(&slices, start, length));
        let left = (length - start) as u32 as f64;
        let counted =
            terms.zip(
                Lanes([0.0, 1.0, 2.0, 3.0]),
                |term, lane| if lane < left { term } else { identity },
            );
        totals = totals.zip(counted, &combine);
        start += WIDTH;
    }
    let [a, b, c, d] = totals.0;
    combine(combine(a, c), combine(b, d))
}

/// Σ term, as in `sum([x], |[v]| v * v)`.
#[multiversion(targets("x86_64+avx2"))]
pub fn sum<const N: usize, F: Fn([Lanes; N]) -> Lanes>(slices: [&[f64]; N], term: F) -> f64 {
    fold(slices, term, 0.0, |a, b| a + b)
}

/// Π factor.
#[multiversion(targets("x86_64+avx2"))]
pub fn product<const N: usize, F: Fn([Lanes; N]) -> Lanes>(slices: [&[f64]; N], factor: F) -> f64 {
    fold(slices, factor, 1.0, |a, b| a * b)
}

#[multiversion(targets("x86_64+avx2"))]
pub fn map_into<const N: usize, F: Fn([Lanes; N]) -> Lanes>(
    out: &mut [f64],
    slices: [&[f64]; N],
    f: F,
) {
    let length = shortest(&slices).min(out.len());
    for start in (0..length).step_by(WIDTH) {
        store(f(load(&slices, start, length)), &mut out[start..length]);
    }
}

#[multiversion(targets("x86_64+avx2"))]
pub fn map_in_place<F: Fn(Lanes) -> Lanes>(values: &mut [f64], f: F) {
    let length = values.len();
    for start in (0..length).step_by(WIDTH) {
        let [lanes] = load(&[values], start, length);
        store(f(lanes), &mut values[start..]);
    }
}

/// Replaces each of `values` by a function of itself and of the elements beside it in `slices`.
#[multiversion(targets("x86_64+avx2"))]
pub fn update<const N: usize, F: Fn(Lanes, [Lanes; N]) -> Lanes>(
    values: &mut [f64],
    slices: [&[f64]; N],
    f: F,
) {
    let length = shortest(&slices).min(values.len());
    for start in (0..length).step_by(WIDTH) {
        let [lanes] = load(&[values], start, length);
        store(f(lanes, load(&slices, start, length)), &mut values[start..length]);
    }
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    sum([a, b], |[a, b]| a * b)
}

pub fn sum_of_squares(x: &[f64]) -> f64 {
    sum([x], |[v]| v.square())
}

pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    sum([a, b], |[a, b]| (a - b).square()).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_length_counts_each_element_once() {
        let mut factorial = 1.0;
        for n in 0..14 {
            let x = &ordinals()[..n];
            factorial *= n.max(1) as f64;
            assert_eq!(sum([x], |[v]| v), (n * (n + 1) / 2) as f64);
            assert_eq!(dot(x, ordinals()), (n * (n + 1) * (2 * n + 1) / 6) as f64);
            assert_eq!(product([x], |[v]| v), factorial);

            let mut out = vec![0.0; n];
            map_into(&mut out, [x], |[v]| v + 1.0);
            map_in_place(&mut out, |v| v + 1.0);
            assert_eq!(out, ordinals()[2..n + 2]);
        }
    }
}
