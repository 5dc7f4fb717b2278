//! The development tasks that link the libraries. `cargo xtask` builds this and hands them over, so
//! that its other tasks start without that build.

mod bench;
mod generate;
#[cfg(test)]
mod layers;
mod lint_exports;
mod prove;
mod tune;

use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Parser;
use digits::kernels::KernelSet;
use xtask::{packages, shell};

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Bench(bench::Args),
    Generate(generate::Args),
    LintExports(lint_exports::Args),
    Prove(prove::Args),
    Tune(tune::Args),
}

/// Reads the name of a kernel set, as an argument or a variable gives it.
fn kernel_set(name: &str) -> Result<KernelSet> {
    KernelSet::from_name(name).context("expected portable, avx2, avx512 or, on ARM, neon")
}

fn main() -> ExitCode {
    shell::exit_code(match Task::parse() {
        Task::Bench(args) => bench::run(args),
        Task::Generate(args) => generate::run(args),
        Task::LintExports(args) => lint_exports::run(args),
        Task::Prove(args) => prove::run(args),
        Task::Tune(args) => tune::run(args),
    })
}
