//! `toomcook completions`: the script that completes the command in a shell.

use clap::CommandFactory;

use crate::failure::Result;
use crate::{Command, output};

/// Print the script that completes this command in a shell
#[derive(clap::Args)]
pub struct Args {
    /// The shell to complete in
    shell: clap_complete::Shell,
}

pub fn run(args: Args) -> Result {
    // Into memory first, as the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Command::command(), "toomcook", &mut script);
    output::print(String::from_utf8_lossy(&script))
}
