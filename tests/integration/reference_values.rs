//! Problems against values computed by pygmo 2.20.0.

use serde::Deserialize;
use waterhole::problems::ProblemSpec;

const TOLERANCE: f64 = 1e-8;

#[derive(Deserialize)]
struct Row {
    problem: String,
    x: Vec<f64>,
    value: f64,
    violation: Option<f64>,
}

fn check(row: &Row) -> Result<(), String> {
    let mut spec = ProblemSpec::new(&row.problem);
    spec.dim = Some(row.x.len());
    let problem = spec.build().map_err(|error| error.message)?;
    let measured = problem.measure(&row.x, &mut problem.workspace());
    let compare = |what: &str, actual: f64, expected: f64| {
        let near = (actual - expected).abs() <= TOLERANCE * expected.abs().max(1.0);
        near.then_some(()).ok_or_else(|| format!("the {what} {actual} is not {expected}"))
    };
    compare("value", measured.value, row.value)?;
    row.violation.map_or(Ok(()), |expected| compare("violation", measured.violation, expected))
}

fn check_every_row(table: &str) {
    assert!(!table.trim().is_empty(), "the table has no rows");
    let failures: Vec<String> = (1..)
        .zip(table.lines())
        .filter(|(_, line)| !line.trim().is_empty())
        .filter_map(|(number, line)| {
            let row: Row = serde_json::from_str(line).unwrap();
            check(&row).err().map(|fault| format!("line {number}, {}: {fault}", row.problem))
        })
        .collect();
    assert!(failures.is_empty(), "{} rows differ:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn the_fixture_matches() {
    check_every_row(include_str!("../fixtures/problem-values.jsonl"));
}

#[test]
fn the_file_named_by_waterhole_reference_matches() {
    if let Some(path) = std::env::var_os("WATERHOLE_REFERENCE").filter(|path| !path.is_empty()) {
        check_every_row(&std::fs::read_to_string(path).expect("WATERHOLE_REFERENCE names a file"));
    }
}
