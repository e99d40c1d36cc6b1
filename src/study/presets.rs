//! Ready studies: a quick one, and each paper's suite with its settings and boxes.

use serde::Serialize;

use super::{Entry, StudySpec};
use crate::problems::{self, ProblemSpec, Suite};
use crate::search::SettingValue;

/// F1 to F13 of Yao, Liu and Lin (1999).
pub const SCALABLE: [&str; 13] = [
    "sphere",
    "schwefel-2.22",
    "schwefel-1.2",
    "schwefel-2.21",
    "rosenbrock",
    "step",
    "quartic",
    "schwefel-2.26",
    "rastrigin",
    "ackley",
    "griewank",
    "penalized-1",
    "penalized-2",
];
/// Their F14 to F23.
pub const FIXED: [&str; 10] = [
    "foxholes",
    "kowalik",
    "six-hump-camel",
    "branin",
    "goldstein-price",
    "hartmann-3",
    "hartmann-6",
    "shekel-5",
    "shekel-7",
    "shekel-10",
];
pub const MANDALS: [&str; 10] = [
    "sphere",
    "rosenbrock",
    "schwefel-2.22",
    "quartic",
    "schwefel-1.2",
    "ackley",
    "easom",
    "griewank",
    "rastrigin",
    "alpine",
];

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preset {
    pub id: &'static str,
    pub spec: StudySpec,
}

/// From "ID NAME=VALUE …", labelled by the algorithm's acronym alone.
pub fn entry(text: &str) -> Entry {
    let mut words = text.split(' ');
    let mut entry = Entry::new(words.next().unwrap_or_default());
    let value = |text: &str| {
        text.parse().map_or_else(|_| SettingValue::Text(text.to_owned()), SettingValue::Number)
    };
    entry.settings = words
        .filter_map(|word| word.split_once('='))
        .map(|(name, text)| (name.to_owned(), value(text)))
        .collect();
    entry.label = crate::algorithms::find(&entry.algorithm)
        .ok()
        .filter(|_| !entry.settings.is_empty())
        .map(|info| info.acronym.to_owned());
    entry
}

/// Each in the box that `source` uses.
pub fn in_boxes_of(source: &str, ids: &[&str]) -> Vec<ProblemSpec> {
    let boxed = |id: &&str| {
        let (mut spec, boxes) =
            (ProblemSpec::new(id), problems::find(id).map_or(&[][..], |info| info.boxes));
        spec.bounds = boxes
            .iter()
            .find(|paper| paper.source == source)
            .map(|paper| format!("{}:{}", paper.low, paper.high));
        spec
    };
    ids.iter().map(boxed).collect()
}

pub fn suite(suite: Suite) -> Vec<ProblemSpec> {
    problems::catalogue()
        .filter(|info| info.suite == suite)
        .map(|info| ProblemSpec::new(info.id))
        .collect()
}

fn study(
    name: &str,
    entries: &[&str],
    problems: Vec<ProblemSpec>,
    dimensions: &[usize],
    runs: usize,
    evaluations: u64,
) -> StudySpec {
    let spec = StudySpec::new(entries.iter().copied().map(entry).collect(), problems);
    StudySpec {
        name: name.to_owned(),
        dimensions: dimensions.to_vec(),
        runs,
        evaluations: Some(evaluations),
        ..spec
    }
}

pub fn quick() -> StudySpec {
    let problems = in_boxes_of(
        "",
        &["sphere", "rosenbrock", "rastrigin", "ackley", "griewank", "schwefel-2.26"],
    );
    study("Quick look", &["eho", "eswsa", "sceo", "pso", "de"], problems, &[10], 20, 10_000)
}

pub fn mandal() -> StudySpec {
    let entries =
        ["eswsa", "ba population=50 f-max=1", "cs population=50", "fpa population=50", "pso"];
    StudySpec {
        target: 0.1,
        floor: 0.0,
        ..study(
            "Mandal 2018: ten functions",
            &entries,
            in_boxes_of("Mandal 2018", &MANDALS),
            &[10],
            50,
            100_000,
        )
    }
}

pub fn tuba() -> StudySpec {
    let entries = ["eho population=100 alpha=0.8 beta=0.001", "spso2011"];
    study("Tuba et al.: CEC 2013", &entries, suite(Suite::Cec2013), &[10], 51, 500_000)
}

pub fn duan() -> StudySpec {
    let ids =
        [&SCALABLE.map(|id| if id == "step" { "offset-sphere" } else { id })[..], &FIXED].concat();
    let entries =
        ["srgs-eho", "eho population=35", "woa", "eo", "hho", "cso", "gwo", "sfo", "ieho"];
    StudySpec {
        floor: 0.0,
        ..study(
            "Duan et al. 2021: 23 functions",
            &entries,
            in_boxes_of("Duan et al. 2021", &ids),
            &[30],
            30,
            15_000,
        )
    }
}

pub fn hakli() -> StudySpec {
    let entries = ["gl-eho", "eho", "eho-nob", "heho"];
    StudySpec {
        target: 1e-4,
        ..study("Haklı 2019: G01 to G13", &entries, suite(Suite::Constrained), &[], 30, 240_000)
    }
}

fn sharma(name: &str, entries: &[&str], problems: Vec<ProblemSpec>, dimension: usize) -> StudySpec {
    StudySpec {
        evaluations: None,
        evaluations_per_dimension: Some(10_000),
        ..study(name, entries, problems, &[dimension], 51, 0)
    }
}

pub fn sharma_classical() -> StudySpec {
    let problems = in_boxes_of("", &[&SCALABLE[..], &FIXED].concat());
    sharma("Sharma et al. 2018: classical", &["sceo", "fep", "abc", "gwo", "gsa"], problems, 30)
}

pub fn sharma_cec() -> StudySpec {
    sharma(
        "Sharma et al. 2018: CEC 2014",
        &["sceo", "lshade", "jde", "mvmo", "hcs-sa"],
        suite(Suite::Cec2014),
        10,
    )
}

pub fn all() -> Vec<Preset> {
    let named = [
        ("quick", quick()),
        ("mandal", mandal()),
        ("tuba", tuba()),
        ("duan", duan()),
        ("hakli", hakli()),
        ("sharma", sharma_classical()),
        ("sharma-cec", sharma_cec()),
    ];
    named.into_iter().map(|(id, spec)| Preset { id, spec }).collect()
}
