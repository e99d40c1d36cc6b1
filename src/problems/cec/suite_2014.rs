//! The 30 problems of CEC 2014.

use super::base::Base;
use super::composition::{Composition, Ingredient};
use super::data::frames_2014;
use super::landscape::Recipe::{Basic, Hybrid};
use super::landscape::{Landscape, Recipe};
use super::warp::Step::Rotate;
use super::{entry, problem};
use crate::problems::{Dimensions, ProblemInfo, Suite};
use crate::search::{InputError, Problem};

const CEC_2014: ProblemInfo = entry(Suite::Cec2014);
/// Two coordinates are too few to share out.
const HYBRID_DIMENSIONS: Dimensions = Dimensions::Only(&[10, 30, 50]);

const ELLIPTIC: Recipe = Basic(Base::Elliptic, &[Rotate]);
const UNROTATED_ELLIPTIC: Recipe = Basic(Base::Elliptic, &[]);
const BENT_CIGAR: Recipe = Basic(Base::BentCigar, &[Rotate]);
const DISCUS: Recipe = Basic(Base::Discus, &[Rotate]);
const ROSENBROCK: Recipe = Basic(Base::Rosenbrock, &[Rotate]);
const ACKLEY: Recipe = Basic(Base::Ackley, &[Rotate]);
const WEIERSTRASS: Recipe = Basic(Base::Weierstrass, &[Rotate]);
const GRIEWANK: Recipe = Basic(Base::Griewank, &[Rotate]);
const UNROTATED_RASTRIGIN: Recipe = Basic(Base::Rastrigin, &[]);
const RASTRIGIN: Recipe = Basic(Base::Rastrigin, &[Rotate]);
const UNROTATED_SCHWEFEL: Recipe = Basic(Base::Schwefel, &[]);
const SCHWEFEL: Recipe = Basic(Base::Schwefel, &[Rotate]);
const KATSUURA: Recipe = Basic(Base::Katsuura, &[Rotate]);
const HAPPY_CAT: Recipe = Basic(Base::HappyCat, &[Rotate]);
const HG_BAT: Recipe = Basic(Base::HgBat, &[Rotate]);
const GRIEWANK_ROSENBROCK: Recipe = Basic(Base::GriewankRosenbrock, &[Rotate]);
const SCHAFFER_F6: Recipe = Basic(Base::SchafferF6, &[Rotate]);

const HYBRID_1: Recipe = Hybrid(&[(Base::Schwefel, 3), (Base::Rastrigin, 3), (Base::Elliptic, 4)]);
const HYBRID_2: Recipe = Hybrid(&[(Base::BentCigar, 3), (Base::HgBat, 3), (Base::Rastrigin, 4)]);
const HYBRID_3: Recipe = Hybrid(&[
    (Base::Griewank, 2),
    (Base::Weierstrass, 2),
    (Base::Rosenbrock, 3),
    (Base::SchafferF6, 3),
]);
const HYBRID_4: Recipe = Hybrid(&[
    (Base::HgBat, 2),
    (Base::Discus, 2),
    (Base::GriewankRosenbrock, 3),
    (Base::Rastrigin, 3),
]);
const HYBRID_5: Recipe = Hybrid(&[
    (Base::SchafferF6, 1),
    (Base::HgBat, 2),
    (Base::Rosenbrock, 2),
    (Base::Schwefel, 2),
    (Base::Elliptic, 3),
]);
const HYBRID_6: Recipe = Hybrid(&[
    (Base::Katsuura, 1),
    (Base::HappyCat, 2),
    (Base::GriewankRosenbrock, 2),
    (Base::Schwefel, 2),
    (Base::Ackley, 3),
]);

fn least(number: u8) -> f64 {
    100.0 * f64::from(number)
}

fn single(number: u8, dimension: usize, recipe: Recipe) -> Result<Problem, InputError> {
    let frames = frames_2014(number, dimension, 1)?;
    problem(Landscape::new(recipe, &frames), least(number), &frames[0].shift)
}

fn composed(
    number: u8,
    dimension: usize,
    ingredients: &[Ingredient],
) -> Result<Problem, InputError> {
    let frames = frames_2014(number, dimension, ingredients.len())?;
    problem(Composition::new(ingredients, &frames), least(number), &frames[0].shift)
}

pub const SUITE_2014: &[ProblemInfo] = &[
    ProblemInfo {
        id: "cec2014-f1",
        name: "f1 Rotated elliptic",
        summary: "A tilted bowl, a thousand times longer than it is wide.",
        formula: r"\sum_i 10^{6\frac{i-1}{n-1}} z_i^2 + 100,\; z = M(x - o)",
        build: |dimension| single(1, dimension, ELLIPTIC),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f2",
        name: "f2 Rotated bent cigar",
        summary: "One long, narrow valley at a slant.",
        formula: r"z_1^2 + 10^6 \sum_{i>1} z_i^2 + 200,\; z = M(x - o)",
        build: |dimension| single(2, dimension, BENT_CIGAR),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f3",
        name: "f3 Rotated discus",
        summary: "A bowl with one very steep direction.",
        formula: r"10^6 z_1^2 + \sum_{i>1} z_i^2 + 300,\; z = M(x - o)",
        build: |dimension| single(3, dimension, DISCUS),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f4",
        name: "f4 Rotated Rosenbrock",
        summary: "A curved valley, easy to reach and slow to follow.",
        formula: r"\sum_{i<n} \big(100\,(z_{i+1} - z_i^2)^2 + (z_i - 1)^2\big) + 400,\; z = 0.02048\,M(x - o) + 1",
        build: |dimension| single(4, dimension, ROSENBROCK),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f5",
        name: "f5 Rotated Ackley",
        summary: "One narrow hole in a rough, nearly level plain.",
        formula: r"20 + e - 20\,e^{-0.2\sqrt{\frac1n \sum z_i^2}} - e^{\frac1n \sum \cos 2\pi z_i} + 500,\; z = M(x - o)",
        build: |dimension| single(5, dimension, ACKLEY),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f6",
        name: "f6 Rotated Weierstrass",
        summary: "Ripples upon ripples, rough at every scale.",
        formula: r"\sum_i \sum_{k=0}^{20} 2^{-k} \big(1 - \cos(2\pi\,3^k z_i)\big) + 600,\; z = 0.005\,M(x - o)",
        build: |dimension| single(6, dimension, WEIERSTRASS),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f7",
        name: "f7 Rotated Griewank",
        summary: "A smooth bowl from afar, a field of pools up close.",
        formula: r"1 + \sum_i \frac{z_i^2}{4000} - \prod_i \cos\frac{z_i}{\sqrt i} + 700,\; z = 6\,M(x - o)",
        build: |dimension| single(7, dimension, GRIEWANK),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f8",
        name: "f8 Shifted Rastrigin",
        summary: "A bowl covered with pools in rows along the axes.",
        formula: r"\sum_i (z_i^2 - 10\cos 2\pi z_i + 10) + 800,\; z = 0.0512\,(x - o)",
        build: |dimension| single(8, dimension, UNROTATED_RASTRIGIN),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f9",
        name: "f9 Rotated Rastrigin",
        summary: "A bowl covered with pools in slanting rows.",
        formula: r"\sum_i (z_i^2 - 10\cos 2\pi z_i + 10) + 900,\; z = 0.0512\,M(x - o)",
        build: |dimension| single(9, dimension, RASTRIGIN),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f10",
        name: "f10 Shifted Schwefel",
        summary: "The deepest pool lies far from the next best.",
        formula: r"418.98\,n - \sum_i z_i \sin\sqrt{|z_i|} + 1000,\; z = 10\,(x - o) + 420.97,\ \text{folded beyond} \pm 500",
        build: |dimension| single(10, dimension, UNROTATED_SCHWEFEL),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f11",
        name: "f11 Rotated Schwefel",
        summary: "Deep pools far apart, in rows that do not follow the axes.",
        formula: r"418.98\,n - \sum_i z_i \sin\sqrt{|z_i|} + 1100,\; z = 10\,M(x - o) + 420.97,\ \text{folded beyond} \pm 500",
        build: |dimension| single(11, dimension, SCHWEFEL),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f12",
        name: "f12 Rotated Katsuura",
        summary: "Jagged everywhere, with no overall slope to follow.",
        formula: r"\tfrac{10}{n^2} \prod_i \Big(1 + i \sum_{j=1}^{32} \frac{|2^j z_i - \mathrm{round}(2^j z_i)|}{2^j}\Big)^{10/n^{1.2}} - \tfrac{10}{n^2} + 1200,\; z = 0.05\,M(x - o)",
        build: |dimension| single(12, dimension, KATSUURA),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f13",
        name: "f13 Rotated HappyCat",
        summary: "A sharp circular groove that slopes gently to the optimum.",
        formula: r"\Big|\sum_i z_i^2 - n\Big|^{1/4} + \tfrac1n \sum_i (\tfrac12 z_i^2 + z_i) + \tfrac12 + 1300,\; z = 0.05\,M(x - o) - 1",
        build: |dimension| single(13, dimension, HAPPY_CAT),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f14",
        name: "f14 Rotated HGBat",
        summary: "Sharp curved grooves that slope gently to the optimum.",
        formula: r"\Big|\big(\sum_i z_i^2\big)^2 - \big(\sum_i z_i\big)^2\Big|^{1/2} + \tfrac1n \sum_i (\tfrac12 z_i^2 + z_i) + \tfrac12 + 1400,\; z = 0.05\,M(x - o) - 1",
        build: |dimension| single(14, dimension, HG_BAT),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f15",
        name: "f15 Griewank-Rosenbrock",
        summary: "A curved valley with a rippled floor.",
        formula: r"\sum_i \Big(\frac{r_i^2}{4000} - \cos r_i + 1\Big) + 1500,\; r_i = 100\,(z_{i+1} - z_i^2)^2 + (z_i - 1)^2,\; z = 0.05\,M(x - o) + 1",
        build: |dimension| single(15, dimension, GRIEWANK_ROSENBROCK),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f16",
        name: "f16 Expanded Schaffer F6",
        summary: "Rings of ripples that fade into a level plain.",
        formula: r"\sum_i \Big(0.5 + \frac{\sin^2 s_i - 0.5}{(1 + 0.001\,s_i^2)^2}\Big) + 1600,\; s_i = \sqrt{z_i^2 + z_{i+1}^2},\; z = M(x - o)",
        build: |dimension| single(16, dimension, SCHAFFER_F6),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f17",
        name: "f17 Hybrid 1",
        summary: "Three groups of coordinates: far pools, near pools and a long bowl.",
        formula: r"\text{Schwefel}(z_1) + \text{Rastrigin}(z_2) + \text{elliptic}(z_3) + 1700,\; (z_1, \dots, z_3) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(17, dimension, HYBRID_1),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f18",
        name: "f18 Hybrid 2",
        summary: "Three groups of coordinates: a narrow valley, grooves and pools.",
        formula: r"\text{bent cigar}(z_1) + \text{HGBat}(z_2) + \text{Rastrigin}(z_3) + 1800,\; (z_1, \dots, z_3) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(18, dimension, HYBRID_2),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f19",
        name: "f19 Hybrid 3",
        summary: "Four groups of coordinates: pools, ripples, a valley and rings.",
        formula: r"\text{Griewank}(z_1) + \text{Weierstrass}(z_2) + \text{Rosenbrock}(z_3) + \text{Schaffer F6}(z_4) + 1900,\; (z_1, \dots, z_4) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(19, dimension, HYBRID_3),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f20",
        name: "f20 Hybrid 4",
        summary: "Four groups of coordinates: grooves, a steep bowl, a valley and pools.",
        formula: r"\text{HGBat}(z_1) + \text{discus}(z_2) + \text{Griewank-Rosenbrock}(z_3) + \text{Rastrigin}(z_4) + 2000,\; (z_1, \dots, z_4) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(20, dimension, HYBRID_4),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f21",
        name: "f21 Hybrid 5",
        summary: "Five groups of coordinates: rings, grooves, a valley, pools and a bowl.",
        formula: r"\text{Schaffer F6}(z_1) + \text{HGBat}(z_2) + \text{Rosenbrock}(z_3) + \text{Schwefel}(z_4) + \text{elliptic}(z_5) + 2100,\; (z_1, \dots, z_5) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(21, dimension, HYBRID_5),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f22",
        name: "f22 Hybrid 6",
        summary: "Five groups of coordinates: crags, a groove, a valley, pools and a hole.",
        formula: r"\text{Katsuura}(z_1) + \text{HappyCat}(z_2) + \text{Griewank-Rosenbrock}(z_3) + \text{Schwefel}(z_4) + \text{Ackley}(z_5) + 2200,\; (z_1, \dots, z_5) = \mathrm{shuffle}(M(x - o))",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| single(22, dimension, HYBRID_6),
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f23",
        name: "f23 Composition 1",
        summary: "Five smooth basins; the deepest is the narrowest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2300,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Rosenbrock, elliptic, bent cigar, discus, elliptic}",
        build: |dimension| {
            composed(
                23,
                dimension,
                &[
                    (ROSENBROCK, 1.0, 10.0),
                    (ELLIPTIC, 1e-6, 20.0),
                    (BENT_CIGAR, 1e-26, 30.0),
                    (DISCUS, 1e-6, 40.0),
                    (UNROTATED_ELLIPTIC, 1e-6, 50.0),
                ],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f24",
        name: "f24 Composition 2",
        summary: "Three regions of equal reach: far pools, near pools and grooves.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2400,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Rastrigin, HGBat}",
        build: |dimension| {
            composed(
                24,
                dimension,
                &[(UNROTATED_SCHWEFEL, 1.0, 20.0), (RASTRIGIN, 1.0, 20.0), (HG_BAT, 1.0, 20.0)],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f25",
        name: "f25 Composition 3",
        summary: "Two rugged regions and a wide bowl; the deepest is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2500,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Rastrigin, elliptic}",
        build: |dimension| {
            composed(
                25,
                dimension,
                &[(SCHWEFEL, 0.25, 10.0), (RASTRIGIN, 1.0, 30.0), (ELLIPTIC, 1e-7, 50.0)],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f26",
        name: "f26 Composition 4",
        summary: "Five regions of equal reach, from smooth to very rough.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2600,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, HappyCat, elliptic, Weierstrass, Griewank}",
        build: |dimension| {
            composed(
                26,
                dimension,
                &[
                    (SCHWEFEL, 0.25, 10.0),
                    (HAPPY_CAT, 1.0, 10.0),
                    (ELLIPTIC, 1e-7, 10.0),
                    (WEIERSTRASS, 2.5, 10.0),
                    (GRIEWANK, 10.0, 10.0),
                ],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f27",
        name: "f27 Composition 5",
        summary: "Five steep regions; the two widest are the shallowest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2700,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{HGBat, Rastrigin, Schwefel, Weierstrass, elliptic}",
        build: |dimension| {
            composed(
                27,
                dimension,
                &[
                    (HG_BAT, 10.0, 10.0),
                    (RASTRIGIN, 10.0, 10.0),
                    (SCHWEFEL, 2.5, 10.0),
                    (WEIERSTRASS, 25.0, 20.0),
                    (ELLIPTIC, 1e-6, 20.0),
                ],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f28",
        name: "f28 Composition 6",
        summary: "Valleys, rings and pools; the deepest region is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2800,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Griewank-Rosenbrock, HappyCat, Schwefel, Schaffer F6, elliptic}",
        build: |dimension| {
            composed(
                28,
                dimension,
                &[
                    (GRIEWANK_ROSENBROCK, 2.5, 10.0),
                    (HAPPY_CAT, 10.0, 20.0),
                    (SCHWEFEL, 2.5, 30.0),
                    (SCHAFFER_F6, 5e-4, 40.0),
                    (ELLIPTIC, 1e-6, 50.0),
                ],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f29",
        name: "f29 Composition 7",
        summary: "Hybrids 1 to 3 blended; the deepest region is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 2900,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{hybrid 1, hybrid 2, hybrid 3}",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| {
            composed(
                29,
                dimension,
                &[(HYBRID_1, 1.0, 10.0), (HYBRID_2, 1.0, 30.0), (HYBRID_3, 1.0, 50.0)],
            )
        },
        ..CEC_2014
    },
    ProblemInfo {
        id: "cec2014-f30",
        name: "f30 Composition 8",
        summary: "Hybrids 4 to 6 blended; the deepest region is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 3000,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{hybrid 4, hybrid 5, hybrid 6}",
        dimensions: HYBRID_DIMENSIONS,
        build: |dimension| {
            composed(
                30,
                dimension,
                &[(HYBRID_4, 1.0, 10.0), (HYBRID_5, 1.0, 30.0), (HYBRID_6, 1.0, 50.0)],
            )
        },
        ..CEC_2014
    },
];
