//! Runs the command on emulated CPUs, where an instruction that was not detected first is fatal.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use fastrand::Rng;

use super::printed_by;
use crate::packages::{self, Need};

const QEMU: &str = "qemu-x86_64";

/// QEMU's CPU models, and the kernel set that each must get.
const MODELS: [(&str, &str); 5] = [
    ("qemu64", "portable"),      // SSE3, and no POPCNT
    ("Nehalem", "portable"),     // no AVX
    ("SandyBridge", "portable"), // AVX, but no AVX2, FMA or BMI2
    ("Haswell", "portable"),     // all of the avx2 set but ADX
    ("Broadwell", "avx2"),       // no AVX-512
];

/// Lengths grow by half, so they reach every tier that is at least that wide.
const LONGEST_LIMBS: usize = 30_000;

/// Decimal text costs several products and divisions, so it stops earlier.
const LONGEST_DECIMAL_LIMBS: usize = 4_000;

/// Checks on each model that `command` picks the right kernels and prints the native products.
pub fn run(command: &Path, folder: &Path) -> Result<()> {
    if !cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        eprintln!("skipped: the runs on old CPUs need Linux on x86-64");
        return Ok(());
    }
    packages::ensure("emulating old CPUs", &[Need::program(QEMU, "qemu-user")])?;

    let mut jobs = Vec::new();
    for args in products(folder)? {
        let mut native = Command::new(command);
        let product = printed_by(native.current_dir(folder).args(&args).arg("--verify"))?;
        jobs.push((args, product));
    }
    for (model, kernels) in MODELS {
        let emulated = || {
            let mut qemu = Command::new(QEMU);
            qemu.current_dir(folder).args(["-cpu", model]).arg(command);
            // Asking for a set that the CPU lacks must not get it.
            qemu.env("TOOMCOOK_KERNEL", "avx512");
            qemu
        };
        let info = printed_by(emulated().arg("info"))?;
        ensure!(
            kernel_set(&info) == Some(kernels),
            "{model} should run the {kernels} kernels, but:\n{info}"
        );
        for (args, product) in &jobs {
            let agrees = printed_by(emulated().args(args))? == *product;
            ensure!(agrees, "on {model}, `{}` differs", args.join(" "));
        }
        println!("{model}: {} products right, on {kernels}", jobs.len());
    }
    Ok(())
}

fn kernel_set(info: &str) -> Option<&str> {
    let rest = info.lines().find_map(|line| line.strip_prefix("kernels"))?;
    rest.split_whitespace().next()
}

/// Writes operands into `folder`, and returns command lines that multiply them.
fn products(folder: &Path) -> Result<Vec<Vec<String>>> {
    let rng = &mut Rng::with_seed(1);
    let mut lines = Vec::new();
    let lengths = std::iter::successors(Some(1usize), |len| Some(len + len.div_ceil(2)));
    for (index, len) in lengths.take_while(|&len| len <= LONGEST_LIMBS).enumerate() {
        for (name, limbs) in [("x", len), ("y", len), ("short", len.div_ceil(3))] {
            let digits: String = (0..16 * limbs).map(|_| rng.digit(16)).collect();
            fs::write(folder.join(format!("{name}{len}")), format!("0x{digits}"))?;
        }
        let decimal = len <= LONGEST_DECIMAL_LIMBS && index % 2 == 0;
        let radix = if decimal { 10 } else { 16 };
        for other in ["y", "x", "short"] {
            lines.push(format!("mul @x{len} @{other}{len} --radix {radix}"));
        }
        if index % 8 == 7 {
            lines.push(format!("mul @x{len} @y{len} --scheme cook4 --depth 2"));
        }
    }
    let words = |line: &String| line.split(' ').map(str::to_owned).collect();
    Ok(lines.iter().map(words).collect())
}
