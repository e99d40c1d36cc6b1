//! The constrained problems G01 to G13, with their best known points at the usual tolerance (Liang et al. 2006).

mod formulas;

use super::conditions::{WithConditions, constrained, numbered};
use super::{Dimensions, ProblemInfo, Suite};
use crate::search::{Problem, Sense};

const CONSTRAINED: ProblemInfo =
    ProblemInfo { suite: Suite::Constrained, confined: true, ..ProblemInfo::PLAIN };

pub const ALL: &[ProblemInfo] = &[
    ProblemInfo {
        id: "g01",
        name: "G01 Quadratic",
        summary: "A concave bowl under nine linear limits, six of them active.",
        formula: r"\min\; 5\sum_{i \le 4} (x_i - x_i^2) - \sum_{i \ge 5} x_i",
        dimensions: Dimensions::Only(&[13]),
        build: |_| {
            let problem = constrained(
                &[[(0.0, 1.0); 9].as_slice(), &[(0.0, 100.0); 3], &[(0.0, 1.0)]].concat(),
                WithConditions(formulas::g01),
                numbered(9, 0),
            )?;
            Ok(problem.with_optimum(
                -15.0,
                &[&[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 3.0, 3.0, 3.0, 1.0]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g02",
        name: "G02 Keane's bump",
        summary: "Many peaks in twenty dimensions; the highest stands on a border.",
        formula: r"\max\; \Big|\frac{\sum \cos^4 x_i - 2\prod \cos^2 x_i}{\sqrt{\sum i\,x_i^2}}\Big|,\; \prod x_i \ge 0.75,\; \sum x_i \le 150",
        dimensions: Dimensions::Only(&[20]),
        build: |_| {
            let problem =
                constrained(&[(0.0, 10.0); 20], WithConditions(formulas::g02), numbered(2, 0))?;
            Ok(Problem { sense: Sense::Maximize, ..problem }.with_optimum(
                0.8036191041255873,
                &[&[
                    3.16246061572185,
                    3.12833142812967,
                    3.09479212988791,
                    3.06145059523469,
                    3.02792915885555,
                    2.9938260670173,
                    2.95866871765285,
                    2.9218422731245,
                    0.49482511456933,
                    0.4883571100549,
                    0.48231642711865,
                    0.47664475092742,
                    0.47129550835493,
                    0.46623099264167,
                    0.46142004984199,
                    0.45683664767217,
                    0.45245876903267,
                    0.44826762241853,
                    0.4442470095876,
                    0.44038285956317,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g03",
        name: "G03 Product on a sphere",
        summary: "The largest product on the surface of a sphere.",
        formula: r"\max\; (\sqrt{10})^{10} \prod x_i,\; \sum x_i^2 = 1",
        dimensions: Dimensions::Only(&[10]),
        build: |_| {
            let problem =
                constrained(&[(0.0, 1.0); 10], WithConditions(formulas::g03), numbered(0, 1))?;
            Ok(Problem { sense: Sense::Maximize, ..problem }.with_optimum(
                1.0005001000100013,
                &[&[
                    0.3162435764728307,
                    0.31624357741433834,
                    0.3162435780123459,
                    0.3162435756640179,
                    0.31624357820552607,
                    0.3162435773885507,
                    0.3162435754729495,
                    0.31624357716488394,
                    0.3162435781559203,
                    0.3162435761473749,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g04",
        name: "G04 Himmelblau's process",
        summary: "A gentle quadratic, with three quantities held in ranges.",
        formula: r"\min\; 5.3578547 x_3^2 + 0.8356891 x_1 x_5 + 37.293239 x_1 - 40792.141",
        dimensions: Dimensions::Only(&[5]),
        build: |_| {
            let problem = constrained(
                &[(78.0, 102.0), (33.0, 45.0), (27.0, 45.0), (27.0, 45.0), (27.0, 45.0)],
                WithConditions(formulas::g04),
                numbered(6, 0),
            )?;
            Ok(problem.with_optimum(
                -30665.538671783317,
                &[&[78.0, 33.0, 29.9952560256816, 45.0, 36.77581290578821]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g05",
        name: "G05 Power dispatch",
        summary: "A cubic cost with three trigonometric equalities.",
        formula: r"\min\; 3x_1 + 10^{-6} x_1^3 + 2x_2 + \tfrac23 10^{-6} x_2^3",
        dimensions: Dimensions::Only(&[4]),
        build: |_| {
            let problem = constrained(
                &[(0.0, 1200.0), (0.0, 1200.0), (-0.55, 0.55), (-0.55, 0.55)],
                WithConditions(formulas::g05),
                numbered(2, 3),
            )?;
            Ok(problem.with_optimum(
                5126.4967140071,
                &[&[
                    679.9451482970287,
                    1026.066976000047,
                    0.11887636909441043,
                    -0.39623348521517826,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g06",
        name: "G06 Crescent",
        summary: "Only a thin crescent between two circles is feasible.",
        formula: r"\min\; (x_1 - 10)^3 + (x_2 - 20)^3,\; (x_1 - 5)^2 + (x_2 - 5)^2 \ge 100,\; (x_1 - 6)^2 + (x_2 - 5)^2 \le 82.81",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            let problem = constrained(
                &[(13.0, 100.0), (0.0, 100.0)],
                WithConditions(formulas::g06),
                numbered(2, 0),
            )?;
            Ok(problem.with_optimum(-6961.813875580138, &[&[14.095, 0.8429607892154796]]))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g07",
        name: "G07 Ten-way quadratic",
        summary: "A bowl under eight limits, six of them active.",
        formula: r"\min\; x_1^2 + x_2^2 + x_1 x_2 - 14x_1 - 16x_2 + \sum_{i \ge 3} w_i (x_i - c_i)^2 + 45",
        dimensions: Dimensions::Only(&[10]),
        build: |_| {
            let problem =
                constrained(&[(-10.0, 10.0); 10], WithConditions(formulas::g07), numbered(8, 0))?;
            Ok(problem.with_optimum(
                24.30620906817991,
                &[&[
                    2.17199634142692,
                    2.3636830416034,
                    8.77392573913157,
                    5.09598443745173,
                    0.990654756560493,
                    1.43057392853463,
                    1.32164415364306,
                    9.82872576524495,
                    8.2800915887356,
                    8.3759266477347,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g08",
        name: "G08 Lens of ripples",
        summary: "The highest ripple inside a small lens; taller ones lie outside.",
        formula: r"\max\; \frac{\sin^3 2\pi x_1\, \sin 2\pi x_2}{x_1^3 (x_1 + x_2)},\; x_2 \ge x_1^2 + 1,\; x_1 \ge 1 + (x_2 - 4)^2",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            let problem =
                constrained(&[(0.0, 10.0); 2], WithConditions(formulas::g08), numbered(2, 0))?;
            Ok(Problem { sense: Sense::Maximize, ..problem }
                .with_optimum(0.09582504141803586, &[&[1.227971352607526, 4.245373366122749]]))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g09",
        name: "G09 Polynomial",
        summary: "A seven-way polynomial under four curved limits.",
        formula: r"\min\; (x_1 - 10)^2 + 5(x_2 - 12)^2 + x_3^4 + 3(x_4 - 11)^2 + 10x_5^6 + 7x_6^2 + x_7^4 - 4x_6 x_7 - 10x_6 - 8x_7",
        dimensions: Dimensions::Only(&[7]),
        build: |_| {
            let problem =
                constrained(&[(-10.0, 10.0); 7], WithConditions(formulas::g09), numbered(4, 0))?;
            Ok(problem.with_optimum(
                680.630057374402,
                &[&[
                    2.3304993514740517,
                    1.951372368471146,
                    -0.4775413995106158,
                    4.365726249236259,
                    -0.624486959100389,
                    1.0381309941096217,
                    1.594226678067152,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g10",
        name: "G10 Heat exchangers",
        summary: "A linear cost under six badly scaled limits, all active.",
        formula: r"\min\; x_1 + x_2 + x_3",
        dimensions: Dimensions::Only(&[8]),
        build: |_| {
            let problem = constrained(
                &[
                    (100.0, 10000.0),
                    (1000.0, 10000.0),
                    (1000.0, 10000.0),
                    (10.0, 1000.0),
                    (10.0, 1000.0),
                    (10.0, 1000.0),
                    (10.0, 1000.0),
                    (10.0, 1000.0),
                ],
                WithConditions(formulas::g10),
                numbered(6, 0),
            )?;
            Ok(problem.with_optimum(
                7049.248020528668,
                &[&[
                    579.3066850179796,
                    1359.970678079356,
                    5109.970657431333,
                    182.01769963061534,
                    295.6011737027468,
                    217.98230036938463,
                    286.4165259278685,
                    395.60117370274673,
                ]],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g11",
        name: "G11 Parabola",
        summary: "The nearest point to (0, 1) that lies on a parabola.",
        formula: r"\min\; x_1^2 + (x_2 - 1)^2,\; x_2 = x_1^2",
        dimensions: Dimensions::Only(&[2]),
        build: |_| {
            let problem =
                constrained(&[(-1.0, 1.0); 2], WithConditions(formulas::g11), numbered(0, 1))?;
            Ok(problem.with_optimum(
                0.7499,
                &[
                    &[-0.7070360700371706, 0.5000000043336068],
                    &[0.7070360700371706, 0.5000000043336068],
                ],
            ))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g12",
        name: "G12 Lattice of balls",
        summary: "Only 729 small, separate balls are feasible.",
        formula: r"\max\; 1 - \tfrac1{100} \sum (x_i - 5)^2,\; \min_{p \in \{1, \dots, 9\}^3} \lVert x - p \rVert \le \tfrac14",
        dimensions: Dimensions::Only(&[3]),
        build: |_| {
            let problem =
                constrained(&[(0.0, 10.0); 3], WithConditions(formulas::g12), numbered(1, 0))?;
            Ok(Problem { sense: Sense::Maximize, ..problem }.with_optimum(1.0, &[&[5.0, 5.0, 5.0]]))
        },
        ..CONSTRAINED
    },
    ProblemInfo {
        id: "g13",
        name: "G13 Exponential",
        summary: "An exponential on the crossing of three curved surfaces.",
        formula: r"\min\; e^{x_1 x_2 x_3 x_4 x_5},\; \sum x_i^2 = 10,\; x_2 x_3 = 5x_4 x_5,\; x_1^3 + x_2^3 = -1",
        dimensions: Dimensions::Only(&[5]),
        build: |_| {
            let problem = constrained(
                &[(-2.3, 2.3), (-2.3, 2.3), (-3.2, 3.2), (-3.2, 3.2), (-3.2, 3.2)],
                WithConditions(formulas::g13),
                numbered(0, 3),
            )?;
            Ok(problem.with_optimum(
                0.05394151404189802,
                &[&[
                    -1.71714224003,
                    1.59572124049468,
                    1.8272502406271,
                    -0.763659881912867,
                    -0.76365986736498,
                ]],
            ))
        },
        ..CONSTRAINED
    },
];
