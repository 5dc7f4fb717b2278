//! The stand-ins for num-bigint: beside the real crates, under other projects' tests, and timed.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::{fetch, folder, stdout, versus};
use crate::shell;

/// Each line of num-bigint, and the release that its stand-in matches.
const LINES: [(&str, &str); 2] = [("0.4", "0.4.8"), ("0.5", "0.5.1")];

/// Crates on num-bigint whose own tests are run.
const DEPENDENTS: [(&str, &str); 2] = [("num-rational", "0.4.2"), ("bigdecimal", "0.4.11")];

fn compat(name: &str) -> PathBuf {
    shell::root().join("compat").join(name)
}

fn stand_in(line: &str) -> PathBuf {
    compat(&format!("num-bigint-{line}"))
}

/// Cargo in `package`. All share one target folder, so that toomcook is built few times.
fn cargo(package: &Path, words: &str) -> Result<Command> {
    let mut cargo = shell::cargo();
    cargo.current_dir(package).args(words.split(' '));
    cargo.env("CARGO_TARGET_DIR", folder("build")?);
    cargo.env("CARGO_PROFILE_DEV_DEBUG", "false");
    Ok(cargo)
}

pub fn test() -> Result<()> {
    lint()?;
    shell::run(&mut cargo(&compat("check"), "test --quiet --locked")?)?;
    run_foreign_tests()?;
    patch_from_git()?;
    println!("The stand-ins agree with num-bigint, and pass its tests and its dependents'");
    Ok(())
}

fn lint() -> Result<()> {
    let runs = [
        (stand_in("0.4"), "--no-default-features"),
        (
            stand_in("0.5"),
            "--no-default-features --features=rand_core_0_9,serde",
        ),
        (stand_in("0.4"), "--all-features"),
        (stand_in("0.5"), "--all-features"),
        (compat("check"), "--tests"),
        (compat("bench"), "--bins"),
    ];
    for (package, options) in runs {
        shell::run(&mut cargo(&package, "fmt --check")?)?;
        let clippy = format!("clippy --quiet --locked {options} -- -D warnings");
        shell::run(&mut cargo(&package, &clippy)?)?;
    }
    Ok(())
}

/// A `[patch]` of both lines, each from where `source` says.
fn patches(source: impl Fn(&str) -> String) -> String {
    let entry = |(line, _): (&str, &str)| {
        let source = source(line);
        format!(
            "'num-bigint-{line}' = {{ package = 'num-bigint', version = '{line}', {source} }}\n"
        )
        .replacen('.', "_", 1)
    };
    format!("[patch.crates-io]\n{}", LINES.map(entry).concat())
}

/// Fails unless every num-bigint in `workspace` is ours. Cargo only warns of a patch that it skips.
fn ensure_patched(workspace: &Path) -> Result<()> {
    for (_, version) in LINES {
        let tree = format!("tree --quiet --depth=1 --package=num-bigint@{version}");
        let tree = stdout(&mut cargo(workspace, &tree)?)?;
        ensure!(tree.contains("toomcook-core"), "not patched:\n{tree}");
    }
    let lock = fs::read_to_string(workspace.join("Cargo.lock"))?;
    let count = lock.matches("name = \"num-bigint\"\n").count();
    ensure!(count == LINES.len(), "there are {count} of num-bigint");
    Ok(())
}

fn copy(from: PathBuf, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    shell::run(Command::new("cp").arg("-pR").arg(from).arg(to))
}

fn run_foreign_tests() -> Result<()> {
    let workspace = folder("suites")?;
    for (name, version) in DEPENDENTS {
        let member = workspace.join("members").join(name);
        copy(fetch(name, version)?.join("."), &member)?;
    }
    for (line, version) in LINES {
        let name = format!("tests-{}", line.replace('.', "-"));
        let member = workspace.join("members").join(&name);
        copy(fetch("num-bigint", version)?.join("tests"), &member)?;
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2021'\n[features]\ndefault = ['std']\nstd = []\n\
             [dependencies]\nnum-bigint = '{version}'\nnum-integer = '0.1'\nnum-traits = '0.2'\n"
        );
        fs::write(member.join("Cargo.toml"), manifest)?;
    }
    let patches = patches(|line| format!("path = '{}'", stand_in(line).display()));
    let manifest = format!("[workspace]\nresolver = '3'\nmembers = ['members/*']\n{patches}");
    fs::write(workspace.join("Cargo.toml"), manifest)?;
    ensure_patched(&workspace)?;
    let test = "test --quiet --no-fail-fast --tests --features=bigdecimal/serde-json";
    shell::run(&mut cargo(&workspace, test)?)
}

/// The last commit, by its URL, from outside the checkout.
fn patch_from_git() -> Result<()> {
    let outside = tempfile::tempdir()?;
    let patches = patches(|_| format!("git = 'file://{}'", shell::root().display()));
    let manifest = format!(
        "[package]\nname = 'user'\nedition = '2024'\n[lib]\npath = 'lib.rs'\n\
         [dependencies]\nnum-rational = '0.4'\nnum-bigint = '0.5'\n{patches}"
    );
    fs::write(outside.path().join("Cargo.toml"), manifest)?;
    let library = "pub use {num_bigint::BigInt, num_rational::BigRational};";
    fs::write(outside.path().join("lib.rs"), library)?;
    ensure_patched(outside.path())?;
    shell::run(&mut cargo(outside.path(), "check --quiet")?)
}

pub fn bench() -> Result<()> {
    // A copy, as the patch changes the lockfile.
    let (package, built) = (folder("bench")?, folder("build")?.join("release/bench"));
    for part in ["Cargo.toml", "Cargo.lock", "src"] {
        copy(compat("bench").join(part), &package)?;
    }
    let [without, with] = ["without", "with"].map(|name| built.with_file_name(name));
    let patch = format!(
        "patch.crates-io.num-bigint.path='{}'",
        stand_in("0.4").display()
    );
    for (program, options) in [(&without, &[][..]), (&with, &["--config", &patch])] {
        shell::run(cargo(&package, "update --quiet num-bigint")?.args(options))?;
        let tree = stdout(cargo(&package, "tree --quiet")?.args(options))?;
        ensure!(tree.contains("toomcook") != options.is_empty(), "{tree}");
        shell::run(cargo(&package, "build --quiet --release")?.args(options))?;
        fs::copy(&built, program)?;
    }
    versus::print_heading();
    stdout(&mut Command::new(&with))?
        .lines()
        .try_for_each(|name| {
            let [mut without, mut with] = [&without, &with].map(Command::new);
            versus::print_row(name, without.arg(name), with.arg(name))
        })
}
