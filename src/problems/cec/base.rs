//! The functions that both suites are made of. Each is least, and 0, at the origin.
//!
//! The longer closures are inlined by force, so that they share the vector code of their caller.

use std::f64::consts::TAU;

use super::warp::ramp;
use crate::math::{
    Lanes, map_in_place, ordinals, pow, product, slices, square, sum, sum_of_squares,
};
use crate::problems::classic::formulas;

/// A function with its constants worked out for one dimension. It may overwrite its argument.
pub type Formula = Box<dyn Fn(&mut [f64]) -> f64 + Send + Sync>;

#[derive(Clone, Copy)]
pub enum Base {
    Sphere,
    Elliptic,
    BentCigar,
    Discus,
    DifferentPowers,
    Rosenbrock,
    SchafferF7,
    Ackley,
    /// With the cosine of the rounded product 2πz, which differs from [`Base::Ackley`] for vast z.
    AckleyInRadians,
    Weierstrass,
    Griewank,
    Rastrigin,
    Schwefel,
    Katsuura,
    HappyCat,
    HgBat,
    GriewankRosenbrock,
    SchafferF6,
}

impl Base {
    /// The factor that takes the competitions' box to the function's usual one.
    pub fn scale(self) -> f64 {
        let reach = match self {
            Self::Weierstrass => 0.5,
            Self::Rosenbrock => 2.048,
            Self::Katsuura | Self::HappyCat | Self::HgBat | Self::GriewankRosenbrock => 5.0,
            Self::Rastrigin => 5.12,
            Self::Griewank => 600.0,
            Self::Schwefel => 1000.0,
            _ => 100.0,
        };
        reach / 100.0
    }

    pub fn formula(self, dimension: usize) -> Formula {
        match self {
            Self::Sphere => Box::new(|z| formulas::sphere(z)),
            Self::Elliptic => {
                let weights: Vec<f64> =
                    ramp(6.0, dimension).map(|power| pow(10.0, power)).collect();
                Box::new(move |z| sum!([z, &weights], |[v, weight]| weight * v * v))
            }
            Self::BentCigar => Box::new(|z| square(z[0]) + 1e6 * sum_of_squares(&z[1..])),
            Self::Discus => Box::new(|z| 1e6 * square(z[0]) + sum_of_squares(&z[1..])),
            Self::DifferentPowers => {
                let powers: Vec<f64> = ramp(4.0, dimension).map(|extra| 2.0 + extra).collect();
                Box::new(move |z| different_powers(z, &powers))
            }
            Self::Rosenbrock => Box::new(|z| formulas::rosenbrock(moved_by(z, 1.0))),
            Self::SchafferF7 => Box::new(|z| schaffer_f7(z)),
            Self::Ackley => Box::new(|z| formulas::ackley(z)),
            Self::AckleyInRadians => Box::new(|z| ackley_in_radians(z)),
            Self::Weierstrass => Box::new(|z| weierstrass(z)),
            Self::Griewank => Box::new(|z| formulas::griewank(z)),
            Self::Rastrigin => Box::new(|z| formulas::rastrigin(z)),
            Self::Schwefel => Box::new(|z| schwefel(z)),
            Self::Katsuura => {
                let power = 10.0 / pow(dimension as f64, 1.2);
                Box::new(move |z| katsuura(z, power))
            }
            Self::HappyCat => Box::new(|z| happy_cat(moved_by(z, -1.0))),
            Self::HgBat => Box::new(|z| hg_bat(moved_by(z, -1.0))),
            Self::GriewankRosenbrock => Box::new(|z| griewank_rosenbrock(moved_by(z, 1.0))),
            Self::SchafferF6 => Box::new(|z| schaffer_f6(z)),
        }
    }
}

fn moved_by(z: &mut [f64], offset: f64) -> &[f64] {
    map_in_place!(z, |v| v + offset);
    z
}

fn different_powers(z: &[f64], powers: &[f64]) -> f64 {
    sum!([z, powers], |[v, power]| (power * v.abs().ln()).exp(),).sqrt()
}

fn schaffer_f7(z: &[f64]) -> f64 {
    let total = sum!([z, &z[1..]], |[v, next]| {
        let radius = (v * v + next * next).sqrt();
        radius.sqrt() * (1.0 + (50.0 * (0.2 * radius.ln()).exp()).sin().square())
    },);
    square(total / (z.len() - 1) as f64)
}

fn ackley_in_radians(z: &[f64]) -> f64 {
    formulas::ackley_with_ripples(z, sum!([z], |[v]| (TAU * v).cos()))
}

/// Σᵢ Σₖ 2⁻ᵏ·2 sin²(3ᵏπzᵢ), which equals the usual difference of cosines.
/// Cubing a point of the unit circle triples its angle, so one sine and cosine serve all 21 terms.
fn weierstrass(z: &[f64]) -> f64 {
    sum!([z], |[v]| {
        let (mut sine, mut cosine) = ((0.5 * v).sin_turns(), (0.5 * v).cos_turns());
        let (mut total, mut weight) = (Lanes::splat(0.0), 2.0);
        for _ in 0..=20 {
            let (sine_squared, cosine_squared) = (sine.square(), cosine.square());
            total = total + weight * sine_squared;
            weight *= 0.5;
            sine = sine * (3.0 * cosine_squared - sine_squared);
            cosine = cosine * (cosine_squared - 3.0 * sine_squared);
        }
        total
    },)
}

/// Schwefel 2.26, folded back and raised beyond ±500 so that no deeper pool comes into view.
fn schwefel(z: &[f64]) -> f64 {
    const DEEPEST_AT: f64 = 420.9687462275036;
    const DEPTH: f64 = 418.9828872724338;
    let n = z.len() as f64;
    let steepness = 1e-4 / n;
    let total = sum!([z], |[v]| {
        let v = v + DEEPEST_AT;
        let size = v.abs();
        let mirrored = 500.0 * ((size / 500.0).map(f64::floor) + 1.0) - size;
        let folded =
            size.zip(mirrored, |size, mirrored| if size > 500.0 { mirrored } else { size });
        let beyond = (size - 500.0).map(|over| if over > 0.0 { over } else { 0.0 });
        steepness * beyond.square() - folded.zip(v, f64::copysign) * folded.sqrt().sin()
    },);
    total + DEPTH * n
}

fn katsuura(z: &[f64], power: f64) -> f64 {
    let roughness = product!([z, ordinals()], |[v, i]| {
        // The distance to the nearest multiple of 2⁻ʲ follows exactly from that for j − 1.
        let mut distance = (v - (v + 0.5).map(f64::floor)).abs();
        let (mut total, mut spacing) = (Lanes::splat(0.0), 1.0);
        for _ in 0..32 {
            spacing *= 0.5;
            distance = distance.zip(spacing - distance, |a, b| if b < a { b } else { a });
            total = total + distance;
        }
        1.0 + i * total
    },);
    10.0 / square(z.len() as f64) * (pow(roughness, power) - 1.0)
}

fn happy_cat(z: &[f64]) -> f64 {
    let (n, squares, total) = (z.len() as f64, sum_of_squares(z), sum!([z], |[v]| v));
    (squares - n).abs().sqrt().sqrt() + (0.5 * squares + total) / n + 0.5
}

fn hg_bat(z: &[f64]) -> f64 {
    let (n, squares, total) = (z.len() as f64, sum_of_squares(z), sum!([z], |[v]| v));
    (square(squares) - square(total)).abs().sqrt() + (0.5 * squares + total) / n + 0.5
}

/// Σ term over each coordinate and the next, where the first follows the last.
#[inline(always)]
fn sum_round_ring(z: &[f64], term: impl Fn([Lanes; 2]) -> Lanes + Copy) -> f64 {
    slices::sum([z, &z[1..]], term) + slices::sum([&z[z.len() - 1..], z], term)
}

fn griewank_rosenbrock(z: &[f64]) -> f64 {
    sum_round_ring(
        z,
        #[inline(always)]
        |[v, next]| {
            let valley = 100.0 * (v * v - next).square() + (v - 1.0).square();
            valley.square() / 4000.0 - valley.cos() + 1.0
        },
    )
}

fn schaffer_f6(z: &[f64]) -> f64 {
    sum_round_ring(
        z,
        #[inline(always)]
        |[v, next]| {
            let squares = v * v + next * next;
            // Beyond this radius the rings are lost in rounding, and the sine would take its slow path.
            let radius = squares.sqrt().map(|radius| if radius > 9e5 { 0.0 } else { radius });
            0.5 + (radius.sin().square() - 0.5) / (1.0 + 0.001 * squares).square()
        },
    )
}
