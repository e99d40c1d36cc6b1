//! `waterhole list`

use serde_json::json;
use waterhole::search::unknown_name;
use waterhole::study::reference;
use waterhole::{algorithms, problems};

use crate::output::{Outcome, print, print_json};

#[derive(clap::Args)]
pub struct Args {
    /// An algorithm or a problem to describe in full
    id: Option<String>,
}

pub fn execute(args: &Args, json: bool) -> Outcome {
    match &args.id {
        Some(id) => describe(id, json),
        None if json => print_json(&json!({
            "algorithms": algorithms::catalogue().collect::<Vec<_>>(),
            "problems": problems::catalogue().collect::<Vec<_>>(),
        })),
        None => {
            print("Algorithms")?;
            algorithms::catalogue()
                .try_for_each(|info| print(format!("  {:<18} {}", info.id, info.summary)))?;
            print("\nProblems")?;
            problems::catalogue()
                .try_for_each(|info| print(format!("  {:<18} {}", info.id, info.summary)))
        }
    }
}

fn describe(id: &str, json: bool) -> Outcome {
    if let Ok(info) = algorithms::find(id) {
        return if json { print_json(&info) } else { print(reference::algorithm(info)) };
    }
    if let Ok(info) = problems::find(id) {
        return if json { print_json(&info) } else { print(reference::problem(info)?) };
    }
    let known = algorithms::catalogue()
        .map(|info| info.id)
        .chain(problems::catalogue().map(|info| info.id));
    Err(unknown_name("id", "algorithm or problem", id, known).into())
}
