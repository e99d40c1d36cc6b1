//! Uniform numbers from several xoshiro256+ generators side by side (Blackman and Vigna 2021).

use multiversion::multiversion;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

const GENERATORS: usize = 32;

/// Word by word, not generator by generator as a library keeps them, so that a step is vector arithmetic.
type States = [[u64; GENERATORS]; 4];

#[derive(Clone, Debug)]
pub struct Uniforms(States);

impl Uniforms {
    pub fn new(seed: u64, stream: u32) -> Self {
        let mut seeder = Xoshiro256PlusPlus::seed_from_u64(seed);
        (0..stream).for_each(|_| seeder.jump());
        Self(std::array::from_fn(|_| std::array::from_fn(|_| seeder.next_u64())))
    }

    /// Fills `out`, whose length is a multiple of 32, with numbers on [0, 1).
    pub fn fill(&mut self, out: &mut [f64]) {
        fill(&mut self.0, out.as_chunks_mut().0);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn fill(states: &mut States, out: &mut [[f64; GENERATORS]]) {
    let [s0, s1, s2, s3] = states;
    for chunk in out {
        for k in 0..GENERATORS {
            // 52 random bits under the exponent of 1 give [1, 2).
            chunk[k] = f64::from_bits(1f64.to_bits() | s0[k].wrapping_add(s3[k]) >> 12) - 1.0;
            let (mixed_2, mixed_3) = (s2[k] ^ s0[k], s3[k] ^ s1[k]);
            s2[k] = mixed_2 ^ (s1[k] << 17);
            s0[k] ^= mixed_3;
            s1[k] ^= mixed_2;
            s3[k] = mixed_3.rotate_left(45);
        }
    }
}

#[cfg(test)]
mod tests {
    use rand_xoshiro::Xoshiro256Plus;

    use super::*;

    #[test]
    fn each_generator_is_xoshiro256_plus() {
        let mut uniforms = Uniforms::new(7, 2);
        let (states, mut out) = (uniforms.0, [0.0; 20 * GENERATORS]);
        uniforms.fill(&mut out);
        for k in 0..GENERATORS {
            let mut library = Xoshiro256Plus::from_seed(
                states.map(|words| words[k].to_le_bytes()).concat().try_into().unwrap(),
            );
            for &value in out[k..].iter().step_by(GENERATORS) {
                assert_eq!(value, (library.next_u64() >> 12) as f64 * f64::EPSILON);
            }
        }
    }
}
