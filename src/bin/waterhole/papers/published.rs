//! What a paper prints, as `papers/*.json` holds it. The page alone reads the claims.

use serde::{Deserialize, Serialize};
use waterhole::study::StudySpec;

use crate::output::{Failure, Outcome};

const FILES: [&str; 5] = [
    include_str!("../../../../papers/mandal.json"),
    include_str!("../../../../papers/tuba.json"),
    include_str!("../../../../papers/duan.json"),
    include_str!("../../../../papers/hakli.json"),
    include_str!("../../../../papers/sharma.json"),
];

#[derive(Deserialize)]
pub struct Paper {
    pub id: String,
    pub name: String,
    pub experiments: Vec<Experiment>,
    pub designs: Vec<Design>,
    pub networks: Vec<Network>,
}

#[derive(Deserialize)]
pub struct Experiment {
    pub id: String,
    pub spec: StudySpec,
    pub published: Vec<PrintedTable>,
}

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Figure {
    Best,
    Worst,
    Mean,
    Median,
    Sd,
    /// In percent.
    Success,
}

/// What the cells of a table tell.
#[derive(Clone, Copy, Deserialize)]
#[serde(tag = "form", content = "figure", rename_all = "lowercase")]
pub enum Form {
    Value(Figure),
    /// Among the algorithms, by that figure.
    Place(Figure),
    /// Of the rank-sum test against the first algorithm.
    P,
    /// On how many problems it has the best such figure.
    Firsts(Figure),
    /// The place by mean rank.
    Overall,
    /// Of the first algorithm against this one.
    Wins,
    Losses,
}

impl Form {
    /// Whether it has one row for all the problems, and not one for each.
    pub fn is_total(self) -> bool {
        !matches!(self, Self::Value(_) | Self::Place(_) | Self::P)
    }

    pub fn words(self) -> String {
        let name = |figure: Figure| {
            ["best", "worst", "mean", "median", "deviation", "success %"][figure as usize]
        };
        match self {
            Self::Value(figure) => name(figure).into(),
            Self::Place(figure) => format!("place by {}", name(figure)),
            Self::P => "p".into(),
            Self::Firsts(figure) => format!("firsts by {}", name(figure)),
            Self::Overall => "overall place".into(),
            Self::Wins => "wins".into(),
            Self::Losses => "losses".into(),
        }
    }
}

/// Figures are text, since their digits tell how they were rounded.
#[derive(Deserialize)]
pub struct PrintedTable {
    pub table: String,
    #[serde(flatten)]
    pub form: Form,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Option<String>>>,
}

#[derive(Serialize, Deserialize)]
pub struct Design {
    pub table: String,
    pub by: String,
    pub problem: String,
    pub x: Vec<String>,
    pub printed: String,
}

/// A line of Table 15 in Mandal (2018).
#[derive(Deserialize)]
pub struct Network {
    pub algorithm: String,
    pub tp: usize,
    pub fp: usize,
    pub error: String,
    pub ipe: String,
}

pub fn papers() -> Outcome<Vec<Paper>> {
    let read = |text: &&str| {
        serde_json::from_str(text)
            .map_err(|error| Failure::System(format!("A paper's file is damaged: {error}.")))
    };
    FILES.iter().map(read).collect()
}
