//! The `toomcook` command. Each subcommand is a module with an `Args` and a `run`.

mod failure;
mod info;
mod output;

use std::process::ExitCode;

use clap::Parser;

use crate::failure::Result;

/// Multiply big integers exactly, and design Toom-Cook schemes
#[derive(Parser)]
#[command(name = "toomcook", version)]
enum Command {
    Info(info::Args),
}

fn run() -> Result {
    let command = Command::parse();
    info::check_kernel_cap()?;
    match command {
        Command::Info(args) => info::run(args),
    }
}

fn main() -> ExitCode {
    run().map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
