//! Integers beside naturals, and the programs whose types a new impl or method could leave open.

#![deny(unused_imports)]

use std::error::Error;

use digits::{Integer, Natural};
use num_integer::{Integer as _, Roots as _};
use num_traits::{CheckedSub as _, Euclid as _};
use rug::Complete;

use crate::support::{natural, ours, pairs};

#[test]
fn a_natural_is_an_operand_of_an_integer() {
    macro_rules! check {
        ($x:ident, $y:ident, $($op:tt $assign:tt)*) => {$(
            let (a, n): (Integer, Natural) = (ours(&$x), natural(&$y));
            let (expected, mut in_place): (Integer, _) = (ours(&(&$x $op &$y).complete()), a.clone());
            in_place $assign &n;
            let found = [&a $op &n, &a $op n.clone(), a $op n, in_place];
            assert!(found.iter().all(|found| *found == expected), "{} {} {}", $x, stringify!($op), $y);
        )*};
    }
    for (x, y) in pairs(1, 400) {
        let y = y.abs();
        check!(x, y, + += - -= * *= & &= | |= ^ ^=);
        if y != 0 {
            check!(x, y, / /= % %=);
        }
    }
    let naturals = [3u8, 4].map(Natural::from);
    let mut sum: Integer = naturals.iter().sum();
    sum.sub_mul(&naturals.iter().product(), &naturals[0]);
    assert_eq!(sum, 7 - 12 * 3);
}

#[test]
fn integers_and_naturals_compare_and_have_the_same_functions() {
    for (x, y) in pairs(2, 2000) {
        let (a, b, n): (Integer, Integer, Natural) = (ours(&x), ours(&y), natural(&y));
        let order = x.cmp(&y.as_abs());
        assert_eq!(
            [a.partial_cmp(&n), n.partial_cmp(&a)],
            [Some(order), Some(order.reverse())]
        );
        assert_eq!([a == n, n == a], [order.is_eq(); 2]);

        assert_eq!(a.abs_diff(&b), natural(&(&x - &y).complete()));
        assert_eq!(
            a.magnitude().kronecker(&n),
            x.as_abs().kronecker(&y.as_abs())
        );
        let inverse = (y != 0)
            .then(|| x.invert_ref(&y).map(rug::Integer::from))
            .flatten();
        let inverse = inverse.map(|inverse| ours(&inverse).mod_floor(&b));
        assert_eq!(a.modinv(&b), inverse, "{x} modulo {y}");
    }
}

#[test]
fn the_types_of_released_programs_are_still_inferred() -> Result<(), Box<dyn Error>> {
    let (n, x) = (Natural::from(12u8), Integer::from(-12));

    // The type of a result is known before that of the right-hand side.
    let bits = |y| (&n * y).bits();
    assert_eq!((bits(3u8), (&x + 1).bits()), (6, 4));
    let is_negative = |y| (x.clone() - y).is_negative();
    assert!(is_negative(&x + 1));

    // A method's argument has one type.
    assert_eq!(n.gcd(&18u8.into()), 6);
    assert_eq!(x.gcd(&"18".parse()?), 6);
    assert_eq!(n.lcm(&Default::default()), 0);
    assert_eq!(n.modinv(&[2u8, 3].iter().sum()), Some(3u8.into()));
    assert_eq!(x.kronecker(&Box::new(Integer::from(7))), 1);
    assert_eq!(n.cmp(&12u8.into()), std::cmp::Ordering::Equal);
    let methods: [fn(&Natural, &Natural) -> Natural; 2] = [Natural::div_exact, Natural::abs_diff];
    assert_eq!(methods.map(|method| method(&n, &4u8.into())), [3, 8]);
    let (binomial, count): (fn(u32, u32) -> Natural, u64) = (Natural::binomial, n.count_ones());
    assert_eq!(binomial(5, 2) + count, 12);
    Ok(())
}

/// The imports of these traits would be unused, and refused, if a method of ours hid theirs.
#[test]
fn the_methods_of_the_num_traits_are_still_theirs() {
    let (n, x) = (Natural::from(27u8), Integer::from(-27));
    assert_eq!((n.cbrt(), x.cbrt()), (3u8.into(), (-3).into()));
    assert_eq!(n.rem_euclid(&5u8.into()), 2);
    assert_eq!(x.checked_sub(&1.into()), Some((-28).into()));
    assert!(n.is_odd() && x.is_multiple_of(&9.into()));
}
