//! Tests that others wrote, on our libgmp: GMP's own, MPFR's and rug's.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use super::libgmp::{self, SHARED, symbols};
use super::{fetch, folder, programs, stdout};
use crate::{packages, shell};

/// The tests in GMP's `mpn` folder that call the manual's functions. The others there are of its
/// internals and its macros.
const MPN_TESTS: [&str; 9] = [
    "logic",
    "t-aors_1",
    "t-div",
    "t-divrem_1",
    "t-mod_1",
    "t-mul",
    "t-perfsqr",
    "t-scan",
    "t-sizeinbase",
];

/// Two that check GMP's seeded streams, and one of an internal function.
const EXCLUDED: [&str; 3] = ["rand/t-mt", "rand/t-rand", "mpz/t-lucm"];

/// It knows the gcds of some numbers from GMP's streams, so it is given GMP's random functions.
const NEEDS_GMPS_STREAMS: &str = "mpz/t-gcd";

/// MPFR's tests of that kind. They must fail on our library, and pass with GMP's random functions.
const MPFR_NEED_GMPS_STREAMS: &str = "tnrandom trandom turandom";

pub fn run() -> Result<()> {
    let lib = libgmp::install()?;
    programs::test(&lib, &[programs::ZARITH])?;
    test_gmp(&lib)?;
    test_mpfr(&lib)?;
    test_rug(&lib)
}

pub fn make(tree: &Path, words: &[&str]) -> Result<Command> {
    let jobs = format!("--jobs={}", thread::available_parallelism()?);
    let mut make = Command::new("make");
    make.args(["--silent", &jobs]).args(words).current_dir(tree);
    Ok(make)
}

/// The tree in which a source that gmp-mpfr-sys carries has been built.
fn built(name: &str, source: &str, options: &[&str]) -> Result<PathBuf> {
    packages::ensure_gmp_tools()?;
    let tree = folder(name)?;
    if !tree.join("Makefile").exists() {
        let script = fetch("gmp-mpfr-sys", "1.7.1")?
            .join(source)
            .join("configure");
        let mut configure = Command::new("sh");
        configure.arg(script).arg("--quiet").args(options);
        shell::run(configure.current_dir(&tree))?;
    }
    stdout(&mut make(&tree, &[])?)?;
    Ok(tree)
}

/// The tree of a shared GMP 6.3.0, built for this CPU.
pub fn gmp() -> Result<PathBuf> {
    built("gmp", "gmp-6.3.0-c", &["--disable-static"])
}

/// The same, with its tests built. The compiler uses GMP too, so it must not run with them.
pub fn gmp_with_tests() -> Result<PathBuf> {
    let tree = gmp()?;
    stdout(&mut make(&tree, &["check", "TESTS=", "CFLAGS=-O1"])?)?;
    Ok(tree)
}

/// Our library is loaded first, and GMP's behind it, for the internals that the harness uses.
fn test_gmp(lib: &Path) -> Result<()> {
    let tree = gmp_with_tests()?;
    let (whole, without_random) = (lib.join(SHARED), without_random(lib)?);
    let (mut passed, mut excluded) = (0, 0);
    for group in ["mpz", "mpq", "mpf", "mpn", "rand", "misc"] {
        for file in fs::read_dir(tree.join("tests").join(group))? {
            let file = file?.file_name();
            let Some(stem) = file.to_str().and_then(|it| it.strip_suffix(".o")) else {
                continue;
            };
            let name = format!("{group}/{stem}");
            if EXCLUDED.contains(&name.as_str()) || group == "mpn" && !MPN_TESTS.contains(&stem) {
                excluded += 1;
                continue;
            }
            let ours = if name == NEEDS_GMPS_STREAMS {
                &without_random
            } else {
                &whole
            };
            run_on(ours, &tree, &tree.join("tests").join(name))?;
            passed += 1;
        }
    }
    println!("Of GMP's tests, {passed} pass on our libgmp and {excluded} are excluded");
    Ok(())
}

/// Runs a test of GMP's. The loader must bind to our library each symbol that it has.
fn run_on(ours: &Path, tree: &Path, program: &Path) -> Result<()> {
    let gmp = tree.join(".libs").join(SHARED);
    let mut test = Command::new(program);
    test.env(
        "LD_PRELOAD",
        format!("{} {}", ours.display(), gmp.display()),
    );
    test.envs([("LD_BIND_NOW", "1"), ("LD_DEBUG", "bindings")]);
    let output = test.current_dir(tree).output()?;
    ensure!(output.status.success(), "{test:?}: {}", output.status);
    let log = String::from_utf8_lossy(&output.stderr);
    let (from, to) = (program.display(), ours.display());
    let exported = symbols(ours, "--defined-only")?;
    for symbol in symbols(program, "--undefined-only")?.intersection(&exported) {
        let binding = format!("binding file {from} [0] to {to} [0]: normal symbol `{symbol}'");
        ensure!(log.contains(&binding), "{from} did not take our {symbol}");
    }
    Ok(())
}

/// Links our library anew, with its random functions hidden.
fn without_random(lib: &Path) -> Result<PathBuf> {
    let folder = folder("without-random")?;
    fs::write(folder.join("script"), "{ local: *rand*; };")?;
    let mut link = Command::new("cc");
    link.args([
        "-shared",
        "-o",
        SHARED,
        "-Wl,--version-script=script,--whole-archive",
    ]);
    link.arg(lib.join("libgmp.a")).arg("-Wl,--no-whole-archive");
    shell::run(link.current_dir(&folder))?;
    Ok(folder.join(SHARED))
}

fn test_mpfr(lib: &Path) -> Result<()> {
    let prefix = lib.parent().context("no prefix")?.display();
    let with_ours = format!("--with-gmp={prefix}");
    let found = format!("LDFLAGS=-Wl,-rpath,{}", lib.display());
    let options = [&with_ours, &found, "--disable-static", "CFLAGS=-O0"];
    let tree = built("mpfr", "mpfr-4.2.2-c", &options)?;
    let failing = format!("XFAIL_TESTS={MPFR_NEED_GMPS_STREAMS}");
    let report = stdout(&mut make(&tree, &["check", &failing])?);
    let report = report.with_context(|| format!("see the logs in {}", tree.display()))?;
    let needed = stdout(Command::new("ldd").arg(tree.join("tests/tversion")))?;
    ensure!(
        needed.contains(&*lib.join(SHARED).to_string_lossy()),
        "MPFR took another GMP"
    );
    let (ours, gmp) = (without_random(lib)?, gmp()?);
    for name in MPFR_NEED_GMPS_STREAMS.split(' ') {
        run_on(&ours, &gmp, &tree.join("tests").join(name))?;
    }
    let count = |verdict| report.lines().filter(|it| it.starts_with(verdict)).count();
    let (passed, skipped) = (count("PASS:") + count("XFAIL:"), count("SKIP:"));
    println!("Of MPFR's tests, {passed} pass on our libgmp and {skipped} skip themselves");
    Ok(())
}

fn test_rug(lib: &Path) -> Result<()> {
    let copy = folder("rug")?;
    if !copy.join("Cargo.toml").exists() {
        let source = fetch("rug", "1.30.0")?.join(".");
        shell::run(Command::new("cp").arg("-R").arg(source).arg(&copy))?;
        let manifest = fs::read_to_string(copy.join("Cargo.toml"))? + "\n[workspace]\n";
        fs::write(copy.join("Cargo.toml"), manifest)?;
    }
    let features = "--features=integer,rational,rand,std,gmp-mpfr-sys/use-system-libs";
    let mut test = shell::cargo();
    test.args(["test", "--quiet", "--no-default-features", features]);
    test.env("C_INCLUDE_PATH", lib.with_file_name("include"));
    test.envs([("LIBRARY_PATH", lib), ("LD_LIBRARY_PATH", lib)]);
    shell::run(test.env_remove("CARGO_TARGET_DIR").current_dir(copy))
}
