//! How a problem describes itself.

use serde::Serialize;

use crate::math::MAX_DIMENSION;
use crate::search::{InputError, Problem};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Suite {
    Classic,
    Cec2013,
    Cec2014,
    Constrained,
    Design,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Dimensions {
    From(usize),
    Only(&'static [usize]),
}

impl Dimensions {
    /// 2 where the problem allows it, else its least.
    pub fn default(self) -> usize {
        match self {
            Self::From(least) => least.max(2),
            Self::Only(list) => list[0],
        }
    }

    pub fn allows(self, dimension: usize) -> bool {
        match self {
            Self::From(least) => (least..=MAX_DIMENSION).contains(&dimension),
            Self::Only(list) => list.contains(&dimension),
        }
    }
}

impl std::fmt::Display for Dimensions {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::From(least) => write!(f, "{least} to {MAX_DIMENSION}"),
            Self::Only(list) => {
                list.iter().map(usize::to_string).collect::<Vec<_>>().join(", ").fmt(f)
            }
        }
    }
}

/// A box that a paper uses in place of the usual one.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct PaperBox {
    pub source: &'static str,
    pub low: f64,
    pub high: f64,
}

#[derive(Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ProblemInfo {
    pub id: &'static str,
    pub name: &'static str,
    pub suite: Suite,
    pub summary: &'static str,
    /// TeX.
    pub formula: &'static str,
    pub dimensions: Dimensions,
    pub boxes: &'static [PaperBox],
    /// Whether there are better points outside the usual box, so that its optimum holds only inside.
    pub confined: bool,
    #[serde(skip)]
    pub(super) build: fn(usize) -> Result<Problem, InputError>,
}

impl ProblemInfo {
    /// For the fields that an entry leaves out.
    pub(super) const PLAIN: Self = Self {
        id: "",
        name: "",
        suite: Suite::Classic,
        summary: "",
        formula: "",
        dimensions: Dimensions::From(1),
        boxes: &[],
        confined: false,
        build: |_| panic!("a problem must say how it is built"),
    };

    /// The problem in its usual box.
    pub fn problem(&self, dimension: usize) -> Result<Problem, InputError> {
        if !self.dimensions.allows(dimension) {
            let message = format!(
                "{} is defined in {} dimensions, not in {dimension}.",
                self.id, self.dimensions
            );
            return Err(InputError::new("dim", message));
        }
        (self.build)(dimension)
    }
}
