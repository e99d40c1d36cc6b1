//! The flower pollination algorithm (Yang 2012).

use crate::algorithms::levy;
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "fpa",
    name: "Flower pollination",
    acronym: "FPA",
    summary: "Pollen travels towards the best by Lévy steps, or drifts between neighbours.",
    source: "Yang 2012",
    assumptions: &[
        "p is the chance of global pollination, as in the paper. Yang's code has it the other way round, with γ = 0.01.",
        "γ = 0.1, and Lévy steps take either sign. A step starts from the flower, where Yang's code starts it from the flower's last trial.",
    ],
    agent: "Flower",
    settings: &[
        Setting::real("p", "Chance of global pollination", 0.8, (0.0, 1.0))
            .symbol("p")
            .help("How often pollen takes a Lévy step by the best flower.")
            .prominent(),
        Setting::real("gamma", "Flight's scale", 0.1, (0.0, 10.0))
            .symbol("γ")
            .help("Scales the Lévy step by the distance to the best.")
            .usual(0.0, 1.0)
            .prominent(),
        Setting::population("Flowers", 25, 3),
        levy::INDEX,
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Pollinated globally", glyph: Glyph::Diamond, help: "It last tried a Lévy step." },
        Role { label: "Pollinated locally", glyph: Glyph::Disc, help: "It last tried the gap between two flowers." },
    ],
    rules: &[&GLOBAL, &LOCAL],
    pseudocode: &[
        "scatter the flowers",
        "repeat until the budget is spent, for each flower",
        "  with chance p, try a Lévy step by the best",
        "  else try a share of the gap between two flowers",
        "  keep the move if it is better",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

const GLOBAL: Rule = Rule {
    id: "global",
    label: "Global pollination",
    words: "An insect carries its pollen a Lévy step, scaled by the distance to the best flower.",
    formula: r"x' = x + \term{Lévy flight}{\gamma\, L\, (G - x)}",
    line: 3,
    jump: false,
};

const LOCAL: Rule = Rule {
    id: "local",
    label: "Local pollination",
    words: "It moves by a random share of the gap between two random flowers.",
    formula: r"x' = x + \term{Share of a gap}{\varepsilon\, (a - b)}",
    line: 4,
    jump: false,
};

#[derive(Clone)]
struct Flowers {
    p: f64,
    gamma: f64,
    levy: Levy,
    steps: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let flowers = Flowers { p: settings.real("p"), gamma: settings.real("gamma"), levy: levy::steps(settings), steps: search.zeros() };
    (Box::new(flowers), search.scatter(settings.population()))
}

impl Algorithm for Flowers {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        for flower in 0..herd.len() {
            if search.random.chance(self.p) {
                let mut step = search.propose(herd, flower, &GLOBAL);
                let (x, best) = (herd.x(flower), step.guide("Best flower", step.best_x()));
                let (gamma, levy) = (step.note("γ", self.gamma), step.levy_steps("L", self.levy, &mut self.steps));
                step.add("Lévy flight", |j| gamma * levy[j] * (best[j] - x[j]));
            } else {
                let mut step = search.propose(herd, flower, &LOCAL);
                let a = step.random.below(herd.len());
                let b = step.random.other_than(herd.len(), &[a]);
                let (a, b, epsilon) = (step.guide("a", herd.x(a)), step.guide("b", herd.x(b)), step.uniform("ε"));
                step.add("Share of a gap", |j| epsilon * (a[j] - b[j]));
            }
            search.keep_better(herd);
        }
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        Part::by_last_rule(herd, parts, &[(&LOCAL, 1)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn both_kinds_of_pollination_follow_their_equations() {
        let steps = steps(&INFO, &[], 20);
        assert_greedy(&steps, INFO.rules);
        for (made, best) in steps.iter().flat_map(Step::moves_with_best) {
            let x = &made.from;
            made.assert_proposed(|j| match made.rule.id {
                "global" => x[j] + 0.1 * made.drawn("L")[j] * (best[j] - x[j]),
                _ => x[j] + made.drawn("ε")[0] * (made.guided_by("a")[j] - made.guided_by("b")[j]),
            });
        }
        assert!((370..430).contains(&steps.iter().flat_map(|step| step.moves_by(&GLOBAL)).count()), "80% of 500");
    }
}
