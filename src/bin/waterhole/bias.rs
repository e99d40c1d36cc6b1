//! `waterhole bias`

use waterhole::search::SettingValue;
use waterhole::study::{Entry, Study, bias};
use waterhole::tables::Table;

use crate::jobs::run_all;
use crate::output::{Outcome, print, print_json};
use crate::parallel::Threads;
use crate::run::name_and_value;

#[derive(clap::Args)]
pub struct Args {
    /// An algorithm from `waterhole list`
    #[arg(long, value_name = "ID")]
    algorithm: String,
    /// Change a setting
    #[arg(long, value_name = "NAME=VALUE", value_parser = name_and_value)]
    set: Vec<(String, SettingValue)>,
    /// Runs on each function [default: 20]
    #[arg(long, value_name = "R")]
    runs: Option<usize>,
    /// The page's quick form: 10-D, 10,000 evaluations and 5 runs
    #[arg(long)]
    quick: bool,
    #[command(flatten)]
    threads: Threads,
}

pub fn execute(args: &Args, json: bool) -> Outcome {
    let mut entry = Entry::new(&args.algorithm);
    entry.settings.extend(args.set.iter().cloned());
    let mut spec = bias::spec(entry, args.quick);
    spec.runs = args.runs.unwrap_or(spec.runs);
    let mut study = Study::new(spec)?;
    run_all(&mut study, &args.threads)?;

    let audit = bias::audit(&study.results);
    if json {
        return print_json(&audit);
    }
    let rows = audit
        .problems
        .iter()
        .map(|row| vec![row.problem.as_str().into(), row.unmoved.into(), row.moved.into()]);
    print(Table::new(&["function", "mean error", "with the optimum moved"], rows).markdown())?;
    print(audit.sentence)
}
