//! Runs every `console` block of the manual, and compares what it prints.
//!
//! A line that starts with `$ ` is a command, and the lines under it are its output and messages.
//! In those, a line of `...` stands for any lines, and `[..]` for any text within one. A command
//! must fail exactly if it prints an `error: `. The commands of one page share a scratch folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::shell::Shell;

struct Example<'a> {
    line_number: usize,
    command: &'a str,
    output: Vec<&'a str>,
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let entries = |folder| {
        fs::read_dir(root.join(folder))
            .unwrap()
            .map(|entry| entry.unwrap().path())
    };
    let readmes = entries("crates")
        .chain([root.clone()])
        .map(|folder| folder.join("README.md"));
    let is_page = |path: &PathBuf| path.is_file() && path.extension() == Some("md".as_ref());
    entries("docs").chain(readmes).filter(is_page).collect()
}

fn examples(page: &str) -> Vec<Example<'_>> {
    let mut examples: Vec<Example> = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while lines.any(|(_, line)| line == "```console") {
        let earlier = examples.len();
        for (line_number, line) in lines.by_ref().take_while(|&(_, line)| line != "```") {
            match (line.strip_prefix("$ "), examples[earlier..].last_mut()) {
                (Some(command), _) => examples.push(Example {
                    line_number,
                    command,
                    output: Vec::new(),
                }),
                (None, Some(example)) => example.output.push(line),
                (None, None) => panic!("line {line_number}: output with no command"),
            }
        }
    }
    examples
}

fn lines_match(expected: &[&str], found: &[&str]) -> bool {
    match (expected, found) {
        (["...", rest @ ..], _) => (0..=found.len()).any(|skip| lines_match(rest, &found[skip..])),
        ([pattern, rest @ ..], [line, others @ ..]) => {
            line_matches(pattern.trim_end(), line.trim_end()) && lines_match(rest, others)
        }
        // Blank lines may part one example from the next.
        _ => expected.iter().chain(found).all(|line| line.is_empty()),
    }
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once("[..]") else {
        return pattern == line;
    };
    let tails = line.strip_prefix(start).into_iter();
    let mut tails = tails.flat_map(|tail| (0..=tail.len()).filter_map(|skip| tail.get(skip..)));
    tails.any(|tail| line_matches(rest, tail))
}

#[test]
fn every_console_example_prints_what_its_page_shows() {
    let (mut count, mut faults) = (0, Vec::new());
    for path in pages() {
        let (page, shell) = (fs::read_to_string(&path).unwrap(), Shell::new());
        for Example {
            line_number,
            command,
            output,
        } in examples(&page)
        {
            let outcome = shell.run(&format!("exec 2>&1; {command}"));
            let found: Vec<_> = outcome.stdout.lines().collect();
            let shows_error = found.iter().any(|line| line.starts_with("error: "));
            if !lines_match(&output, &found) || shows_error == (outcome.status == Some(0)) {
                let (page, status) = (path.display(), outcome.status);
                faults.push(format!(
                    "{page}:{line_number}: {status:?}\n$ {command}\n{}",
                    outcome.stdout
                ));
            }
            count += 1;
        }
    }
    assert!(count > 0, "no example was found");
    assert!(
        faults.is_empty(),
        "these print otherwise:\n\n{}",
        faults.join("\n")
    );
}

#[test]
fn wildcards_excuse_only_what_they_stand_for() {
    let found = ["kernels avx2", "a", "b", "end"];
    assert!(lines_match(&["kernels [..]", "...", "end", ""], &found));
    assert!(!lines_match(&["kernels [..]512", "..."], &found));
    assert!(!lines_match(&["kernels [..]", "a", "end"], &found));
    assert!(!lines_match(&["...", "b"], &found));
    assert!(!lines_match(&["...", "end", "more"], &found));
}
