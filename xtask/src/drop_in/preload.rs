//! libtoomcook_gmp.so: under a program of ours, under GMP's tests, and under PARI/GP.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::{compiler, folder, stdout, suites};
use crate::packages::{self, Need};
use crate::shell;

/// The count of the functions that the preload replaces.
const REPLACED: usize = 9;

pub fn build() -> Result<PathBuf> {
    let build = "build --quiet --release --locked --package toomcook-preload";
    shell::run(shell::cargo().args(build.split(' ')))?;
    Ok(shell::target().join("release/libtoomcook_gmp.so"))
}

/// What `command` prints with the preload. It fails unless each of our functions was called.
fn counting_calls(library: &Path, command: &mut Command) -> Result<String> {
    let file = tempfile::NamedTempFile::new()?;
    command.env("TOOMCOOK_GMP_CALLS", file.path());
    let printed = stdout(command.env("LD_PRELOAD", library))?;
    let lines = fs::read_to_string(&file)?;
    let mut calls = BTreeMap::<&str, u64>::new();
    for (name, count) in lines.split_whitespace().flat_map(|it| it.split_once('=')) {
        *calls.entry(name).or_default() += count.parse::<u64>()?;
    }
    calls.retain(|_, count| *count > 0);
    ensure!(calls.len() == REPLACED, "the preload took only {calls:?}");
    println!("The preload took {calls:?}");
    Ok(printed)
}

pub fn test() -> Result<()> {
    let (library, program) = (build()?, folder("preload")?.join("program"));
    let source = shell::root().join("crates/preload/tests/program.c");
    shell::run(compiler(&source, &program)?.args(["-lgmp", "-lm"]))?;
    let alone = stdout(&mut Command::new(&program))?;
    // An empty value asks for nothing. The program's last line is its count of threads.
    let runs = [
        ("", 1, ""),
        ("2", 3, ""),
        ("", 1, "avx2"),
        ("1", 1, "portable"),
    ];
    for (asked, threads, kernels) in runs {
        let mut command = Command::new(&program);
        command.envs([("RAYON_NUM_THREADS", asked), ("TOOMCOOK_KERNEL", kernels)]);
        let printed = counting_calls(&library, &mut command)?;
        let expected = alone.replace("Threads:\t1", &format!("Threads:\t{threads}"));
        let difference = (printed.lines().zip(expected.lines())).find(|(ours, gmp)| ours != gmp);
        ensure!(printed == expected, "{command:?} differs: {difference:?}");
    }
    println!("A program on GMP prints the same with the preload");

    let source = shell::root().join("compat/gmp/tests/host.c");
    shell::run(compiler(&source, &program)?.args(["-lgmp", "-pthread"]))?;
    shell::run(Command::new(&program).env("LD_PRELOAD", &library))?;
    pari_survives(("LD_PRELOAD", &library))?;
    println!("The preload keeps GMP's terms with its host");
    Ok(())
}

/// PARI/GP leaves a product by `longjmp`: from its handler of signals, and from its allocator.
pub fn pari_survives(variable: (&str, &Path)) -> Result<()> {
    packages::ensure("PARI/GP", &[Need::program("gp", "pari-gp")])?;
    let gp = |limit: &str, script: &str| {
        let mut shell = Command::new("sh");
        let line = format!("ulimit -v {limit}; echo '{script}' | timeout 300 gp -qf -s 400M");
        stdout(shell.args(["-c", &line]).envs([variable]))
    };
    // `parapply` starts a thread, after which `malloc` takes its lock.
    let interrupted = "parapply(x -> x^2, [1..8]); a = 2^(64 * 300) \\ 3; b = a \\ 7; c = a * b; \
        install(ualarm, \"vLL\"); \
        for(k = 1, 2000, iferr(ualarm(200 + k % 97, 0); while(1, a * b), E, )); print(a * b == c)";
    ensure!(
        gp("unlimited", interrupted)? == "1\n",
        "gp failed after interrupts"
    );
    // The stack of 400 MB has room for the product, and the rest has none for its scratch.
    let starved =
        "a = 2^(64 * 5 * 10^6) \\ 3; iferr(a * (a + 1), E, print(errname(E))); print(3^40)";
    let printed = gp("500000", starved)?;
    let expected = "e_MEM\n12157665459056928801\n";
    ensure!(printed == expected, "out of memory, gp printed {printed}");
    Ok(())
}

pub fn run_gmp_tests() -> Result<()> {
    let (library, tree) = (build()?, suites::gmp_with_tests()?);
    let report = counting_calls(&library, &mut suites::make(&tree, &["check"])?);
    let report = report.with_context(|| format!("see the logs in {}", tree.display()))?;
    let count = |verdict| report.lines().filter(|it| it.starts_with(verdict)).count();
    let (passed, skipped) = (count("PASS:"), count("SKIP:"));
    println!("Of GMP's tests, {passed} pass with the preload and {skipped} skip themselves");
    Ok(())
}
