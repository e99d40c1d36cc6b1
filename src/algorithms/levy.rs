//! The setting of the algorithms that take Lévy steps.

use crate::search::{Levy, Setting, Settings};

pub const INDEX: Setting = Setting::real("levy", "Lévy index", 1.5, (0.3, 1.99))
    .symbol("β")
    .help("The lower it is, the more often a step is very long.");

pub fn steps(settings: &Settings) -> Levy {
    Levy::new(settings.real("levy"))
}
