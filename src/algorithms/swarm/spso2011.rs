//! Standard PSO 2011 (Clerc 2012; Zambrano-Bigiarini, Clerc and Rojas 2013).
//!
//! Sampling in a ball frees it from the axes, so unlike PSO it gains nothing from a separable problem.

use std::f64::consts::LN_2;

use crate::math::{distance, sum_of_squares};
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "spso2011",
    name: "Standard particle swarm",
    acronym: "SPSO-2011",
    summary: "Particles hear from a few random others, and aim anywhere in a ball between the bests.",
    source: "Clerc 2012; Zambrano-Bigiarini, Clerc and Rojas 2013",
    assumptions: &[
        "The point in the ball has a uniform direction and a uniform radius.",
        "Particles move one at a time, in a new random order each iteration.",
    ],
    agent: "Particle",
    memory: "Own best",
    settings: &[
        Setting::real("w", "Inertia weight", 0.5 / LN_2, (0.0, 10.0)).symbol("ω").help("The share of velocity kept.").usual(0.0, 1.2).prominent(),
        Setting::real("c", "Pull to the bests", 0.5 + LN_2, (0.0, 10.0))
            .symbol("c")
            .help("How far past the bests the ball may reach.")
            .usual(0.0, 3.0)
            .prominent(),
        Setting::population("Particles", 40, 1),
        Setting::integer("informed", "Particles each informs", 3, (1, 100))
            .symbol("K")
            .help("The links are drawn again after an iteration that finds nothing better.")
            .usual(1.0, 10.0),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Particle", glyph: Glyph::Disc, help: "It has heard of a better place than its own." },
        Role { label: "Best of its circle", glyph: Glyph::Diamond, help: "None of its informants knows a better place." },
    ],
    rules: &[&FLY],
    pseudocode: &[
        "scatter the particles, and link each to K others",
        "repeat until the budget is spent",
        "  each particle aims at a random point of its ball, flies, and is evaluated",
        "  if the best did not improve, draw new links",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

const FLY: Rule = Rule {
    id: "fly",
    label: "Fly",
    words: "It keeps some of its speed, and aims into a ball centred between itself, its own best and its informants' best.",
    formula: r"x' = x + \term{Inertia}{\omega\, v} + \term{To the ball's centre}{(G - x)} + \term{Within the ball}{r\, \lVert G - x \rVert \tfrac{z}{\lVert z \rVert}}",
    line: 3,
    jump: false,
};

#[derive(Clone)]
struct Spso {
    omega: f64,
    c: f64,
    informed: usize,
    velocities: Vec<f64>,
    own_bests: Population,
    /// For each particle, the `informed` particles that it tells.
    links: Vec<usize>,
    best_informants: Vec<usize>,
    order: Vec<usize>,
    centre: Vec<f64>,
    direction: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let herd = search.scatter(settings.population());
    let bounds = search.bounds().clone();
    let coordinates = herd.points().flat_map(|x| x.iter().enumerate());
    let mut spso = Spso {
        omega: settings.real("w"),
        c: settings.real("c"),
        informed: settings.count("informed"),
        velocities: coordinates.map(|(j, x)| bounds.across(j, search.random.uniform()) - x).collect(),
        own_bests: herd.clone(),
        links: vec![0; herd.len() * settings.count("informed")],
        best_informants: Vec::new(),
        order: (0..herd.len()).collect(),
        centre: search.zeros(),
        direction: search.zeros(),
    };
    spso.draw_links(&mut search.random);
    (Box::new(spso), herd)
}

impl Spso {
    fn draw_links(&mut self, random: &mut Random) {
        let size = self.order.len();
        self.links.fill_with(|| random.below(size));
        self.best_informants.clear();
        self.best_informants.extend(0..size);
        (0..size).for_each(|particle| self.inform(particle));
    }

    fn inform(&mut self, teller: usize) {
        for &hearer in self.links[teller * self.informed..][..self.informed].iter().chain([&teller]) {
            if self.own_bests.fitness(teller).beats(self.own_bests.fitness(self.best_informants[hearer])) {
                self.best_informants[hearer] = teller;
            }
        }
    }

    fn fly(&mut self, herd: &Population, search: &mut Search, particle: usize) {
        let mut step = search.accelerate(herd, particle, &FLY);
        let (x, informant) = (herd.x(particle), self.best_informants[particle]);
        let own = step.guide("Own best", self.own_bests.x(particle));
        let heard = step.guide("Informants' best", self.own_bests.x(informant));
        for (j, centre) in self.centre.iter_mut().enumerate() {
            // Its own best does not count twice.
            let pull = if informant == particle { (own[j] - x[j]) / 2.0 } else { (own[j] + heard[j] - 2.0 * x[j]) / 3.0 };
            *centre = x[j] + self.c * pull;
        }
        let velocity = &mut self.velocities[particle * x.len()..][..x.len()];
        let (omega, centre) = (step.note("ω", self.omega), step.guide("G", &self.centre));
        let z = step.normals("z", &mut self.direction);
        let scale = step.uniform("r") * distance(centre, x) / sum_of_squares(z).sqrt();
        step.add("Inertia", |j| omega * velocity[j]);
        step.add("To the ball's centre", |j| centre[j] - x[j]);
        step.add("Within the ball", |j| scale * z[j]);
        step.fly(velocity);

        let bounds = step.bounds();
        for (j, velocity) in velocity.iter_mut().enumerate() {
            if !(bounds.low()[j]..=bounds.high()[j]).contains(&(x[j] + *velocity)) {
                *velocity *= -0.5;
            }
        }
    }
}

impl Algorithm for Spso {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let best_before = search.evaluator().best();
        search.random.shuffle(&mut self.order);
        for turn in 0..herd.len() {
            let particle = self.order[turn];
            self.fly(herd, search, particle);
            search.keep_all(herd);
            if self.own_bests.remember(herd, particle) {
                self.inform(particle);
            }
        }
        if !search.evaluator().best().beats(best_before) {
            self.draw_links(&mut search.random);
        }
    }

    fn cast(&self, _herd: &Population, parts: &mut [Part]) {
        for (particle, part) in parts.iter_mut().enumerate() {
            part.role = usize::from(self.best_informants[particle] == particle);
        }
    }

    fn memory(&self, agent: usize) -> Option<&[f64]> {
        Some(self.own_bests.x(agent))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn particles_aim_into_the_ball_and_rebound_from_the_walls() {
        let steps = steps(&INFO, &[], 5);
        assert_keeps_worse(&steps, INFO.rules);
        for t in 1..steps.len() {
            for made in steps[t].moves() {
                let last = steps[t - 1].moves().iter().find(|last| last.agent == made.agent).unwrap();
                let visited = steps[..=t].iter().map(|step| step.herd().x(made.agent));
                let own = visited.min_by(|a, b| bowl(a).total_cmp(&bowl(b))).unwrap();
                let (x, heard, z, c) = (&made.from, made.guided_by("Informants' best"), made.drawn("z"), 1.1931471805599454);
                assert!(bowl(heard) <= bowl(own));
                let centre = [0, 1, 2].map(|j| {
                    let (p, l) = (x[j] + c * (own[j] - x[j]), x[j] + c * (heard[j] - x[j]));
                    if heard == own { (x[j] + p) / 2.0 } else { (x[j] + p + l) / 3.0 }
                });
                made.assert_proposed(|j| {
                    let velocity = (last.proposed[j] - last.from[j]) * if last.proposed[j] == last.to[j] { 1.0 } else { -0.5 };
                    0.7213475204444817 * velocity + centre[j] + made.drawn("r")[0] * distance(&centre, x) * z[j] / distance(z, &[0.0; 3])
                });
            }
        }
    }
}
