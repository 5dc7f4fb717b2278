//! `cargo xtask bench`: builds the peers at their best and toomcook as users do, then compares.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Context, Result};
use digits::kernels::{KernelSet, Kernels};
use toomcook::internal::measure::cpu;

use crate::packages::{self, Need};
use crate::shell;

/// FLINT's own `-O3`, for this CPU, and fit for a shared library. Tuned for Zen, GCC 12 runs out
/// of registers in FLINT's inline assembly. With a section to each function, the linker drops
/// those that no product reaches.
const FLINT_CFLAGS: &str = "-O3 -g0 -march=native -mtune=generic -fPIC \
                            -fno-semantic-interposition -ffunction-sections -fdata-sections";
/// The modules that FLINT's products use: some 300 of its 5,000 files.
const FLINT_MODULES: &str = r"HEADER_DIRS=thread_pool\ thread_support\ ulong_extras\ mpn_extras\ nmod\ nmod_vec\ fft\ fft_small\ fmpz";

/// Compare speed and memory with GMP, malachite, dashu, num-bigint and FLINT
///
/// The tables go to standard output and, with JSON and a plot, to target/bench. The options of this
/// task come first; `cargo xtask bench -- --help` lists those of the comparison, which follow.
#[derive(clap::Args)]
pub struct Args {
    /// Also build FLINT, and compare with it
    #[arg(long)]
    flint: bool,

    /// Race derived plans against GMP's hand-written Toom variants, and nothing else
    #[arg(long, conflicts_with_all = ["flint", "options"])]
    plans: bool,

    /// The kernel sets, with commas between [default: all that the CPU has, or TOOMCOOK_KERNEL]
    #[arg(long, value_name = "SETS", value_delimiter = ',', value_parser = supported_set)]
    kernel: Vec<KernelSet>,

    /// For the comparison: tables, --quick, --sizes, --peers and more
    #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
    options: Vec<OsString>,
}

fn supported_set(name: &str) -> Result<KernelSet> {
    let set = crate::kernel_set(name)?;
    Kernels::new(set).context("this CPU lacks those kernels")?;
    Ok(set)
}

pub fn run(args: Args) -> Result<()> {
    packages::ensure_gmp_tools()?;
    if !args.plans {
        build_peers(args.flint)?;
    }
    let mut sets = args.kernel;
    if sets.is_empty() {
        sets = match std::env::var("TOOMCOOK_KERNEL") {
            Ok(name) => vec![supported_set(&name).context("TOOMCOOK_KERNEL")?],
            Err(_) => Kernels::available().map(Kernels::set).collect(),
        };
        sets.reverse();
    }
    if args.options.iter().any(|option| option == "--help") {
        sets.truncate(1);
    }
    for set in sets {
        let mut compare = cargo("run", "build");
        compare.args(["--package", "benches"]);
        match args.plans {
            true => compare.args(["--bin", "plans"]),
            // Given twice, an option has its last value.
            false => compare
                .args(["--", "--out", "target/bench"])
                .args(&args.options),
        };
        shell::run(compare.env("TOOMCOOK_KERNEL", set.name()))?;
    }
    Ok(())
}

/// A release build in a `folder` of its own, whose GMP is built for this CPU.
fn cargo(verb: &str, folder: &str) -> Command {
    let (mut cargo, bench) = (shell::cargo(), shell::root().join("target/bench"));
    cargo.args([verb, "--release", "--locked", "--target-dir"]);
    cargo.arg(bench.join(folder));
    cargo.env("CONFIG_SITE", shell::root().join("benches/gmp.site"));
    // The usual cache holds the GMP that the tests use.
    cargo.env("GMP_MPFR_SYS_CACHE", bench.join("gmp"));
    if Kernels::new(KernelSet::Avx2).is_some() {
        let newest = if cpu::name().contains("AMD") {
            "zen3"
        } else {
            "skylake"
        };
        cargo.env("TOOMCOOK_NEWEST_GMP_CPU", newest);
    }
    cargo
}

fn build_peers(flint: bool) -> Result<()> {
    let mut build = cargo("build", "peers");
    build.args(["--manifest-path", "benches/peers/Cargo.toml"]);
    build.env("RUSTFLAGS", "-C target-cpu=native");
    if flint {
        let needs = [
            Need::program("autoconf", "autoconf"),
            Need::program("automake", "automake"),
            Need::program("libtoolize", "libtool"),
        ];
        packages::ensure("building FLINT", &needs)?;
        build.args(["--features", "flint"]);
        build
            .env("CFLAGS", FLINT_CFLAGS)
            .env("GNUMAKEFLAGS", FLINT_MODULES);
    }
    shell::run(&mut build)
}
