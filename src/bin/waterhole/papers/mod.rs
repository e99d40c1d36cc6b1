//! `waterhole papers`

mod findings;
mod published;
mod tables;
mod verdict;

use std::path::PathBuf;

use serde_json::{Value, json};
use waterhole::search::unknown_name;
use waterhole::study::Study;
use waterhole::tables::{Field, Table};

use crate::jobs::{run_all, run_jobs};
use crate::journal::{Journal, Shard};
use crate::output::{Outcome, print, print_json, tell};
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

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn field(value: &Value) -> Field {
    value.as_str().map_or_else(|| value.as_f64().unwrap_or(f64::NAN).into(), Field::from)
}

fn describe(results: &Value) -> Outcome {
    for experiment in items(&results["experiments"]) {
        let algorithms = &experiment["algorithms"];
        let name = |algorithm: &Value| {
            let mark = if algorithm["reconstructed"] == true { " (reconstructed)" } else { "" };
            Field::from(
                format!("{}{mark}", algorithm["label"].as_str().unwrap_or_default()).as_str(),
            )
        };
        print(format!("## {}\n", experiment["id"].as_str().unwrap_or_default()))?;
        let ranks = items(algorithms)
            .map(|algorithm| vec![name(algorithm), field(&algorithm["mean_rank"])]);
        print(Table::new(&["algorithm", "mean rank"], ranks).markdown())?;
        let (mut rows, all) = (Vec::new(), json!(["all"]));
        for table in items(&experiment["tables"]) {
            let problems = if table["is_total"] == true { &all } else { &experiment["problems"] };
            for (problem, row) in items(problems).zip(items(&table["rows"])) {
                for (column, cell) in
                    items(&table["columns"]).zip(items(row)).filter(|(_, cell)| !cell.is_null())
                {
                    let algorithm = name(&algorithms[column.as_u64().unwrap_or(0) as usize]);
                    let parts = [
                        &table["table"],
                        &table["figure"],
                        problem,
                        &cell["printed"],
                        &cell["ours"],
                        &cell["verdict"],
                    ];
                    rows.push([algorithm].into_iter().chain(parts.map(field)).collect());
                }
            }
        }
        if !rows.is_empty() {
            print(
                Table::new(
                    &["algorithm", "table", "figure", "problem", "printed", "ours", "verdict"],
                    rows,
                )
                .markdown(),
            )?;
        }
    }
    for found in items(&results["designs"]) {
        let design = &found["design"];
        print(format!(
            "{}, design of {}: printed {}, ours {}, breaks {}",
            design["table"], design["by"], design["printed"], found["value"], found["broken"]
        ))?;
    }
    items(&results["networks"]).try_for_each(|found| {
        print(format!(
            "Gene network by {}, printed and ours: TP {}, FP {}, IPE {}",
            found["algorithm"], found["tp"], found["fp"], found["ipe"]
        ))
    })
}

pub fn execute(args: &Args, json: bool) -> Outcome {
    for paper in chosen(&published::papers()?, |paper| &paper.id, "paper", args.id.as_deref())? {
        let results = rerun(paper, args)?;
        if json {
            print_json(&results)?;
        } else {
            print(format!("# {}\n", paper.name))?;
            describe(&results)?;
        }
    }
    Ok(())
}
