//! Harris hawks optimisation (Heidari et al. 2019).
//!
//! Its weakness: two of its moves use a difference of positions as a position, which lands near the origin or on the diagonal.

use crate::algorithms::levy;
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "hho",
    name: "Harris hawks",
    acronym: "HHO",
    summary: "Hawks perch while the rabbit is fresh, then besiege it and dive as it tires.",
    source: "Heidari et al. 2019",
    assumptions: &[
        "The rabbit and the hawks' mean are those of the start of the iteration.",
        "Each dive is evaluated once and counts against the budget. The Lévy step has the paper's factor 0.01, which the authors' code lacks.",
    ],
    agent: "Hawk",
    settings: &[
        Setting::real("energy", "Rabbit's first energy", 2.0, (0.0, 10.0))
            .help("It falls to 0 over the run. Above 1 the hawks may only perch.")
            .usual(0.0, 4.0)
            .prominent(),
        Setting::population("Hawks", 30, 2),
        levy::INDEX,
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Perched", glyph: Glyph::Ring, help: "It last explored." },
        Role { label: "Besieged", glyph: Glyph::Disc, help: "It last closed in on the rabbit." },
        Role { label: "Dived", glyph: Glyph::Triangle, help: "It last tried a dive, kept only if better." },
    ],
    rules: &[&HARD, &PERCH_BY_HAWK, &PERCH_AT_RANDOM, &SOFT, &DIVE, &SWERVE],
    pseudocode: &[
        "scatter the hawks",
        "repeat until the budget is spent; for each hawk, draw the rabbit's energy E",
        "  if |E| ≥ 1, perch by a random hawk, or at random",
        "  else half the time besiege: softly if |E| ≥ ½, else hard",
        "  the other half, dive, and keep it if better",
        "    failing that, try the dive with a Lévy swerve",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

/// Equation 1.
const PERCH_BY_HAWK: Rule = Rule {
    id: "perch-by-hawk",
    label: "Perch by a hawk",
    words: "The rabbit is fresh, so it perches near a random hawk.",
    formula: r"x' = \term{To a hawk}{x_k} - \term{Offset}{r_1 |x_k - 2 r_2 x|}",
    line: 3,
    jump: false,
};

const PERCH_AT_RANDOM: Rule = Rule {
    id: "perch-at-random",
    label: "Perch at random",
    words: "It takes the rabbit's offset from the hawks' mean as a place, and shifts it along the box's diagonal.",
    formula: r"x' = \term{To the offset}{(G - \bar x)} - \term{Along the diagonal}{r_3 (x_{\min} + r_4 (x_{\max} - x_{\min}))}",
    line: 3,
    jump: true,
};

/// Equation 4.
const SOFT: Rule = Rule {
    id: "soft",
    label: "Soft besiege",
    words: "It takes the rabbit's offset from itself as a place, and allows for the rabbit's jump.",
    formula: r"x' = \term{To the offset}{(G - x)} - \term{Close in}{E\, |J G - x|}",
    line: 4,
    jump: false,
};

/// Equation 6.
const HARD: Rule = Rule {
    id: "hard",
    label: "Hard besiege",
    words: "The rabbit is tired, so the hawk lands close beside it.",
    formula: r"x' = \term{To the rabbit}{G} - \term{Close in}{E\, |G - x|}",
    line: 4,
    jump: false,
};

/// Equations 7 and 12.
const DIVE: Rule = Rule {
    id: "dive",
    label: "Dive",
    words: "It dives at the rabbit, aiming from y: its own place if |E| ≥ ½, else the hawks' mean.",
    formula: r"x' = \term{To the rabbit}{G} - \term{Close in}{E\, |J G - y|}",
    line: 5,
    jump: false,
};

/// Equations 8 and 13.
const SWERVE: Rule = Rule {
    id: "swerve",
    label: "Dive and swerve",
    words: "Its dive failed, so it tries it again with a Lévy swerve.",
    formula: r"x' = \term{To the rabbit}{G} - \term{Close in}{E\, |J G - y|} + \term{Swerve}{0.01\, S L}",
    line: 6,
    jump: false,
};

#[derive(Clone)]
struct Hawks {
    first_energy: f64,
    levy: Levy,
    rabbit: Vec<f64>,
    mean: Vec<f64>,
    steps: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let [rabbit, mean, steps] = std::array::from_fn(|_| search.zeros());
    let hawks = Hawks { first_energy: settings.real("energy"), levy: levy::steps(settings), rabbit, mean, steps };
    (Box::new(hawks), search.scatter(settings.population()))
}

impl Hawks {
    fn perch(&self, herd: &Population, search: &mut Search, hawk: usize) {
        if search.random.chance(0.5) {
            let mut step = search.propose(herd, hawk, &PERCH_BY_HAWK);
            let (x, [other]) = (herd.x(hawk), step.partners(herd, hawk, ["A hawk"]));
            let (r1, r2) = (step.uniform("r₁"), step.uniform("r₂"));
            step.set("To a hawk", |j, _| other[j]);
            step.add("Offset", |j| -r1 * (other[j] - 2.0 * r2 * x[j]).abs());
        } else {
            let mut step = search.propose(herd, hawk, &PERCH_AT_RANDOM);
            let (rabbit, mean) = (step.guide("Rabbit", &self.rabbit), step.guide("Mean", &self.mean));
            let (r3, r4, bounds) = (step.uniform("r₃"), step.uniform("r₄"), step.bounds());
            step.set("To the offset", |j, _| rabbit[j] - mean[j]);
            step.add("Along the diagonal", |j| -r3 * bounds.across(j, r4));
        }
    }

    fn besiege(&self, herd: &Population, search: &mut Search, hawk: usize, energy: f64) {
        let is_soft = energy.abs() >= 0.5;
        let mut step = search.propose(herd, hawk, if is_soft { &SOFT } else { &HARD });
        let (x, rabbit) = (herd.x(hawk), step.guide("Rabbit", &self.rabbit));
        step.drew("E", &[energy]);
        if is_soft {
            let jump = step.between("J", 0.0, 2.0);
            step.set("To the offset", |j, _| rabbit[j] - x[j]);
            step.add("Close in", |j| -energy * (jump * rabbit[j] - x[j]).abs());
        } else {
            step.set("To the rabbit", |j, _| rabbit[j]);
            step.add("Close in", |j| -energy * (rabbit[j] - x[j]).abs());
        }
    }

    fn dive(&mut self, herd: &mut Population, search: &mut Search, hawk: usize, energy: f64) {
        let (jump, before) = (search.random.between(0.0, 2.0), herd.fitness(hawk));
        for rule in [&DIVE, &SWERVE] {
            let mut step = search.propose(herd, hawk, rule);
            let rabbit = step.guide("Rabbit", &self.rabbit);
            let from = if energy.abs() >= 0.5 { herd.x(hawk) } else { step.guide("Mean", &self.mean) };
            step.drew("E", &[energy]);
            step.drew("J", &[jump]);
            step.set("To the rabbit", |j, _| rabbit[j]);
            step.add("Close in", |j| -energy * (jump * rabbit[j] - from[j]).abs());
            if rule.is(&SWERVE) {
                let levy = step.levy_steps("L", self.levy, &mut self.steps);
                step.add_random("Swerve", "S", |j, s| 0.01 * s * levy[j]);
            }
            drop(step);
            search.keep_better(herd);
            if herd.fitness(hawk).beats(before) {
                break;
            }
        }
    }
}

impl Algorithm for Hawks {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let most_energy = self.first_energy * (1.0 - search.progress());
        self.rabbit.copy_from_slice(search.evaluator().best_x());
        herd.centre_of(0..herd.len(), &mut self.mean);
        for hawk in 0..herd.len() {
            let energy = search.random.between(-most_energy, most_energy);
            if energy.abs() >= 1.0 {
                self.perch(herd, search, hawk);
            } else if search.random.chance(0.5) {
                self.besiege(herd, search, hawk, energy);
            } else {
                self.dive(herd, search, hawk, energy);
            }
            search.keep_all(herd);
        }
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        Part::by_last_rule(herd, parts, &[(&SOFT, 1), (&HARD, 1), (&DIVE, 2), (&SWERVE, 2)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn the_six_moves_follow_their_equations() {
        let steps = steps(&INFO, &[], 10);
        assert_used(&steps, INFO.rules);
        assert_keeps_worse(&steps, &INFO.rules[..4]);
        assert_greedy(&steps, &[&DIVE, &SWERVE]);
        for step in &steps {
            let (rabbit, mean) = (step.before.best().x, |j: usize| step.herd().points().map(|x| x[j]).sum::<f64>() / 30.0);
            assert_eq!(step.moves_by(&SWERVE).count(), step.moves_by(&DIVE).filter(|made| !made.was_kept()).count());
            for made in step.moves() {
                let (x, n) = (&made.from, |name: &str| made.drawn(name)[0]);
                let dive = |j: usize| rabbit[j] - n("E") * (n("J") * rabbit[j] - if n("E").abs() >= 0.5 { x[j] } else { mean(j) }).abs();
                made.assert_proposed(|j| match made.rule.id {
                    "perch-by-hawk" => made.guided_by("A hawk")[j] - n("r₁") * (made.guided_by("A hawk")[j] - 2.0 * n("r₂") * x[j]).abs(),
                    "perch-at-random" => rabbit[j] - mean(j) - n("r₃") * (LOW[j] + n("r₄") * (HIGH[j] - LOW[j])),
                    "dive" => dive(j),
                    "swerve" => dive(j) + made.drawn("S")[j] * 0.01 * made.drawn("L")[j],
                    _ if n("E").abs() >= 0.5 => rabbit[j] - x[j] - n("E") * (n("J") * rabbit[j] - x[j]).abs(),
                    _ => rabbit[j] - n("E") * (rabbit[j] - x[j]).abs(),
                });
            }
        }
    }
}
