//! One run, as a link or a command line gives it.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::algorithms;
use crate::problems::ProblemSpec;
use crate::search::{
    InputError, Problem, Run, RunOptions, SettingValue, Watch, parse_whole, unknown_name,
};

const DEFAULT_SEED: u64 = 1;
const DEFAULT_EVALUATIONS_PER_DIMENSION: u64 = 1000;

/// Everything that decides a run. What is left out means what it means on the command line.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RunSpec {
    pub algorithm: String,
    pub settings: BTreeMap<String, SettingValue>,
    pub problem: ProblemSpec,
    pub evaluations: Option<u64>,
    pub seed: Option<u64>,
}

impl RunSpec {
    /// Besides these and a problem's, a parameter names one of the algorithm's settings.
    pub const PARAMETERS: &[&str] = &["algorithm", "evaluations", "seed"];

    /// Reads a link's parameters or a command's flags, so that both mean the same.
    pub fn from_parameters<'a>(
        parameters: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<Self, InputError> {
        let mut spec = Self::default();
        for (name, text) in parameters {
            match name {
                "algorithm" => spec.algorithm = text.to_owned(),
                "evaluations" => spec.evaluations = Some(parse_whole(name, text)?),
                "seed" => spec.seed = Some(parse_whole(name, text)?),
                _ if spec.problem.read(name, text)? => {}
                _ => {
                    drop(spec.settings.insert(name.to_owned(), SettingValue::Text(text.to_owned())))
                }
            }
        }
        let info = algorithms::find(&spec.algorithm)?;
        let settings = || info.settings.iter().map(|setting| setting.name);
        if let Some(name) =
            spec.settings.keys().find(|name| !settings().any(|known| known == *name))
        {
            let known =
                settings().chain(Self::PARAMETERS.iter().chain(ProblemSpec::PARAMETERS).copied());
            return Err(unknown_name(
                name,
                &format!("parameter or {} setting", info.acronym),
                name,
                known,
            ));
        }
        Ok(spec)
    }

    /// As [`Self::from_parameters`] takes them.
    pub fn parameters(&self) -> Vec<(&str, String)> {
        let settings = self.settings.iter().map(|(name, value)| (name.as_str(), value.to_string()));
        let counts = [("evaluations", self.evaluations), ("seed", self.seed)]
            .into_iter()
            .filter_map(|(name, count)| Some((name, count?.to_string())));
        [("algorithm", self.algorithm.clone())]
            .into_iter()
            .chain(settings)
            .chain(self.problem.parameters())
            .chain(counts)
            .collect()
    }

    /// With the defaults filled in.
    pub fn options(&self, problem: &Problem) -> RunOptions {
        let evaluations = self
            .evaluations
            .unwrap_or(DEFAULT_EVALUATIONS_PER_DIMENSION * problem.dimension() as u64);
        RunOptions {
            settings: self.settings.clone(),
            ..RunOptions::new(evaluations, self.seed.unwrap_or(DEFAULT_SEED))
        }
    }

    pub fn start(&self, watch: Watch) -> Result<Run, InputError> {
        let problem = self.problem.build()?;
        let options = self.options(&problem);
        Run::start_watched(algorithms::find(&self.algorithm)?, Arc::new(problem), &options, watch)
    }
}
