use std::process::{Command, Output};

use serde_json::{Value, json};

pub fn waterhole(arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_waterhole")).args(arguments.split(' ')).output().unwrap()
}

pub fn json_lines(arguments: &str) -> Vec<Value> {
    let output = waterhole(&format!("{arguments} --json"));
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[track_caller]
pub fn assert_refused(arguments: &str, cause: &str) {
    let output = waterhole(arguments);
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments}: {message}");
    assert!(message.contains(cause), "{arguments}: {message}");
}

#[test]
fn list_gives_both_catalogues() {
    let list = &json_lines("list")[0];
    assert_eq!(
        (&list["algorithms"][0]["id"], &list["problems"][0]["id"]),
        (&json!("eho"), &json!("sphere"))
    );
    assert!(
        String::from_utf8(waterhole("list eho").stdout)
            .unwrap()
            .contains("| `alpha` | 0.5 | 0 to 2 |")
    );
}

#[test]
fn eval_takes_the_dimension_from_the_point_and_writes_null_for_overflow() {
    assert_eq!(
        json_lines("eval --problem sphere --at=-1,2,3"),
        [json!({"value": 14.0, "violation": 0.0, "feasible": true})]
    );
    assert_eq!(json_lines("eval --problem sphere --at=1e200")[0]["value"], Value::Null);
}

#[test]
fn runs_count_seeds_up_and_do_not_depend_on_threads() {
    let run = "run --algorithm sceo --problem quartic --dim 4 --evaluations 501";
    let lines = json_lines(&format!("{run} --seed 7 --runs 40 --threads 3"));
    assert_eq!(lines, json_lines(&format!("{run} --seed 7 --runs 40 --threads 1")));
    assert_eq!(lines[2..3], json_lines(&format!("{run} --seed 9")));
    assert_eq!((&lines[39]["seed"], &lines[39]["evaluations"]), (&json!(46), &json!(501)));
}

#[test]
fn a_run_that_finds_nothing_finite_says_so() {
    let output =
        waterhole("run --algorithm eho --problem schwefel-2.22 --dim 4 --bounds=1e99:1e100 --json");
    assert!(
        output.status.success()
            && String::from_utf8_lossy(&output.stdout).contains(r#""value":null"#)
    );
    assert!(String::from_utf8_lossy(&output.stderr).contains("no finite value was found"));
}

#[test]
fn bad_input_gets_status_2_and_its_cause() {
    let cases = [
        ("--problem rastrign", "Did you mean \"rastrigin\"?"),
        ("--problem branin --dim 3", "defined in 2 dimensions"),
        ("--problem sphere --dim 0", "1 to 1000"),
        ("--problem sphere --dim 99999999999999999999999", "1 to 1000"),
        ("--problem sphere --bounds=5:-5", "Write -5:5"),
        ("--problem sphere --bounds=-1e308:1e308", "1e100"),
        ("--problem sphere --evaluations 0", "evaluations must be from 1"),
        ("--problem sphere --evaluations 1,5", "whole number"),
        ("--problem sphere --seed -1", "whole number"),
        ("--problem sphere --seed 18446744073709551615 --runs 2", "seed must be from 0"),
        ("--problem sphere --runs 0", "--runs"),
        ("--problem sphere --set population", "NAME=VALUE"),
        ("--problem sphere --set populaton=9 --runs 5000", "Did you mean \"population\"?"),
        ("--problem sphere --dim 1000 --set population=100000", "at most 10000"),
    ];
    for (flags, cause) in cases {
        assert_refused(&format!("run --algorithm eho {flags}"), cause);
    }
    assert_refused("run --algorithm eswa --problem sphere", "Did you mean \"eswsa\"?");
    assert_refused("eval --problem sphere --at=1,x", "\"x\"");
    assert_refused("eval --problem sphere --at=1,2 --dim 3", "2 coordinates");
}
