//! Each half of the test alone. Together they hide each other's faults, as no number is known to
//! deceive both.

use alloc::vec::Vec;

use super::{lucas, miller_rabin};
use crate::Natural;
use crate::context::{Context, Fallible, Multiply, Schoolbook};
use crate::limbs::modular::{Home, Ring};

type Test = fn(&Context<'_>, &Ring<'_>, &Natural) -> Fallible<bool>;

fn passes(test: Test, number: &Natural) -> bool {
    Schoolbook::run(|cx| {
        test(
            cx,
            &Ring::for_powers(cx, Home::Scratch(cx), number.limbs(), 0)?,
            number,
        )
    })
}

/// The odd numbers below `limit` on which `test` is wrong.
fn mistakes(limit: u32, test: Test) -> Vec<u32> {
    let is_prime = |n: u32| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
    let odd = (3..limit).step_by(2);
    odd.filter(|&n| passes(test, &n.into()) != is_prime(n))
        .collect()
}

/// Sequence A001262 of the On-Line Encyclopedia of Integer Sequences.
#[test]
fn only_the_strong_pseudoprimes_deceive_base_two() {
    let published = [
        2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 65281, 74665, 80581,
        85489, 88357, 90751,
    ];
    assert_eq!(mistakes(100_000, miller_rabin::passes_base_two), published);
}

/// Sequence A217255.
#[test]
fn only_the_strong_lucas_pseudoprimes_deceive_the_lucas_test() {
    let published = [
        5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199, 40309, 58519, 75077, 97439,
    ];
    assert_eq!(mistakes(100_000, lucas::passes), published);
}

#[test]
fn the_lucas_test_ends_on_a_square_with_no_small_factor() {
    for exponent in [61, 127, 521] {
        let prime = (Natural::ONE << exponent) - 1u8;
        assert!(!passes(lucas::passes, &prime.square()));
    }
}
