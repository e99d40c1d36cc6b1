//! A population that shrinks linearly over the run, by losing its worst.

use crate::math::lerp;
use crate::search::{Population, Rule, Search};

/// For the algorithm to list, at its own line of pseudo-code.
pub const fn renumber(line: usize) -> Rule {
    Rule {
        id: "renumber",
        label: "Take a freed number",
        words: "The population shrank. The agent that had this number was dropped, and a survivor takes it over.",
        formula: r"x' = \term{Take a freed number}{x_\text{survivor}}",
        line,
        jump: true,
    }
}

#[derive(Clone)]
pub struct Shrinking {
    first: usize,
    last: usize,
    dropped: Vec<usize>,
    survivor: Vec<f64>,
}

impl Shrinking {
    pub fn new(first: usize, last: usize) -> Self {
        Self { first, last: last.min(first), dropped: Vec::new(), survivor: Vec::new() }
    }

    /// Tells `moved(from, to)` of each survivor that changes its number. True if any agent was dropped.
    pub fn apply(
        &mut self,
        herd: &mut Population,
        search: &mut Search,
        rule: &'static Rule,
        mut moved: impl FnMut(usize, usize),
    ) -> bool {
        let planned = lerp(self.first as f64, self.last as f64, search.progress()).round() as usize;
        if planned >= herd.len() {
            return false;
        }
        herd.last_ranks(herd.len() - planned, &mut self.dropped);
        self.dropped.sort_unstable();
        let beyond =
            (planned..herd.len()).filter(|agent| self.dropped.binary_search(agent).is_err());
        for (from, &to) in beyond.zip(&self.dropped) {
            herd.x(from).clone_into(&mut self.survivor);
            search.place(herd, to, rule, &self.survivor, herd.fitness(from));
            moved(from, to);
        }
        herd.truncate(planned);
        true
    }
}
