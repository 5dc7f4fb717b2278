//! `cargo xtask prove`: checks the Coq proofs, and ties them to the plans and code that run.

mod audit;
mod balanced;
mod columns;
mod controls;
mod coq;
mod fft;
mod ntt;
mod plans;
mod radix48;
mod routines;
mod runs;
mod syntax;
mod terms;

use std::fs;
use std::path::{Path, PathBuf};
use std::thread;

use anyhow::{Context, Result};
use interp::{Plan, Scheme};
use toomcook::internal::{BUILTIN_ROUTINES, lower};

use coq::{Coq, Module};

/// Check the Coq proofs of Toom-Cook, the FFT and the NTT, and their ties to the code
#[derive(clap::Args)]
pub struct Args {
    /// Prove only Toom-Cook, with the plans and routines of these schemes, as in 3,3:0,1,-1,1/2,inf
    #[arg(value_name = "SCHEME")]
    schemes: Vec<Scheme>,

    /// Prove a plan saved by `toomcook plan --format json`, likewise
    #[arg(long = "plan", value_name = "FILE")]
    plan_files: Vec<PathBuf>,

    /// The seed of the cases on which the reference recursion is compared with the model
    #[arg(long, default_value_t = 1)]
    seed: u64,
}

pub fn run(args: Args) -> Result<()> {
    let derived = args.schemes.iter().map(|scheme| Ok(Plan::new(scheme)));
    let loaded = args.plan_files.iter().map(|path| load(path));
    let own_plans: Vec<Plan> = derived.chain(loaded).collect::<Result<_>>()?;

    let coq = Coq::start()?;
    if !own_plans.is_empty() {
        let mut modules = coq.compile_folder("")?;
        modules.push(plans::prove(&coq, &own_plans)?);
        let lowered: Vec<_> = own_plans.iter().map(lower).collect();
        modules.push(routines::prove(&coq, &Vec::from_iter(&lowered))?);
        return audit_integers(&coq, &modules);
    }

    let (toom_cook, transforms) = thread::scope(|scope| {
        let transforms = scope.spawn(|| transforms(&coq));
        (toom_cook(&coq, args.seed), transforms.join())
    });
    let transforms = transforms.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    coq::ensure_all_compiled(&Vec::from_iter(toom_cook?.iter().chain(&transforms?)))
}

fn toom_cook(coq: &Coq, seed: u64) -> Result<Vec<Module>> {
    let mut modules = coq.compile_folder("")?;
    println!("proved: the recursion, and the checkers of plans and of routines");
    modules.push(routines::prove(coq, BUILTIN_ROUTINES)?);
    modules.push(routines::refuse_faults(coq)?);
    modules.push(columns::prove(coq)?);
    modules.push(runs::compare(coq, seed)?);
    modules.push(controls::run(coq)?);
    audit_integers(coq, &modules)?;
    // It needs no Coq, and this thread has the less to do.
    ntt::check_ranges()?;
    Ok(modules)
}

fn transforms(coq: &Coq) -> Result<Vec<Module>> {
    let mut modules = ntt::prove_on_integers(coq)?;
    audit_integers(coq, &modules)?;
    let mut on_reals = ntt::prove_on_doubles(coq)?;
    on_reals.extend(radix48::prove(coq)?);
    on_reals.extend(fft::prove(coq)?);
    on_reals.extend(balanced::prove(coq)?);
    let theorems = audit::run(coq, &on_reals, &audit::REALS)?;
    println!(
        "audited: {theorems} theorems and lemmas on doubles rest only on the axioms of the reals"
    );
    modules.extend(on_reals);
    Ok(modules)
}

fn audit_integers(coq: &Coq, modules: &[Module]) -> Result<()> {
    let theorems = audit::run(coq, modules, &[])?;
    println!("audited: {theorems} theorems and lemmas on integers rest on no axiom");
    Ok(())
}

fn load(path: &Path) -> Result<Plan> {
    let read = || anyhow::Ok(Plan::from_json(&fs::read_to_string(path)?)?);
    read().with_context(|| format!("cannot load the plan {}", path.display()))
}
