//! A study with the runs finished so far, and the file that holds both.

use serde::{Deserialize, Serialize};

use super::spec::FORMAT_VERSION;
use super::{Job, Plan, Results, RunResult, StudySpec};
use crate::search::{InputError, trace_marks};

const FORMAT: &str = "waterhole-study";

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FinishedRun {
    pub job: Job,
    pub result: RunResult,
}

#[derive(Serialize, Deserialize)]
pub struct StudyFile {
    format: String,
    version: u32,
    pub spec: StudySpec,
    pub runs: Vec<FinishedRun>,
}

impl StudyFile {
    /// Reads a whole study, or a specification alone.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        #[derive(Deserialize)]
        struct Heading {
            format: Option<String>,
            version: Option<f64>,
        }
        let refuse = |message: String| InputError::new("spec", message);
        let unreadable = |error: serde_json::Error| {
            refuse(format!("This is not a study that can be read: {error}."))
        };
        let heading: Heading = serde_json::from_str(text).map_err(unreadable)?;
        if let Some(version) =
            heading.version.filter(|&version| version != f64::from(FORMAT_VERSION))
        {
            return Err(refuse(format!(
                "This study has format version {version}, and this Waterhole reads version {FORMAT_VERSION}. Open it in a newer one."
            )));
        }
        match heading.format.as_deref() {
            Some(FORMAT) => serde_json::from_str(text).map_err(unreadable),
            Some(_) => Err(refuse(format!("This file's format is not \"{FORMAT}\"."))),
            None => Ok(Self::new(serde_json::from_str(text).map_err(unreadable)?, Vec::new())),
        }
    }

    fn new(spec: StudySpec, runs: Vec<FinishedRun>) -> Self {
        Self { format: FORMAT.to_owned(), version: FORMAT_VERSION, spec, runs }
    }
}

#[derive(Clone)]
pub struct Study {
    pub plan: Plan,
    pub results: Results,
}

impl Study {
    pub fn new(spec: StudySpec) -> Result<Self, InputError> {
        let plan = Plan::new(spec)?;
        Ok(Self { results: Results::awaiting(&plan), plan })
    }

    pub fn from_file(file: StudyFile) -> Result<Self, InputError> {
        let mut study = Self::new(file.spec)?;
        file.runs.into_iter().try_for_each(|record| study.record(record))?;
        Ok(study)
    }

    pub fn to_json(&self) -> String {
        let runs = self
            .plan
            .jobs()
            .filter_map(|job| Some(FinishedRun { job, result: self.result(job)?.clone() }))
            .collect();
        serde_json::to_string(&StudyFile::new(self.plan.spec.clone(), runs)).unwrap_or_default()
    }

    pub fn record(&mut self, FinishedRun { job, result }: FinishedRun) -> Result<(), InputError> {
        let cell = self.results.cells.get_mut(job.case).and_then(|row| row.get_mut(job.algorithm));
        match cell.filter(|cell| {
            job.run < self.plan.spec.runs
                && [0, trace_marks(cell.budget).len()].contains(&result.trace.len())
        }) {
            Some(cell) => drop(cell.runs.insert(job.run, result)),
            None => {
                let Job { algorithm, case, run } = job;
                return Err(InputError::new(
                    "spec",
                    format!(
                        "Run {run} of algorithm {algorithm} on case {case} does not fit this study."
                    ),
                ));
            }
        }
        Ok(())
    }

    pub fn result(&self, job: Job) -> Option<&RunResult> {
        self.results.cells[job.case][job.algorithm].runs.get(&job.run)
    }

    pub fn pending(&self) -> impl Iterator<Item = Job> {
        self.plan.jobs().filter(|&job| self.result(job).is_none())
    }

    /// Does the remaining runs here and now, untimed.
    pub fn finish(&mut self) -> Result<(), InputError> {
        for job in self.pending().collect::<Vec<_>>() {
            let result = RunResult::of(
                &self.plan.run_spec(job),
                &self.plan.cases[job.case].problem,
                || 0.0,
            )?;
            self.record(FinishedRun { job, result: RunResult { milliseconds: None, ..result } })?;
        }
        Ok(())
    }
}
