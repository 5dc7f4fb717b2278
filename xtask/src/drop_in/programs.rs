//! Debian's programs on GMP, as they are: tested on our libgmp, and timed on it and on the preload.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};

use super::{folder, libgmp, preload, stdout, suites};
use crate::packages::{self, Need};
use crate::shell;

/// The work, what comes before it, a step, and how many are timed.
type Row = (&'static str, &'static str, &'static str, u32);

#[derive(Clone, Copy)]
pub struct Program {
    /// The Debian package, and a command that succeeds if that is installed.
    package: (&'static str, &'static str),
    /// A command that takes the name of a script.
    command: &'static str,
    /// The script of a row. It prints a result, and then perhaps the step's own milliseconds.
    script: fn(Row) -> String,
    rows: &'static [Row],
}

pub const QUICK: [Program; 4] = [GMPY2, PARI, FACTOR, GCC];
pub const OTHERS: [Program; 3] = [FACTOR, GCC, ZARITH];

#[rustfmt::skip]
pub const GMPY2: Program = Program {
    package: ("python3-gmpy2", "/usr/bin/python3 -c 'import gmpy2'"),
    command: "/usr/bin/python3",
    script: |(_, setup, step, count)| format!(
        "from gmpy2 import *\nfrom time import time\n{setup}\nstart = time()\n\
         for _ in range({count}): r = {step}\nprint(r % 1000000007, 'ms', (time() - start) * 1000)\n"
    ),
    rows: &[
        ("gmpy2: products, 40 digits", "a = mpz(3)**83; b = mpz(7)**47", "a * b", 400_000),
        ("gmpy2: products, 300 digits", "a = mpz(3)**628; b = mpz(7)**355", "a * b", 200_000),
        ("gmpy2: products, 10,000 digits", "a = mpz(3)**20959; b = mpz(7)**11833", "a * b", 1_000),
        ("gmpy2: products, a million digits", "a = mpz(3)**2095903; b = mpz(7)**1183295", "a * b", 8),
        ("gmpy2: quotients, a million digits", "a = mpz(3)**4191806; b = mpz(7)**1183295", "a // b", 3),
        ("gmpy2: gcd, 100,000 digits", "a = mpz(3)**209590; b = mpz(7)**118329", "gcd(a, b)", 3),
        ("gmpy2: factorial of a million", "", "fac(10**6)", 1),
        ("gmpy2: printing a million digits", "a = mpz(3)**2095903", "a.digits().count('7')", 1),
        ("gmpy2: modular powers, 2,048 bits", "a = mpz(3)**1292 + 2", "powmod(a // 7, a - 2, a)", 15),
        ("gmpy2: modular powers, 8,192 bits", "a = mpz(3)**5168 + 2", "powmod(a // 7, a - 2, a)", 1),
        ("gmpy2: a sum of 2,000 fractions", "", "sum(mpq(1, k) for k in range(1, 2000)).numerator", 10),
        ("gmpy2: MPFR's exp, 10,000 bits", "get_context().precision = 10000", "mpz(exp(sqrt(mpfr(2))) * 2**9000)", 100),
    ],
};

#[rustfmt::skip]
pub const PARI: Program = Program {
    package: ("pari-gp", "command -v gp"),
    command: "gp -q -f -s 200M",
    script: |(_, setup, step, count)| format!(
        "{setup};\nstart = getwalltime(); for(i = 1, {count}, r = {step});\n\
         print(r % 1000000007, \" ms \", getwalltime() - start); quit\n"
    ),
    rows: &[
        ("gp: products, 40 digits", "a = 3^83; b = 7^47", "a * b", 400_000),
        ("gp: products, 300 digits", "a = 3^628; b = 7^355", "a * b", 200_000),
        ("gp: products, a million digits", "a = 3^2095903; b = 7^1183295", "a * b", 8),
        ("gp: a million digits of pi", "default(realprecision, 10^6)", "floor(Pi << 3000000)", 1),
        ("gp: factoring 2^128 + 1, and a determinant", "", "factor(2^128 + 1)[1, 1] + 1 / matdet(mathilbert(40))", 2),
    ],
};

#[rustfmt::skip]
const FACTOR: Program = Program {
    package: ("coreutils", "command -v factor"),
    command: "xargs factor <",
    script: |(_, _, step, _)| step.into(),
    // Below 2^128 it does not use GMP.
    rows: &[("factor: 55 digits", "", "1000000000100000000002379000000234000000000091260000000", 1)],
};

#[rustfmt::skip]
const GCC: Program = Program {
    package: ("gcc", "command -v gcc"),
    command: "gcc -O2 -floop-nest-optimize -S -o - -x c",
    script: |(_, setup, step, count)| {
        let constants = (1..=count).map(|k| step.replace('K', &k.to_string()) + ",\n");
        format!("{setup}\ndouble folded[] = {{\n{}}};\n", constants.collect::<String>())
    },
    rows: &[(
        "gcc: folding constants with MPFR, and a loop with isl",
        "int m[99][99]; void f(int n) { for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) m[j][i] += j; }",
        "__builtin_sin(K) + __builtin_tgamma(K / 99.) + __builtin_creal(__builtin_cexp(1.i * K))",
        300,
    )],
};

#[rustfmt::skip]
pub const ZARITH: Program = Program {
    package: ("libzarith-ocaml-dev", "test -f /usr/lib/ocaml/zarith/zarith.cma"),
    command: "ocaml -I +zarith zarith.cma",
    script: |(_, setup, step, count)| format!(
        "let power b e = Z.pow (Z.of_int b) e;;\nlet a, b = {setup};;\nlet start = Sys.time ();;\n\
         let r = ref Z.zero;;\nfor _ = 1 to {count} do r := {step} done;;\n\
         Printf.printf \"%s ms %f\" Z.(to_string (!r mod ~$1000000007)) (1000. *. (Sys.time () -. start));;\n"
    ),
    rows: &[
        ("Zarith: exact quotients, 100 digits", "power 3 200, power 7 120", "Z.(divexact (a * b + b) b)", 200_000),
        ("Zarith: gcd, root and text, 10,000 digits", "power 3 20959, power 7 11833", "Z.(of_string (to_string (sqrt a + gcd a b)))", 100),
        ("Zarith: secret powers, 2,048 bits", "power 3 1292, power 7 700", "Z.(powm_sec b a (a + ~$2))", 10),
    ],
};

impl Program {
    /// The command that runs a row.
    fn prepare(&self, row: Row) -> Result<impl Fn() -> Command> {
        let sh = |line: &str| {
            let mut sh = Command::new("sh");
            sh.args(["-c", line]).stdin(Stdio::null());
            sh
        };
        let (package, probe) = self.package;
        packages::ensure(
            row.0,
            &[Need::new(package, shell::succeeds(&mut sh(probe)))],
        )?;
        let script = folder("programs")?.join("script.ml");
        fs::write(&script, (self.script)(row))?;
        let line = format!("{} '{}'", self.command, script.display());
        Ok(move || sh(&line))
    }
}

/// What a command prints as its result, and its milliseconds.
fn outcome(command: &mut Command) -> Result<(String, f64)> {
    let start = Instant::now();
    let printed = stdout(command)?;
    ensure!(!printed.trim().is_empty(), "{command:?} printed nothing");
    Ok(match printed.split_once(" ms ") {
        Some((result, time)) => (result.into(), time.trim().parse()?),
        None => (printed, 1e3 * start.elapsed().as_secs_f64()),
    })
}

/// One step of each row must print the same on our libgmp, which the loader must have taken.
pub fn test(lib: &Path, programs: &[Program]) -> Result<()> {
    for program in programs {
        for &(work, setup, step, count) in program.rows {
            let command = program.prepare((work, setup, step, count.min(2)))?;
            let logs = tempfile::tempdir()?;
            let mut ours = command();
            ours.envs([("LD_BIND_NOW", "1"), ("LD_DEBUG", "libs")]);
            ours.env("LD_DEBUG_OUTPUT", logs.path().join("log"));
            let result = outcome(ours.env("LD_LIBRARY_PATH", lib))?.0;
            let expected = outcome(&mut command())?.0;
            ensure!(result == expected, "{work}: {result} is not {expected}");
            let started = format!("calling init: {}", lib.join(libgmp::SHARED).display());
            let mut logs = fs::read_dir(logs.path())?.flatten();
            let took =
                logs.any(|it| fs::read_to_string(it.path()).is_ok_and(|it| it.contains(&started)));
            ensure!(took, "{work} did not load our libgmp");
        }
        println!(
            "Debian's {} prints the same on our libgmp",
            program.package.0
        );
    }
    Ok(())
}

/// Compares the least times of some rounds, in each of which the three take turns.
pub fn bench(programs: &[Program]) -> Result<()> {
    const ROUNDS: usize = 7;
    let (ours, preload) = (libgmp::install()?, preload::build()?);
    let gmp = suites::gmp()?.join(".libs");
    let settings = [
        vec![("LD_LIBRARY_PATH", &gmp)],
        vec![("LD_LIBRARY_PATH", &gmp), ("LD_PRELOAD", &preload)],
        vec![("LD_LIBRARY_PATH", &ours)],
    ];
    println!("| work | GMP, ms | gain with the preload | gain on our libgmp |\n|---|--:|--:|--:|");
    for program in programs {
        for &row in program.rows {
            let (command, work) = (program.prepare(row)?, row.0);
            let (mut least, mut first) = ([f64::INFINITY; 3], None);
            for turn in (0..3).cycle().take(3 * ROUNDS) {
                let (result, time) = outcome(command().envs(settings[turn].clone()))?;
                let expected = first.get_or_insert_with(|| result.clone());
                ensure!(result == *expected, "{work}: {result} is not {expected}");
                least[turn] = least[turn].min(time);
            }
            let [preloaded, replaced] = [1, 2].map(|turn| least[0] / least[turn]);
            println!(
                "| {work} | {:.0} | {preloaded:.2} | {replaced:.2} |",
                least[0]
            );
        }
    }
    Ok(())
}
