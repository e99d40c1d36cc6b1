//! A user's hand in a run.

use std::fmt;

use super::{Bounds, InputError, Rule, parse_number, parse_whole, quoted};

/// After `iteration`, `agent` is put at `to`, which costs one evaluation.
#[derive(Clone, Debug, PartialEq)]
pub struct Drag {
    pub iteration: u64,
    pub agent: usize,
    pub to: Vec<f64>,
}

impl Drag {
    pub const RULE: Rule = Rule {
        id: "drag",
        label: "Dragged",
        words: "You moved it by hand.",
        formula: r"x' = \term{Your hand}{x_{\text{dropped}}}",
        line: 0,
        jump: true,
    };

    /// Reads `ITERATION:AGENT:X1,X2,…`, with agents counted from 1.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let [iteration, agent, to] = text.split(':').collect::<Vec<_>>()[..] else {
            return Err(InputError::new(
                "drag",
                format!("Write a drag as ITERATION:AGENT:X1,X2, not {}.", quoted(text)),
            ));
        };
        Ok(Self {
            iteration: parse_whole("drag", iteration)?,
            agent: (parse_whole("drag", agent)?.min(u32::MAX.into()) as usize).wrapping_sub(1),
            to: to.split(',').map(|text| parse_number("drag", text)).collect::<Result<_, _>>()?,
        })
    }

    pub(super) fn check(&self, bounds: &Bounds, population: usize) -> Result<(), InputError> {
        let fault = if self.agent >= population {
            format!("must name an agent from 1 to {population}")
        } else if self.to.len() != bounds.dimension() || !bounds.contains(&self.to) {
            format!("must end inside the box, with {} coordinates", bounds.dimension())
        } else {
            return Ok(());
        };
        Err(InputError::new("drag", format!("The drag {} {fault}.", quoted(&self.to_string()))))
    }
}

impl fmt::Display for Drag {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let to: Vec<String> = self.to.iter().map(|value| format!("{value:?}")).collect();
        write!(out, "{}:{}:{}", self.iteration, self.agent.wrapping_add(1), to.join(","))
    }
}
