//! The plan on vectors against GMP, on the CPU's instructions and on their twin.

use std::prelude::rust_2024::*;

use digits::arch::Twin;
use testkit::{Kind, Rng, dirty, gmp_product};

use super::*;

type Mul<'a> = &'a dyn Fn(&mut [u64], &[u64], &[u64], &mut [u64]);

/// Checks one product, in exactly the scratch that it asks for, at some alignment.
fn check(mul: Mul<'_>, a: &[u64], b: &[u64]) {
    let (mut out, skipped) = (dirty(a.len() + b.len()), a.len() % 8);
    let mut scratch = dirty(skipped + scratch_len(Shape::of(a, b)));
    mul(&mut out, a, b, &mut scratch[skipped..]);
    assert!(out == gmp_product(a, b), "{} by {}", a.len(), b.len());
}

fn check_shapes(mul: Mul<'_>, shapes: impl Iterator<Item = (usize, usize)>) {
    let rng = &mut Rng::with_seed(1);
    for (long, short) in shapes {
        let other = Kind::ALL[rng.usize(..Kind::ALL.len())];
        for kind in [Kind::Random, Kind::Ones, other] {
            let (a, b) = (&kind.limbs(rng, long), &kind.limbs(rng, short));
            check(mul, a, b);
            if long == short {
                check(mul, a, a);
            }
        }
    }
}

fn on_the_cpu(work: impl Fn(Mul<'_>)) {
    for kernels in Kernels::available().filter(|&k| suits(k, Shape::product(1, 1))) {
        work(&|out, a, b, scratch| mul(kernels, out, a, b, scratch));
    }
}

fn on_the_twin(out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    mul_on(Twin, out, a, b, scratch);
}

#[test]
fn every_count_of_vectors_matches_gmp() {
    on_the_cpu(|mul| {
        check_shapes(mul, (1..=MOST_LIMBS).map(|len| (len, len)));
        let shorter = |long| (1..long).step_by(6).map(move |short| (long, short));
        check_shapes(mul, (2..400).step_by(5).flat_map(shorter));
        let longest = [1, 400, 413, 800, 1700].map(|more| (MOST_LIMBS + more, MOST_LIMBS));
        check_shapes(mul, longest.into_iter());
    });
}

#[test]
fn the_logic_holds_on_the_plain_twin() {
    let even = [1, 19, 26, 32, 33, 39, 45, 52, 53, 65, 72, 131, 260];
    let uneven = [(50, 40), (78, 52), (100, 40), (150, 71), (300, 7)];
    let shapes = even.map(|len| (len, len)).into_iter().chain(uneven);
    check_shapes(&on_the_twin, shapes);
}

/// Whole vectors of zeros or ones make the values at every level extreme, zero or of either sign,
/// and send borrows and carries all the way. Thirteen limbs are two vectors.
#[test]
fn extreme_chunks_match_gmp() {
    let run = |mul: Mul<'_>, rounds| {
        let rng = &mut Rng::with_seed(2);
        for _ in 0..rounds {
            let (run_len, runs) = (13 * rng.usize(1..4), 1 << rng.usize(1..5));
            let [a, b] = [(); 2].map(|()| {
                let fills = (0..runs).map(|_| if rng.bool() { !0 } else { 0 });
                let mut limbs: Vec<u64> = fills.flat_map(|fill| std::vec![fill; run_len]).collect();
                limbs[run_len * rng.usize(..runs)] ^= rng.u64(..2);
                limbs
            });
            check(mul, &a, &b);
            check(mul, &a, &a);
        }
    };
    on_the_cpu(|mul| run(mul, 2000));
    run(&on_the_twin, 8);
}
