//! The premise of the FFT's bound: the size of each digit, and the count in `Geometry::digits`.

use anyhow::{Result, ensure};
use digits::kernels::Kernels;
use toomcook::Natural;
use toomcook_core::internal::fft::bound::{self, NARROWEST, WIDEST};
use toomcook_core::internal::fft::geometry::{Geometry, Lengths};

use super::controls::must_fail;
use super::coq::{Coq, Module};
use super::fft::probes;

const IMPORTS: &str = "From Coq Require Import List ZArith.\n\
    From ToomCook Require Import Balanced.\n\
    Import ListNotations.\nOpen Scope Z_scope.\n";

/// The coefficients of an operand that is cut. It fills them if it has a limb for each bit of a digit.
const POINTS: usize = 32;

type Count = fn(&Geometry, usize) -> usize;

pub fn prove(coq: &Coq) -> Result<Vec<Module>> {
    every_count_is_enough(Geometry::digits)?;
    let modules = vec![
        coq.compile_text("Counts", &counts(Geometry::digits))?,
        coq.compile_text("Cuts", &cuts(|digit, _| digit)?)?,
    ];
    println!("proved: that the FFT's digits are as small and as few as its bound takes them to be");

    let faults: [(Count, _); 2] = [
        (|geometry, len| geometry.digits(len) / 2, "half the count"),
        (|geometry, len| geometry.digits(len) - 1, "one digit less"),
    ];
    for (count, what) in faults {
        must_fail(every_count_is_enough(count), "too few", what)?;
        let outcome = coq.compile_text("Miscounted", &counts(count));
        must_fail(outcome, "Unable to unify", what)?;
    }
    let unsigned = cuts(|digit, bits| digit.rem_euclid(1 << bits))?;
    let outcome = coq.compile_text("Unbalanced", &unsigned);
    must_fail(outcome, "Unable to unify", "digits that are not balanced")?;
    println!(
        "rejected, as they must be: half the count of digits, one less, and digits that are not balanced"
    );
    Ok(modules)
}

/// Every length at every width. The sets differ only in their errors.
fn geometries() -> impl Iterator<Item = Geometry> {
    let widths = |widest| (NARROWEST..=WIDEST).map(move |bits| Geometry { bits, ..widest });
    Lengths::new(8, true).all.into_iter().flat_map(widths)
}

/// `enough` of `Balanced.v` for every length of an operand, and that the code's test takes the counts.
fn every_count_is_enough(count: Count) -> Result<()> {
    for geometry in geometries() {
        let (Geometry { bits, error, .. }, points) = (geometry, geometry.points());
        for len in 0..=2 * geometry.limbs() {
            let digits = count(&geometry, len);
            let enough = match 64 * len < 2 * points * bits {
                true => 64 * len < bits * digits,
                false => 2 * points < digits,
            };
            ensure!(enough, "too few digits for {len} limbs in {geometry:?}");
            for other in [len, geometry.limbs()] {
                let proved = bound::is_exact(error, bits, digits, count(&geometry, other));
                ensure!(
                    geometry.is_exact(len, other) == proved
                        && geometry.is_exact(other, len) == proved,
                    "the test of {len} by {other} limbs in {geometry:?} is not the proved one"
                );
            }
        }
    }
    Ok(())
}

/// The same in Coq, at the ends of each range.
fn counts(count: Count) -> String {
    let cases = geometries().flat_map(|geometry| {
        let (points, bits, limbs) = (geometry.points(), geometry.bits, geometry.limbs());
        [1, limbs / 2, limbs - 1, limbs, 2 * limbs]
            .map(|len| format!("enough {points} {bits} {len} {}", count(&geometry, len)))
    });
    format!(
        "{IMPORTS}Theorem counts_enough : forallb id [\n  {}] = true.\n\
         Proof. vm_compute. reflexivity. Qed.\n",
        Vec::from_iter(cases).join(";\n  ")
    )
}

/// The claim that the digits of each set that this CPU has, after `alter`, are the model's.
fn cuts(alter: fn(i64, usize) -> i64) -> Result<String> {
    let (mut text, sets) = (IMPORTS.to_owned(), Vec::from_iter(Kernels::available()));
    for bits in NARROWEST..=WIDEST {
        // The bits of these fields in turn make the largest digit of either sign.
        let extreme = |place: usize| (place % bits == bits - 1) == (place / bits).is_multiple_of(2);
        let limb = |at: usize| (0..64).map(|i| u64::from(extreme(64 * at + i)) << i).sum();
        let mixed = |at: usize| (at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let operands = [
            (Vec::from_iter((0..bits).map(limb)), -1),
            (Vec::from_iter((0..bits).map(mixed)), 1),
            (vec![u64::MAX; bits - 1], 0),
            (vec![u64::MAX; 1], 0),
        ];
        for (index, (limbs, carry)) in operands.into_iter().enumerate() {
            let cut = |kernels| probes::digits(kernels, bits, POINTS, &limbs, carry);
            let digits = cut(Kernels::active());
            ensure!(
                sets.iter().all(|&kernels| cut(kernels) == digits)
                    && digits.iter().all(|digit| digit.fract() == 0.0),
                "the sets differ on the digits of {limbs:x?}, or these are not integers"
            );
            let digits = Vec::from_iter(digits.iter().map(|&digit| alter(digit as i64, bits)));
            text += &format!(
                "Theorem cut_{bits}_{index} : map (with_carry {bits} {:#x} ({carry})) (seq 0 {}) =\n  {}.\n\
                 Proof. vm_compute. reflexivity. Qed.\n",
                Natural::from_limbs(limbs),
                2 * POINTS,
                format!("{digits:?}").replace(',', ";")
            );
        }
    }
    Ok(text)
}
