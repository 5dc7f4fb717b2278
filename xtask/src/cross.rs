//! `cargo xtask cross`: the tests of `crates/cross` on other CPUs, and Clippy for other systems.

use std::env::consts::{ARCH, OS};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::packages::{self, Need};
use crate::shell;

/// Test on ARM, in WebAssembly and on 32 bits, and lint for Windows, macOS and bare metal
#[derive(clap::Args)]
pub struct Args {
    /// Only the targets whose names contain this, such as `wasm` or `aarch64`
    #[arg(default_value = "", conflicts_with = "bench")]
    only: String,
    /// Time products under Node instead, at these lengths in limbs; the word `methods` races the
    /// multiplier's methods
    #[arg(long, num_args = 0.., value_name = "LIMBS")]
    bench: Option<Vec<String>>,
}

/// What runs the programs of a target.
#[derive(Clone, Copy)]
enum Runner {
    /// This emulator, unless the host has this architecture.
    Qemu(&'static str, &'static str),
    Node,
}

struct Target {
    name: &'static str,
    /// What Clippy checks.
    linted: &'static [&'static str],
    /// Without one, the target is only linted.
    runner: Option<Runner>,
}

const COMMAND: &[&str] = &["--package=toomcook-cli"];
const LIBRARY: &[&str] = &["--package=toomcook"];
const NO_STD: &[&str] = &["--package=toomcook-core", "--no-default-features"];

/// With `simd128`.
const WASI: Target = Target {
    name: "wasm32-wasip1",
    linted: &["--package=cross", "--all-targets", "--features=race"],
    runner: Some(Runner::Node),
};

/// Those of musl bring their own C library, so they need no C compiler.
const TARGETS: [Target; 7] = [
    Target {
        name: "aarch64-unknown-linux-musl",
        linted: &["--package=lab"],
        runner: Some(Runner::Qemu("qemu-aarch64", "aarch64")),
    },
    WASI,
    Target {
        name: "i686-unknown-linux-musl",
        linted: LIBRARY,
        runner: Some(Runner::Qemu("qemu-i386", "x86_64")),
    },
    Target::linted("x86_64-pc-windows-msvc", COMMAND),
    Target::linted("aarch64-apple-darwin", COMMAND),
    Target::linted("wasm32-unknown-unknown", NO_STD),
    Target::linted("thumbv7em-none-eabihf", NO_STD),
];

pub fn run(args: Args) -> Result<()> {
    if let Some(words) = args.bench {
        WASI.provide()?;
        let race = [
            "run",
            "--package=cross",
            "--example=race",
            "--features=race",
        ];
        return shell::run(WASI.running(Runner::Node, &race)?.arg("--").args(words));
    }
    let wanted = |target: &&Target| target.name.contains(&args.only);
    let names = TARGETS.map(|target| target.name).join(", ");
    ensure!(
        TARGETS.iter().any(|target| wanted(&target)),
        "no target's name contains `{}`; they are {names}",
        args.only
    );
    for target in TARGETS.iter().filter(wanted) {
        target.provide()?;
        let mut clippy = target.cargo(&["clippy"]);
        shell::run(clippy.args(target.linted).args(["--", "-D", "warnings"]))?;
        let test = ["test", "--package=cross"];
        match target.runner {
            None => {}
            Some(Runner::Qemu(..)) if OS != "linux" => {
                eprintln!("skipped: the tests on {} need Linux", target.name);
            }
            Some(runner @ Runner::Qemu(..)) => shell::run(&mut target.running(runner, &test)?)?,
            Some(Runner::Node) => {
                // A panic aborts there, and a captured message would be lost.
                let mut tests = target.running(Runner::Node, &test)?;
                shell::run(tests.args(["--", "--nocapture"]))?;
                lint_javascript()?;
            }
        }
    }
    Ok(())
}

impl Target {
    const fn linted(name: &'static str, linted: &'static [&'static str]) -> Target {
        Target {
            name,
            linted,
            runner: None,
        }
    }

    /// Adds the target's standard library, unless it is there.
    fn provide(&self) -> Result<()> {
        let name = self.name;
        let mut rustc = Command::new("rustc");
        rustc.current_dir(shell::root());
        let folder = rustc.args(["--print=target-libdir", "--target", name]);
        let folder = String::from_utf8(folder.output().context("cannot start rustc")?.stdout)?;
        if std::path::Path::new(folder.trim()).is_dir() {
            return Ok(());
        }
        let advice = format!("the Rust target {name} is missing; run `rustup target add {name}`");
        ensure!(packages::may_install(), advice);
        let mut rustup = Command::new("rustup");
        rustup.current_dir(shell::root());
        shell::run(rustup.args(["target", "add", name])).context(advice)
    }

    /// Sets an option of this target in cargo's configuration.
    fn configure(&self, cargo: &mut Command, key: &str, value: &str) {
        let name = self.name.to_uppercase().replace('-', "_");
        cargo.env(format!("CARGO_TARGET_{name}_{key}"), value);
    }

    fn cargo(&self, words: &[&str]) -> Command {
        let mut cargo = shell::cargo();
        cargo.args(words).args(["--locked", "--target", self.name]);
        // Flags for the host would take the place of the target's.
        cargo.env_remove("RUSTFLAGS");
        if self.name == WASI.name {
            self.configure(&mut cargo, "RUSTFLAGS", "-Ctarget-feature=+simd128");
        }
        cargo
    }

    /// [`Self::cargo`] for a command that runs a program of the target, after providing `runner`.
    fn running(&self, runner: Runner, words: &[&str]) -> Result<Command> {
        let mut cargo = self.cargo(words);
        match runner {
            Runner::Qemu(qemu, native) => {
                self.configure(&mut cargo, "LINKER", "rust-lld");
                if ARCH != native {
                    packages::ensure("emulating a CPU", &[Need::program(qemu, "qemu-user")])?;
                    self.configure(&mut cargo, "RUNNER", qemu);
                }
            }
            Runner::Node => {
                packages::ensure("running WebAssembly", &[Need::program("node", "nodejs")])?;
                // Node 18 needs the first flag. The second compiles all code at once as the engine
                // compiles hot code, so that no timing catches the change.
                let node = "node --experimental-wasi-unstable-preview1 --no-liftoff --no-warnings";
                // As an array in the configuration, since the path may hold spaces.
                let script = shell::root().join("crates/cross/node/run.mjs");
                let words = Vec::from_iter(node.split(' ').chain(script.to_str()));
                let words = serde_json::to_string(&words)?;
                let runner = format!("--config=target.{}.runner={words}", self.name);
                // The tests and the benchmark share one build.
                cargo.args([&runner, "--release"]);
            }
        }
        Ok(cargo)
    }
}

/// Runs ESLint and TypeScript's checker.
fn lint_javascript() -> Result<()> {
    packages::ensure("linting JavaScript", &[Need::program("npm", "npm")])?;
    let folder = shell::root().join("crates/cross/node");
    let npm = |words: &[&str]| shell::run(Command::new("npm").current_dir(&folder).args(words));
    if packages::may_install() {
        npm(&["ci", "--prefer-offline", "--no-audit", "--no-fund"])?;
    }
    let advice = "JavaScript's linters are missing; run `npm ci` in crates/cross/node";
    ensure!(folder.join("node_modules").is_dir(), advice);
    npm(&["run", "lint"])
}
