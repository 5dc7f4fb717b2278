//! Remainders as primitives, and factors taken out, against GMP.

use digits::Integer;
use digits::kernels::Kernels;
use digits::limbs::division;
use rug::Complete;
use rug::ops::{Pow, RemRounding};
use testkit::{Kind, Rng, dirty, gmp_product, to_gmp};

use crate::support::{ours, shapes};

/// Against GMP's division, since its `mpz_remove` finds `2^128 - 1` in `2^257 - 2^128` in version 6.3.
fn check(x: &rug::Integer, factor: &rug::Integer) {
    let (mut rest, mut count) = (x.clone(), 0u32);
    while rest != 0 && *factor.as_abs() != 1 && rest.is_divisible(factor) {
        (rest, count) = (rest / factor, count + 1);
    }
    let a: Integer = ours(x);
    assert_eq!(
        a.remove_factor(&ours(factor)),
        (ours(&rest), count.into()),
        "{factor} in {x}"
    );
}

#[test]
fn remainders_as_primitives_match_gmp() {
    for x in shapes() {
        for divisor in [1, 2, 3, 10, 1 << 32, 1_000_000_007, 1 << 63, u64::MAX] {
            let a: Integer = ours(&x);
            assert_eq!(
                x.clone().rem_euc(divisor),
                a.mod_u64(divisor),
                "{x} by {divisor}"
            );
        }
    }
}

#[test]
fn long_multiples_of_one_limb_are_divided_exactly() {
    let mut rng = Rng::with_seed(1);
    for (len, kind) in (1..90).flat_map(|len| Kind::ALL.map(|kind| (len, kind))) {
        let (a, random) = (
            kind.limbs(&mut rng, len),
            (rng.u64(..) >> rng.u32(..64)).max(1),
        );
        for divisor in [
            1,
            3,
            1 << 40,
            (1 << 60) - 1,
            (1 << 60) - 93,
            u64::MAX,
            random,
        ] {
            let (multiple, mut out) = (gmp_product(&a, &[divisor]), dirty(len + 1));
            division::exact_quotient_by_limb(Kernels::active(), &mut out, &multiple, divisor);
            assert_eq!(to_gmp(&out), to_gmp(&a), "by {divisor}");
        }
    }
}

#[test]
fn removing_any_shape_from_any_other_matches_gmp() {
    let shapes = shapes();
    for x in &shapes {
        for factor in shapes.iter().filter(|factor| **factor != 0) {
            check(x, factor);
        }
    }
}

#[test]
fn every_count_of_a_factor_is_found() {
    let long = (rug::Integer::from(1) << 300u32) / 7u8;
    for factor in [
        3i128,
        -10,
        4,
        65_537,
        1 << 32 | 1,
        u64::MAX.into(),
        -3 << 70,
        7i128.pow(40),
    ] {
        let factor = rug::Integer::from(factor);
        for count in (0..140).chain([255, 256, 1000]) {
            let power = (&factor).pow(count).complete();
            for other in [&1.into(), &(-2).into(), &(factor.clone() - 1u8), &long] {
                check(&(power.clone() * other), &factor);
            }
        }
    }
}

#[test]
#[should_panic = "attempt to divide by zero"]
fn zero_is_no_factor() {
    Integer::ZERO.remove_factor(&Integer::ZERO);
}

#[test]
#[should_panic = "attempt to divide by zero"]
fn there_is_no_remainder_by_zero() {
    (Integer::ONE << 200u8).mod_u64(0);
}
