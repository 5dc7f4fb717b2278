//! Roots of every degree, at whole powers and next to them.

use digits::Integer;
use digits::generic::Schoolbook;
use digits::internal::Multiply;
use rug::Complete;
use rug::ops::Pow;
use testkit::{Kind, Rng, to_gmp};

use crate::counting::{Counted, product_limbs};
use crate::support::{natural, ours, shapes, with_each_multiplier};

fn check<M: Multiply>(x: &rug::Integer, degree: u32) {
    let (a, root) = (natural::<M>(x), natural(&x.root_ref(degree).complete()));
    assert!(a.nth_root(degree) == root, "root {degree} of {x:#x}");
    let remainder = &a - root.pow(degree);
    if degree == 2 {
        assert_eq!(a.is_perfect_square(), remainder.is_zero(), "{x:#x}");
    }
    assert!(
        a.nth_root_rem(degree) == (root, remainder),
        "root {degree} of {x:#x}"
    );
}

/// A power and its neighbours, between which the root changes.
fn around(root: &rug::Integer, degree: u32) -> [rug::Integer; 3] {
    let power = root.pow(degree).complete();
    [(power.clone() - 1u8).abs(), power.clone() + 1u8, power]
}

/// A first guess is worst midway between two entries of its table, and changes at each.
#[test]
fn small_roots_are_right_across_the_tables() {
    let mut rng = Rng::with_seed(1);
    for top in 0..4096u128 {
        for degree in [2, 3, 5, 13] {
            let value = (top << 116 | rng.u128(..) >> rng.u32(12..128)) >> rng.u32(..128);
            let [at_entry, below_entry] = [top << 116, (top << 116).wrapping_sub(1)];
            for x in [value, at_entry, below_entry, at_entry >> 64].map(rug::Integer::from) {
                check::<Schoolbook>(&x, degree);
                for x in around(&x.root(degree), degree) {
                    check::<Schoolbook>(&x, degree);
                }
            }
        }
    }
}

#[test]
fn square_roots_of_every_length_match_gmp() {
    let mut rng = Rng::with_seed(2);
    for len in (1..=50).chain([75, 120, 201]) {
        for kind in Kind::ALL {
            let x = to_gmp(&kind.limbs(&mut rng, len));
            for x in [x.clone() >> rng.u32(..64), x] {
                with_each_multiplier!(check(&x, 2));
                for x in around(&x, 2) {
                    with_each_multiplier!(check(&x, 2));
                }
            }
        }
    }
}

/// These limbs make a remainder twice the root so far, and a quotient overflow.
#[test]
fn square_roots_of_extreme_limbs_match_gmp() {
    const LIMBS: [u64; 6] = [0, 1, 1 << 62, 1 << 63, !1, !0];
    let mut rng = Rng::with_seed(3);
    for _ in 0..8000 {
        let len = rng.usize(2..=16);
        let x = to_gmp(&Vec::from_iter((0..len).map(|_| LIMBS[rng.usize(..6)])));
        with_each_multiplier!(check(&x, 2));
        check::<Schoolbook>(&around(&x, 2)[0], 2);
    }
}

/// The steps and their limbs depend on the bits of the root, so each count is tried.
#[test]
fn higher_roots_of_every_bit_length_match_gmp() {
    let mut rng = Rng::with_seed(4);
    for bits in (1..=400).chain([1000, 1777, 5000]) {
        for degree in [3, 4, 7, rng.u32(5..40)] {
            let kind = Kind::ALL[rng.usize(..Kind::ALL.len())];
            let root = to_gmp(&kind.limbs(&mut rng, bits / 64 + 1)) >> (64 - bits % 64);
            let between = (root.clone() * 256u32 + rng.u8(..)).pow(degree) >> (8 * degree);
            for x in around(&root, degree).iter().chain([&between]) {
                with_each_multiplier!(check(x, degree));
            }
        }
    }
}

#[test]
fn roots_of_large_degree_match_gmp() {
    let mut rng = Rng::with_seed(5);
    for degree in [63, 64, 65, 127, 128, 129, 1000, 4097] {
        for bits in [1, 2, 20, 44, 45, 64, 128] {
            let [least, most] = [1 << (bits - 1), u128::MAX >> (128 - bits)];
            for root in [least, most, rng.u128(least..=most)] {
                for x in around(&root.into(), degree) {
                    check::<crate::support::Eager<5>>(&x, degree);
                    check::<Schoolbook>(&x, u32::MAX);
                }
            }
        }
    }
}

#[test]
fn signed_roots_and_powers_match_gmp_on_every_shape() {
    for x in shapes().into_iter().chain((-5000..5000).map(Into::into)) {
        let a: Integer = ours(&x);
        assert_eq!(a.is_perfect_square(), x.is_perfect_square(), "{x}");
        assert_eq!(a.is_perfect_power(), x.is_perfect_power(), "{x}");
        for degree in [1, 2, 3, 5, 64, 1001]
            .into_iter()
            .filter(|n| x >= 0 || n % 2 == 1)
        {
            let (root, remainder) = x.root_rem_ref(degree).complete();
            assert_eq!(
                a.nth_root_rem(degree),
                (ours(&root), ours(&remainder)),
                "{x}"
            );
        }
    }
}

#[test]
fn perfect_powers_match_gmp() {
    let mut rng = Rng::with_seed(6);
    let mut bases = Vec::from_iter(
        [2, 6, 12, 29, 31, 53, 59, 251, 257, 59 * 8, 257 * 9].map(rug::Integer::from),
    );
    // Primes, on each side of the longest root that a logarithm finds.
    for bits in [9, 20, 44, 56, 57, 58, 59, 64, 65, 200, 700] {
        let power = rug::Integer::from(1) << bits;
        let random = (to_gmp(&Kind::Random.limbs(&mut rng, 11)) | 1u8).keep_bits(bits);
        bases.extend([power.clone().prev_prime(), power.next_prime(), random]);
    }
    for base in &bases {
        for degree in [1, 2, 3, 4, 5, 7, 9, 13, 16, 30, 37, 49, 101] {
            let power = base.pow(degree).complete();
            // Adding this keeps the low limb and the small factors, and in a long number the top too.
            let hidden = rug::Integer::primorial(251).complete() << 64;
            let others = [
                power.clone() + 2,
                power.clone() + hidden,
                power.clone() << 3,
                power.clone() * 9,
                power.clone() * 59 * 59,
            ];
            for x in others
                .into_iter()
                .chain([power])
                .flat_map(|x: rug::Integer| [-x.clone(), x])
            {
                let a: Integer = ours(&x);
                assert_eq!(
                    a.is_perfect_power(),
                    x.is_perfect_power(),
                    "near {base}^{degree}: {x}"
                );
                assert_eq!(
                    a.is_perfect_square(),
                    x.is_perfect_square(),
                    "near {base}^{degree}: {x}"
                );
            }
        }
    }
}

#[test]
fn no_long_square_is_refused_for_its_residues() {
    let mut rng = Rng::with_seed(8);
    for (len, kind) in (1..80).flat_map(|len| Kind::ALL.map(|kind| (len, kind))) {
        let root = to_gmp(&kind.limbs(&mut rng, len)) >> rng.u32(..64) << rng.u32(..100);
        assert!(
            natural::<Schoolbook>(&root.square()).is_perfect_square(),
            "{len} {kind:?}"
        );
    }
}

#[test]
fn residues_spare_nearly_every_long_root() {
    let mut rng = Rng::with_seed(7);
    let mut costly = [0; 2];
    for _ in 0..500 {
        let a = natural::<Counted>(&(to_gmp(&Kind::Random.limbs(&mut rng, 200)) * 8 + 1));
        let outcomes = [
            product_limbs(|| a.is_perfect_square()),
            product_limbs(|| a.is_perfect_power()),
        ];
        for (count, (verdict, limbs)) in costly.iter_mut().zip(outcomes) {
            assert!(!verdict);
            *count += usize::from(limbs > 0);
        }
    }
    assert!(costly[0] <= 5 && costly[1] <= 20, "{costly:?}");
    let square = natural::<Counted>(&to_gmp(&Kind::Random.limbs(&mut rng, 100))).square();
    assert!(matches!(
        product_limbs(|| square.is_perfect_square()),
        (true, 1..)
    ));
}

#[test]
#[should_panic = "even root of a negative number"]
fn a_negative_number_has_no_square_root_with_a_remainder() {
    Integer::from(-4).sqrt_rem();
}
