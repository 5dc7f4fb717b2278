//! The `toomcook` command. Each subcommand is a module with an `Args` and a `run`.

mod completions;
mod eval;
mod failure;
mod info;
mod job;
mod memory;
mod mul;
mod negatives;
mod operand;
mod output;
mod plan;
mod prices;
mod progress;
mod search;
mod threads;
mod trace;
mod values;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::failure::Result;

/// Multiply and calculate with big integers exactly, and design Toom-Cook schemes
#[derive(Parser)]
#[command(name = "toomcook", version)]
enum Command {
    Mul(Box<mul::Args>),
    Eval(eval::Args),
    Plan(plan::Args),
    Trace(Box<trace::Args>),
    Search(search::Args),
    Info(info::Args),
    Completions(completions::Args),
}

fn run() -> Result {
    failure::catch_fatal_signals();
    failure::catch_lack_of_memory();
    let arguments = negatives::protect(&Command::command(), std::env::args_os());
    let command = match Command::try_parse_from(arguments) {
        Ok(command) => command,
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => return output::flush_after(help.print()),
    };
    info::check_kernel_cap()?;
    match command {
        Command::Mul(args) => mul::run(*args),
        Command::Eval(args) => eval::run(args),
        Command::Plan(args) => plan::run(args),
        Command::Trace(args) => trace::run(*args),
        Command::Search(args) => search::run(args),
        Command::Info(args) => info::run(args),
        Command::Completions(args) => completions::run(args),
    }
}

fn main() -> ExitCode {
    run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
