//! The grey wolf optimiser (Mirjalili, Mirjalili and Lewis 2014).
//!
//! Its weakness: |C·L − x| scales with the leader's distance from the origin, so the pack settles finely only there.

use super::leaders::Leaders;
use crate::search::*;

pub static INFO: AlgorithmInfo = AlgorithmInfo {
    id: "gwo",
    name: "Grey wolves",
    acronym: "GWO",
    summary: "Each wolf goes to the mean of three points, one circling each of the three best.",
    source: "Mirjalili, Mirjalili and Lewis 2014",
    assumptions: &["The leaders are the three best points so far, as the paper says. The authors' code loses a beaten leader instead of moving it down."],
    agent: "Wolf",
    memory: "Alpha, beta, delta",
    settings: &[
        Setting::real("a", "First reach", 2.0, (0.0, 10.0))
            .symbol("a")
            .help("It falls to 0 over the run. Above 1 a wolf may move away from a leader.")
            .usual(0.0, 4.0)
            .prominent(),
        Setting::population("Wolves", 30, 3),
        Setting::boundary(Boundary::Clamp),
    ],
    roles: &[
        Role { label: "Wolf", glyph: Glyph::Triangle, help: "One of the pack." },
        Role { label: "New leader", glyph: Glyph::Star, help: "It has just found one of the three best points." },
    ],
    rules: &[&HUNT],
    pseudocode: &[
        "scatter the wolves; the three best lead",
        "repeat until the budget is spent",
        "  each wolf circles the three leaders, and takes the mean",
        "  evaluate all, and update the leaders",
    ],
    start,
    ..AlgorithmInfo::PLAIN
};

/// Equations 3.5 to 3.7.
const HUNT: Rule = Rule {
    id: "hunt",
    label: "Hunt",
    words: "It goes to the leaders' mean, pushed about by each: A = a(2r − 1) and D = |2s·leader − x|.",
    formula: r"x' = \term{To the leaders}{\tfrac{\alpha + \beta + \delta}3} - \term{Circle alpha}{\tfrac{A_1 D_\alpha}3} - \term{Circle beta}{\tfrac{A_2 D_\beta}3} - \term{Circle delta}{\tfrac{A_3 D_\delta}3}",
    line: 3,
    jump: false,
};

const CIRCLES: [(&str, &str, [&str; 2]); 3] =
    [("Alpha", "Circle alpha", ["r₁", "s₁"]), ("Beta", "Circle beta", ["r₂", "s₂"]), ("Delta", "Circle delta", ["r₃", "s₃"])];

#[derive(Clone)]
struct Pack {
    first_reach: f64,
    leaders: Leaders,
    centre: Vec<f64>,
}

fn start(settings: &Settings, search: &mut Search) -> Started {
    let herd = search.scatter(settings.population());
    (Box::new(Pack { first_reach: settings.real("a"), leaders: Leaders::new(&herd, 3), centre: search.zeros() }), herd)
}

impl Algorithm for Pack {
    fn step(&mut self, herd: &mut Population, search: &mut Search) {
        let a = self.first_reach * (1.0 - search.progress());
        let (leaders, centre) = (self.leaders.points(), &mut self.centre[..herd.dimension()]);
        leaders.centre_of(0..3, centre);
        for wolf in 0..herd.len() {
            let mut step = search.propose(herd, wolf, &HUNT);
            let (x, third) = (herd.x(wolf), step.note("a", a) / 3.0);
            step.set("To the leaders", |j, _| centre[j]);
            for (leader, (name, term, draws)) in leaders.points().zip(CIRCLES) {
                let leader = step.guide(name, leader);
                step.set_random(term, draws, |j, now, [r, s]| now - third * (2.0 * r - 1.0) * (2.0 * s * leader[j] - x[j]).abs());
            }
        }
        search.keep_all(herd);
        self.leaders.update(herd);
    }

    fn cast(&self, herd: &Population, parts: &mut [Part]) {
        self.leaders.cast(herd, parts);
    }

    fn memory(&self, agent: usize) -> Option<&[f64]> {
        self.leaders.get(agent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::testing::*;

    #[test]
    fn wolves_take_the_mean_of_three_circles_around_the_best_ever() {
        let steps = steps(&INFO, &[], 6);
        assert_keeps_worse(&steps, INFO.rules);
        for (t, step) in steps.iter().enumerate() {
            let (a, leaders) = (2.0 - 2.0 * step.progress(), best_points(&steps[..=t], 3));
            for made in step.moves() {
                let circle = |k: usize, j: usize| {
                    let [r1, r2] = CIRCLES[k].2.map(|name| made.drawn(name)[j]);
                    leaders[k][j] - (2.0 * a * r1 - a) * (2.0 * r2 * leaders[k][j] - made.from[j]).abs()
                };
                made.assert_proposed(|j| (circle(0, j) + circle(1, j) + circle(2, j)) / 3.0);
            }
        }
    }
}
