//! What a step reports: the rules that an algorithm has, and the moves that it made by them.

use serde::Serialize;

use super::Fitness;

/// One way in which an algorithm moves an agent.
#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Rule {
    pub id: &'static str,
    pub label: &'static str,
    /// The rule in a plain sentence about the agent.
    pub words: &'static str,
    /// TeX. `\term{LABEL}{…}` marks the part that the step reports under that label.
    pub formula: &'static str,
    /// Its line in the algorithm's pseudo-code, from 1.
    pub line: usize,
    /// Whether the agent appears anew, rather than walks.
    pub jump: bool,
}

impl Rule {
    /// Every algorithm's first move.
    pub const SCATTER: Self = Self {
        id: "start",
        label: "Start",
        words: "It starts at a random point of the box.",
        formula: r"x = x_{\min} + r\,(x_{\max} - x_{\min})",
        line: 1,
        jump: true,
    };

    /// A jump to a uniform point of the box, as [`super::Proposal::scatter`] makes it.
    pub const fn afresh(
        id: &'static str,
        label: &'static str,
        words: &'static str,
        line: usize,
    ) -> Self {
        let formula = r"x' = \term{Random jump}{x_{\min} + r\,(x_{\max} - x_{\min})}";
        Self { id, label, words, formula, line, jump: true }
    }

    pub fn is(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// Which moves a run records. Watching never changes a result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Watch {
    #[default]
    Nothing,
    Agent(usize),
    Everyone,
}

impl Watch {
    #[inline]
    pub(super) fn covers(self, agent: usize) -> bool {
        self != Self::Nothing && (self == Self::Everyone || self == Self::Agent(agent))
    }
}

/// A number or a vector, and what the formula calls it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Named {
    pub name: &'static str,
    pub values: Vec<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Kept,
    Rejected,
    /// The budget ended first.
    NotEvaluated,
}

/// One move, exactly as it was computed: `from` plus the `terms` is `proposed`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Move {
    pub agent: usize,
    pub rule: &'static Rule,
    pub from: Vec<f64>,
    /// Displacements, in the order in which they were applied.
    pub terms: Vec<Named>,
    pub proposed: Vec<f64>,
    /// `proposed`, brought back into the box.
    pub to: Vec<f64>,
    pub draws: Vec<Named>,
    /// Other numbers that went into the move, such as a schedule's current value.
    pub notes: Vec<Named>,
    /// The points that it steered by.
    pub guides: Vec<Named>,
    pub before: Fitness,
    pub after: Fitness,
    pub outcome: Outcome,
}

impl Move {
    pub(super) fn begun(agent: usize, rule: &'static Rule, from: &[f64], before: Fitness) -> Self {
        Self {
            agent,
            rule,
            from: from.to_vec(),
            terms: Vec::new(),
            proposed: Vec::new(),
            to: Vec::new(),
            draws: Vec::new(),
            notes: Vec::new(),
            guides: Vec::new(),
            before,
            after: Fitness::UNKNOWN,
            outcome: Outcome::NotEvaluated,
        }
    }
}
