//! Factorials, binomial coefficients and Fibonacci numbers against GMP.

use digits::generic::{Natural, Schoolbook};
use digits::internal::Multiply;
use rug::Complete;
use testkit::Rng;

use crate::counting::{Counted, product_limbs};
use crate::support::{natural, with_each_multiplier};

/// The numbers on each side of a threshold.
fn around(threshold: usize) -> impl Iterator<Item = u32> {
    threshold as u32 - 1..=threshold as u32 + 1
}

#[test]
fn factorials_match_gmp() {
    fn check<M: Multiply>(n: u32, expected: &rug::Integer) {
        assert!(Natural::<M>::factorial(n) == natural(expected), "{n}!");
    }
    let tuned = around(Schoolbook::with_context(|cx| *cx.thresholds).factorial_primes);
    // The sieve changes its way at the square of 67.
    for n in (0..1700)
        .chain(tuned)
        .chain(around(67 * 67))
        .chain([20_011])
    {
        let expected = rug::Integer::factorial(n).complete();
        with_each_multiplier!(check(n, &expected));
    }
}

#[test]
fn binomials_match_gmp() {
    fn check<M: Multiply>(n: u32, k: u32, expected: &rug::Integer) {
        assert!(
            Natural::<M>::binomial(n, k) == natural(expected),
            "{n} choose {k}"
        );
    }
    let (mut rng, tuned) = (
        Rng::with_seed(20),
        Schoolbook::with_context(|cx| *cx.thresholds),
    );
    let mut cases = Vec::from_iter((0..140).flat_map(|n| (0..n + 3).map(move |k| (n, k))));
    // Results of each length that is found in registers, and the last inverse in the table.
    for n in [255, 256, 257, 263, 511, 512, 513, 65_535, 65_536] {
        cases.extend((0..135).map(|k| (n, k)));
    }
    for k in (0..20)
        .chain(around(tuned.binomial_primes))
        .chain([2187, 5000])
    {
        let ratios = around(tuned.binomial_window).chain([2, 3]);
        cases.extend(ratios.map(|ratio| (k * ratio, k)));
        cases.extend([
            (u32::MAX, k),
            (u32::MAX, u32::MAX - k),
            (1 << 31, k),
            (k, u32::MAX),
        ]);
    }
    cases.extend((0..1000).map(|_| (rng.u32(..) >> rng.u32(..24), rng.u32(..600))));
    for (n, k) in cases {
        let expected = rug::Integer::binomial_u(n, k).complete();
        with_each_multiplier!(check(n, k, &expected));
    }
}

#[test]
fn fibonacci_numbers_match_gmp() {
    fn check<M: Multiply>(n: u32, expected: &rug::Integer) {
        assert!(Natural::<M>::fibonacci(n) == natural(expected), "F({n})");
    }
    for n in (0..3100).chain((3100..200_000).step_by(9973)) {
        let expected = rug::Integer::fibonacci(n).complete();
        with_each_multiplier!(check(n, &expected));
    }
}

#[test]
fn zeros_ones_and_powers_of_two_in_a_product_take_no_long_products() {
    let power = Natural::<Counted>::ONE << 6400;
    let long = &power - 1u8;
    let product = |factors: &[&Natural<Counted>]| {
        product_limbs(|| factors.iter().copied().product::<Natural<Counted>>())
    };
    let (zero, one) = (&Natural::ZERO, &Natural::ONE);
    assert_eq!(product(&[&long, &long, zero, &long]), (Natural::ZERO, 0));
    assert_eq!(product(&[one, &long, one]), (long.clone(), 0));
    assert_eq!(product(&[&power; 5]), (Natural::ONE << 32_000, 0));
    assert_eq!(product(&[&long, &long]), (long.square(), 200));
}
