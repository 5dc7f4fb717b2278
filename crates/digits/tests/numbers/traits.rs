//! Generic code gives the same answers on our types as on the built-in integers.

use std::collections::HashSet;
use std::fmt::Display;

use digits::{Integer, Natural};
use num_integer::Roots;
use num_rational::Ratio;
use num_traits::*;

/// What the traits that both kinds of number have say about a pair.
fn survey<T>(a: T, b: T) -> String
where
    T: num_integer::Integer + Roots + NumAssignRef + Clone + Display + ConstZero + ConstOne,
    T: CheckedAdd + CheckedSub + CheckedMul + CheckedDiv + CheckedRem + CheckedEuclid + CheckedNeg,
    T: CheckedShl + CheckedShr + Pow<u32, Output = T> + Pow<usize, Output = T> + MulAdd<Output = T>,
{
    let checked = [
        a.checked_add(&b),
        a.checked_sub(&b),
        a.checked_mul(&b),
        a.checked_div(&b),
        a.checked_rem(&b),
        a.checked_div_euclid(&b),
        a.checked_rem_euclid(&b),
        a.checked_neg(),
        a.checked_shl(9),
        a.checked_shr(2),
    ];
    let values = [
        a.gcd(&b),
        a.lcm(&b),
        a.cbrt(),
        a.clone().pow(3u32),
        a.clone().pow(0usize),
        a.clone().mul_add(b.clone(), T::ONE),
    ];
    let facts = [
        a.is_even(),
        a.is_odd(),
        a.is_zero(),
        a.is_one(),
        a.is_multiple_of(&b),
    ];
    let checked = checked.map(|value| value.map(|value| value.to_string()));
    format!(
        "{checked:?} {:?} {facts:?}",
        values.map(|value| value.to_string())
    )
}

#[test]
fn the_num_traits_answer_as_for_primitives() {
    for (a, b) in (-13..=13i64).flat_map(|a| (-13..=13i64).map(move |b| (a, b))) {
        let (x, y) = (Integer::from(a), Integer::from(b));
        assert_eq!(Signed::abs_sub(&x, &y), Signed::abs_sub(&a, &b));
        assert_eq!(
            (Signed::is_positive(&x), Signed::is_negative(&x)),
            (a > 0, a < 0)
        );
        assert_eq!(survey(x, y), survey(a, b));
        let (a, b) = (a.unsigned_abs(), b.unsigned_abs());
        assert_eq!(survey(Natural::from(a), Natural::from(b)), survey(a, b));
    }
}

#[test]
fn ratios_of_integers_work() {
    let harmonic: Ratio<Integer> = (1..=100).map(|n| Ratio::new(Integer::ONE, n.into())).sum();
    let expected =
        "14466636279520351160221518043104131447711/2788815009188499086581352357412492142272";
    assert_eq!(harmonic.to_string(), expected);
    assert_eq!(expected.parse(), Ok(harmonic.clone()));
    assert_eq!((-&harmonic).floor().to_integer(), -6);
    assert_eq!(
        Ratio::<Integer>::pow(&harmonic, -2) * &harmonic,
        harmonic.recip()
    );
}

#[test]
fn equal_values_hash_alike_however_they_were_made() {
    let large = Integer::ONE << 300;
    let zeros = [
        Integer::default(),
        -Integer::ZERO,
        &large - &large,
        -&large % 2,
        "-0".parse().unwrap(),
    ];
    let sevens = [
        Integer::from(7),
        (large.clone() + 7) - &large,
        (large * 7) >> 300,
    ];
    assert_eq!(
        zeros
            .into_iter()
            .chain(sevens)
            .collect::<HashSet<_>>()
            .len(),
        2
    );
}

#[test]
fn references_to_the_constants_are_static() {
    let naturals: [&'static Natural; 2] = [&Natural::ZERO, &Natural::ONE];
    let integers: [&'static Integer; 2] = [&Integer::ZERO, &Integer::ONE];
    assert_eq!(naturals, [&Natural::from(0u8), &Natural::from(1u8)]);
    assert_eq!(integers, [&Integer::from(0), &Integer::from(1)]);
}
