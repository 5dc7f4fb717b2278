//! `cargo xtask drop-in`: the ways to speed up a program that was not written for toomcook.

mod c_library;
mod gmp_header;
mod libgmp;
mod preload;
mod programs;
mod stand_ins;
mod suites;
mod versus;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::packages::{self, Need};
use crate::shell;

/// Test and measure the C library, the preload for GMP, our libgmp, and the stand-ins for num-bigint
#[derive(clap::Args)]
pub struct Args {
    /// [default: the four tests]
    #[arg(value_enum)]
    parts: Vec<Part>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Part {
    /// Test libtoomcook from C, as installed
    C,
    /// Test that a program on the system's GMP prints the same with the preload
    Preload,
    /// Test our libgmp beside the system's, under valgrind, and under some of Debian's programs
    Libgmp,
    /// Test the stand-ins beside num-bigint, and under its, num-rational's and bigdecimal's tests
    NumBigint,
    /// Write toomcook.h and gmp.h anew
    Header,
    /// Build GMP, and run its own `make check` with the preload
    GmpCheck,
    /// Run GMP's, MPFR's and rug's own tests, and a program on Zarith, on our libgmp
    LibgmpSuites,
    /// Time gmpy2 on GMP, with the preload, and on our libgmp
    BenchGmpy2,
    /// Time PARI/GP likewise
    BenchPari,
    /// Time factor, gcc and a program on Zarith likewise
    BenchPrograms,
    /// Time each function of our libgmp beside a GMP that is built for this CPU
    BenchLibgmp,
    /// Time programs on num-bigint with the stand-in and without
    BenchNumBigint,
}

pub fn run(args: Args) -> Result<()> {
    let parts = match args.parts.is_empty() {
        true => vec![Part::C, Part::Preload, Part::Libgmp, Part::NumBigint],
        false => args.parts,
    };
    parts.into_iter().try_for_each(|part| match part {
        Part::C => c_library::test(),
        Part::Preload => preload::test(),
        Part::NumBigint => stand_ins::test(),
        Part::BenchNumBigint => stand_ins::bench(),
        Part::Header => c_library::write_header().and_then(|()| gmp_header::write()),
        Part::Libgmp => libgmp::test(),
        Part::LibgmpSuites => suites::run(),
        Part::GmpCheck => preload::run_gmp_tests(),
        Part::BenchPrograms => programs::bench(&programs::OTHERS),
        Part::BenchGmpy2 => programs::bench(&[programs::GMPY2]),
        Part::BenchPari => programs::bench(&[programs::PARI]),
        Part::BenchLibgmp => libgmp::bench(),
    })
}

/// A folder of this name for the task's own files.
fn folder(name: &str) -> Result<PathBuf> {
    let folder = shell::target().join("drop-in").join(name);
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

/// The standard output of a command that must succeed.
fn stdout(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(output.status.success(), "{command:?}: {}", output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// What all of our C is held to.
const WARNINGS: &str = "-pedantic -Wall -Wextra -Wconversion -Wshadow -Werror";

/// The C compiler at its strictest, set to make `program` of a file that includes `gmp.h`.
fn compiler(source: &Path, program: &Path) -> Result<Command> {
    let mut find_gmp = Command::new("gcc");
    find_gmp.args(["-E", "-include", "gmp.h", "-xc", "/dev/null"]);
    let needs = [
        Need::program("gcc", "gcc"),
        Need::new("libgmp-dev", shell::succeeds(&mut find_gmp)),
    ];
    packages::ensure("the tests in C", &needs)?;
    let mut gcc = Command::new("gcc");
    gcc.args(["-std=c11", "-D_DEFAULT_SOURCE", "-O1"]);
    gcc.args(WARNINGS.split(' ')).arg("-o").arg(program);
    gcc.arg(source);
    Ok(gcc)
}

/// Fetches a package from the registry, and returns the folder of its source.
fn fetch(name: &str, version: &str) -> Result<PathBuf> {
    let folder = folder("fetch")?;
    let manifest = format!(
        "[package]\nname = 'fetch'\nedition = '2024'\n[lib]\npath = 'none.rs'\n[workspace]\n\
         [dependencies]\n{name} = {{ version = '={version}', default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;
    let mut metadata = shell::cargo();
    metadata.args(["metadata", "--quiet", "--format-version=1"]);
    let json: serde_json::Value = serde_json::from_str(&stdout(metadata.current_dir(folder))?)?;
    let mut packages = json["packages"].as_array().into_iter().flatten();
    let package = packages.find(|package| package["name"] == name);
    let manifest = package.and_then(|package| package["manifest_path"].as_str());
    let source = manifest.and_then(|manifest| Path::new(manifest).parent());
    Ok(source.context("cargo names no source")?.to_owned())
}
