//! The one source of chance: xoshiro256+, with every distribution built on portable arithmetic.

use crate::math::{Uniforms, map_into, pow, sin_turns};

/// The largest seed: JSON readers and JavaScript hold every whole number up to here.
pub const MAX_SEED: u64 = (1 << 53) - 1;

/// Uniform numbers are made this many at a time.
const BLOCK: usize = 256;
const NORMAL_BLOCK: usize = 64;

/// One seed gives a separate sequence to each purpose, so that using one never disturbs another.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Stream {
    /// The first positions, which are thus the same for every algorithm.
    Start,
    Moves,
    Noise,
    Shift,
    Rotation,
    /// Simulated data and resampling.
    Data,
}

/// A seed from the operating system, short enough to read out.
pub fn fresh_seed() -> Option<u64> {
    getrandom::u32().ok().map(|bits| u64::from(bits % 1_000_000))
}

#[derive(Clone, Debug)]
pub struct Random {
    generator: Uniforms,
    /// Drawn ahead; those before `next` are used up.
    uniforms: Vec<f64>,
    next: usize,
    /// Drawn ahead; used from the end.
    normals: Vec<f64>,
}

impl Random {
    pub fn new(seed: u64, stream: Stream) -> Self {
        let generator = Uniforms::new(seed, stream as u32);
        Self { generator, uniforms: Vec::new(), next: 0, normals: Vec::new() }
    }

    #[inline(never)]
    fn draw_ahead(&mut self, at_least: usize) {
        let left = self.uniforms.len() - self.next;
        self.uniforms.copy_within(self.next.., 0);
        self.uniforms.resize(left + at_least.next_multiple_of(BLOCK), 0.0);
        self.generator.fill(&mut self.uniforms[left..]);
        self.next = 0;
    }

    /// The next `count` numbers, uniform on [0, 1).
    #[inline(always)]
    pub fn uniforms(&mut self, count: usize) -> &[f64] {
        if self.uniforms.len() - self.next < count {
            self.draw_ahead(count);
        }
        self.next += count;
        &self.uniforms[self.next - count..self.next]
    }

    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.uniforms(1)[0]
    }

    #[inline]
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.uniform() < probability
    }

    /// An index under `count`. Made from a float, so that it is the same with 32-bit and 64-bit `usize`.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * f64::from(count as u32)) as u32 as usize
    }

    /// An index under `count` that is none of `taken`, which must leave one free.
    #[inline(always)]
    pub fn other_than(&mut self, count: usize, taken: &[usize]) -> usize {
        loop {
            let pick = self.below(count);
            if taken.iter().all(|&other| other != pick) {
                return pick;
            }
        }
    }

    /// `N` different indices under `count`, none of them `agent`.
    #[inline(always)]
    pub fn others<const N: usize>(&mut self, count: usize, agent: usize) -> [usize; N] {
        let mut picks = [agent; N];
        for k in 0..N {
            // The slots not yet filled still hold `agent`.
            picks[k] = self.other_than(count, &picks);
        }
        picks
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for i in (1..items.len()).rev() {
            items.swap(i, self.below(i + 1));
        }
    }

    /// Box–Muller, a block at a time.
    #[inline(never)]
    fn draw_normals_ahead(&mut self) {
        let mut normals = std::mem::take(&mut self.normals);
        normals.resize(NORMAL_BLOCK, 0.0);
        let (for_radii, turns) = self.uniforms(NORMAL_BLOCK).split_at(NORMAL_BLOCK / 2);
        let mut radii = [0.0; NORMAL_BLOCK / 2];
        map_into!(&mut radii, [for_radii], |[u]| (-2.0 * (1.0 - u).ln()).sqrt());
        let (cosines, sines) = normals.split_at_mut(NORMAL_BLOCK / 2);
        map_into!(cosines, [&radii, turns], |[radius, turn]| radius * turn.cos_turns());
        map_into!(sines, [&radii, turns], |[radius, turn]| radius * turn.sin_turns());
        self.normals = normals;
    }

    #[inline]
    pub fn normal(&mut self) -> f64 {
        if self.normals.is_empty() {
            self.draw_normals_ahead();
        }
        self.normals.pop().unwrap_or_default()
    }

    pub fn fill_normal(&mut self, out: &mut [f64]) {
        out.fill_with(|| self.normal());
    }

    pub fn cauchy(&mut self) -> f64 {
        let mut out = [0.0];
        self.fill_cauchy(&mut out);
        out[0]
    }

    /// The tangent of a uniform angle. The offset keeps the angle off the pole.
    pub fn fill_cauchy(&mut self, out: &mut [f64]) {
        let uniforms = self.uniforms(out.len());
        map_into!(out, [uniforms], |[u]| {
            let turn = 0.5 * (u - 0.5 + f64::EPSILON / 2.0);
            turn.sin_turns() / turn.cos_turns()
        });
    }

    /// Mantegna's (1994) steps: σ·u / |v|^(1/β), with u and v normal.
    pub fn fill_levy(&mut self, levy: Levy, out: &mut [f64]) {
        let mut normals = [0.0; NORMAL_BLOCK];
        for chunk in out.chunks_mut(NORMAL_BLOCK / 2) {
            let normals = &mut normals[..2 * chunk.len()];
            self.fill_normal(normals);
            let (u, v) = normals.split_at(chunk.len());
            map_into!(chunk, [u, v], |[u, v]| {
                levy.sigma * u * ((v.abs() + 1e-300).ln() * levy.exponent).exp()
            });
        }
    }
}

/// A heavy-tailed step length.
#[derive(Clone, Copy, Debug)]
pub struct Levy {
    sigma: f64,
    exponent: f64,
}

impl Levy {
    /// The chance of a step longer than s falls as s^(−beta), for `beta` between 0 and 2.
    pub fn new(beta: f64) -> Self {
        let above = libm::tgamma(1.0 + beta) * sin_turns(beta / 4.0);
        let below = libm::tgamma((1.0 + beta) / 2.0) * beta * pow(2.0, (beta - 1.0) / 2.0);
        Self { sigma: pow(above / below, 1.0 / beta), exponent: -1.0 / beta }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DRAWS: usize = 200_000;

    fn share_below(values: &[f64], limit: f64) -> f64 {
        values.iter().filter(|&&value| value < limit).count() as f64 / values.len() as f64
    }

    fn sample(fill: impl Fn(&mut Random, &mut [f64])) -> Vec<f64> {
        let mut values = vec![0.0; DRAWS];
        fill(&mut Random::new(1, Stream::Moves), &mut values);
        values
    }

    #[test]
    fn distributions_have_their_quantiles() {
        let uniform = sample(|random, out| out.fill_with(|| random.uniform()));
        let (normal, cauchy) = (sample(Random::fill_normal), sample(Random::fill_cauchy));
        let cases = [
            (&uniform, 0.3, 0.3),
            (&normal, 0.0, 0.5),
            (&normal, 1.0, 0.8413),
            (&normal, -1.96, 0.025),
            (&cauchy, 1.0, 0.75),
            (&cauchy, -6.3138, 0.05),
        ];
        for (values, limit, expected) in cases {
            assert!((share_below(values, limit) - expected).abs() < 0.004, "at {limit}");
        }
    }

    #[test]
    fn levy_steps_with_index_one_are_cauchy() {
        let steps = sample(|random, out| random.fill_levy(Levy::new(1.0), out));
        assert!((share_below(&steps, 1.0) - 0.75).abs() < 0.004);
        assert!((Levy::new(1.5).sigma - 0.6966).abs() < 1e-4);
    }

    #[test]
    fn blocks_and_single_draws_are_one_sequence() {
        let mut singly = Random::new(5, Stream::Moves);
        let mut in_blocks = singly.clone();
        for count in [3, 250, 7, 900, 1] {
            let expected: Vec<f64> = (0..count).map(|_| singly.uniform()).collect();
            assert_eq!(in_blocks.uniforms(count), expected);
        }
    }

    #[test]
    fn others_are_all_different() {
        let mut random = Random::new(1, Stream::Moves);
        for _ in 0..100 {
            let mut picks = random.others::<3>(4, 2);
            picks.sort_unstable();
            assert_eq!(picks, [0, 1, 3]);
        }
    }
}
