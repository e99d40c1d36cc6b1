//! The operators that the DE family shares.

use crate::math::select;
use crate::search::{Glyph, Population, Proposal, Role, Rule};

pub const ROLES: &[Role] = &[
    Role {
        label: "Individual",
        glyph: Glyph::Square,
        help: "The better of a parent and its trial.",
    },
    Role { label: "Best", glyph: Glyph::Star, help: "The best of the population." },
];

pub const RAND_1_BIN: Rule = Rule {
    id: "rand-1-bin",
    label: "Mutate and cross",
    words: "It tries one individual plus a share of the gap between two more, but keeps some coordinates of its own.",
    formula: r"x' = \term{To the base}{a} + \term{Scaled gap}{F\, (b - c)}, \; \term{Crossover}{\text{but } x \text{ where } u \ge CR}",
    line: 3,
    jump: false,
};

pub const TO_PBEST_1_BIN: Rule = Rule {
    id: "to-pbest-1-bin",
    label: "Mutate and cross",
    words: "It steps towards one of the best and along the gap between two others, but keeps some coordinates of its own.",
    formula: r"x' = x + \term{Pull to a top one}{F\, (p - x)} + \term{Scaled gap}{F\, (a - b)}, \; \term{Crossover}{\text{but } x \text{ where } u \ge CR}",
    line: 3,
    jump: false,
};

#[inline(always)]
pub fn rand_1(step: &mut Proposal, herd: &Population, agent: usize, f: f64) {
    let [a, b, c] = step.partners(herd, agent, ["a", "b", "c"]);
    step.note("F", f);
    step.set("To the base", |j, _| a[j]);
    step.add("Scaled gap", |j| f * (b[j] - c[j]));
}

#[inline(always)]
pub fn to_pbest_1(step: &mut Proposal, x: &[f64], [top, a, b]: [&[f64]; 3], f: f64) {
    let (top, a, b) = (step.guide("p", top), step.guide("a", a), step.guide("b", b));
    step.note("F", f);
    step.add("Pull to a top one", |j| f * (top[j] - x[j]));
    step.add("Scaled gap", |j| f * (a[j] - b[j]));
}

/// Binomial crossover: back to the parent `x` where u ≥ CR, except in one coordinate j.
#[inline(always)]
pub fn cross(step: &mut Proposal, x: &[f64], cr: f64) {
    let forced = step.coordinate("j");
    step.note("CR", cr);
    step.set_random("Crossover", ["u"], |j, mutant, [u]| {
        select((u < cr) | (j == forced), mutant, x[j])
    });
}

#[cfg(test)]
pub mod equations {
    use crate::search::Move;

    fn assert_crossed(made: &Move, cr: f64, mutant: impl Fn(usize) -> f64) {
        let is_taken = |j: usize| made.drawn("u")[j] < cr || made.drawn("j")[0] == (j + 1) as f64;
        made.assert_proposed(|j| if is_taken(j) { mutant(j) } else { made.from[j] });
    }

    pub fn assert_rand_1_bin(made: &Move, f: f64, cr: f64) {
        let [a, b, c] = ["a", "b", "c"].map(|name| made.guided_by(name));
        assert_crossed(made, cr, |j| a[j] + f * (b[j] - c[j]));
    }

    pub fn assert_to_pbest_1_bin(made: &Move, f: f64, cr: f64) {
        let (x, [p, a, b]) = (&made.from, ["p", "a", "b"].map(|name| made.guided_by(name)));
        assert_crossed(made, cr, |j| x[j] + f * (p[j] - x[j]) + f * (a[j] - b[j]));
    }
}
