//! The 28 problems of CEC 2013.

use super::base::Base;
use super::composition::{Composition, Ingredient};
use super::data::frames_2013;
use super::landscape::Recipe::Basic;
use super::landscape::{Landscape, Recipe};
use super::lunacek::Lunacek;
use super::warp::Step::{
    self, Oscillate, Rotate, RotateByNext, Skew, SkewPrecisely, Stretch, Terrace,
};
use super::{entry, problem};
use crate::problems::{ProblemInfo, Suite};
use crate::search::{InputError, Problem};

const CEC_2013: ProblemInfo = entry(Suite::Cec2013);

const SPHERE: Recipe = Basic(Base::Sphere, &[]);
const ELLIPTIC: Recipe = Basic(Base::Elliptic, &[Rotate, Oscillate]);
const BENT_CIGAR: Recipe = Basic(Base::BentCigar, &[Rotate, Skew(0.5), RotateByNext]);
const DISCUS: Recipe = Basic(Base::Discus, &[Rotate, Oscillate]);
const DIFFERENT_POWERS: Recipe = Basic(Base::DifferentPowers, &[Rotate]);
const UNROTATED_DIFFERENT_POWERS: Recipe = Basic(Base::DifferentPowers, &[]);
const ROSENBROCK: Recipe = Basic(Base::Rosenbrock, &[Rotate]);
const SCHAFFER_F7: Recipe =
    Basic(Base::SchafferF7, &[Rotate, Skew(0.5), Stretch(10.0), RotateByNext]);
/// Far from the optimum this takes cosines of numbers beyond 10¹⁵, so every rounding shows.
const ACKLEY: Recipe =
    Basic(Base::AckleyInRadians, &[Rotate, SkewPrecisely(0.5), Stretch(10.0), RotateByNext]);
const WEIERSTRASS: Recipe =
    Basic(Base::Weierstrass, &[Rotate, Skew(0.5), Stretch(10.0), RotateByNext]);
const GRIEWANK: Recipe = Basic(Base::Griewank, &[Rotate, Stretch(100.0)]);
const RASTRIGIN: Recipe =
    Basic(Base::Rastrigin, &[Rotate, Oscillate, Skew(0.2), RotateByNext, Stretch(10.0), Rotate]);
const UNROTATED_RASTRIGIN: Recipe = Basic(Base::Rastrigin, &[Oscillate, Skew(0.2), Stretch(10.0)]);
const STEPPED_RASTRIGIN: Recipe = Basic(
    Base::Rastrigin,
    &[Rotate, Terrace, Oscillate, Skew(0.2), RotateByNext, Stretch(10.0), Rotate],
);
const SCHWEFEL: Recipe = Basic(Base::Schwefel, &[Rotate, Stretch(10.0)]);
const UNROTATED_SCHWEFEL: Recipe = Basic(Base::Schwefel, &[Stretch(10.0)]);
const KATSUURA: Recipe = Basic(Base::Katsuura, &[Rotate, Stretch(100.0), RotateByNext]);
/// The report rotates it, but the C code discards the rotated point.
const GRIEWANK_ROSENBROCK: Recipe = Basic(Base::GriewankRosenbrock, &[]);
const SCHAFFER_F6: Recipe = Basic(Base::SchafferF6, &[Rotate, Skew(0.5), RotateByNext]);

fn single(least: f64, dimension: usize, recipe: Recipe) -> Result<Problem, InputError> {
    let frames = frames_2013(dimension)?;
    problem(Landscape::new(recipe, &frames), least, &frames[0].shift)
}

fn lunacek(least: f64, dimension: usize, steps: &[Step]) -> Result<Problem, InputError> {
    let frames = frames_2013(dimension)?;
    problem(Lunacek::new(steps, &frames), least, &frames[0].shift)
}

fn composed(
    least: f64,
    dimension: usize,
    ingredients: &[Ingredient],
) -> Result<Problem, InputError> {
    let frames = frames_2013(dimension)?;
    problem(Composition::new(ingredients, &frames), least, &frames[0].shift)
}

pub const SUITE_2013: &[ProblemInfo] = &[
    ProblemInfo {
        id: "cec2013-f1",
        name: "f1 Sphere",
        summary: "One smooth bowl, moved away from the centre.",
        formula: r"\sum_i z_i^2 - 1400,\; z = x - o",
        build: |dimension| single(-1400.0, dimension, SPHERE),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f2",
        name: "f2 Rotated elliptic",
        summary: "A tilted bowl, a thousand times longer than it is wide.",
        formula: r"\sum_i 10^{6\frac{i-1}{n-1}} z_i^2 - 1300,\; z = T_{\mathrm{osz}}(M_1(x - o))",
        build: |dimension| single(-1300.0, dimension, ELLIPTIC),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f3",
        name: "f3 Rotated bent cigar",
        summary: "One long, narrow valley at a slant.",
        formula: r"z_1^2 + 10^6 \sum_{i>1} z_i^2 - 1200,\; z = M_2 T_{\mathrm{asy}}^{0.5}(M_1(x - o))",
        build: |dimension| single(-1200.0, dimension, BENT_CIGAR),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f4",
        name: "f4 Rotated discus",
        summary: "A bowl with one very steep direction.",
        formula: r"10^6 z_1^2 + \sum_{i>1} z_i^2 - 1100,\; z = T_{\mathrm{osz}}(M_1(x - o))",
        build: |dimension| single(-1100.0, dimension, DISCUS),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f5",
        name: "f5 Different powers",
        summary: "A bowl whose floor is flatter along each axis than the last.",
        formula: r"\sqrt{\sum_i |z_i|^{2 + 4\frac{i-1}{n-1}}} - 1000,\; z = x - o",
        build: |dimension| single(-1000.0, dimension, UNROTATED_DIFFERENT_POWERS),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f6",
        name: "f6 Rotated Rosenbrock",
        summary: "A curved valley, easy to reach and slow to follow.",
        formula: r"\sum_{i<n} \big(100\,(z_{i+1} - z_i^2)^2 + (z_i - 1)^2\big) - 900,\; z = 0.02048\,M_1(x - o) + 1",
        build: |dimension| single(-900.0, dimension, ROSENBROCK),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f7",
        name: "f7 Rotated Schaffer F7",
        summary: "Lopsided rings of ridges around one pit.",
        formula: r"\Big(\tfrac1{n-1} \sum_{i<n} \sqrt{s_i}\,(1 + \sin^2 50 s_i^{0.2})\Big)^2 - 800,\; s_i = \sqrt{z_i^2 + z_{i+1}^2},\; z = M_2 \Lambda^{10} T_{\mathrm{asy}}^{0.5}(M_1(x - o))",
        build: |dimension| single(-800.0, dimension, SCHAFFER_F7),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f8",
        name: "f8 Rotated Ackley",
        summary: "One narrow hole in a rough, nearly level plain.",
        formula: r"20 + e - 20\,e^{-0.2\sqrt{\frac1n \sum z_i^2}} - e^{\frac1n \sum \cos 2\pi z_i} - 700,\; z = M_2 \Lambda^{10} T_{\mathrm{asy}}^{0.5}(M_1(x - o))",
        build: |dimension| single(-700.0, dimension, ACKLEY),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f9",
        name: "f9 Rotated Weierstrass",
        summary: "Ripples upon ripples, rough at every scale.",
        formula: r"\sum_i \sum_{k=0}^{20} 2^{-k} \big(1 - \cos(2\pi\,3^k z_i)\big) - 600,\; z = M_2 \Lambda^{10} T_{\mathrm{asy}}^{0.5}(0.005\,M_1(x - o))",
        build: |dimension| single(-600.0, dimension, WEIERSTRASS),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f10",
        name: "f10 Rotated Griewank",
        summary: "A smooth bowl from afar, a field of pools up close.",
        formula: r"1 + \sum_i \frac{z_i^2}{4000} - \prod_i \cos\frac{z_i}{\sqrt i} - 500,\; z = 6\,\Lambda^{100} M_1(x - o)",
        build: |dimension| single(-500.0, dimension, GRIEWANK),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f11",
        name: "f11 Rastrigin",
        summary: "A bowl covered with pools in rows along the axes.",
        formula: r"\sum_i (z_i^2 - 10\cos 2\pi z_i + 10) - 400,\; z = \Lambda^{10} T_{\mathrm{asy}}^{0.2}(T_{\mathrm{osz}}(0.0512\,(x - o)))",
        build: |dimension| single(-400.0, dimension, UNROTATED_RASTRIGIN),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f12",
        name: "f12 Rotated Rastrigin",
        summary: "A bowl covered with pools in slanting rows.",
        formula: r"\sum_i (z_i^2 - 10\cos 2\pi z_i + 10) - 300,\; z = M_1 \Lambda^{10} M_2 T_{\mathrm{asy}}^{0.2}(T_{\mathrm{osz}}(0.0512\,M_1(x - o)))",
        build: |dimension| single(-300.0, dimension, RASTRIGIN),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f13",
        name: "f13 Stepped Rastrigin",
        summary: "Slanting rows of pools, cut into flat terraces.",
        formula: r"\sum_i (z_i^2 - 10\cos 2\pi z_i + 10) - 200,\; z = M_1 \Lambda^{10} M_2 T_{\mathrm{asy}}^{0.2}(T_{\mathrm{osz}}(\mathrm{steps}(0.0512\,M_1(x - o))))",
        build: |dimension| single(-200.0, dimension, STEPPED_RASTRIGIN),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f14",
        name: "f14 Schwefel",
        summary: "The deepest pool lies far from the next best.",
        formula: r"418.98\,n - \sum_i z_i \sin\sqrt{|z_i|} - 100,\; z = 10\,\Lambda^{10}(x - o) + 420.97,\ \text{folded beyond} \pm 500",
        build: |dimension| single(-100.0, dimension, UNROTATED_SCHWEFEL),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f15",
        name: "f15 Rotated Schwefel",
        summary: "Deep pools far apart, in rows that do not follow the axes.",
        formula: r"418.98\,n - \sum_i z_i \sin\sqrt{|z_i|} + 100,\; z = 10\,\Lambda^{10} M_1(x - o) + 420.97,\ \text{folded beyond} \pm 500",
        build: |dimension| single(100.0, dimension, SCHWEFEL),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f16",
        name: "f16 Rotated Katsuura",
        summary: "Jagged everywhere, with no overall slope to follow.",
        formula: r"\tfrac{10}{n^2} \prod_i \Big(1 + i \sum_{j=1}^{32} \frac{|2^j z_i - \mathrm{round}(2^j z_i)|}{2^j}\Big)^{10/n^{1.2}} - \tfrac{10}{n^2} + 200,\; z = 0.05\,M_2 \Lambda^{100} M_1(x - o)",
        build: |dimension| single(200.0, dimension, KATSUURA),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f17",
        name: "f17 Lunacek bi-Rastrigin",
        summary: "Two rippled funnels; the wider one is the wrong one.",
        formula: r"\min\Big(\sum_i y_i^2,\; n + s \sum_i (y_i + \mu_0 - \mu_1)^2\Big) + 10 \sum_i (1 - \cos 2\pi z_i) + 300,\; y_i = 0.2\,\mathrm{sign}(o_i)(x_i - o_i),\; z = \Lambda^{100} y",
        build: |dimension| lunacek(300.0, dimension, &[Stretch(100.0)]),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f18",
        name: "f18 Rotated Lunacek",
        summary: "Two funnels with slanting ripples; the wider is the wrong one.",
        formula: r"\min\Big(\sum_i y_i^2,\; n + s \sum_i (y_i + \mu_0 - \mu_1)^2\Big) + 10 \sum_i (1 - \cos 2\pi z_i) + 400,\; y_i = 0.2\,\mathrm{sign}(o_i)(x_i - o_i),\; z = M_2 \Lambda^{100} M_1 y",
        build: |dimension| lunacek(400.0, dimension, &[Rotate, Stretch(100.0), RotateByNext]),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f19",
        name: "f19 Griewank-Rosenbrock",
        summary: "A curved valley with a rippled floor.",
        formula: r"\sum_i \Big(\frac{r_i^2}{4000} - \cos r_i + 1\Big) + 500,\; r_i = 100\,(z_{i+1} - z_i^2)^2 + (z_i - 1)^2,\; z = 0.05\,(x - o) + 1",
        build: |dimension| single(500.0, dimension, GRIEWANK_ROSENBROCK),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f20",
        name: "f20 Expanded Schaffer F6",
        summary: "Rings of ripples that fade into a level plain.",
        formula: r"\sum_i \Big(0.5 + \frac{\sin^2 s_i - 0.5}{(1 + 0.001\,s_i^2)^2}\Big) + 600,\; s_i = \sqrt{z_i^2 + z_{i+1}^2},\; z = M_2 T_{\mathrm{asy}}^{0.5}(M_1(x - o))",
        build: |dimension| single(600.0, dimension, SCHAFFER_F6),
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f21",
        name: "f21 Composition 1",
        summary: "Five smooth basins; the deepest is the narrowest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 700,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Rosenbrock, different powers, bent cigar, discus, sphere}",
        build: |dimension| {
            composed(
                700.0,
                dimension,
                &[
                    (ROSENBROCK, 1.0, 10.0),
                    (DIFFERENT_POWERS, 1e-6, 20.0),
                    (BENT_CIGAR, 1e-26, 30.0),
                    (DISCUS, 1e-6, 40.0),
                    (SPHERE, 0.1, 50.0),
                ],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f22",
        name: "f22 Composition 2",
        summary: "Three Schwefel landscapes blended, each with its own deep pool.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 800,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Schwefel, Schwefel}",
        build: |dimension| {
            composed(
                800.0,
                dimension,
                &[
                    (UNROTATED_SCHWEFEL, 1.0, 20.0),
                    (UNROTATED_SCHWEFEL, 1.0, 20.0),
                    (UNROTATED_SCHWEFEL, 1.0, 20.0),
                ],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f23",
        name: "f23 Composition 3",
        summary: "Three rotated Schwefel landscapes blended into one.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 900,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Schwefel, Schwefel}",
        build: |dimension| {
            composed(
                900.0,
                dimension,
                &[(SCHWEFEL, 1.0, 20.0), (SCHWEFEL, 1.0, 20.0), (SCHWEFEL, 1.0, 20.0)],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f24",
        name: "f24 Composition 4",
        summary: "Three rugged regions of equal reach, each rough in its own way.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 1000,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Rastrigin, Weierstrass}",
        build: |dimension| {
            composed(
                1000.0,
                dimension,
                &[(SCHWEFEL, 0.25, 20.0), (RASTRIGIN, 1.0, 20.0), (WEIERSTRASS, 2.5, 20.0)],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f25",
        name: "f25 Composition 5",
        summary: "Three rugged regions; the deepest is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 1100,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Rastrigin, Weierstrass}",
        build: |dimension| {
            composed(
                1100.0,
                dimension,
                &[(SCHWEFEL, 0.25, 10.0), (RASTRIGIN, 1.0, 30.0), (WEIERSTRASS, 2.5, 50.0)],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f26",
        name: "f26 Composition 6",
        summary: "Five regions of equal reach, from smooth to very rough.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 1200,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Schwefel, Rastrigin, elliptic, Weierstrass, Griewank}",
        build: |dimension| {
            composed(
                1200.0,
                dimension,
                &[
                    (SCHWEFEL, 0.25, 10.0),
                    (RASTRIGIN, 1.0, 10.0),
                    (ELLIPTIC, 1e-7, 10.0),
                    (WEIERSTRASS, 2.5, 10.0),
                    (GRIEWANK, 10.0, 10.0),
                ],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f27",
        name: "f27 Composition 7",
        summary: "Five steep regions; the two widest are the shallowest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 1300,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Griewank, Rastrigin, Schwefel, Weierstrass, sphere}",
        build: |dimension| {
            composed(
                1300.0,
                dimension,
                &[
                    (GRIEWANK, 100.0, 10.0),
                    (RASTRIGIN, 10.0, 10.0),
                    (SCHWEFEL, 2.5, 10.0),
                    (WEIERSTRASS, 25.0, 20.0),
                    (SPHERE, 0.1, 20.0),
                ],
            )
        },
        ..CEC_2013
    },
    ProblemInfo {
        id: "cec2013-f28",
        name: "f28 Composition 8",
        summary: "Valleys, rings and pools; the deepest region is the smallest.",
        formula: r"\sum_k w_k \big(\lambda_k g_k(x) + 100\,(k - 1)\big) + 1400,\; w_k \propto \frac{e^{-\|x - o_k\|^2 / 2n\sigma_k^2}}{\|x - o_k\|},\; g = \text{Griewank-Rosenbrock, Schaffer F7, Schwefel, Schaffer F6, sphere}",
        build: |dimension| {
            composed(
                1400.0,
                dimension,
                &[
                    (GRIEWANK_ROSENBROCK, 2.5, 10.0),
                    (SCHAFFER_F7, 2.5e-3, 20.0),
                    (SCHWEFEL, 2.5, 30.0),
                    (SCHAFFER_F6, 5e-4, 40.0),
                    (SPHERE, 0.1, 50.0),
                ],
            )
        },
        ..CEC_2013
    },
];
