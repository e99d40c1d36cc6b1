//! The whale optimisation algorithm (Mirjalili and Lewis 2016).
//!
//! Its weakness: as in GWO, steps scale with the distance from the origin; and one A for all coordinates favours the diagonal.

use crate::math::{cos_turns, exp};
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "woa",
    name: "Whale optimisation",
    acronym: "WOA",
    summary: "Whales close in on the best, spiral around it, or circle a random whale.",
    source: "Mirjalili and Lewis 2016",
    assumptions: &[
        "As in the authors' code, A and C are single numbers, and the lower end of l falls from −1 to −2.",
        "A searching whale picks one other whale, as in the paper; the code picks one for each coordinate.",
    ],
    agent: "Whale",
    settings: &[
        Setting::real("a", "First reach", 2.0, (0.0, 10.0))
            .symbol("a")
            .help("It falls to 0 over the run. Above 1 whales may search.")
            .usual(0.0, 4.0)
            .prominent(),
        Setting::real("b", "Spiral's growth", 1.0, (0.0, 10.0)).symbol("b").help("How fast the spiral widens.").usual(0.0, 3.0).prominent(),
        Setting::population("Whales", 30, 2),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Encircled", glyph: Glyph::Disc, help: "It last closed in on the best." },
        Role { label: "Spiralled", glyph: Glyph::Diamond, help: "It last spiralled around the best." },
        Role { label: "Searched", glyph: Glyph::Ring, help: "It last circled a random whale." },
    ],
    rules: &[&ENCIRCLE, &SEARCH, &SPIRAL],
    pseudocode: &[
        "scatter the whales",
        "repeat until the budget is spent, for each whale",
        "  half the time: if |A| < 1, close in on the best",
        "    else circle a random whale",
        "  the other half: spiral around the best",
        "  evaluate once all have moved",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

/// Equations 2.1 and 2.2.
const ENCIRCLE: Rule = Rule {
    id: "encircle",
    label: "Encircle the prey",
    words: "It goes to the best point, then off it by a share of its weighted distance.",
    formula: r"x' = \term{To the prey}{G} - \term{Circle}{A\, |C G - x|}",
    line: 3,
    jump: false,
};

/// Equations 2.7 and 2.8.
const SEARCH: Rule = Rule {
    id: "search",
    label: "Search for prey",
    words: "It goes to a random whale, then well past it.",
    formula: r"x' = \term{To a whale}{x_k} - \term{Circle}{A\, |C x_k - x|}",
    line: 4,
    jump: false,
};

/// Equation 2.5.
const SPIRAL: Rule = Rule {
    id: "spiral",
    label: "Spiral",
    words: "It lands on a spiral around the best point, as wide as its distance from it.",
    formula: r"x' = \term{To the prey}{G} + \term{Spiral}{|G - x|\, e^{b l} \cos 2\pi l}",
    line: 5,
    jump: false,
};

#[derive(Clone)]
struct Pod {
    first_reach: f64,
    b: f64,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    (Box::new(Pod { first_reach: settings.real("a"), b: settings.real("b") }), search.scatter(settings.population()))
}

impl Algorithm for Pod {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let progress = search.progress();
        let reach = self.first_reach * (1.0 - progress);
        for whale in 0..herd.len() {
            let x = herd.x(whale);
            if search.random.chance(0.5) {
                let mut step = search.propose(herd, whale, &SPIRAL);
                let (prey, l) = (step.guide("Prey", step.best_x()), step.between("l", -1.0 - progress, 1.0));
                let turn = exp(step.note("b", self.b) * l) * cos_turns(l);
                step.set("To the prey", |j, _| prey[j]);
                step.add("Spiral", |j| (prey[j] - x[j]).abs() * turn);
                continue;
            }
            let a = search.random.between(-reach, reach);
            let mut step = search.propose(herd, whale, if a.abs() < 1.0 { &ENCIRCLE } else { &SEARCH });
            let (term, target) = if a.abs() < 1.0 {
                ("To the prey", step.guide("Prey", step.best_x()))
            } else {
                ("To a whale", step.partners(herd, whale, ["A whale"])[0])
            };
            step.drew("A", &[a]);
            let c = step.between("C", 0.0, 2.0);
            step.set(term, |j, _| target[j]);
            step.add("Circle", |j| -a * (c * target[j] - x[j]).abs());
        }
        search.keep_all(herd);
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        Part::by_last_rule(herd, parts, &[(&SPIRAL, 1), (&SEARCH, 2)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn the_three_moves_follow_their_equations() {
        let steps = steps(&INFO, &[], 30);
        assert_used(&steps, INFO.rules);
        assert_keeps_worse(&steps, INFO.rules);
        for step in &steps {
            let best = step.before.best().x;
            for made in step.moves() {
                let (x, drawn) = (&made.from, |name: &str| made.drawn(name)[0]);
                if made.rule.is(&SPIRAL) {
                    let turn = libm::exp(drawn("l")) * libm::cos(std::f64::consts::TAU * drawn("l"));
                    made.assert_proposed(|j| (best[j] - x[j]).abs() * turn + best[j]);
                } else {
                    let target = if drawn("A").abs() < 1.0 { &best } else { step.herd().x(step.agent_at(made.guided_by("A whale"))) };
                    assert!(drawn("A").abs() <= 2.0 - 2.0 * step.progress());
                    made.assert_proposed(|j| target[j] - drawn("A") * (drawn("C") * target[j] - x[j]).abs());
                }
            }
        }
    }
}
