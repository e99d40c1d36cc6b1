//! The sailfish optimiser (Shadravan, Naji and Bardsiri 2019).
//!
//! Its weakness: a sardine's new place is a difference of positions, which lies near the origin and the diagonal.

use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "sfo",
    name: "Sailfish",
    acronym: "SFO",
    summary: "Sailfish strike around their best while sardines scatter; a better sardine is caught.",
    source: "Shadravan, Naji and Bardsiri 2019",
    assumptions: &[
        "Attack power falls to 0 over the budget, as the paper's ε = 0.001 makes it in 500 iterations.",
        "The k-th best sailfish hunts the k-th best sardine. A new random sardine replaces a caught one, where the paper only removes it and so runs out.",
        "Under a weak attack each sardine, and each of its coordinates, moves with a chance equal to the power; the paper moves that share.",
        "Each fish draws one r for all coordinates. 9 sailfish and 21 sardines are the numbers of Duan et al. 2021.",
    ],
    agent: "Fish",
    settings: &[
        Setting::real("sailfish", "Share of sailfish", 0.3, (0.01, 0.5)).help("The rest are sardines.").prominent(),
        Setting::real("power", "First attack power", 4.0, (0.0, 100.0))
            .symbol("A")
            .help("How far the sardines scatter at the start, in the problem's own units.")
            .usual(0.0, 10.0)
            .prominent(),
        Setting::population("Fish", 30, 2),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Sailfish", glyph: Glyph::Triangle, help: "A hunter." },
        Role { label: "Sardine", glyph: Glyph::Ring, help: "Prey, which explores." },
    ],
    rules: &[&STRIKE, &FLEE, &CATCH, &HATCH],
    pseudocode: &[
        "scatter the sailfish and the sardines",
        "repeat until the budget is spent",
        "  each sailfish strikes around the elite sailfish",
        "  sardines flee: all, or only a few once the attack is weak",
        "  a sailfish takes the place of a better sardine",
        "  a new sardine replaces each one caught",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

/// Equations 6 to 8.
const STRIKE: Rule = Rule {
    id: "strike",
    label: "Strike",
    words: "It goes to the elite sailfish, and lunges by its offset from a scaled midpoint of that and the best sardine.",
    formula: r"x' = \term{To the elite}{E} - \term{Lunge}{\lambda \big(r\, \tfrac{E + S}2 - x\big)}",
    line: 3,
    jump: false,
};

/// Equations 9 to 12.
const FLEE: Rule = Rule {
    id: "flee",
    label: "Flee",
    words: "It takes a random share of its offset from the elite sailfish, plus the attack power, as its new place.",
    formula: r"x' = \term{Flee}{r\, (E - x + AP)} \text{ where } u < p",
    line: 4,
    jump: true,
};

/// Equation 13.
const CATCH: Rule = Rule {
    id: "catch",
    label: "Catch a sardine",
    words: "A sardine found a better place, so the sailfish takes it.",
    formula: r"x' = \term{Catch a sardine}{x_\text{sardine}}",
    line: 5,
    jump: false,
};

const HATCH: Rule = Rule::afresh("hatch", "New sardine", "It was caught, and a new sardine appears at random.", 6);

/// The first `hunters` agents are sailfish.
#[derive(Clone)]
struct Hunt {
    hunters: usize,
    first_power: f64,
    elite: Population,
    injured: Population,
    order: Vec<usize>,
    caught: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let herd = search.scatter(settings.population());
    let hunters = ((settings.real("sailfish") * herd.len() as f64) as usize).max(1);
    let [elite, injured] = [0, hunters].map(|fish| {
        let mut best = Population::empty(herd.dimension());
        best.push(herd.x(fish), herd.fitness(fish));
        best
    });
    let (order, caught) = ((0..herd.len()).collect(), search.zeros());
    let mut hunt = Hunt { hunters, first_power: settings.real("power"), elite, injured, order, caught };
    hunt.note_bests(&herd);
    (Box::new(hunt), herd)
}

impl Hunt {
    fn note_bests(&mut self, herd: &Population) {
        for (best, school) in [(&mut self.elite, 0..self.hunters), (&mut self.injured, self.hunters..herd.len())] {
            let fish = herd.best_of(school);
            if herd.fitness(fish).beats(best.fitness(0)) {
                best.set(0, herd.x(fish), herd.fitness(fish));
            }
        }
    }

    fn catch_sardines(&mut self, herd: &mut Population, search: &mut Search) {
        self.order.sort_unstable_by_key(|&fish| (fish >= self.hunters, herd.fitness(fish), fish));
        let (sailfish, sardines) = self.order.split_at(self.hunters);
        for (&hunter, &sardine) in sailfish.iter().zip(sardines) {
            if herd.fitness(sardine).beats(herd.fitness(hunter)) {
                self.caught.copy_from_slice(herd.x(sardine));
                search.place(herd, hunter, &CATCH, &self.caught, herd.fitness(sardine));
                search.propose(herd, sardine, &HATCH).scatter();
            }
        }
        search.keep_all(herd);
    }
}

impl Algorithm for Hunt {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let density = 1.0 - self.hunters as f64 / herd.len() as f64;
        for sailfish in 0..self.hunters {
            let mut step = search.propose(herd, sailfish, &STRIKE);
            let (elite, injured) = (step.guide("Elite", self.elite.x(0)), step.guide("Best sardine", self.injured.x(0)));
            let (x, lambda, r) = (herd.x(sailfish), step.between("λ", -density, density), step.uniform("r"));
            step.set("To the elite", |j, _| elite[j]);
            step.add("Lunge", |j| -lambda * (r * (elite[j] + injured[j]) / 2.0 - x[j]));
        }

        let power = self.first_power * (1.0 - search.progress());
        let share = if power < 0.5 { power } else { 1.0 };
        for sardine in self.hunters..herd.len() {
            if search.random.chance(share) {
                let mut step = search.propose(herd, sardine, &FLEE);
                let (elite, r) = (step.guide("Elite", self.elite.x(0)), step.uniform("r"));
                let (power, share) = (step.note("AP", power), step.note("p", share));
                step.set_random("Flee", ["u"], |j, x, [u]| if u < share { r * (elite[j] - x + power) } else { x });
            }
        }
        search.keep_all(herd);
        self.note_bests(herd);
        self.catch_sardines(herd, search);
        self.note_bests(herd);
    }

    fn cast(&self, _herd: &Population, parts: &mut [Part]) {
        parts[self.hunters..].iter_mut().for_each(|part| part.role = 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn sailfish_strike_sardines_flee_and_the_better_are_caught() {
        let steps = steps(&INFO, &[], 10);
        assert_used(&steps, INFO.rules);
        assert_keeps_worse(&steps, &[&STRIKE, &FLEE]);
        let first_best = |is_sailfish: bool| steps[0].herd().x(*steps[0].ranked().iter().find(|&&fish| (fish < 9) == is_sailfish).unwrap());
        assert_eq!(["Elite", "Best sardine"].map(|name| steps[0].moves()[0].guided_by(name)), [true, false].map(first_best));
        for step in &steps {
            assert_eq!((step.moves_by(&STRIKE).count(), step.moves_by(&FLEE).count()), (9, 21));
            for made in step.moves_by(&STRIKE) {
                let (elite, injured, lambda) = (made.guided_by("Elite"), made.guided_by("Best sardine"), made.drawn("λ")[0]);
                assert!(lambda.abs() <= 0.7);
                made.assert_proposed(|j| elite[j] - lambda * (made.drawn("r")[0] * (elite[j] + injured[j]) / 2.0 - made.from[j]));
            }
            for made in step.moves_by(&FLEE) {
                made.assert_proposed(|j| made.drawn("r")[0] * (made.guided_by("Elite")[j] - made.from[j] + 4.0 * (1.0 - step.progress())));
            }
            assert!(step.moves_by(&CATCH).zip(step.moves_by(&HATCH)).all(|(catch, hatch)| catch.is_better() && catch.to == hatch.from));
        }
    }
}
