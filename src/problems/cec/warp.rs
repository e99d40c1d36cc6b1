//! The changes of coordinates between a point and a base function. Each leaves the origin in place.

use std::mem::swap;

use super::data::Frame;
use crate::math::{Matrix, exp, ln, map_into, nearest_pow, sin, update};

#[derive(Clone, Copy)]
pub enum Step {
    /// M₁, the rotation of the function's own frame.
    Rotate,
    /// M₂, the rotation of the frame after it.
    RotateByNext,
    /// Λ^α: stretches the axes by factors from 1 to √α.
    Stretch(f64),
    /// T_osz: ripples the first and the last coordinate.
    Oscillate,
    /// T_asy^β: raises positive coordinates to a power that grows with them. The C code does not
    /// write the others, so they go back to what they were before the previous step.
    Skew(f64),
    /// [`Step::Skew`] with a correctly rounded power, for functions that amplify its last digit.
    SkewPrecisely(f64),
    /// Rounds coordinates beyond ±½ to the nearest half.
    Terrace,
}

/// A step with its constants worked out.
enum Stage {
    Rotate(Matrix),
    Stretch(Vec<f64>),
    Oscillate,
    Skew(Vec<f64>),
    SkewPrecisely(Vec<f64>),
    Terrace,
}

pub struct Warp(Vec<Stage>);

/// `dimension` evenly spaced numbers from 0 to `top`.
pub fn ramp(top: f64, dimension: usize) -> impl Iterator<Item = f64> {
    (0..dimension).map(move |i| top * i as f64 / (dimension - 1) as f64)
}

impl Warp {
    /// `frames` starts with the function's own.
    pub fn new(steps: &[Step], frames: &[Frame]) -> Self {
        let dimension = frames[0].shift.len();
        let stage = |step: &Step| match *step {
            Step::Rotate => Stage::Rotate(frames[0].rotation.clone()),
            Step::RotateByNext => Stage::Rotate(frames[1].rotation.clone()),
            Step::Stretch(alpha) => Stage::Stretch(
                ramp(0.5, dimension).map(|power| nearest_pow(alpha, power)).collect(),
            ),
            Step::Oscillate => Stage::Oscillate,
            Step::Skew(beta) => Stage::Skew(ramp(beta, dimension).collect()),
            Step::SkewPrecisely(beta) => Stage::SkewPrecisely(ramp(beta, dimension).collect()),
            Step::Terrace => Stage::Terrace,
        };
        Self(steps.iter().map(stage).collect())
    }

    /// The image of `point`. The stages write to the two slices in turn.
    #[inline]
    pub fn apply<'a>(&self, mut point: &'a mut [f64], mut spare: &'a mut [f64]) -> &'a mut [f64] {
        for stage in &self.0 {
            stage.apply(point, spare);
            swap(&mut point, &mut spare);
        }
        point
    }
}

impl Stage {
    /// `out` arrives holding the previous stage's input, which the skews rely on.
    #[inline]
    fn apply(&self, z: &[f64], out: &mut [f64]) {
        match self {
            Self::Rotate(rotation) => rotation.apply(z, out),
            Self::Stretch(factors) => map_into!(out, [z, factors], |[v, factor]| v * factor),
            Self::Oscillate => oscillate(z, out),
            Self::Skew(rates) => skew(z, rates, out),
            Self::SkewPrecisely(rates) => skew_precisely(z, rates, out),
            Self::Terrace => map_into!(out, [z], |[v]| {
                v.map(|v| if v.abs() > 0.5 { (2.0 * v + 0.5).floor() / 2.0 } else { v })
            }),
        }
    }
}

fn oscillate(z: &[f64], out: &mut [f64]) {
    out.copy_from_slice(z);
    for end in [0, z.len() - 1] {
        let v = z[end];
        if v != 0.0 {
            let (fast, slow) = if v > 0.0 { (10.0, 7.9) } else { (5.5, 3.1) };
            let scale = ln(v.abs());
            out[end] = v * exp(0.049 * (sin(fast * scale) + sin(slow * scale)));
        }
    }
}

fn skew(z: &[f64], rates: &[f64], out: &mut [f64]) {
    update!(out, [z, rates], |earlier, [v, rate]| {
        let base = v.map(|v| if v > 0.0 { v } else { 1.0 });
        let raised = base * (rate * base.sqrt() * base.ln()).exp();
        v.if_positive(raised, earlier)
    },);
}

fn skew_precisely(z: &[f64], rates: &[f64], out: &mut [f64]) {
    for ((out, &v), rate) in out.iter_mut().zip(z).zip(rates) {
        if v > 0.0 {
            *out = nearest_pow(v, 1.0 + rate * v.sqrt());
        }
    }
}
