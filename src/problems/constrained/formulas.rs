//! G01 to G13 in their standard forms (Runarsson and Yao 2000; Liang et al. 2006): the value, the inequalities, then the equalities.

use crate::math::{cube, exp, ordinals, product, sin, sin_turns, square, sum, sum_of_squares};

/// The coordinates counted from 1, as in the formulas.
fn from_one<const N: usize>(x: &[f64]) -> [f64; N] {
    std::array::from_fn(|i| x[i.saturating_sub(1)])
}

pub fn g01(x: &[f64]) -> (f64, [f64; 9]) {
    let value = 5.0 * sum!([&x[..4]], |[v]| v - v * v) - sum!([&x[4..]], |[v]| v);
    let x = from_one::<14>(x);
    let conditions = [
        2.0 * x[1] + 2.0 * x[2] + x[10] + x[11] - 10.0,
        2.0 * x[1] + 2.0 * x[3] + x[10] + x[12] - 10.0,
        2.0 * x[2] + 2.0 * x[3] + x[11] + x[12] - 10.0,
        -8.0 * x[1] + x[10],
        -8.0 * x[2] + x[11],
        -8.0 * x[3] + x[12],
        -2.0 * x[4] - x[5] + x[10],
        -2.0 * x[6] - x[7] + x[11],
        -2.0 * x[8] - x[9] + x[12],
    ];
    (value, conditions)
}

pub fn g02(x: &[f64]) -> (f64, [f64; 2]) {
    let bumps =
        sum!([x], |[v]| v.cos().square().square()) - 2.0 * product!([x], |[v]| v.cos().square());
    let value = (bumps / sum!([x, ordinals()], |[v, i]| i * v * v).sqrt()).abs();
    (value, [0.75 - product!([x], |[v]| v), sum!([x], |[v]| v) - 7.5 * x.len() as f64])
}

pub fn g03(x: &[f64]) -> (f64, [f64; 1]) {
    // (√10)¹⁰
    (1e5 * product!([x], |[v]| v), [sum_of_squares(x) - 1.0])
}

pub fn g04(x: &[f64]) -> (f64, [f64; 6]) {
    let x = from_one::<6>(x);
    let value = 5.3578547 * square(x[3]) + 0.8356891 * x[1] * x[5] + 37.293239 * x[1] - 40792.141;
    let u = 85.334407 + 0.0056858 * x[2] * x[5] + 0.0006262 * x[1] * x[4] - 0.0022053 * x[3] * x[5];
    let v = 80.51249 + 0.0071317 * x[2] * x[5] + 0.0029955 * x[1] * x[2] + 0.0021813 * square(x[3]);
    let w = 9.300961 + 0.0047026 * x[3] * x[5] + 0.0012547 * x[1] * x[3] + 0.0019085 * x[3] * x[4];
    (value, [u - 92.0, -u, v - 110.0, 90.0 - v, w - 25.0, 20.0 - w])
}

pub fn g05(x: &[f64]) -> (f64, [f64; 5]) {
    let x = from_one::<5>(x);
    let value = 3.0 * x[1] + 1e-6 * cube(x[1]) + 2.0 * x[2] + 2e-6 / 3.0 * cube(x[2]);
    let flow = |a: f64, b: f64| 1000.0 * sin(a - 0.25) + 1000.0 * sin(b - 0.25);
    let conditions = [
        x[3] - x[4] - 0.55,
        x[4] - x[3] - 0.55,
        flow(-x[3], -x[4]) + 894.8 - x[1],
        flow(x[3], x[3] - x[4]) + 894.8 - x[2],
        flow(x[4], x[4] - x[3]) + 1294.8,
    ];
    (value, conditions)
}

pub fn g06(x: &[f64]) -> (f64, [f64; 2]) {
    let outside = 100.0 - square(x[0] - 5.0) - square(x[1] - 5.0);
    (
        cube(x[0] - 10.0) + cube(x[1] - 20.0),
        [outside, square(x[0] - 6.0) + square(x[1] - 5.0) - 82.81],
    )
}

pub fn g07(x: &[f64]) -> (f64, [f64; 8]) {
    const WEIGHTS: [f64; 8] = [1.0, 4.0, 1.0, 2.0, 5.0, 7.0, 2.0, 1.0];
    const CENTRES: [f64; 8] = [10.0, 5.0, 3.0, 1.0, 0.0, 11.0, 10.0, 7.0];
    let bowls =
        sum!([&x[2..], &WEIGHTS, &CENTRES], |[v, weight, centre]| weight * (v - centre).square());
    let x = from_one::<11>(x);
    let conditions = [
        -105.0 + 4.0 * x[1] + 5.0 * x[2] - 3.0 * x[7] + 9.0 * x[8],
        10.0 * x[1] - 8.0 * x[2] - 17.0 * x[7] + 2.0 * x[8],
        -8.0 * x[1] + 2.0 * x[2] + 5.0 * x[9] - 2.0 * x[10] - 12.0,
        3.0 * square(x[1] - 2.0) + 4.0 * square(x[2] - 3.0) + 2.0 * square(x[3])
            - 7.0 * x[4]
            - 120.0,
        5.0 * square(x[1]) + 8.0 * x[2] + square(x[3] - 6.0) - 2.0 * x[4] - 40.0,
        square(x[1]) + 2.0 * square(x[2] - 2.0) - 2.0 * x[1] * x[2] + 14.0 * x[5] - 6.0 * x[6],
        0.5 * square(x[1] - 8.0) + 2.0 * square(x[2] - 4.0) + 3.0 * square(x[5]) - x[6] - 30.0,
        -3.0 * x[1] + 6.0 * x[2] + 12.0 * square(x[9] - 8.0) - 7.0 * x[10],
    ];
    (
        square(x[1]) + square(x[2]) + x[1] * x[2] - 14.0 * x[1] - 16.0 * x[2] + bowls + 45.0,
        conditions,
    )
}

pub fn g08(x: &[f64]) -> (f64, [f64; 2]) {
    let value = cube(sin_turns(x[0])) * sin_turns(x[1]) / (cube(x[0]) * (x[0] + x[1]));
    (value, [square(x[0]) - x[1] + 1.0, 1.0 - x[0] + square(x[1] - 4.0)])
}

pub fn g09(x: &[f64]) -> (f64, [f64; 4]) {
    let x = from_one::<8>(x);
    let first = square(x[1] - 10.0)
        + 5.0 * square(x[2] - 12.0)
        + square(square(x[3]))
        + 3.0 * square(x[4] - 11.0);
    let last =
        7.0 * square(x[6]) + square(square(x[7])) - 4.0 * x[6] * x[7] - 10.0 * x[6] - 8.0 * x[7];
    let conditions = [
        -127.0
            + 2.0 * square(x[1])
            + 3.0 * square(square(x[2]))
            + x[3]
            + 4.0 * square(x[4])
            + 5.0 * x[5],
        -282.0 + 7.0 * x[1] + 3.0 * x[2] + 10.0 * square(x[3]) + x[4] - x[5],
        -196.0 + 23.0 * x[1] + square(x[2]) + 6.0 * square(x[6]) - 8.0 * x[7],
        4.0 * square(x[1]) + square(x[2]) - 3.0 * x[1] * x[2] + 2.0 * square(x[3]) + 5.0 * x[6]
            - 11.0 * x[7],
    ];
    (first + 10.0 * square(cube(x[5])) + last, conditions)
}

pub fn g10(x: &[f64]) -> (f64, [f64; 6]) {
    let x = from_one::<9>(x);
    let conditions = [
        -1.0 + 0.0025 * (x[4] + x[6]),
        -1.0 + 0.0025 * (x[5] + x[7] - x[4]),
        -1.0 + 0.01 * (x[8] - x[5]),
        -x[1] * x[6] + 833.33252 * x[4] + 100.0 * x[1] - 83333.333,
        -x[2] * x[7] + 1250.0 * x[5] + x[2] * x[4] - 1250.0 * x[4],
        -x[3] * x[8] + 1250000.0 + x[3] * x[5] - 2500.0 * x[5],
    ];
    (x[1] + x[2] + x[3], conditions)
}

pub fn g11(x: &[f64]) -> (f64, [f64; 1]) {
    (square(x[0]) + square(x[1] - 1.0), [x[1] - square(x[0])])
}

pub fn g12(x: &[f64]) -> (f64, [f64; 1]) {
    let to_nearest_ball: f64 = x.iter().map(|v| square(v - v.round().clamp(1.0, 9.0))).sum();
    ((100.0 - sum!([x], |[v]| (v - 5.0).square())) / 100.0, [to_nearest_ball - 0.0625])
}

pub fn g13(x: &[f64]) -> (f64, [f64; 3]) {
    let conditions =
        [sum_of_squares(x) - 10.0, x[1] * x[2] - 5.0 * x[3] * x[4], cube(x[0]) + cube(x[1]) + 1.0];
    (exp(product!([x], |[v]| v)), conditions)
}
