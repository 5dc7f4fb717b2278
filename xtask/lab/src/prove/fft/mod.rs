//! The FFT: its error bound, and the ties of that to the code's operations, lengths and roots.

pub mod probes;
mod symbolic;

use std::fmt::Write;

use anyhow::{Result, ensure};
use toomcook_core::internal::fft::bound::{self, NARROWEST, WIDEST};
use toomcook_core::internal::fft::geometry::{Geometry, Lengths};
use toomcook_core::internal::fft::roots::{self, ANGLE_BITS};

use super::controls::must_fail;
use super::coq::{Coq, Module};

const IMPORTS: &str = "From Coq Require Import List.\n\
    From ToomCook Require Import Doubles Transform Roots Replay Octant.\n\
    Import ListNotations.\nOpen Scope Z_scope.\n";

const LANES: [usize; 2] = [4, 8];
const QUARTER: usize = 1 << (ANGLE_BITS - 2);

/// The lanes, levels and leaf length of the products that are replayed, and which are squares.
/// Between them they have every pass of every radix.
const REPLAYS: [(usize, u32, usize, bool); 6] = [
    (4, 6, 5, true),
    (4, 7, 3, false),
    (4, 8, 2, false),
    (8, 6, 7, false),
    (8, 7, 4, true),
    (8, 9, 2, false),
];

pub fn prove(coq: &Coq) -> Result<Vec<Module>> {
    let mut modules = coq.compile_folder("fft")?;
    modules.push(operations(coq)?);
    modules.push(coq.compile_text("Octant", &octant()?)?);
    modules.push(choices(coq)?);
    modules.push(replays(coq)?);
    tables_follow_the_octant()?;
    Ok(modules)
}

/// The model's butterflies and leaf products are the terms that the code makes.
fn operations(coq: &Coq) -> Result<Module> {
    let header = "From ToomCook Require Import Transform.\n";
    let lemma = |index: usize, model: &str, code: &dyn std::fmt::Debug| {
        format!(
            "Lemma symbolic_{index} A (v : arithmetic A) (x y t : nat -> A * A) :\n  \
             {model} = {code:?}.\nProof. reflexivity. Qed.\n"
        )
    };
    let equations = symbolic::equations();
    let lemmas = (0..)
        .zip(&equations)
        .map(|(index, (model, code))| lemma(index, model, code));
    let module = coq.compile_text(
        "SymbolicFft",
        &(header.to_owned() + &lemmas.collect::<String>()),
    )?;
    println!(
        "proved: the FFT's error bound, for the {} terms of its butterflies and leaves",
        equations.len()
    );

    let (model, code) = &equations[0];
    let unfused =
        format!("{code:?}").replacen("add_mul v", "(fun s a b => add v s (mul v a b))", 1);
    let claim = lemma(0, model, &format_args!("{unfused}"));
    must_fail(
        coq.compile_text("Unfused", &format!("{header}{claim}")),
        "Unable to unify",
        "one rounding more",
    )?;
    Ok(module)
}

/// The roots of the first eighth of a turn, exactly.
fn octant() -> Result<String> {
    let mut text =
        "From Coq Require Import List Strings.Byte.\nFrom ToomCook Require Import Replay.\n"
            .to_owned();
    let (angles, mut names) = (Vec::from_iter(0..=QUARTER / 2), String::new());
    // Coq's stack does not take one long term.
    for (index, angles) in angles.chunks(64).enumerate() {
        write!(text, "Definition run_{index} :=")?;
        for &angle in angles {
            text += "\n  (Root";
            for part in roots::root(angle) {
                let units = f64::from_bits(part) * 2f64.powi(70);
                ensure!(
                    units as u128 as f64 == units && units < 2f64.powi(72),
                    "root {angle} does not fit"
                );
                for byte in &(units as u128).to_be_bytes()[7..] {
                    write!(text, " x{byte:02x}")?;
                }
            }
        }
        writeln!(text, " End{}.", ")".repeat(angles.len()))?;
        write!(names, "run_{index} :: ")?;
    }
    Ok(text + &format!("Definition octant := flat_map unpack ({names}nil).\n"))
}

fn steps(lanes: usize, levels: u32) -> String {
    let steps = probes::radices(lanes, levels)
        .into_iter()
        .map(|radix| match radix {
            2 => "Two",
            4 => "Four",
            8 => "Two; Four",
            _ => unreachable!("the model has no step of radix {radix}"),
        });
    format!("[{}]", Vec::from_iter(steps).join("; "))
}

/// Every length and width is exact, up to the most digits that the code's own test lets through.
fn choices(coq: &Coq) -> Result<Module> {
    let (mut choices, mut too_wide) = (Vec::new(), Vec::new());
    for (lanes, fused) in LANES
        .into_iter()
        .flat_map(|lanes| [(lanes, false), (lanes, true)])
    {
        for geometry in Lengths::new(lanes, fused).all {
            let (m, steps) = (geometry.leaf_len, steps(lanes, geometry.levels));
            for bits in NARROWEST..=WIDEST {
                // The test goes by the product of the two counts.
                let admits = |product| bound::is_exact(geometry.error, bits, product, 1);
                let places = (0..usize::BITS - 1).rev().map(|place| 1 << place);
                let most = places.fold(
                    0,
                    |most, bit| if admits(most | bit) { most | bit } else { most },
                );
                choices.push(format!("Choice {fused} {m} {steps} {bits} {most}"));
                if bits == geometry.bits {
                    too_wide.push(format!("Choice {fused} {m} {steps} {} {most}", bits + 1));
                }
            }
        }
    }
    let text = format!(
        "{IMPORTS}Definition choices := [\n  {}].\n\
         Theorem all_exact : Forall (exact_choice octant) choices.\n\
         Proof. apply: fft_exact; vm_cast_no_check (eq_refl true). Qed.\n\
         Theorem wider_rejected : existsb check_choice [\n  {}] = false.\n\
         Proof. vm_compute. reflexivity. Qed.\n\
         Theorem wrong_root_rejected : check_octant ((2 ^ 90 - 2 ^ 37, 0) :: tl octant) = false.\n\
         Proof. vm_cast_no_check (eq_refl false). Qed.\n",
        choices.join(";\n  "),
        too_wide.join(";\n  ")
    );
    let module = coq.compile_text("Choices", &text)?;
    println!(
        "proved: the FFT's {} roots, and that it is exact at {} lengths and widths",
        QUARTER / 2 + 1,
        choices.len()
    );
    println!(
        "rejected, as they must be: one rounding more, digits one bit wider, and a root that is one bit off"
    );
    Ok(module)
}

/// Each root that a transform reads is the one that `entry` in `Roots.v` takes from the octant.
fn tables_follow_the_octant() -> Result<()> {
    fn angle(node: usize) -> usize {
        match node {
            1 => QUARTER / 4,
            _ => angle(node / 2) / 2 + node % 2 * QUARTER / 2,
        }
    }
    let octant =
        Vec::from_iter((0..=QUARTER / 2).map(|angle| roots::root(angle).map(f64::from_bits)));
    let entry = |node, power: usize| {
        let (turns, rest) = (power * angle(node) / QUARTER, power * angle(node) % QUARTER);
        let mirrored = || [octant[QUARTER - rest][1], octant[QUARTER - rest][0]];
        let first = octant.get(rest).copied().unwrap_or_else(mirrored);
        (0..turns).fold(first, |[re, im], _| [-im, re])
    };
    for lanes in LANES {
        let mut levels = Lengths::new(lanes, true)
            .all
            .map(|geometry| geometry.levels)
            .to_vec();
        levels.dedup();
        let read = levels
            .into_iter()
            .flat_map(|levels| probes::roots_read(lanes, levels));
        for ([node, radix, index], root) in read {
            let expected = match (radix, index) {
                (4, _) => entry(node, index + 1),
                (_, 0) => entry(node, 2),
                _ => entry(2 * node + (index - 1) / 3, (index - 1) % 3 + 1),
            };
            ensure!(
                root.map(f64::from_bits) == expected,
                "root {index} of node {node} is not the model's"
            );
        }
    }
    Ok(())
}

/// The arithmetic `hashes` of `Replay.v`. A hash is kept in the payload of a NaN.
fn hash(name: &str, operands: &[u64]) -> u64 {
    let names = ["add", "sub", "mul", "add_mul", "sub_mul", "neg", "twice"];
    let tag = names
        .iter()
        .position(|&known| known == name)
        .expect("the model has it");
    f64::NAN.to_bits() | operands.iter().fold(tag as u64 + 1, mix)
}

fn mix(hash: u64, &word: &u64) -> u64 {
    const MASK: u64 = (1 << 36) - 1;
    let operand = match f64::from_bits(word) {
        boxed if boxed.is_nan() => word,
        double => ((double * 2f64.powi(20)).floor() as i64).cast_unsigned(),
    };
    let sum = (5 * hash + (operand & MASK)) & MASK;
    sum ^ sum >> 11
}

/// Whole products on hashes come out the same in the code and in the model.
fn replays(coq: &Coq) -> Result<Module> {
    let mut text = IMPORTS.to_owned();
    for (index, (lanes, levels, leaf_len, square)) in REPLAYS.into_iter().enumerate() {
        let geometry = Geometry {
            levels,
            leaf_len,
            bits: 16,
            ..Lengths::new(lanes, true).all[0]
        };
        let [a, b] = [3, 5].map(|seed: u64| {
            let digit = |j: u64| 1 + (seed * j * j + j) % 8191;
            let limb = |at: u64| (0..4).map(|i| digit(4 * at + i) << (16 * i)).sum();
            Vec::from_iter((0..geometry.limbs() as u64).map(limb))
        });
        let coefficients =
            probes::coefficients(hash, lanes, geometry, &a, if square { &a } else { &b });
        let (seen, steps) = (
            coefficients.as_flattened().iter().fold(0, mix),
            steps(lanes, levels),
        );
        text += &format!(
            "Theorem replay_{index} : replay octant {square} {leaf_len} {steps} = {seen}.\n\
             Proof. vm_cast_no_check (eq_refl {seen}). Qed.\n"
        );
    }
    let module = coq.compile_text("Replays", &text)?;
    println!(
        "agreed: the FFT and its model, on the order of all operations in {} products",
        REPLAYS.len()
    );
    Ok(module)
}
