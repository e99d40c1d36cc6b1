//! Sine, cosine, exponential and logarithm, within 2 ulp.
//!
//! Each is a branch-free kernel, which the compiler vectorises, and an exact slow path for the
//! rare argument outside the kernel's reach. The coefficients are Chebyshev fits of the series'
//! tails on the reduced range.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_2_PI, LOG2_E, TAU};

use super::lanes::Lanes;

/// Adding this rounds to a whole number, and leaves that number in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// π/2 and ln 2 in pieces short enough that their multiples are exact.
const HALF_PI: [f64; 3] = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];
const LN_2: [f64; 2] = [0.6931471803691238, 1.9082149292705877e-10];
const TAU_REMAINDER: f64 = 2.4492935982947064e-16;

/// (sin r / r − 1) / r², in powers of r².
const SINE_TAIL: [f64; 6] = [
    -0.16666666666666666,
    0.008333333333330925,
    -0.00019841269836722418,
    2.755731608381636e-6,
    -2.5051127944014188e-8,
    1.5917848524808262e-10,
];
/// (cos r − 1 + r²/2) / r⁴, in powers of r².
const COSINE_TAIL: [f64; 6] = [
    0.041666666666666664,
    -0.0013888888888887382,
    2.480158729874307e-5,
    -2.7557317260008837e-7,
    2.0876143827993133e-9,
    -1.1382456778061306e-11,
];
/// (eʳ − 1 − r) / r², in powers of r.
const EXP_TAIL: [f64; 11] = [
    0.5,
    0.1666666666666667,
    0.04166666666666667,
    0.008333333333326084,
    0.0013888888888883711,
    0.0001984126987500228,
    2.480158732567746e-5,
    2.755725517000089e-6,
    2.755727347871858e-7,
    2.5105312729622103e-8,
    2.09147553258932e-9,
];
/// (2 artanh s / s − 2) / s², in powers of s².
const LN_TAIL: [f64; 7] = [
    0.666666666666667,
    0.3999999999989889,
    0.28571428626253836,
    0.22222211089379496,
    0.1818289243253687,
    0.15331611722055002,
    0.1461780715341737,
];

/// Horner's rule on pairs of terms, which halves the chain of dependent operations.
#[inline(always)]
fn polynomial<const N: usize>(x: f64, coefficients: &[f64; N]) -> f64 {
    let pair = |k: usize| {
        if k + 1 < N { coefficients[k] + coefficients[k + 1] * x } else { coefficients[k] }
    };
    let mut k = (N - 1) / 2 * 2;
    let mut total = pair(k);
    while k > 0 {
        k -= 2;
        total = total * (x * x) + pair(k);
    }
    total
}

/// sin(quarters·π/2 + r + low), for |r| ≤ π/4 and `low` a rounding error of r.
#[inline(always)]
fn sine_after_quarters(quarters: u64, r: f64, low: f64) -> f64 {
    let z = r * r;
    let sine = r + (low + r * z * polynomial(z, &SINE_TAIL));
    let cosine = 1.0 - (0.5 * z - (z * z * polynomial(z, &COSINE_TAIL) - r * low));
    let odd = (quarters & 1).wrapping_neg();
    let magnitude = (cosine.to_bits() & odd) | (sine.to_bits() & !odd);
    f64::from_bits(magnitude ^ ((quarters & 2) << 62))
}

#[inline(always)]
fn sine_of_radians<const QUARTERS: u64>(x: f64) -> f64 {
    let rounded = x * FRAC_2_PI + ROUNDER;
    let k = rounded - ROUNDER;
    let (coarse, fine) = (x - k * HALF_PI[0], k * HALF_PI[1]);
    let rough = coarse - fine;
    let correction = ((coarse - rough) - fine) - k * HALF_PI[2];
    let r = rough + correction;
    sine_after_quarters(rounded.to_bits().wrapping_add(QUARTERS), r, correction - (r - rough))
}

#[inline(always)]
fn sine_of_turns<const QUARTERS: u64>(x: f64) -> f64 {
    let rounded = 4.0 * x + ROUNDER;
    let rest = x - 0.25 * (rounded - ROUNDER);
    sine_after_quarters(rounded.to_bits().wrapping_add(QUARTERS), rest * TAU, rest * TAU_REMAINDER)
}

#[inline(always)]
fn exp_kernel(x: f64) -> f64 {
    let rounded = x * LOG2_E + ROUNDER;
    let k = rounded - ROUNDER;
    let r = (x - k * LN_2[0]) - k * LN_2[1];
    let power_of_two = f64::from_bits(rounded.to_bits().wrapping_add(1023) << 52);
    (1.0 + (r + r * r * polynomial(r, &EXP_TAIL))) * power_of_two
}

#[inline(always)]
fn ln_kernel(x: f64) -> f64 {
    // x = 2ᵏ·(1 + f), with 1 + f between √½ and √2.
    let lifted = x.to_bits().wrapping_add(1f64.to_bits() - FRAC_1_SQRT_2.to_bits());
    let k = f64::from_bits(ROUNDER.to_bits() | (lifted >> 52)) - (ROUNDER + 1023.0);
    let f = f64::from_bits((lifted & ((1 << 52) - 1)) + FRAC_1_SQRT_2.to_bits()) - 1.0;
    let s = f / (2.0 + f);
    let z = s * s;
    k * LN_2[0] + (f - (s * (f - z * polynomial(z, &LN_TAIL)) - k * LN_2[1]))
}

/// Defines one function for a number and for [`Lanes`], with the same bits in both.
macro_rules! elementary {
    ($(#[$doc:meta])* $name:ident, $kernel:expr, |$x:ident| reach: $reach:expr, beyond: $beyond:expr) => {
        $(#[$doc])*
        #[inline]
        pub fn $name($x: f64) -> f64 {
            #[cold]
            fn beyond($x: f64) -> f64 {
                $beyond
            }
            if $reach { $kernel($x) } else { beyond($x) }
        }

        impl Lanes {
            $(#[$doc])*
            #[inline(always)]
            pub fn $name(self) -> Lanes {
                #[cold]
                #[inline(never)]
                fn one_by_one(arguments: &Lanes, results: &mut Lanes) {
                    *results = arguments.map($name);
                }
                let [a, b, c, d] = self.0;
                let mut results = Lanes([$kernel(a), $kernel(b), $kernel(c), $kernel(d)]);
                if !self.all(|$x| $reach) {
                    one_by_one(&Lanes([a, b, c, d]), &mut results);
                }
                results
            }
        }
    };
}

elementary!(sin, sine_of_radians::<0>, |x| reach: x.abs() < 1e6, beyond: libm::sin(x));
elementary!(cos, sine_of_radians::<1>, |x| reach: x.abs() < 1e6, beyond: libm::cos(x));
elementary!(
    /// sin(2πx), exact at every quarter turn.
    sin_turns, sine_of_turns::<0>, |x| reach: x.abs() < 1e14, beyond: sine_of_turns::<0>(x % 1.0)
);
elementary!(
    /// cos(2πx), exact at every quarter turn.
    cos_turns, sine_of_turns::<1>, |x| reach: x.abs() < 1e14, beyond: sine_of_turns::<1>(x % 1.0)
);
elementary!(exp, exp_kernel, |x| reach: x.abs() < 708.0, beyond: libm::exp(x));
elementary!(ln, ln_kernel, |x| reach: (f64::MIN_POSITIVE..=f64::MAX).contains(&x), beyond: libm::log(x));

#[cfg(test)]
mod tests {
    use super::*;

    type Pair = (fn(f64) -> f64, fn(Lanes) -> Lanes);
    const ALL: [Pair; 6] = [
        (sin, Lanes::sin),
        (cos, Lanes::cos),
        (sin_turns, Lanes::sin_turns),
        (cos_turns, Lanes::cos_turns),
        (exp, Lanes::exp),
        (ln, Lanes::ln),
    ];

    #[test]
    fn exact_where_the_optima_lie() {
        assert_eq!([sin(0.0), cos(0.0), exp(0.0), ln(1.0)], [0.0, 1.0, 1.0, 0.0]);
        assert_eq!(cos(std::f64::consts::PI), -1.0);
        for whole in [-7.0, 0.0, 3.0, 1e15, 1e300] {
            assert_eq!([sin_turns(whole), cos_turns(whole)], [0.0, 1.0]);
        }
        assert_eq!([sin_turns(0.25), cos_turns(0.5), sin_turns(1.5)], [1.0, -1.0, 0.0]);
    }

    #[test]
    fn limits_and_undefined_arguments() {
        assert_eq!([exp(-800.0), exp(800.0), ln(0.0)], [0.0, f64::INFINITY, f64::NEG_INFINITY]);
        assert!(
            ln(-1.0).is_nan() && sin(f64::INFINITY).is_nan() && cos_turns(f64::INFINITY).is_nan()
        );
        assert!(ALL.iter().all(|(function, _)| function(f64::NAN).is_nan()));
    }

    #[test]
    fn a_lane_does_not_depend_on_its_neighbours() {
        for (one, four) in ALL {
            for neighbour in [0.7, 1e22, f64::NAN] {
                let lanes = four(Lanes([0.3, 41.5, 600.1, neighbour]));
                assert_eq!(lanes.0[..3], [one(0.3), one(41.5), one(600.1)]);
            }
        }
    }

    #[test]
    fn stays_within_two_ulp_of_libm() {
        let references: [fn(f64) -> f64; 4] = [libm::sin, libm::cos, libm::exp, libm::log];
        for (index, reference) in [0, 1, 4, 5].into_iter().zip(references) {
            for step in 1..200_000 {
                let x = libm::exp(f64::from(step) * 2e-4 - 20.0)
                    * if index < 5 && step % 2 == 0 { -1.0 } else { 1.0 };
                let distance = ALL[index].0(x).to_bits().abs_diff(reference(x).to_bits());
                assert!(distance <= 2, "function {index} at {x}: {distance} ulp");
            }
        }
    }
}
