//! The artificial bee colony (Karaboga 2005; Karaboga and Basturk 2007).
//!
//! Changing one coordinate at a time makes it excellent on separable problems, and poor on rotated ones.

use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "abc",
    name: "Bee colony",
    acronym: "ABC",
    summary: "Bees vary one coordinate of a food source at a time, and favour the richer sources.",
    source: "Karaboga 2005; Karaboga and Basturk 2007",
    assumptions: &[
        "The population counts food sources; the colony is twice that. At most one scout flies in a cycle.",
        "Onlookers choose by roulette on 1/(1 + f), or 1 + |f| below 0. An infeasible source counts as the worst feasible one plus its violation.",
    ],
    agent: "Food source",
    settings: &[
        Setting::integer("limit", "Failures allowed", 50, (1, 1_000_000))
            .help("A source that has failed more often than this in a row is abandoned.")
            .usual(1.0, 500.0)
            .default_by_dimension("25 × D", |dimension| 25.0 * dimension as f64)
            .prominent(),
        Setting::population("Food sources", 25, 2),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Food source", glyph: Glyph::Disc, help: "Only its own bee visited it." },
        Role { label: "Drew onlookers", glyph: Glyph::Diamond, help: "Onlookers chose it in the last cycle." },
        Role { label: "Newly scouted", glyph: Glyph::Ring, help: "It replaces an exhausted source." },
    ],
    rules: &[&EMPLOYED, &ONLOOKER, &SCOUT],
    pseudocode: &[
        "scatter the food sources",
        "repeat until the budget is spent",
        "  each source's bee varies one coordinate, and keeps it if better",
        "  as many onlookers choose sources by richness, and do the same",
        "  a scout replaces the source that has failed most, if past the limit",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

const EMPLOYED: Rule = Rule {
    id: "employed",
    label: "Employed bee",
    words: "Its bee changes one coordinate, by a random share of the gap to another source.",
    formula: r"x'_j = x_j + \term{One coordinate}{\varphi\, (x_j - k_j)}",
    line: 3,
    jump: false,
};

const ONLOOKER: Rule = Rule {
    id: "onlooker",
    label: "Onlooker bee",
    words: "An onlooker chose this source for its richness, and changes one coordinate.",
    line: 4,
    ..EMPLOYED
};

const SCOUT: Rule = Rule::afresh("scout", "Scout bee", "The source is exhausted, so a scout finds a new one at random.", 5);

#[derive(Clone)]
struct Colony {
    limit: usize,
    failures: Vec<usize>,
    /// Running totals of the sources' richness.
    wheel: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let colony = Colony { limit: settings.count("limit"), failures: vec![0; settings.population()], wheel: Vec::new() };
    (Box::new(colony), search.scatter(settings.population()))
}

fn build_wheel(fitnesses: &[Fitness], wheel: &mut Vec<f64>) {
    scalar_costs(fitnesses, wheel);
    let mut total = 0.0;
    for slot in wheel {
        total += if *slot >= 0.0 { 1.0 / (1.0 + *slot) } else { 1.0 - *slot };
        *slot = total;
    }
}

impl Colony {
    fn forage(&mut self, herd: &mut Population, search: &mut Search, source: usize, rule: &'static Rule) {
        let mut step = search.propose(herd, source, rule);
        let (x, [other]) = (herd.x(source), step.partners(herd, source, ["k"]));
        let (j, phi) = (step.coordinate("j"), step.between("φ", -1.0, 1.0));
        step.set_one("One coordinate", j, x[j] + phi * (x[j] - other[j]));
        drop(step);
        search.settle(herd, |trial, _| {
            self.failures[source] = if trial.is_better() { 0 } else { self.failures[source] + 1 };
            trial.is_better()
        });
    }
}

impl Algorithm for Colony {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let size = herd.len();
        for source in 0..size {
            self.forage(herd, search, source, &EMPLOYED);
        }

        build_wheel(herd.fitnesses(), &mut self.wheel);
        for _ in 0..size {
            let spin = search.random.uniform() * self.wheel[size - 1];
            self.forage(herd, search, self.wheel[..size - 1].partition_point(|&total| total <= spin), &ONLOOKER);
        }

        let exhausted = (0..size).filter(|&source| self.failures[source] > self.limit);
        if let Some(source) = exhausted.max_by_key(|&source| self.failures[source]) {
            search.propose(herd, source, &SCOUT).scatter();
            search.keep_all(herd);
            self.failures[source] = 0;
        }
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        Part::by_last_rule(herd, parts, &[(&ONLOOKER, 1), (&SCOUT, 2)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn bees_change_one_coordinate_and_scouts_replace_the_exhausted() {
        let steps = steps(&INFO, &[("limit", "4")], 10);
        assert_greedy(&steps, &[&EMPLOYED, &ONLOOKER]);
        assert_keeps_worse(&steps, &[&SCOUT]);
        let mut failures = [0; 25];
        for made in steps.iter().flat_map(Step::moves) {
            if made.rule.is(&SCOUT) {
                assert!(failures[made.agent] > 4 && failures.iter().all(|&other| other <= failures[made.agent]));
            } else {
                let (x, changed) = (&made.from, made.drawn("j")[0] as usize - 1);
                made.assert_proposed(|j| x[j] + f64::from(j == changed) * made.drawn("φ")[0] * (x[j] - made.guided_by("k")[j]));
            }
            failures[made.agent] = if made.was_kept() { 0 } else { failures[made.agent] + 1 };
        }
    }

    #[test]
    fn the_wheel_weighs_an_infeasible_source_behind_the_feasible() {
        let mut wheel = Vec::new();
        build_wheel(&[(1.0, 0.0), (-2.0, 0.0), (-90.0, 2.0)].map(|(value, violation)| Ranking::default().fitness(value, violation)), &mut wheel);
        assert_eq!(wheel, [0.5, 3.5, 3.75]);
    }
}
