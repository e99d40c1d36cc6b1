//! A paper's results as Markdown.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use waterhole::math::for_reading;
use waterhole::tables::{Field, Table};

use crate::output::{Outcome, print};

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn words(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        _ => value.as_f64().map_or("none".to_owned(), |number| for_reading(number, 8)),
    }
}

fn print_table(heads: &[&str], rows: Vec<Vec<String>>) -> Outcome {
    let fields = |row: &Vec<String>| row.iter().map(|text| Field::from(text.as_str())).collect();
    if rows.is_empty() {
        Ok(())
    } else {
        print(Table::new(heads, rows.iter().map(fields)).markdown())
    }
}

fn name_of(algorithm: &Value) -> String {
    let mark = if algorithm["reconstructed"] == true { " (reconstructed)" } else { "" };
    words(&algorithm["label"]) + mark
}

fn describe_experiment(experiment: &Value) -> Outcome {
    let (algorithms, all) = (&experiment["algorithms"], json!(["all"]));
    let (mut rows, mut tally) = (Vec::new(), BTreeMap::<String, usize>::new());
    for table in items(&experiment["tables"]) {
        let problems = if table["is_total"] == true { &all } else { &experiment["problems"] };
        for (problem, row) in items(problems).zip(items(&table["rows"])) {
            for (column, cell) in
                items(&table["columns"]).zip(items(row)).filter(|(_, cell)| !cell.is_null())
            {
                let algorithm = name_of(&algorithms[column.as_u64().unwrap_or(0) as usize]);
                let parts = [
                    &table["table"],
                    &table["figure"],
                    problem,
                    &cell["printed"],
                    &cell["ours"],
                    &cell["verdict"],
                ];
                rows.push([algorithm].into_iter().chain(parts.map(words)).collect());
                *tally.entry(words(&cell["verdict"])).or_default() += 1;
            }
        }
    }
    print(format!("## {}\n", words(&experiment["id"])))?;
    print_table(
        &["verdict", "cells"],
        tally.into_iter().map(|(verdict, count)| vec![verdict, count.to_string()]).collect(),
    )?;
    let rank = |algorithm: &Value| {
        vec![name_of(algorithm), format!("{:.2}", algorithm["mean_rank"].as_f64().unwrap_or(1.0))]
    };
    print_table(&["algorithm", "mean rank"], items(algorithms).map(rank).collect())?;
    print_table(&["algorithm", "table", "figure", "problem", "printed", "ours", "verdict"], rows)
}

fn design_row(found: &Value) -> Vec<String> {
    let breach = |broken: &Value| {
        format!(
            "{} by {}",
            words(&broken["label"]),
            for_reading(broken["by"].as_f64().unwrap_or(f64::NAN), 2)
        )
    };
    let mut faults: Vec<String> = items(&found["broken"]).map(breach).collect();
    let is_slight = !faults.is_empty()
        && found["feasible_before_rounding"] == true
        && found["is_rounded"] == false;
    faults.extend(is_slight.then(|| "within rounding".into()));
    faults.extend((found["in_box"] == false).then(|| "outside the box".into()));
    faults.extend((found["is_rounded"] == true).then(|| "plates rounded to sixteenths".into()));
    let design = &found["design"];
    let parts =
        [&design["table"], &design["problem"], &design["by"], &design["printed"], &found["value"]];
    parts.map(words).into_iter().chain([faults.join(", ")]).collect()
}

fn network_row(found: &Value) -> Vec<String> {
    let [tp, fp, ipe] = ["tp", "fp", "ipe"].map(|name| &found[name]);
    [&found["algorithm"], &tp[0], &tp[1], &fp[0], &fp[1], &ipe["printed"], &ipe["ours"]]
        .map(words)
        .into()
}

pub fn describe(name: &str, results: &Value) -> Outcome {
    print(format!("# {name}\n"))?;
    items(&results["experiments"]).try_for_each(describe_experiment)?;
    print_table(
        &["table", "design", "by", "printed", "ours", "faults"],
        items(&results["designs"]).map(design_row).collect(),
    )?;
    print_table(
        &["gene network by", "TP printed", "ours", "FP printed", "ours", "IPE printed", "ours"],
        items(&results["networks"]).map(network_row).collect(),
    )
}
