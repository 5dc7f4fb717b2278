//! `toomcook info`: what this machine will run.

use digits::kernels::{KernelSet, Kernels};

use crate::failure::{Failure, Result};
use crate::output;

/// Show the CPU, the kernel set, the thresholds and the threads in use
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result {
    output::print(format_args!("kernels  {}\n", Kernels::active().set()))
}

/// Refuses a `TOOMCOOK_KERNEL` that the library would pass over in silence.
pub fn check_kernel_cap() -> Result {
    let name = std::env::var_os("TOOMCOOK_KERNEL").unwrap_or_default();
    let name = name.to_string_lossy();
    if name.is_empty() || KernelSet::from_name(&name).is_some() {
        return Ok(());
    }
    let known = KernelSet::ALL.map(KernelSet::name).join(", ");
    Err(Failure::bad_input(format!(
        "TOOMCOOK_KERNEL is `{name}`; expected one of {known}"
    )))
}
