//! libtoomcook_gmp.so: under a program of ours, under GMP's tests, and under gmpy2 and PARI/GP.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use anyhow::{Context, Result, ensure};

use super::{compiler, fetch, folder, stdout, versus};
use crate::packages::{self, Need};
use crate::shell;

/// The count of the functions that the preload replaces.
const REPLACED: usize = 9;

/// The work, what comes before it, a step, and how many are timed.
type Row = (&'static str, &'static str, &'static str, u32);

#[rustfmt::skip]
const GMPY2: [Row; 9] = [
    ("products, 40 digits", "a = mpz(3)**83; b = mpz(7)**47", "a * b", 400_000),
    ("products, 300 digits", "a = mpz(3)**628; b = mpz(7)**355", "a * b", 200_000),
    ("products, 10,000 digits", "a = mpz(3)**20959; b = mpz(7)**11833", "a * b", 1_500),
    ("products, a million digits", "a = mpz(3)**2095903; b = mpz(7)**1183295", "a * b", 8),
    ("quotients, a million digits", "a = mpz(3)**4191806; b = mpz(7)**1183295", "a // b", 3),
    ("factorial of a million", "", "fac(10**6)", 1),
    ("printing a million digits", "a = mpz(3)**2095903", "len(a.digits())", 2),
    ("modular powers, 2,048 bits", "a = mpz(3)**1292", "powmod(5, a - 2, a)", 15),
    ("modular powers, 8,192 bits", "a = mpz(3)**5168", "powmod(5, a - 2, a)", 1),
];

#[rustfmt::skip]
const PARI: [Row; 5] = [
    ("products, 40 digits", "a = 3^83; b = 7^47", "a * b", 400_000),
    ("products, 300 digits", "a = 3^628; b = 7^355", "a * b", 200_000),
    ("products, a million digits", "a = 3^2095903; b = 7^1183295", "a * b", 8),
    ("factorial of a million", "", "(10^6)!", 1),
    ("a million digits of pi", "default(realprecision, 10^6)", "floor(Pi << 3000000)", 1),
];

fn build() -> Result<PathBuf> {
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
    packages::ensure_gmp_tools()?;
    let (library, tree) = (build()?, folder("gmp")?);
    if !tree.join("Makefile").exists() {
        let script = fetch("gmp-mpfr-sys", "1.7.1")?.join("gmp-6.3.0-c/configure");
        let mut configure = Command::new("sh");
        configure.arg(script).current_dir(&tree);
        shell::run(configure.args(["--quiet", "--disable-static", "CFLAGS=-O1"]))?;
    }
    let jobs = format!("--jobs={}", thread::available_parallelism()?);
    let make = |words: &[&str]| {
        let mut make = Command::new("make");
        make.args(["--silent", &jobs]).args(words);
        make.current_dir(&tree);
        make
    };
    stdout(&mut make(&[]))?;
    // Built apart, since the compiler uses GMP too and its calls would count.
    stdout(&mut make(&["check", "TESTS="]))?;
    let report = counting_calls(&library, &mut make(&["check"]));
    let report = report.with_context(|| format!("see the logs in {}", tree.display()))?;
    let count = |verdict| report.lines().filter(|it| it.starts_with(verdict)).count();
    let (passed, skipped) = (count("PASS:"), count("SKIP:"));
    println!("Of GMP's tests, {passed} pass with the preload and {skipped} skip themselves");
    Ok(())
}

pub fn bench_gmpy2() -> Result<()> {
    let has_pip = shell::succeeds(Command::new("python3").args(["-m", "pip", "--version"]));
    packages::ensure("gmpy2", &[Need::new("python3-pip", has_pip)])?;
    let modules = folder("python")?;
    if !modules.join("gmpy2").exists() {
        let mut pip = Command::new("python3");
        pip.args(["-m", "pip", "install", "--quiet", "gmpy2", "--target"]);
        shell::run(pip.arg(&modules))?;
    }
    // Python looks for modules beside the script.
    bench(&["python3"], &modules, &GMPY2, |(_, setup, step, count)| {
        format!(
            "from gmpy2 import fac, mpz, powmod\nfrom time import time\n{setup}\nstart = time()\n\
             for _ in range({count}): r = {step}\nprint((time() - start) * 1000, r % 1000000007)\n"
        )
    })
}

pub fn bench_pari() -> Result<()> {
    packages::ensure("PARI/GP", &[Need::program("gp", "pari-gp")])?;
    let gp = ["gp", "-q", "-f", "-s", "200M"];
    bench(&gp, &folder("pari")?, &PARI, |(_, setup, step, count)| {
        format!(
            "{setup};\nstart = getwalltime(); for(i = 1, {count}, r = {step});\n\
             print(getwalltime() - start, \" \", r % 1000000007); quit\n"
        )
    })
}

fn bench(words: &[&str], folder: &Path, rows: &[Row], text: fn(Row) -> String) -> Result<()> {
    let (library, script) = (build()?, folder.join("script"));
    let [mut without, mut with] = [(); 2].map(|()| Command::new(words[0]));
    for command in [&mut without, &mut with] {
        command.args(&words[1..]).arg(&script).stdin(Stdio::null());
    }
    with.env("LD_PRELOAD", library);
    versus::print_heading();
    rows.iter().try_for_each(|&row| {
        fs::write(&script, text(row))?;
        versus::print_row(row.0, &mut without, &mut with)
    })
}
