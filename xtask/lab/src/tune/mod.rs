//! `cargo xtask tune`: measures every threshold, and writes it to a generated file.
//!
//! | stage | measures | what to race is in |
//! |---|---|---|
//! | `kernels` | where a kernel set takes to vectors | `kernels.rs` |
//! | `methods` | the automatic multiplier's table | `candidates.rs` |
//! | `grains` | where prepared factors, wrapped products and threads pay | `grains.rs` |
//! | `numbers` | the thresholds of the number types | `numbers.rs` |

mod candidates;
mod grains;
#[cfg(target_arch = "x86_64")]
mod kernels;
mod methods;
mod numbers;
mod race;
#[cfg(target_arch = "x86_64")]
mod rivals;
mod sweep;
mod tables;
mod trial;

use std::env;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use digits::kernels::{KernelSet, Kernels};

use crate::{kernel_set, shell};

/// Measure the thresholds and write them. Run it on an idle machine; kernel sets that the CPU lacks
/// keep their values
#[derive(clap::Args)]
pub struct Args {
    /// Tune only these: a stage such as `methods` or `numbers`, or one value by its field's name
    names: Vec<String>,
    /// Tune only this kernel set: portable, avx2, avx512 or, on ARM, neon
    #[arg(long, value_name = "SET", value_parser = kernel_set)]
    kernels: Option<KernelSet>,
    /// Show the time of each contestant, relative to the winner's
    #[arg(long)]
    verbose: bool,
    /// Show the results, and write nothing
    #[arg(long)]
    dry_run: bool,
    /// List the stages and their values
    #[arg(long)]
    list: bool,
}

/// Values that are measured together, on code that was built with those of the stages before.
struct Stage {
    name: &'static str,
    values: fn() -> Vec<&'static str>,
    tune: fn(&Job) -> Result<()>,
}

const STAGES: &[Stage] = &[
    #[cfg(target_arch = "x86_64")]
    Stage {
        name: "kernels",
        values: kernels::names,
        tune: kernels::tune,
    },
    Stage {
        name: "methods",
        values: Vec::new,
        tune: methods::tune,
    },
    Stage {
        name: "grains",
        values: grains::names,
        tune: grains::tune,
    },
    Stage {
        name: "numbers",
        values: numbers::names,
        tune: numbers::tune,
    },
];

/// One stage on the active kernels.
struct Job<'a> {
    args: &'a Args,
    stage: &'static str,
    kernels: Kernels,
}

impl Job<'_> {
    fn wants(&self, value: &str) -> bool {
        self.args.wants(self.stage) || self.args.wants(value)
    }

    /// Shows a result, and writes it to the constant `item` of a generated file.
    fn record(&self, file: &str, item: &str, field: &str, old: usize, new: usize) -> Result<()> {
        println!("{}: {field} {new} (was {old})", self.kernels.set());
        match self.args.dry_run || old == new {
            true => Ok(()),
            false => tables::write_value(file, item, field, new),
        }
    }
}

impl Args {
    fn wants(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|wanted| wanted == name)
    }

    /// The names that ask for what is wanted of `stage`; none if it is not wanted.
    fn within(&self, stage: &Stage) -> Vec<&'static str> {
        match self.wants(stage.name) {
            true => vec![stage.name],
            false => Vec::from_iter((stage.values)().into_iter().filter(|name| self.wants(name))),
        }
    }

    fn flags(&self) -> impl Iterator<Item = &str> {
        let flags = [("--verbose", self.verbose), ("--dry-run", self.dry_run)];
        flags
            .into_iter()
            .filter_map(|(flag, given)| given.then_some(flag))
    }
}

pub fn run(args: Args) -> Result<()> {
    if args.list {
        for stage in STAGES {
            println!("{:<8} {}", stage.name, (stage.values)().join(" "));
        }
        return Ok(());
    }
    for name in &args.names {
        let has = |stage: &Stage| stage.name == name || (stage.values)().contains(&name.as_str());
        ensure!(
            STAGES.iter().any(has),
            "`{name}` is neither a stage nor a value; --list shows them"
        );
    }
    if let Some(set) = args.kernels {
        Kernels::new(set).with_context(|| format!("this CPU lacks the {set} kernels"))?;
    }
    for stage in STAGES.iter().filter(|stage| !args.within(stage).is_empty()) {
        if cfg!(debug_assertions) {
            run_optimised(&args, stage)?;
            continue;
        }
        let all = || Kernels::available().map(Kernels::set).collect();
        for set in args.kernels.map_or_else(all, |set| vec![set]) {
            run_on(&args, stage, set)?;
        }
    }
    Ok(())
}

/// Runs a stage optimised as a user's program is, and built with what the stages before wrote.
fn run_optimised(args: &Args, stage: &Stage) -> Result<()> {
    let mut cargo = shell::cargo();
    cargo.args(["run", "--release", "--package", "lab", "--", "tune"]);
    cargo.args(args.within(stage)).args(args.flags());
    shell::run(cargo.args(args.kernels.map(|set| format!("--kernels={set}"))))
}

/// The number types choose their kernels once, so each other set takes a process of its own.
fn run_on(args: &Args, stage: &Stage, set: KernelSet) -> Result<()> {
    let kernels = Kernels::active();
    if kernels.set() != set {
        let mut child = Command::new(env::current_exe()?);
        child.args(["tune", "--kernels", set.name()]);
        child.args(args.within(stage)).args(args.flags());
        return shell::run(child.env("TOOMCOOK_KERNEL", set.name()));
    }
    let start = Instant::now();
    (stage.tune)(&Job {
        args,
        stage: stage.name,
        kernels,
    })?;
    eprintln!("{set}: {} took {:.1?}", stage.name, start.elapsed());
    Ok(())
}

/// Lengths from `first` to at most `last`, each about an eighth above the one before.
fn lengths(first: usize, last: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(first), |len| Some(len + len.div_ceil(8)))
        .take_while(move |&len| len <= last)
}
