//! The comparison runs from end to end. What it measures is no matter here.

use std::fs;
use std::process::{Command, Output};

use serde_json::Value;

fn compare(arguments: &str, out: &std::path::Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_compare"));
    command.env("TOOMCOOK_KERNEL", "portable");
    command
        .args(["--quick", "--peers", "none", "--out"])
        .arg(out);
    command.args(arguments.split(' ')).output().unwrap()
}

#[test]
fn a_run_saves_its_tables_as_markdown_json_and_a_plot() {
    let out = tempfile::tempdir().unwrap();
    let groups = [
        "balanced",
        "square",
        "uneven",
        "operator",
        "operations",
        "shapes",
        "scaling",
        "sweep",
    ];
    let output = compare(
        &format!(
            "{} --operations add,divide --sizes 10,100..102,90x7",
            groups.join(" ")
        ),
        out.path(),
    );
    assert!(output.status.success(), "{output:?}");

    let saved = |name| fs::read_to_string(out.path().join(name)).unwrap();
    assert_eq!(saved("portable.md").as_bytes(), output.stdout);
    let json: Value = serde_json::from_str(&saved("portable.json")).unwrap();
    let tables = json["tables"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(tables.iter().map(|table| &table["group"])),
        groups
    );
    assert_eq!(tables[2]["rows"][0]["label"], "90 x 7");
    assert_eq!(tables[0]["rows"][0]["figures"]["GMP"], 1.0);

    assert!(
        compare("balanced --sizes 3,30", out.path())
            .status
            .success()
    );
    assert!(saved("portable.svg").contains("speed relative to GMP"));
}

#[test]
fn filters_that_leave_nothing_are_an_error() {
    let out = tempfile::tempdir().unwrap();
    let output = compare("uneven --sizes 5", out.path());
    assert!(!output.status.success());
    assert_eq!(output.stderr, b"error: no row matches the filters\n");
}
