//! The classical problems of one dimension each. Their optima were found by Newton's method in 40 digits.

use std::f64::consts::PI;

use crate::math::{cos, cube, exp, square, sum};
use crate::problems::{Dimensions, PaperBox, ProblemInfo};
use crate::search::{Bounds, InputError, Problem};

fn in_box(
    ranges: &[(f64, f64)],
    formula: fn(&[f64]) -> f64,
    least: f64,
    at: &[&[f64]],
) -> Result<Problem, InputError> {
    Ok(Problem::new(Bounds::new(ranges)?, formula).with_optimum(least, at))
}

pub const FIXED: &[ProblemInfo] = &[
    ProblemInfo {
        id: "foxholes",
        name: "Shekel's foxholes",
        summary: "Twenty-five holes of different depths in a plateau.",
        formula: r"\Big(\frac1{500} + \sum_{j=1}^{25} \frac1{j + \sum_i (x_i - a_{ij})^6}\Big)^{-1}",
        dimensions: Dimensions::Only(&[2]),
        boxes: &[PaperBox { source: "Duan et al. 2021", low: -65.0, high: 65.0 }],
        build: |_| {
            in_box(
                &[(-65.536, 65.536); 2],
                foxholes,
                0.9980038377944502,
                &[&[-31.97833483565697, -31.978334837300796]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "kowalik",
        name: "Kowalik",
        summary: "Fitting an enzyme's reaction rate to eleven measurements.",
        formula: r"\sum_{i=1}^{11} \Big(a_i - \frac{x_1 (b_i^2 + b_i x_2)}{b_i^2 + b_i x_3 + x_4}\Big)^2",
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            in_box(
                &[(-5.0, 5.0); 4],
                kowalik,
                3.0748598780560606e-4,
                &[&[
                    0.1928334529825086,
                    0.19083623878262915,
                    0.12311729627785713,
                    0.13576598998153702,
                ]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "six-hump-camel",
        name: "Six-hump camel",
        summary: "Six pools, two of them equally deep.",
        formula: r"4x_1^2 - 2.1x_1^4 + \tfrac13 x_1^6 + x_1 x_2 - 4x_2^2 + 4x_2^4",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            in_box(
                &[(-5.0, 5.0); 2],
                six_hump_camel,
                -1.0316284534898774,
                &[
                    &[0.08984201310031806, -0.7126564030207396],
                    &[-0.08984201310031806, 0.7126564030207396],
                ],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "branin",
        name: "Branin",
        summary: "Three equally deep pools along one valley.",
        formula: r"\big(x_2 - \tfrac{5.1}{4\pi^2} x_1^2 + \tfrac5\pi x_1 - 6\big)^2 + 10 \big(1 - \tfrac1{8\pi}\big) \cos x_1 + 10",
        dimensions: Dimensions::Only(&[2]),
        boxes: &[PaperBox { source: "Duan et al. 2021", low: -5.0, high: 5.0 }],
        build: |_| {
            in_box(
                &[(-5.0, 10.0), (0.0, 15.0)],
                branin,
                1.25 / PI,
                &[&[PI, 2.275], &[-PI, 12.275], &[3.0 * PI, 2.475]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "goldstein-price",
        name: "Goldstein–Price",
        summary: "A few pools between slopes a million high.",
        formula: r"\big(1 + (x_1 + x_2 + 1)^2 (19 - 14x_1 + 3x_1^2 - 14x_2 + 6x_1 x_2 + 3x_2^2)\big) \big(30 + (2x_1 - 3x_2)^2 (18 - 32x_1 + 12x_1^2 + 48x_2 - 36x_1 x_2 + 27x_2^2)\big)",
        dimensions: Dimensions::Only(&[2]),
        build: |_| in_box(&[(-2.0, 2.0); 2], goldstein_price, 3.0, &[&[0.0, -1.0]]),
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "hartmann-3",
        name: "Hartmann 3",
        summary: "Four overlapping hollows in three dimensions.",
        formula: r"-\sum_{i=1}^4 c_i\, e^{-\sum_j a_{ij} (x_j - p_{ij})^2}",
        dimensions: Dimensions::Only(&[3]),
        build: |_| {
            in_box(
                &[(0.0, 1.0); 3],
                |x| hartmann(x, &HARTMANN_3),
                -3.8627821478207554,
                &[&[0.11461433858967197, 0.5556488499718569, 0.8525469535208657]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "hartmann-6",
        name: "Hartmann 6",
        summary: "Four hollows in six dimensions, two nearly as deep as each other.",
        formula: r"-\sum_{i=1}^4 c_i\, e^{-\sum_j a_{ij} (x_j - p_{ij})^2}",
        dimensions: Dimensions::Only(&[6]),
        build: |_| {
            in_box(
                &[(0.0, 1.0); 6],
                |x| hartmann(x, &HARTMANN_6),
                -3.3223680114155147,
                &[&[
                    0.20168951100670543,
                    0.15001069182345797,
                    0.476873974221897,
                    0.2753324304940561,
                    0.31165161660011326,
                    0.6573005340656203,
                ]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "shekel-5",
        name: "Shekel 5",
        summary: "Five narrow wells in a plain.",
        formula: r"-\sum_{i=1}^{5} \frac1{\lVert x - a_i \rVert^2 + c_i}",
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            in_box(
                &[(0.0, 10.0); 4],
                |x| shekel(x, 5),
                -10.153199679058227,
                &[&[4.000037152819676, 4.00013327659156, 4.000037152819676, 4.00013327659156]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "shekel-7",
        name: "Shekel 7",
        summary: "Seven narrow wells in a plain.",
        formula: r"-\sum_{i=1}^{7} \frac1{\lVert x - a_i \rVert^2 + c_i}",
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            in_box(
                &[(0.0, 10.0); 4],
                |x| shekel(x, 7),
                -10.40294056681866,
                &[&[4.000572916185823, 4.000689366185305, 3.9994897088591506, 3.9996061588586316]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "shekel-10",
        name: "Shekel 10",
        summary: "Ten narrow wells in a plain.",
        formula: r"-\sum_{i=1}^{10} \frac1{\lVert x - a_i \rVert^2 + c_i}",
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            in_box(
                &[(0.0, 10.0); 4],
                |x| shekel(x, 10),
                -10.536409816692043,
                &[&[4.000746531592046, 4.000592934138532, 3.9996633980403224, 3.9995098005868077]],
            )
        },
        ..ProblemInfo::PLAIN
    },
    ProblemInfo {
        id: "himmelblau",
        name: "Himmelblau",
        summary: "Four equally deep pools, so clans can settle apart.",
        formula: r"(x_1^2 + x_2 - 11)^2 + (x_1 + x_2^2 - 7)^2",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            in_box(
                &[(-5.0, 5.0); 2],
                himmelblau,
                0.0,
                &[
                    &[3.0, 2.0],
                    &[-2.805118086952745, 3.131312518250573],
                    &[-3.779310253377747, -3.2831859912861696],
                    &[3.5844283403304917, -1.8481265269644036],
                ],
            )
        },
        ..ProblemInfo::PLAIN
    },
];

fn foxholes(x: &[f64]) -> f64 {
    let [across, up] =
        [x[0], x[1]].map(|v| [-32.0, -16.0, 0.0, 16.0, 32.0].map(|hole| square(cube(v - hole))));
    1.0 / (0.002 + (0..25).map(|j| 1.0 / ((j + 1) as f64 + across[j % 5] + up[j / 5])).sum::<f64>())
}

fn kowalik(x: &[f64]) -> f64 {
    const RATES: [f64; 11] =
        [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];
    const DILUTIONS: [f64; 11] = [0.25, 0.5, 1.0, 2.0, 4.0, 6.0, 8.0, 10.0, 12.0, 14.0, 16.0];
    sum!([&RATES, &DILUTIONS], |[a, dilution]| {
        let b = 1.0 / dilution;
        (a - x[0] * (b * b + b * x[1]) / (b * b + b * x[2] + x[3])).square()
    })
}

fn six_hump_camel(x: &[f64]) -> f64 {
    let (a, b) = (square(x[0]), square(x[1]));
    4.0 * a - 2.1 * square(a) + cube(a) / 3.0 + x[0] * x[1] - 4.0 * b + 4.0 * square(b)
}

fn branin(x: &[f64]) -> f64 {
    let valley = x[1] - 5.1 / (4.0 * PI * PI) * square(x[0]) + 5.0 / PI * x[0] - 6.0;
    square(valley) + 10.0 * (1.0 - 1.0 / (8.0 * PI)) * cos(x[0]) + 10.0
}

fn goldstein_price(x: &[f64]) -> f64 {
    let (a, b) = (x[0], x[1]);
    let first = 19.0 - 14.0 * a + 3.0 * a * a - 14.0 * b + 6.0 * a * b + 3.0 * b * b;
    let second = 18.0 - 32.0 * a + 12.0 * a * a + 48.0 * b - 36.0 * a * b + 27.0 * b * b;
    (1.0 + square(a + b + 1.0) * first) * (30.0 + square(2.0 * a - 3.0 * b) * second)
}

fn himmelblau(x: &[f64]) -> f64 {
    square(square(x[0]) + x[1] - 11.0) + square(x[0] + square(x[1]) - 7.0)
}

/// A hollow's steepness along each coordinate, and its centre.
type Hollow<const N: usize> = ([f64; N], [f64; N]);

const HARTMANN_3: [Hollow<3>; 4] = [
    ([3.0, 10.0, 30.0], [0.3689, 0.117, 0.2673]),
    ([0.1, 10.0, 35.0], [0.4699, 0.4387, 0.747]),
    ([3.0, 10.0, 30.0], [0.1091, 0.8732, 0.5547]),
    ([0.1, 10.0, 35.0], [0.03815, 0.5743, 0.8828]),
];

const HARTMANN_6: [Hollow<6>; 4] = [
    ([10.0, 3.0, 17.0, 3.5, 1.7, 8.0], [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886]),
    ([0.05, 10.0, 17.0, 0.1, 8.0, 14.0], [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991]),
    ([3.0, 3.5, 1.7, 10.0, 17.0, 8.0], [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665]),
    ([17.0, 8.0, 0.05, 10.0, 0.1, 14.0], [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381]),
];

fn hartmann<const N: usize>(x: &[f64], hollows: &[Hollow<N>; 4]) -> f64 {
    let falloffs = hollows
        .iter()
        .map(|(steepness, centre)| sum!([x, steepness, centre], |[v, a, p]| a * (v - p).square()));
    -falloffs.zip([1.0, 1.2, 3.0, 3.2]).map(|(falloff, depth)| depth * exp(-falloff)).sum::<f64>()
}

fn shekel(x: &[f64], count: usize) -> f64 {
    const WELLS: [([f64; 4], f64); 10] = [
        ([4.0, 4.0, 4.0, 4.0], 0.1),
        ([1.0, 1.0, 1.0, 1.0], 0.2),
        ([8.0, 8.0, 8.0, 8.0], 0.2),
        ([6.0, 6.0, 6.0, 6.0], 0.4),
        ([3.0, 7.0, 3.0, 7.0], 0.4),
        ([2.0, 9.0, 2.0, 9.0], 0.6),
        ([5.0, 5.0, 3.0, 3.0], 0.3),
        ([8.0, 1.0, 8.0, 1.0], 0.7),
        ([6.0, 2.0, 6.0, 2.0], 0.5),
        ([7.0, 3.6, 7.0, 3.6], 0.5),
    ];
    -WELLS[..count]
        .iter()
        .map(|(centre, c)| 1.0 / (sum!([x, centre], |[v, a]| (v - a).square()) + c))
        .sum::<f64>()
}
