//! `waterhole stats`

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::json;
use waterhole::search::unknown_name;
use waterhole::study::{comparison, export, import_csv};

use crate::files;
use crate::output::{Outcome, print, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// A table with the columns algorithm, problem, run and value; lower is better
    file: PathBuf,
    /// The algorithm that the table's verdicts are against [default: the first]
    #[arg(long, value_name = "NAME")]
    against: Option<String>,
}

pub fn execute(Args { file, against }: &Args, json: bool) -> Outcome {
    let results = &import_csv(&file.display().to_string(), &files::read(file)?)?;
    let names: Vec<&str> =
        results.algorithms.iter().map(|algorithm| algorithm.label.as_str()).collect();
    let find = |given: &str| {
        names
            .iter()
            .position(|name| *name == given)
            .ok_or_else(|| unknown_name("against", "algorithm", given, names.clone()))
    };
    let baseline = against.as_deref().map_or(Ok(0), find)?;
    if !json {
        print(export::summary_table(results, baseline).markdown())?;
        return comparison::overall_findings(results, baseline)
            .iter()
            .try_for_each(|finding| print(&finding.sentence));
    }

    let mut pairs = Vec::new();
    for (case, subject) in results.cases.iter().enumerate() {
        for (a, b) in (0..names.len()).flat_map(|a| (a + 1..names.len()).map(move |b| (a, b))) {
            let test = comparison::rank_sum(results, case, a, b);
            pairs.extend(test.map(|(p, a12)| json!({ "problem": subject.label, "a": names[a], "b": names[b], "rank_sum_p": p, "a12": a12 })));
        }
    }
    let (friedman, problems) = comparison::friedman(results);
    let mean_ranks: BTreeMap<_, _> = names.iter().zip(&friedman.mean_ranks).collect();
    print_json(
        &json!({ "pairs": pairs, "friedman": { "p": friedman.p, "mean_ranks": mean_ranks, "problems": problems } }),
    )
}
