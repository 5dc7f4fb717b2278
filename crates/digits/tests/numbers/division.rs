//! Division by each method, with the rare corrections forced.

use digits::Integer;
use digits::internal::Multiply;
use num_integer::Integer as _;
use rug::Complete;
use testkit::{Kind, Rng, any_limbs, to_gmp};

use crate::support::{Eager, natural, ours, pairs, unsigned, with_each_multiplier};

fn check<M: Multiply>(a: &rug::Integer, d: &rug::Integer) {
    if *d == 0 {
        return;
    }
    let (quotient, remainder) = a.div_rem_ref(d).complete();
    let expected = (natural::<M>(&quotient), natural::<M>(&remainder));
    let (a, d) = (natural::<M>(a), natural::<M>(d));
    assert!(a.div_rem(&d) == expected, "{a:#x} by {d:#x}");
    assert!((&a / &d, &a % &d) == expected, "{a:#x} by {d:#x}");
    let multiple = &a - &expected.1;
    assert!(multiple.div_exact(&d) == expected.0, "{a:#x} by {d:#x}");
}

#[test]
fn every_pair_of_lengths_divides_as_in_gmp() {
    let mut rng = Rng::with_seed(1);
    for divisor_len in 1..=70 {
        for quotient_len in 0..=70 {
            let a = to_gmp(&any_limbs(&mut rng, divisor_len + quotient_len));
            let d = to_gmp(&any_limbs(&mut rng, divisor_len));
            with_each_multiplier!(check(&a, &d));
        }
    }
}

/// An estimate is off only where the ratio is all but whole, and overflows only where the quotient
/// has limbs of all ones.
#[test]
fn remainders_at_both_ends_force_the_corrections() {
    let mut rng = Rng::with_seed(2);
    for max_len in [3, 6, 12, 40, 40, 150] {
        for divisor_kind in Kind::ALL {
            for quotient_kind in Kind::ALL {
                let [d, q] = [divisor_kind, quotient_kind].map(|kind| {
                    let len = rng.usize(1..=max_len);
                    to_gmp(&kind.limbs(&mut rng, len))
                });
                let product = (&d * &q).complete();
                for a in [product.clone() + &d - 1u8, product.clone() + 1u8, product] {
                    with_each_multiplier!(check(&a.clone().abs(), &d));
                }
            }
        }
    }
}

/// The top 64 bits decide a quotient of a few bits, unless the ratio is nearly whole.
#[test]
fn quotients_of_each_count_of_bits_match_gmp() {
    let mut rng = Rng::with_seed(9);
    for bits in 0..40 {
        for len in [2, 3, 9, 12] {
            let d = (to_gmp(&any_limbs(&mut rng, len)) >> rng.u32(..64)) + 1u8;
            let product = d.clone() * (rng.u64(..1 << bits) | 1 << bits);
            for gap in [0, 20, 31, 32, 33, 64, 200].map(|shift| d.clone() >> shift) {
                check::<Eager<5>>(&(product.clone() + &gap), &d);
                check::<Eager<5>>(&(product.clone() - &gap), &d);
            }
        }
    }
}

/// These limbs make the top of a remainder equal the top of the divisor, and estimates too large.
#[test]
fn numbers_of_extreme_limbs_divide_as_in_gmp() {
    const LIMBS: [u64; 8] = [0, 1, 2, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, !1, !0];
    let mut rng = Rng::with_seed(3);
    for _ in 0..30_000 {
        let [a, d] = [rng.usize(3..=9), rng.usize(1..=5)]
            .map(|len| to_gmp(&Vec::from_iter((0..len).map(|_| LIMBS[rng.usize(..8)]))));
        with_each_multiplier!(check(&a, &d));
    }
}

/// A divisor just above a power of two has the largest reciprocal, and so the least exact estimate.
#[test]
fn exact_multiples_of_short_divisors_divide_as_in_gmp() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..20_000 {
        let mut limbs = vec![rng.u64(..); rng.usize(..2)];
        limbs.push(1 << 63 | rng.u64(..) >> rng.u32(2..12));
        let d = to_gmp(&limbs) >> rng.u32(..3);
        let a = unsigned(&mut rng, 4) * &d;
        check::<digits::generic::Schoolbook>(&a, &d);
    }
}

/// Short numbers are divided a limb at a time, longer ones folded, and long ones in blocks. Whole
/// multiples with limbs of all ones or zeros make the quotient's carries run.
#[test]
fn one_limb_divides_every_length_as_in_gmp() {
    let mut rng = Rng::with_seed(6);
    for len in (1..=40).chain(98..=110) {
        let random = [0, 1, 31, 50].map(|zeros| rng.u64(1 << 63..) >> zeros);
        for d in [1, 2, 3, 1 << 63, (1 << 63) + 1, u64::MAX]
            .iter()
            .chain(&random)
        {
            for kind in Kind::ALL {
                let x = to_gmp(&kind.limbs(&mut rng, len));
                for a in [x.clone() * d, x.clone() * d + (d - 1), x] {
                    check::<digits::generic::Schoolbook>(&a, &(*d).into());
                    assert_eq!(ours::<Eager<0>>(&a) / d, ours(&(a / d)));
                }
            }
        }
    }
}

#[test]
fn exact_division_takes_out_any_power_of_two() {
    let mut rng = Rng::with_seed(7);
    for case in 0..3000 {
        let max_len = [3, 9, 70][case % 3];
        let d = (unsigned(&mut rng, max_len) + 1u8) << rng.u32(..200);
        let a = unsigned(&mut rng, max_len) * &d;
        with_each_multiplier!(check(&a, &d));
    }
}

#[test]
fn exact_division_of_a_number_that_is_no_multiple_does_not_panic() {
    for (x, y) in pairs(8, 2000).filter(|(_, y)| *y != 0) {
        let (a, d) = (natural::<Eager<1>>(&x), natural(&y));
        assert!(a.div_exact(&d).limbs().len() <= a.limbs().len());
    }
}

#[test]
fn every_rounding_matches_gmp() {
    for (x, y) in pairs(5, 3000).filter(|(_, y)| *y != 0) {
        let (a, b): (Integer, Integer) = (ours(&x), ours(&y));
        let both = |(q, r): (rug::Integer, rug::Integer)| (ours(&q), ours(&r));
        let floor = both(x.div_rem_floor_ref(&y).complete());
        assert_eq!(a.div_rem(&b), both(x.div_rem_ref(&y).complete()));
        assert_eq!(a.div_mod_floor(&b), floor);
        assert_eq!((a.div_floor(&b), a.mod_floor(&b)), floor);
        assert_eq!(a.div_ceil(&b), both(x.div_rem_ceil_ref(&y).complete()).0);
        assert_eq!(
            (a.div_euclid(&b), a.rem_euclid(&b)),
            both(x.div_rem_euc_ref(&y).complete())
        );
        assert_eq!(a.is_multiple_of(&b), x.is_divisible(&y));
    }
}

#[test]
fn a_long_number_by_a_short_one_divides_as_in_gmp() {
    let mut rng = Rng::with_seed(10);
    for case in 0..600 {
        let len = rng.usize(..400);
        let a = to_gmp(&any_limbs(&mut rng, len));
        with_each_multiplier!(check(&a, &unsigned(&mut rng, [2, 4, 12, 40][case % 4])));
    }
}

#[test]
fn multiples_are_told_from_other_numbers_as_in_gmp() {
    let mut rng = Rng::with_seed(9);
    for (a, d) in pairs(9, 2000) {
        let d = d << rng.u32(..4).pow(5);
        for a in [(&a * &d).complete(), (&a * &d).complete() >> 1, a] {
            let ours = ours::<Eager<1>>(&a).is_multiple_of(&ours(&d));
            assert_eq!(ours, a.is_divisible(&d), "{a:#x} by {d:#x}");
        }
    }
}

/// On the schoolbook multiplier, working through the zeros would take 2^38 steps for each.
#[test]
fn low_zero_limbs_cost_no_arithmetic() {
    let (shift, three) = (1u32 << 25, Integer::from(3));
    let (x, power) = ((Integer::ONE << (2 * shift)) - 1, &three << shift);
    let (quotient, remainder) = x.div_rem(&power);
    assert_eq!(
        (&x / &power, &x % &power),
        (quotient.clone(), remainder.clone())
    );
    assert_eq!(&quotient * &power + &remainder, x);
    assert_eq!((x - remainder).div_exact(&power), quotient);
    assert_eq!(power.square(), Integer::from(9) << (2 * shift));
    assert!(power.square().is_multiple_of(&power));
}
