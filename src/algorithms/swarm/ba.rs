//! The bat algorithm (Yang 2010).
//!
//! Its weakness: as published, the flight points away from the best, so nearly all progress comes from the local walk.

use crate::math::exp;
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "ba",
    name: "Bat algorithm",
    acronym: "BA",
    summary: "Bats fly at random frequencies, or flutter around the best, more finely as they grow quiet.",
    source: "Yang 2010",
    assumptions: &[
        "A move is compared with the bat's own place, as in Yang's code; his pseudo-code compares it with the best.",
        "Every bat starts at rest, with loudness 1 and pulse rate 0.5. Frequencies are from 0 to 2, as in the paper, so a flight points away from the best; in Yang's code they are negative.",
        "The local walk is as long as the mean loudness, in the problem's own units.",
    ],
    agent: "Bat",
    settings: &[
        Setting::real("alpha", "Loudness kept", 0.9, (0.0, 1.0))
            .symbol("α")
            .help("A bat's loudness is multiplied by this with each move that it keeps.")
            .prominent(),
        Setting::real("pulse", "Pulse rate", 0.5, (0.0, 1.0)).symbol("r₀").help("The chance of a flight, not a local walk.").prominent(),
        Setting::population("Bats", 30, 1),
        Setting::real("loudness", "First loudness", 1.0, (0.0, 100.0))
            .symbol("A₀")
            .help("The chance of keeping a better move, and the length of the local walk.")
            .usual(0.0, 2.0),
        Setting::real("gamma", "Pulse recovery", 0.9, (0.0, 10.0)).symbol("γ").help("How soon the pulse rate nears r₀.").usual(0.0, 1.0),
        Setting::real("f-max", "Highest frequency", 2.0, (0.0, 100.0)).help("Scales the change of velocity.").usual(0.0, 4.0),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Flew", glyph: Glyph::Triangle, help: "It last tried its velocity." },
        Role { label: "Fluttered at the best", glyph: Glyph::Disc, help: "It last tried a walk around the best." },
    ],
    rules: &[&FLY, &FLUTTER],
    pseudocode: &[
        "scatter the bats",
        "repeat until the budget is spent, for each bat",
        "  draw a frequency and change the velocity; at its pulse rate, fly",
        "  else try a walk around the best",
        "  if that is better and it is loud enough, move and grow quieter",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

/// Equations 2 to 4.
const FLY: Rule = Rule {
    id: "fly",
    label: "Fly",
    words: "It adds its offset from the best, times a random frequency, to its velocity.",
    formula: r"x' = x + \term{Velocity}{v} + \term{Echo}{f\, (x - G)}",
    line: 3,
    jump: false,
};

/// Equation 5.
const FLUTTER: Rule = Rule {
    id: "flutter",
    label: "Flutter at the best",
    words: "It tries a point near the best, within the bats' mean loudness. Even a better one is kept only by chance.",
    formula: r"x' = \term{To the best}{G} + \term{Flutter}{(2r - 1)\, \bar A}",
    line: 4,
    jump: false,
};

#[derive(Clone)]
struct Bats {
    alpha: f64,
    gamma: f64,
    first_pulse: f64,
    highest_frequency: f64,
    iteration: f64,
    velocities: Vec<f64>,
    loudness: Vec<f64>,
    pulses: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let size = settings.population();
    let bats = Bats {
        alpha: settings.real("alpha"),
        gamma: settings.real("gamma"),
        first_pulse: settings.real("pulse"),
        highest_frequency: settings.real("f-max"),
        iteration: 0.0,
        velocities: vec![0.0; size * search.dimension()],
        loudness: vec![settings.real("loudness"); size],
        pulses: vec![settings.real("pulse"); size],
    };
    (Box::new(bats), search.scatter(size))
}

impl Algorithm for Bats {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        self.iteration += 1.0;
        let mean_loudness = self.loudness.iter().sum::<f64>() / herd.len() as f64;
        let pulse_now = self.first_pulse * (1.0 - exp(-self.gamma * self.iteration));
        for (bat, velocity) in self.velocities.chunks_exact_mut(herd.dimension()).enumerate() {
            let flies = search.random.chance(self.pulses[bat]);
            let mut step = search.propose(herd, bat, if flies { &FLY } else { &FLUTTER });
            let (x, best) = (herd.x(bat), step.guide("Best point", step.best_x()));
            let frequency = step.between("f", 0.0, self.highest_frequency);
            if flies {
                step.add("Velocity", |j| velocity[j]);
                step.add("Echo", |j| frequency * (x[j] - best[j]));
            } else {
                step.note("Ā", mean_loudness);
                step.set("To the best", |j, _| best[j]);
                step.add_random("Flutter", "r", |_, r| (2.0 * r - 1.0) * mean_loudness);
            }
            velocity.iter_mut().enumerate().for_each(|(j, v)| *v += frequency * (x[j] - best[j]));
            let is_loud = step.uniform("u") < step.note("A", self.loudness[bat]);
            drop(step);

            search.settle(herd, |trial, _| {
                let moves = is_loud && trial.is_better();
                if moves {
                    // Equation 6.
                    self.loudness[bat] *= self.alpha;
                    self.pulses[bat] = pulse_now;
                }
                moves
            });
        }
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        Part::by_last_rule(herd, parts, &[(&FLUTTER, 1)]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn flights_walks_and_loudness_follow_the_equations() {
        let steps = steps(&INFO, &[], 10);
        assert_used(&steps, INFO.rules);
        let (mut velocities, mut loudness) = ([[0.0; 3]; 30], [1.0; 30]);
        for step in &steps {
            let mean = loudness.iter().sum::<f64>() / 30.0;
            for (made, best) in step.moves_with_best() {
                let (x, velocity) = (&made.from, &mut velocities[made.agent]);
                (0..3).for_each(|j| velocity[j] += (x[j] - best[j]) * made.drawn("f")[0]);
                made.assert_proposed(|j| if made.rule.is(&FLY) { x[j] + velocity[j] } else { best[j] + (2.0 * made.drawn("r")[j] - 1.0) * mean });
                assert_eq!(made.was_kept(), made.is_better() && made.drawn("u")[0] < loudness[made.agent]);
                loudness[made.agent] *= if made.was_kept() { 0.9 } else { 1.0 };
            }
        }
    }
}
