//! The NTT: each set's contract, the ranges under it, and the primes.

mod contracts;
mod intervals;
mod ranges;
mod symbolic;

use anyhow::{Result, anyhow, bail};
use toomcook_core::internal::ntt::layout::LAYOUTS;
use toomcook_core::internal::ntt::primes::PRIMES;

use super::controls::must_fail;
use super::coq::{Coq, Module};
use super::terms::{Definition, Term};
use contracts::{CONTRACTS, Contract, ROOM};

/// Runs the transform on intervals, under each contract.
pub fn check_ranges() -> Result<()> {
    for contract in CONTRACTS {
        let name = contract.name;
        let shapes = ranges::check(contract, 0)
            .map_err(|breach| anyhow!("the NTT leaves the range of the {name} set: {breach}"))?;
        println!(
            "in range: the NTT under the contract of {name}, for all operands of {shapes} shapes"
        );
    }
    for excess in [1, 2] {
        match ranges::check(contract("avx512"), excess) {
            Err(breach) if breach.starts_with("the input") || breach.starts_with("a sum is") => {}
            other => bail!("growth by {excess} units more was not refused: {other:?}"),
        }
    }
    println!("rejected, as they must be: values that grow one or two units more");
    Ok(())
}

/// Proves what rests on integers alone: two contracts, and the bound for Chinese remaindering.
pub fn prove_on_integers(coq: &Coq) -> Result<Vec<Module>> {
    let mut modules =
        coq.compile_files(&["ntt/Contract.v", "ntt/Instructions.v", "ntt/Remainders.v"])?;
    let prime = "Variables p inverse radix radix_quotient : Z.";
    let portable = set_module("Instructions", prime, contract("portable"));
    modules.push(coq.compile_text("SymbolicPortable", &portable)?);
    let avx512 = set_module("Instructions", prime, contract("avx512"));
    modules.push(coq.compile_text("SymbolicAvx512", &avx512)?);
    modules.extend(coq.compile_files(&["ntt/Portable.v", "ntt/Avx512.v"])?);

    let mut text =
        "From ToomCook Require Import Instructions Remainders Portable Avx512.\n".to_owned();
    for prime in &PRIMES {
        let (index, p, inverse) = (prime.index, prime.modulus, prime.inverse);
        let [radix, quotient] = prime.radix_52;
        text += &format!(
            "Lemma modulus_{index} : modulus {p}. Proof. by []. Qed.\n\
             Definition portable_{index} := portable_keeps_contract {p} {inverse} modulus_{index} eq_refl.\n\
             Definition avx512_{index} lane := avx512_keeps_contract {p} {inverse} {radix} {quotient} lane\n  \
             modulus_{index} eq_refl (conj eq_refl eq_refl).\n"
        );
    }
    for (index, layout) in LAYOUTS.iter().enumerate() {
        let moduli = PRIMES[..layout.primes].iter().map(|prime| prime.modulus);
        let moduli = format!("{:?}", Vec::from_iter(moduli)).replace(',', ";");
        let (bits, terms) = (layout.bits, layout.max_terms);
        text += &format!(
            "Theorem layout_{index} : determined {moduli} {bits} {terms}.\n\
             Proof. apply: layout_sound. vm_compute. reflexivity. Qed.\n\
             Theorem overfull_{index} : check_layout {moduli} {bits} (2 * {terms}) = false.\n\
             Proof. vm_compute. reflexivity. Qed.\n"
        );
    }
    modules.push(coq.compile_text("Primes", &text)?);
    println!(
        "proved: the contracts of portable and avx512, and the bound of each layout of the NTT"
    );

    // The range that a product of `portable` just exceeds.
    let narrowed = Contract {
        product: [-1000, 1000],
        ..contract("portable")
    };
    let outcome = coq.compile_altered(
        "ntt/Portable.v",
        "SymbolicPortable",
        &set_module("Instructions", prime, narrowed),
    );
    must_fail(
        outcome,
        "AlteredPortable.v",
        "a contract that promises too much",
    )?;
    println!("rejected, as it must be: a contract that promises too much");
    Ok(modules)
}

/// Proves the contract of the `avx2` and `neon` sets.
pub fn prove_on_doubles(coq: &Coq) -> Result<Vec<Module>> {
    let mut modules = coq.compile_files(&["doubles/Doubles.v", "doubles/Fused.v"])?;
    let avx2 = set_module(
        "Contract Fused",
        "Variables p reciprocal : R.\nImplicit Type a : R.",
        contract("avx2"),
    );
    modules.push(coq.compile_text("SymbolicAvx2", &avx2)?);
    modules.extend(coq.compile_files(&["doubles/Avx2.v"])?);

    let mut text = "From ToomCook Require Import Fused Primes Avx2.\n".to_owned();
    for prime in &PRIMES {
        let (index, p) = (prime.index, prime.modulus);
        let reciprocal = Term::of_word(prime.reciprocal.to_bits());
        text += &format!(
            "Lemma reciprocal_{index} : Rabs ({reciprocal:?} * {p} - 1) <= u.\n\
             Proof. by apply/abs_le; lra. Qed.\n\
             Definition avx2_{index} := avx2_keeps_contract _ _ modulus_{index} reciprocal_{index}.\n"
        );
    }
    modules.push(coq.compile_text("Reciprocals", &text)?);
    println!("proved: the contract of avx2");
    Ok(modules)
}

fn contract(name: &str) -> Contract {
    let mut all = CONTRACTS.into_iter();
    all.find(|contract| contract.name == name)
        .expect("each set has one")
}

/// The module with the terms of one set, and what it promises.
fn set_module(imports: &str, variables: &str, contract: Contract) -> String {
    let Contract {
        lanes,
        lift,
        sum_size,
        ..
    } = contract;
    let [room, input, reduced, product, factor, reduced_sum] = [
        ROOM,
        contract.input,
        contract.reduced,
        contract.product,
        contract.factor,
        contract.reduced_sum,
    ]
    .map(|[low, high]| format!("({low}, {high})%Z"));
    module(imports, variables, &symbolic::definitions(contract.name))
        + &format!(
            "Definition promised := Contract {room} {lanes} {lift} {input}\n  \
             {reduced} {product} {factor} {sum_size} {reduced_sum}.\n"
        )
}

/// A module of these definitions, in terms of `variables`.
pub fn module(imports: &str, variables: &str, definitions: &[Definition]) -> String {
    let mut text =
        format!("From ToomCook Require Import {imports}.\nSection Symbolic.\n{variables}\n");
    for (head, body) in definitions {
        text += &format!("Definition {head} := {body:?}.\n");
    }
    text + "End Symbolic.\n"
}
