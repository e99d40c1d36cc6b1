//! `waterhole papers`

mod findings;
mod published;
mod tables;
mod text;
mod verdict;

use std::path::PathBuf;

use serde_json::{Value, json};
use waterhole::search::unknown_name;
use waterhole::study::Study;

use crate::jobs::{run_all, run_jobs};
use crate::journal::{Journal, Shard};
use crate::output::{Outcome, print_json, tell};
use crate::parallel::Threads;
use published::{Experiment, Paper};

#[derive(clap::Args)]
pub struct Args {
    /// mandal, tuba, duan, hakli or sharma [default: all]
    id: Option<String>,
    /// Rerun only this experiment of the paper
    #[arg(long, value_name = "ID", requires = "id")]
    experiment: Option<String>,
    /// Keep every run here. The same command resumes there after a kill
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    threads: Threads,
}

/// All of them, or the one that is `wanted`.
fn chosen<'a, T>(
    all: &'a [T],
    id_of: fn(&T) -> &str,
    kind: &str,
    wanted: Option<&str>,
) -> Outcome<Vec<&'a T>> {
    let found: Vec<&T> =
        all.iter().filter(|item| wanted.is_none_or(|id| id_of(item) == id)).collect();
    match wanted {
        Some(id) if found.is_empty() => {
            Err(unknown_name(kind, kind, id, all.iter().map(id_of)).into())
        }
        _ => Ok(found),
    }
}

fn study_of(paper: &Paper, experiment: &Experiment, args: &Args) -> Outcome<Study> {
    tell(format!("{}: {}", paper.name, experiment.id));
    let Some(out) = &args.out else {
        let mut study = Study::new(experiment.spec.clone())?;
        return run_all(&mut study, &args.threads).map(|()| study);
    };
    let (folder, whole) = (out.join(&paper.id).join(&experiment.id), Shard { number: 1, count: 1 });
    let (mut journal, mut study) = Journal::resume(&folder, whole, &experiment.spec)?;
    let jobs: Vec<_> = study.pending().collect();
    run_jobs(&mut study, &jobs, &args.threads, |record| journal.append(record)).map(|()| study)
}

fn rerun(paper: &Paper, args: &Args) -> Outcome<Value> {
    let experiments = chosen(
        &paper.experiments,
        |experiment| &experiment.id,
        "experiment",
        args.experiment.as_deref(),
    )?;
    let judged = |experiment: &&Experiment| {
        findings::of_experiment(experiment, &study_of(paper, experiment, args)?)
    };
    let networks = paper.networks.iter().filter(|_| args.experiment.is_none());
    Ok(json!({
        "format": "waterhole-paper-results",
        "version": 1,
        "id": paper.id,
        "experiments": experiments.iter().map(judged).collect::<Outcome<Vec<_>>>()?,
        "designs": paper.designs.iter().map(findings::of_design).collect::<Outcome<Vec<_>>>()?,
        "networks": networks.map(|printed| findings::of_network(printed, &args.threads)).collect::<Outcome<Vec<_>>>()?,
    }))
}

pub fn execute(args: &Args, json: bool) -> Outcome {
    for paper in chosen(&published::papers()?, |paper| &paper.id, "paper", args.id.as_deref())? {
        let results = rerun(paper, args)?;
        if json {
            print_json(&results)?;
        } else {
            text::describe(&paper.name, &results)?;
        }
    }
    Ok(())
}
