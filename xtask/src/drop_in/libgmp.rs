//! Our libgmp, as installed: beside the system's GMP, through its own header, and under valgrind.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::{WARNINGS, compiler, folder, gmp_header, preload, programs, stdout, suites};
use crate::packages::{self, Need};
use crate::shell;

pub const SHARED: &str = "libgmp.so.10";

pub fn source() -> PathBuf {
    shell::root().join("compat/gmp")
}

fn make(words: &[&str]) -> Command {
    let mut make = Command::new("make");
    make.arg("--silent").args(words).current_dir(source());
    make.env("CFLAGS", format!("-O2 {WARNINGS}"));
    make.env("CARGO_TARGET_DIR", shell::target());
    make
}

/// Builds and installs it, and returns the folder of its libraries.
pub fn install() -> Result<PathBuf> {
    let needs = [Need::program("make", "make"), Need::program("cc", "gcc")];
    packages::ensure("building libgmp", &needs)?;
    let prefix = folder("libgmp")?;
    let setting = format!("PREFIX={}", prefix.display());
    shell::run(&mut make(&["all", "install", &setting]))?;
    Ok(prefix.join("lib"))
}

/// The symbols of GMP's that `nm` lists for a file, with this option.
pub fn symbols(file: &Path, option: &str) -> Result<BTreeSet<String>> {
    let list = stdout(Command::new("nm").args(["--dynamic", option]).arg(file))?;
    let names = list.split_whitespace().filter(|it| it.starts_with("__gmp"));
    Ok(names.map(String::from).collect())
}

/// Builds a program of `tests/` with these options.
fn build(name: &str, options: &str) -> Result<PathBuf> {
    let program = folder("libgmp-tests")?.join(name);
    let mut gcc = compiler(&source().join(format!("tests/{name}.c")), &program)?;
    shell::run(
        gcc.args(options.split_whitespace())
            .args(["-lm", "-pthread"]),
    )?;
    Ok(program)
}

pub fn test() -> Result<()> {
    gmp_header::check()?;
    let lib = install()?;
    let installs = shell::succeeds(&mut make(&["--dry-run", "install"]));
    ensure!(!installs, "`make install` has a default prefix");
    let exported = symbols(&lib.join(SHARED), "--defined-only")?;
    let header = fs::read_to_string(source().join("include/gmp.h"))?;
    let renamed = header
        .lines()
        .filter_map(|it| it.strip_prefix("#define ")?.split_once(' '));
    for (_, symbol) in renamed.filter(|it| it.1.starts_with("__gmp")) {
        ensure!(exported.contains(symbol), "libgmp lacks {symbol}");
    }
    let is_for_secrets = |it: &&String| it.contains("mpn_sec_") || it.contains("mpn_cnd_");
    ensure!(
        exported.iter().find(is_for_secrets).is_none(),
        "libgmp offers `mpn` for secrets"
    );

    let versus = build("versus", "-lgmp -ldl")?;
    for kernels in ["", "portable"] {
        let mut check = Command::new(&versus);
        check.arg(lib.join(SHARED)).arg("check");
        shell::run(check.env("TOOMCOOK_KERNEL", kernels))?;
    }
    println!("Each function gives what the system's GMP does");

    let needs = [
        Need::program("pkg-config", "pkg-config"),
        Need::program("valgrind", "valgrind"),
    ];
    packages::ensure("testing libgmp", &needs)?;
    let on_ours = |program: &Path| {
        let mut command = Command::new(program);
        command
            .env("LD_LIBRARY_PATH", &lib)
            .env_remove("RAYON_NUM_THREADS");
        command
    };
    let mut pkg_config = Command::new("pkg-config");
    pkg_config.env("PKG_CONFIG_PATH", lib.join("pkgconfig"));
    let options = stdout(pkg_config.args(["--cflags", "--libs", "--static", "gmp"]))?;
    for linking in ["", "-static"] {
        let program = build("library", &format!("{options} {linking}"))?;
        for (asked, threads) in [("", 1), ("2", 3)] {
            let printed = stdout(on_ours(&program).env("RAYON_NUM_THREADS", asked))?;
            let expected = format!("6.3.0 Threads:\t{threads}\n");
            ensure!(printed == expected, "library.c printed {printed}");
        }
    }
    shell::run(&mut on_ours(&build("host", &options)?))?;
    println!("C programs run on our header and library, shared and static");

    let mut valgrind = on_ours("valgrind".as_ref());
    valgrind.args(["--quiet", "--error-exitcode=9"]);
    shell::run(valgrind.arg(build("secret", &options)?))?;
    let control = valgrind.arg("leaky").output()?.status;
    ensure!(control.code() == Some(9), "valgrind passes `mpz_powm` too");
    println!("No branch or address of mpz_powm_sec depends on a secret");

    preload::pari_survives(("LD_LIBRARY_PATH", &lib))?;
    programs::test(&lib, &programs::QUICK)
}

pub fn bench() -> Result<()> {
    let (lib, gmp) = (install()?, suites::gmp()?.join(".libs"));
    let mut versus = Command::new(build("versus", "-O2 -lgmp -ldl")?);
    versus.arg(lib.join(SHARED)).arg("time");
    shell::run(versus.env("LD_LIBRARY_PATH", gmp))
}
