//! Section 6 of Mandal (2018), and what is exported of it.

use serde_json::{Value, json};

use crate::command_line::{assert_refused, json_lines};
use crate::support::scratch_folder;

/// The signs of the paper's weights, from regulator to target.
const TRUE_EDGES: [&str; 8] =
    ["G1+G1", "G1+G2", "G2-G1", "G2-G2", "G2-G3", "G3+G3", "G3+G4", "G4-G4"];

fn signed_edges(result: &Value) -> Vec<String> {
    let selected =
        result["edges"].as_array().unwrap().iter().filter(|edge| edge["selected"] == true);
    let written = |edge: &Value| {
        let sign = if edge["weight"].as_f64().unwrap() < 0.0 { '-' } else { '+' };
        format!("{}{sign}{}", edge["from"].as_str().unwrap(), edge["to"].as_str().unwrap())
    };
    let mut edges: Vec<String> = selected.map(written).collect();
    edges.sort();
    edges
}

#[test]
fn eswsa_finds_the_four_gene_network_on_ten_data_seeds() {
    for seed in 1..=10 {
        let result = &json_lines(&format!("grn --network mandal --simulate data-seed={seed}"))[0];
        assert_eq!(signed_edges(result), TRUE_EDGES, "data seed {seed}");
    }
}

#[test]
fn the_polish_takes_the_parametric_error_below_the_papers() {
    for seed in 1..=10 {
        let result = &json_lines(&format!(
            "grn --network mandal --simulate data-seed={seed} --polish --runs 3 --evaluations 20000"
        ))[0];
        assert!(
            result["scores"]["ipe"].as_f64().unwrap() < 0.004,
            "data seed {seed}: {}",
            result["scores"]
        );
    }
}

#[test]
fn the_exports_hold_the_same_network() {
    let folder = scratch_folder("grn-exports");
    let result = &json_lines(&format!(
        "grn --network mandal --polish --runs 3 --evaluations 20000 --out {folder}"
    ))[0];
    let text = |name: &str| std::fs::read_to_string(format!("{folder}/{name}")).unwrap();
    let mut sif: Vec<String> = text("network.sif")
        .lines()
        .map(|line| line.replace("\tactivates\t", "+").replace("\trepresses\t", "-"))
        .collect();
    sif.sort();
    assert_eq!(sif, TRUE_EDGES);
    assert_eq!(
        (text("edges.csv").lines().count(), result["edges"].as_array().unwrap().len()),
        (17, 16)
    );
    let scores: Vec<f64> = text("dream.tsv")
        .lines()
        .map(|line| line.split('\t').nth(2).unwrap().parse().unwrap())
        .collect();
    assert!(scores.len() == 12 && scores[0] == 1.0 && scores.is_sorted_by(|a, b| a >= b));
    let model: Value = serde_json::from_str(&text("model.json")).unwrap();
    assert_eq!((&model["version"], &model["genes"]), (&json!(1), &json!(["G1", "G2", "G3", "G4"])));
    assert!((model["models"][0]["weights"][0].as_f64().unwrap() - 20.0).abs() < 1e-3);
}

#[test]
fn bad_options_name_their_cause() {
    assert_refused("grn --network mandal --method papr", "paper");
    assert_refused("grn --network mandal --runs 0", "runs");
    assert_refused("grn no-such-file.csv", "no-such-file.csv");
}
