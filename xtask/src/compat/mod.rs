//! `cargo xtask compat`: holds the present crates to the public interface of each release.
//!
//! A release's tests, examples, consumers and manual are built and run on the present crates and
//! command. cargo-semver-checks cannot stand in: it does not follow a re-export into another crate.
//! Whatever is edited or left out to that end is printed.

mod examples;
mod leave_out;
mod releases;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::{packages, shell};
use releases::{Edit, RELEASES, Release};

/// Run the tests, examples and manual of each release on the present crates
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<()> {
    packages::ensure_gmp_tools()?;
    let command = shell::build_program("toomcook")?;
    RELEASES.iter().try_for_each(check_out)?;

    let mut report = String::new();
    for (index, release) in RELEASES.iter().enumerate() {
        let changes = prepare(release, RELEASES.get(index + 1))?;
        // The target folder is the workspace's, so that dependencies are built once for all.
        let mut cargo = shell::cargo();
        cargo.current_dir(write_package(release)?);
        cargo.env("CARGO_TARGET_DIR", shell::target());
        cargo.env("CARGO_BIN_EXE_toomcook", &command);
        shell::run(cargo.args(["test", "--quiet", "--no-fail-fast"]))?;
        let name = release.name();
        report += &format!("The tests and examples of {name} pass, after these changes:\n");
        report.extend(changes.iter().map(|change| format!("  {change}\n")));
    }
    print!("{report}");
    Ok(())
}

fn tree(release: &Release) -> PathBuf {
    shell::target().join("baseline").join(release.name())
}

fn check_out(release: &Release) -> Result<()> {
    let tree = tree(release);
    if tree.exists() {
        fs::remove_dir_all(&tree)?;
    }
    fs::create_dir_all(&tree)?;
    let mut git = Command::new("git");
    git.current_dir(shell::root()).args(["archive", "--output"]);
    shell::run(git.arg(tree.join("tree.tar")).arg(release.commit))
        .context("each release must be in this clone; try `git fetch --unshallow`")?;
    let mut tar = Command::new("tar");
    shell::run(tar.current_dir(&tree).args(["-xf", "tree.tar"]))
}

/// Edits the files of `release`, and tells how. Those of the `next` are not edited yet.
fn prepare(release: &Release, next: Option<&Release>) -> Result<Vec<String>> {
    let (root, mut changes) = (tree(release), Vec::new());
    for (file, edit) in release.edits {
        let path = root.join("crates").join(file);
        let text = fs::read_to_string(&path).with_context(|| format!("cannot read {file}"))?;
        let (edited, change) = match *edit {
            Edit::Replace(old, new, why) => (
                text.replace(old, new),
                format!("{old:?} becomes {new:?}, as {why}"),
            ),
            Edit::LeaveOut(why) => (String::new(), format!("left out, as {why}")),
            Edit::Rewrite(rewrite, how) => (rewrite(&text), how.to_owned()),
        };
        ensure!(
            edited != text,
            "this edit changes nothing in {file}: {change}"
        );
        fs::write(path, edited)?;
        changes.push(format!("{}: {change}", file.trim_start_matches("../")));
    }
    for folder in release.tests {
        let path = root.join("crates").join(folder);
        if let Some(next) = next {
            let count = leave_out::repeated(&path, &tree(next).join("crates").join(folder))?;
            let name = next.name();
            changes.push(format!(
                "{folder}: {count} tests are left to {name}, which has the same"
            ));
        }
        let left_out = leave_out::hidden(&path)?;
        changes.extend(left_out.iter().map(|(file, tests)| {
            let tests = tests.join(", ");
            format!("{folder}/{file}: left out, as they use hidden modules: {tests}")
        }));
    }
    Ok(changes)
}

/// Writes the package that builds the code of `release`, and returns its folder.
fn write_package(release: &Release) -> Result<PathBuf> {
    let (root, own) = (tree(release), shell::root().join("xtask/baseline"));
    let package = root.join("crates/baseline");
    fs::create_dir(&package)?;
    let mut manifest = fs::read_to_string(own.join("manifest.toml"))?
        .replace("RELEASE", release.name())
        .replace("PRESENT", &shell::root().to_string_lossy());
    for folder in release.tests {
        let name = folder.replace("/tests/", "-");
        manifest += &format!("\n[[test]]\nname = '{name}'\npath = '../{folder}/main.rs'\n");
    }
    fs::write(package.join("Cargo.toml"), manifest)?;
    fs::write(package.join("examples.md"), examples::gather(&root)?)?;
    fs::copy(own.join("lib.rs"), package.join("lib.rs"))?;
    fs::copy(shell::root().join("Cargo.lock"), package.join("Cargo.lock"))?;
    Ok(package)
}

/// The files in `folder` and below it that have this extension, in order.
fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            found.extend(files(&path, extension)?);
        } else if path.extension().is_some_and(|found| found == extension) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
