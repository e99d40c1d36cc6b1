//! What PSO and ESWSA share: a velocity for each agent, and a rule for how much of it is kept.

use crate::math::lerp;
use crate::search::{Choice, Search, Setting, Settings};

pub const RULE: Setting = Setting::choice(
    "inertia",
    "Inertia",
    &[
        Choice { id: "falling", label: "Falls over the run" },
        Choice { id: "constant", label: "Constant" },
        Choice { id: "random", label: "Random, 0.5 to 1" },
    ],
)
.help("How the share of velocity kept from one step to the next is chosen.");

pub const FIRST: Setting = Setting::real("w-start", "Inertia at the start", 0.9, (0.0, 10.0))
    .help("High inertia explores.")
    .usual(0.0, 1.2)
    .needs("inertia", "falling");

pub const LAST: Setting = Setting::real("w-end", "Inertia at the end", 0.4, (0.0, 10.0))
    .help("Low inertia settles.")
    .usual(0.0, 1.2)
    .needs("inertia", "falling");

pub const fn constant(default: f64) -> Setting {
    Setting::real("w", "Inertia weight", default, (0.0, 10.0))
        .symbol("ω")
        .help("The share of velocity kept. Above 1 the swarm flies apart.")
        .usual(0.0, 1.2)
        .needs("inertia", "constant")
}

#[derive(Clone, Copy)]
pub enum Inertia {
    Falling(f64, f64),
    Constant(f64),
    Random,
}

impl Inertia {
    pub fn new(settings: &Settings) -> Self {
        match settings.choice("inertia") {
            "constant" => Self::Constant(settings.real("w")),
            "random" => Self::Random,
            _ => Self::Falling(settings.real("w-start"), settings.real("w-end")),
        }
    }

    /// ω for this iteration (Mandal 2018, equations 4 to 6).
    pub fn now(self, search: &mut Search) -> f64 {
        match self {
            Self::Falling(first, last) => lerp(first, last, search.progress()),
            Self::Constant(weight) => weight,
            Self::Random => 0.5 + search.random.uniform() / 2.0,
        }
    }
}

/// A row for each of `size` agents, uniform within ± `reach` times the box's width.
pub fn random_velocities(search: &mut Search, size: usize, reach: f64) -> Vec<f64> {
    let dimension = search.dimension();
    (0..size * dimension)
        .map(|k| search.random.between(-reach, reach) * search.bounds().span(k % dimension))
        .collect()
}
