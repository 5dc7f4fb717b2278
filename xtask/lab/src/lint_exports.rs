//! `cargo xtask lint-exports`: every kind of export, through the compilers and linters.
//!
//! The tests of `interp` run fewer exports, for their results, and need only one C compiler.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use interp::{Formula, FormulaError, Plan, Variant};

use crate::packages::{self, Need};
use crate::shell;

const C_COMPILERS: [&str; 2] = ["gcc", "clang"];
const C_WARNINGS: &str = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -fsyntax-only";

/// Every word of these is tried as the name of a function.
const C_HEADERS: &str = "complex ctype fenv inttypes math setjmp stdarg stdint stdio stdlib \
    string strings time unistd wchar wctype";

/// Compile the exported C with GCC and Clang and the Rust with rustc, and lint the Python
#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<()> {
    let needs = ["gcc", "clang", "pyflakes3", "mypy"].map(|tool| Need::program(tool, tool));
    packages::ensure("linting exported code", &needs)?;
    let folder = tempfile::tempdir()?;
    let (folder, formulas) = (folder.path(), formulas()?);

    let (mut c, mut rust) = (String::new(), String::new());
    for (index, formula) in formulas.iter().enumerate() {
        let name = format!("toom{index}");
        c += &formula.to_c(&name)?;
        rust += &formula.to_rust(&name)?;
        fs::write(folder.join(format!("{name}.py")), formula.to_python(&name)?)?;
    }
    fs::write(folder.join("exports.c"), c)?;
    fs::write(folder.join("exports.rs"), rust)?;
    let run = |line: &str| shell::run(&mut command(folder, line));
    for compiler in C_COMPILERS {
        run(&format!("{compiler} -std=c99 {C_WARNINGS} exports.c"))?;
        // In its own dialect, a compiler takes more names.
        fs::write(folder.join("names.c"), under_every_name(folder, compiler)?)?;
        run(&format!("{compiler} {C_WARNINGS} names.c"))?;
    }
    let mut rustc = command(shell::root(), "rustc --edition=2024 --crate-type=lib");
    rustc.args(["--emit=metadata", "-Dwarnings", "--out-dir"]);
    shell::run(rustc.arg(folder).arg(folder.join("exports.rs")))?;
    run("pyflakes3 .")?;
    run("mypy --strict .")?;
    println!("{} formulas export without a warning", formulas.len());
    Ok(())
}

fn command(folder: &Path, line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or_default());
    command.current_dir(folder).args(words);
    command
}

/// Each job in each kind of ring. Small moduli and short polynomials leave the most steps idle.
fn formulas() -> Result<Vec<Formula>> {
    let plain = Variant::new;
    let mut jobs = vec![plain(), plain().square(), plain().transpose()];
    for polynomial in ["t", "t-1", "t^2+1"] {
        jobs.push(plain().reduce(polynomial.parse()?));
    }
    jobs.push(plain().square().reduce("t^2-t".parse()?));

    let mut formulas = Vec::new();
    for scheme in ["karatsuba", "toom2.5", "toom4"] {
        let plan = Plan::new(&scheme.parse()?);
        for job in &jobs {
            let moduli = [2, 3, 7, 16, (1u128 << 64) - 59, 1 << 64];
            let modular = moduli.map(|modulus| job.clone().modulus(modulus));
            for variant in modular.iter().chain([job]) {
                match variant.derive(&plan) {
                    Err(FormulaError::Collision { .. } | FormulaError::UnevenSquare { .. }) => {}
                    formula => formulas.push(formula?),
                }
            }
        }
    }
    Ok(formulas)
}

/// One formula, under each name that the C library or `compiler` has and that is not refused.
fn under_every_name(folder: &Path, compiler: &str) -> Result<String> {
    let includes = (C_HEADERS.split(' ')).map(|header| format!("#include <{header}.h>\n"));
    fs::write(folder.join("headers.c"), String::from_iter(includes))?;
    let line = format!("{compiler} -D_GNU_SOURCE -E -dD -P headers.c");
    let output = command(folder, &line).output()?;
    ensure!(output.status.success(), "`{line}` failed");
    let text = String::from_utf8(output.stdout)?;
    let names = BTreeSet::from_iter(text.split(|c: char| !c.is_alphanumeric() && c != '_'));

    let formula = Variant::new().derive(&Plan::new(&"karatsuba".parse()?))?;
    let accepted = names.iter().filter_map(|name| formula.to_c(name).ok());
    Ok(accepted.collect())
}
