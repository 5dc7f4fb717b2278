//! Every crate builds, without a warning, whichever of its features a user picks.

use std::collections::BTreeSet;
use std::process::Command;

use anyhow::{Result, ensure};

use super::manifest::Crate;
use super::printed_by;
use crate::shell;

/// Crates that compile C, or that are under the LGPL.
const BARRED: [&str; 6] = ["cc", "cmake", "gmp-mpfr-sys", "rug", "malachite", "flint"];

/// The crates that must do without the planner. num-rational depends on num-bigint, so with it no
/// package on these could stand in for num-bigint.
const WITHOUT_PLANNER: [&str; 2] = ["toomcook-digits", "toomcook-core"];
const PLANNER: [&str; 2] = ["toomcook-interp", "num-rational"];

/// Tries each crate with no feature, with each alone, and with all. Those that only forward to
/// another crate are tried together.
///
/// One crate at a time, so that another's features do not make up for a missing one.
pub fn check(crates: &[Crate]) -> Result<()> {
    for member in crates {
        let features = member.features.keys().filter(|name| *name != "default");
        let features: Vec<String> = features.cloned().collect();
        let (forwarding, alone): (Vec<_>, Vec<_>) =
            (features.iter().cloned()).partition(|name| only_forwards(member, name));
        let mut choices = BTreeSet::from_iter(alone);
        choices.extend([String::new(), forwarding.join(","), features.join(",")]);
        for choice in choices {
            shell::run(
                shell::cargo()
                    .args(["clippy", "--quiet", "--locked", "--package", &member.name])
                    .args(["--no-default-features", &format!("--features={choice}")])
                    .args(["--", "-D", "warnings"]),
            )?;
        }
        check_dependencies(member)?;
    }
    Ok(())
}

/// Whether a feature does no more than turn on one of another of our crates, where it is tried.
fn only_forwards(member: &Crate, feature: &str) -> bool {
    let is_forward = |entry: &String| {
        let mut ours = ["digits/", "interp/", "toomcook-core/"].into_iter();
        ours.any(|name| entry.strip_prefix(name) == Some(feature))
    };
    let mut grep = Command::new("grep");
    grep.args(["-rqF", &format!("feature = \"{feature}\"")]);
    grep.arg(member.manifest_path.with_file_name("src"));
    // A status of 1 is no match, and any higher is a failure.
    matches!(&member.features[feature][..], [entry] if is_forward(entry))
        && grep.status().is_ok_and(|status| status.code() == Some(1))
}

fn check_dependencies(member: &Crate) -> Result<()> {
    let tree = printed_by(
        shell::cargo()
            .args(["tree", "--locked", "--package", &member.name])
            .args(["--all-features", "--edges=normal,build", "--prefix=none"]),
    )?;
    for name in tree.lines().filter_map(|line| line.split(' ').next()) {
        let family = name.split('-').next().unwrap_or(name);
        ensure!(
            !BARRED.contains(&name) && !BARRED.contains(&family),
            "{} depends on {name}, which compiles C or is under the LGPL",
            member.name
        );
        ensure!(
            !(WITHOUT_PLANNER.contains(&member.name.as_str()) && PLANNER.contains(&name)),
            "{} depends on {name}, but must do without the planner",
            member.name
        );
    }
    Ok(())
}
