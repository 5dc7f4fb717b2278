//! Factorials and their kin, binomial coefficients, and Fibonacci and Lucas numbers against GMP.

use digits::Integer;
use digits::generic::{Natural, Schoolbook};
use digits::internal::Multiply;
use rug::Complete;
use testkit::Rng;

use crate::counting::{Counted, product_limbs};
use crate::support::{natural, ours, shapes, with_each_multiplier};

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
fn lucas_numbers_match_gmp() {
    fn check<M: Multiply>(n: u32, expected: &rug::Integer) {
        assert!(Natural::<M>::lucas(n) == natural(expected), "L({n})");
    }
    for n in (0..3100)
        .chain((3100..100_000).step_by(9973))
        .chain([1 << 16])
    {
        let expected = rug::Integer::lucas(n).complete();
        with_each_multiplier!(check(n, &expected));
    }
}

#[test]
fn primorials_and_multifactorials_match_gmp() {
    fn check<M: Multiply>(n: u32, step: u32, expected: &rug::Integer) {
        assert!(
            Natural::<M>::multifactorial(n, step) == natural(expected),
            "{n} by {step}"
        );
    }
    let tuned = Schoolbook::with_context(|cx| *cx.thresholds).factorial_primes;
    let mut cases = Vec::new();
    for n in (0..800)
        .chain(around(2 * tuned))
        .chain(around(67 * 67))
        .chain([20_010, 20_011])
    {
        assert_eq!(
            Integer::primorial(n),
            ours(&rug::Integer::primorial(n).complete()),
            "{n}#"
        );
        cases.extend([1, 2, 3, 4, 6, 30, 799, u32::MAX].map(|step| (n, step)));
    }
    for step in [
        3 << 20,
        1 << 22,
        65_537 * 51,
        1 << 30,
        1 << 31,
        u32::MAX - 1,
    ] {
        cases.extend([u32::MAX, 3 << 30, 1 << 31].map(|n| (n, step)));
    }
    for (n, step) in cases {
        let expected = rug::Integer::factorial_m(n, step).complete();
        with_each_multiplier!(check(n, step, &expected));
    }
}

#[test]
#[should_panic = "the step of a multifactorial is zero"]
fn a_step_of_zero_is_refused() {
    Integer::multifactorial(5, 0);
}

#[test]
fn binomials_of_every_shape_match_gmp() {
    let edge = (-3..=3).flat_map(|step| [(1i64 << 32) + step, step - (1 << 32), step]);
    for n in shapes().into_iter().chain(edge.map(Into::into)) {
        for k in (0..12).chain([33, 100]) {
            let a: Integer = ours(&n);
            assert_eq!(
                a.choose(k),
                ours(&n.binomial_ref(k).complete()),
                "{n} choose {k}"
            );
        }
    }
    let n = Integer::from(u32::MAX) + 5;
    assert_eq!(n.choose(u32::MAX), n.choose(5));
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
