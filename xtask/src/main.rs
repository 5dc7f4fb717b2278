//! Development tasks, one to a file. `cargo xtask --help` lists them.
//!
//! This crate must build without GMP, as it is what installs the tools that GMP's build needs. It
//! does not link the libraries either: the tasks that do are in `lab/`.

mod browse;
mod compat;
mod cross;
mod drop_in;
mod package;
mod test;

use std::env;
use std::ffi::OsString;
use std::process::{self, Command, ExitCode};

use anyhow::Result;
use clap::Parser;
use xtask::{packages, shell};

/// Development tasks for toomcook.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    Test(test::Args),
    /// Compare speed and memory with GMP, malachite, dashu, num-bigint and FLINT
    Bench(InLab),
    /// Derive the built-in plans again
    Generate(InLab),
    /// Measure the thresholds and write them
    Tune(InLab),
    /// Check the Coq proofs, and their ties to the code
    Prove(InLab),
    Package(package::Args),
    Compat(compat::Args),
    DropIn(drop_in::Args),
    Browse(browse::Args),
    /// Compile the exported C with GCC and Clang and the Rust with rustc, and lint the Python
    LintExports(InLab),
    Cross(cross::Args),
}

// The arguments of a task of `lab/`, which reads them itself.
#[derive(clap::Args)]
#[command(disable_help_flag = true)]
struct InLab {
    /// The task's own `--help` lists them
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    arguments: Vec<OsString>,
}

fn main() -> ExitCode {
    shell::exit_code(match Task::parse() {
        Task::Test(args) => test::run(args),
        Task::Package(args) => package::run(args),
        Task::Compat(args) => compat::run(args),
        Task::DropIn(args) => drop_in::run(args),
        Task::Browse(args) => browse::run(args),
        Task::Cross(args) => cross::run(args),
        Task::Bench(_)
        | Task::Generate(_)
        | Task::Tune(_)
        | Task::Prove(_)
        | Task::LintExports(_) => run_in_lab(),
    })
}

fn run_in_lab() -> Result<()> {
    let mut lab = Command::new(shell::build_program("lab")?);
    let status = lab.args(env::args_os().skip(1)).status()?;
    // It has said what went wrong.
    process::exit(status.code().unwrap_or(1))
}
