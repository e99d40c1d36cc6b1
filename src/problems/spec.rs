//! A problem as a user asks for it.

use serde::{Deserialize, Serialize};

use super::{find, transform};
use crate::search::{Bounds, InputError, MAX_SEED, Problem, check_range, parse_whole};

/// What is left out means what it means on the command line.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ProblemSpec {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub dim: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bounds: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shift: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rotate: Option<u64>,
}

impl ProblemSpec {
    /// The names that [`Self::read`] takes.
    pub const PARAMETERS: &[&str] = &["problem", "dim", "bounds", "shift", "rotate"];

    pub fn new(id: &str) -> Self {
        Self { problem: Some(id.to_owned()), ..Self::default() }
    }

    /// Takes one flag or link parameter. False if the name is not a problem's.
    pub fn read(&mut self, name: &str, text: &str) -> Result<bool, InputError> {
        match name {
            "problem" => self.problem = Some(text.to_owned()),
            "dim" => self.dim = Some(parse_whole(name, text)?.min(u32::MAX.into()) as usize),
            "bounds" => self.bounds = Some(text.to_owned()),
            "shift" => self.shift = Some(parse_whole(name, text)?),
            "rotate" => self.rotate = Some(parse_whole(name, text)?),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub fn build(&self) -> Result<Problem, InputError> {
        let Some(id) = &self.problem else {
            return Err(InputError::new("problem", "Name a problem, such as rastrigin."));
        };
        for (name, seed) in [("shift", self.shift), ("rotate", self.rotate)] {
            check_range(name, seed.unwrap_or(0), 0, MAX_SEED)?;
        }
        let info = find(id)?;
        let mut problem = info.problem(self.dim.unwrap_or(info.dimensions.default()))?;
        let home = info.confined.then(|| problem.bounds.clone());
        if let Some(text) = &self.bounds {
            problem.bounds = Bounds::parse(text, problem.dimension())?;
        }
        if self.shift.is_some() || self.rotate.is_some() {
            problem = transform::moved(problem, home, self.shift, self.rotate);
        } else if home.is_some_and(|home| !home.encloses(&problem.bounds)) {
            problem.optimum = None;
        }
        if let Some(optimum) = &mut problem.optimum {
            optimum.points.retain(|point| problem.bounds.contains(point));
        }
        problem.optimum.take_if(|optimum| optimum.points.is_empty());
        Ok(problem)
    }
}
