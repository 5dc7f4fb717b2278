//! `toomcook info`: what this machine will run.

use digits::kernels::{KernelSet, Kernels};
use toomcook::internal::{self, measure::cpu};

use crate::failure::{Failure, Result};
use crate::{output, threads};

/// Show the CPU, the kernel set, the thresholds and the threads in use
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result {
    let set = Kernels::active().set();
    let supported = KernelSet::ALL
        .into_iter()
        .filter(|&set| Kernels::new(set).is_some());
    let supported: Vec<_> = supported.map(KernelSet::name).collect();
    let thresholds = internal::MethodThresholds::of(set);

    let mut lines = vec![
        format!("version     {}", env!("CARGO_PKG_VERSION")),
        format!("cpu         {}", cpu::name()),
        format!("supported   {}", supported.join(", ")),
        format!("kernels     {set}"),
        format!("threads     {}", threads::count(None)),
        "thresholds  in limbs of the shorter operand; below the first is the base case".to_owned(),
    ];
    for (shape, row) in internal::rows(thresholds) {
        let row: Vec<_> = row
            .iter()
            .map(|(from, method)| format!("{from} {method}"))
            .collect();
        lines.push(format!("  {shape:<14}{}", row.join("; ")));
    }
    let (plans, fft, ntt) = (
        thresholds.plan_grain,
        thresholds.fft_grain,
        thresholds.ntt_grain,
    );
    lines.push(format!(
        "  {:<14}{plans} plans; {fft} FFT; {ntt} NTT",
        "in parallel"
    ));
    output::print(lines.join("\n") + "\n")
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
