//! Engineering designs: the three-bar truss, the spring and the pressure vessel.

use std::f64::consts::{PI, SQRT_2};

use super::conditions::{WithConditions, constrained, named};
use super::{Dimensions, ProblemInfo, Suite};
use crate::math::{cube, square};
use crate::search::Objective;

const DESIGN: ProblemInfo =
    ProblemInfo { suite: Suite::Design, confined: true, ..ProblemInfo::PLAIN };

/// Steel plate comes in sixteenths of an inch.
const PLATE: f64 = 0.0625;
const VESSEL_BOX: [(f64, f64); 4] =
    [(PLATE, 99.0 * PLATE), (PLATE, 99.0 * PLATE), (10.0, 200.0), (10.0, 200.0)];
const VESSEL_LIMITS: [&str; 4] = ["Shell", "Heads", "Volume", "Length"];
const VESSEL_COST: &str = r"\min\; 0.6224\, T_s R L + 1.7781\, T_h R^2 + 3.1661\, T_s^2 L + 19.84\, T_s^2 R,\; x = (T_s, T_h, R, L)";

pub const ALL: &[ProblemInfo] = &[
    ProblemInfo {
        id: "truss",
        name: "Three-bar truss",
        summary: "The lightest three bars that carry a load without overstress.",
        formula: r"\min\; 100\,(2\sqrt2\, A_1 + A_2),\; x = (A_1, A_2)",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            let problem = constrained(
                &[(0.0, 1.0); 2],
                WithConditions(truss),
                named(&["Left bar", "Right bar", "Middle bar"]),
            )?;
            Ok(problem.with_optimum(263.8958433764684, &[&[0.7886751345948129, 0.408248290463863]]))
        },
        ..DESIGN
    },
    ProblemInfo {
        id: "spring",
        name: "Coil spring",
        summary: "The lightest spring that deflects enough, and neither shears nor surges.",
        formula: r"\min\; (N + 2)\, D\, d^2,\; x = (d, D, N)",
        dimensions: Dimensions::Only(&[3]),
        build: |_| {
            let limits = named(&["Deflection", "Shear", "Surge", "Width"]);
            let problem = constrained(
                &[(0.05, 2.0), (0.25, 1.3), (2.0, 15.0)],
                WithConditions(spring),
                limits,
            )?;
            Ok(problem.with_optimum(
                0.012665232788319417,
                &[&[0.05168906108276346, 0.3567177397994408, 11.28896575161334]],
            ))
        },
        ..DESIGN
    },
    ProblemInfo {
        id: "vessel",
        name: "Pressure vessel",
        summary: "The cheapest tank of a given volume, from plate in sixteenths of an inch.",
        formula: VESSEL_COST,
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            let problem = constrained(&VESSEL_BOX, FromStockPlate, named(&VESSEL_LIMITS))?;
            Ok(problem.with_optimum(
                6059.714335048436,
                &[&[0.8125, 0.4375, 42.09844559585492, 176.6365958424394]],
            ))
        },
        ..DESIGN
    },
    ProblemInfo {
        id: "vessel-continuous",
        name: "Vessel, any thickness",
        summary: "The cheapest tank of a given volume, from plate of any thickness.",
        formula: VESSEL_COST,
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            let problem = constrained(&VESSEL_BOX, WithConditions(vessel), named(&VESSEL_LIMITS))?;
            Ok(problem.with_optimum(
                5885.332773616458,
                &[&[0.7781686413751053, 0.3846491626279018, 40.31961872409872, 200.0]],
            ))
        },
        ..DESIGN
    },
];

/// The outer bars' and the middle bar's cross-sections, under a load of 2 kN and a limit of 2 kN/cm².
fn truss(x: &[f64]) -> (f64, [f64; 3]) {
    let (outer, middle) = (x[0], x[1]);
    let stiffness = SQRT_2 * square(outer) + 2.0 * outer * middle;
    let stresses = [
        (SQRT_2 * outer + middle) / stiffness,
        middle / stiffness,
        1.0 / (SQRT_2 * middle + outer),
    ];
    (100.0 * (2.0 * SQRT_2 * outer + middle), stresses.map(|per_load| 2.0 * per_load - 2.0))
}

fn spring(x: &[f64]) -> (f64, [f64; 4]) {
    let (wire, coil, turns) = (x[0], x[1], x[2]);
    let shear = (4.0 * square(coil) - wire * coil) / (12566.0 * cube(wire) * (coil - wire))
        + 1.0 / (5108.0 * square(wire));
    let limits = [
        1.0 - cube(coil) * turns / (71785.0 * square(square(wire))),
        shear - 1.0,
        1.0 - 140.45 * wire / (square(coil) * turns),
        (wire + coil) / 1.5 - 1.0,
    ];
    ((turns + 2.0) * coil * square(wire), limits)
}

fn vessel(x: &[f64]) -> (f64, [f64; 4]) {
    let (shell, head, radius, length) = (x[0], x[1], x[2], x[3]);
    let cost = 0.6224 * shell * radius * length
        + 1.7781 * head * square(radius)
        + square(shell) * (3.1661 * length + 19.84 * radius);
    let volume = PI * square(radius) * length + 4.0 / 3.0 * PI * cube(radius);
    (cost, [0.0193 * radius - shell, 0.00954 * radius - head, 1_296_000.0 - volume, length - 240.0])
}

/// The vessel with both thicknesses rounded to the nearest plate.
struct FromStockPlate;

impl Objective for FromStockPlate {
    fn evaluate(&self, x: &[f64], constraints: &mut [f64], scratch: &mut [f64]) -> f64 {
        let mut stock = [x[0], x[1], x[2], x[3]];
        self.snap(&mut stock);
        WithConditions(vessel).evaluate(&stock, constraints, scratch)
    }

    fn snap(&self, x: &mut [f64]) {
        x[..2].iter_mut().for_each(|thickness| *thickness = (*thickness / PLATE).round() * PLATE);
    }
}
