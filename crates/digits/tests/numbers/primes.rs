//! Probable primes against a sieve, GMP, and the composites that deceive weaker tests.

use digits::internal::Multiply;
use digits::{Integer, Natural};
use rug::integer::IsPrime;
use testkit::{Kind, Rng, to_gmp};

use crate::modulus::Counting;
use crate::support::{natural, ours, signed, with_each_multiplier};

#[test]
fn small_numbers_match_trial_division() {
    for range in [0..20_000u64, (1 << 22) - 2000..(1 << 22) + 20_000] {
        let is_prime = |&n: &u64| n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        let mut next = (range.end..).find(is_prime).unwrap();
        for n in range.rev() {
            assert_eq!(Natural::from(n).next_prime(), next, "after {n}");
            assert_eq!(Natural::from(n).is_probable_prime(), is_prime(&n), "{n}");
            next = if is_prime(&n) { n } else { next };
        }
    }
}

/// The least strong pseudoprimes to the first 1 to 13 prime bases (sequence A014233 of the On-Line
/// Encyclopedia of Integer Sequences), and the squares of the two Wieferich primes.
#[test]
fn strong_pseudoprimes_are_composite() {
    for n in [
        2047u128,
        1_373_653,
        25_326_001,
        3_215_031_751,
        2_152_302_898_747,
        3_474_749_660_383,
        341_550_071_728_321,
        3_825_123_056_546_413_051,
        318_665_857_834_031_151_167_461,
        3_317_044_064_679_887_385_961_981,
        1093 * 1093,
        3511 * 3511,
    ] {
        let n = Natural::from(n);
        assert_eq!(Natural::from(2u8).modpow(&(&n - 1u8), &n), 1, "{n}");
        assert!(!n.is_probable_prime(), "{n}");
    }
}

/// Chernick's `(6 k + 1) (12 k + 1) (18 k + 1)`, where all three are prime.
#[test]
fn carmichael_numbers_are_composite() {
    for start in [1u128, 1 << 12, 1 << 30, 1 << 70, 1 << 120] {
        let factors = |k: u128| [6, 12, 18].map(|step| rug::Integer::from(step * k + 1));
        let all_prime = |factors: &[rug::Integer; 3]| {
            factors
                .iter()
                .all(|p| p.is_probably_prime(0) != IsPrime::No)
        };
        for factors in (start..).map(factors).filter(all_prime).take(8) {
            let n: Natural = natural(&factors.iter().product());
            assert_eq!(Natural::from(2u8).modpow(&(&n - 1u8), &n), 1, "{n}");
            assert!(!n.is_probable_prime(), "{n}");
        }
    }
}

/// Each of these passes the strong test to base 2, so the Lucas test alone finds the composites.
#[test]
fn long_mersenne_and_fermat_numbers_have_the_known_verdicts() {
    let is_prime = |n: Natural| n.is_probable_prime();
    let exponents = (0..1300u32).filter(|&p| is_prime(p.into()));
    let found = Vec::from_iter(exponents.filter(|&p| is_prime((Natural::ONE << p) - 1u8)));
    assert_eq!(
        found,
        [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]
    );
    for k in 0..=11 {
        assert_eq!(is_prime((Natural::ONE << (1u32 << k)) + 1u8), k < 5, "{k}");
    }
}

#[test]
fn long_primes_match_gmp() {
    fn check<M: Multiply>(start: &rug::Integer, prime: &rug::Integer) {
        let prime = natural::<M>(prime);
        assert!(natural::<M>(start).next_prime() == prime, "after {start}");
        let before = natural(&(start.clone() + 1u8).max(3.into()).prev_prime());
        assert!(prime.prev_prime() == Some(before), "before {prime}");
        assert!(prime.is_probable_prime() && !prime.square().is_probable_prime());
    }
    let mut rng = Rng::with_seed(7);
    for len in [1, 1, 1, 2, 2, 2, 3, 3, 4, 5, 6, 7, 9] {
        for kind in [Kind::Random, Kind::Ones, Kind::Runs] {
            let start = to_gmp(&kind.limbs(&mut rng, len));
            let prime = start.clone().next_prime();
            with_each_multiplier!(check(&start, &prime));
            check::<digits::generic::Schoolbook>(&(prime.clone() - 1u8), &prime);
        }
    }
}

#[test]
fn trial_division_goes_further_for_a_longer_number() {
    let prime = (rug::Integer::from(1) << 9689u32) - 1u8;
    // Those on each side of the table's end and of the sieve's steps, and one near the limit.
    for factor in [4093u32, 4099, 16_381, 16_411, 65_521, 65_537, 350_003] {
        let number = natural::<Counting>(&(prime.clone() * factor));
        assert_eq!(
            Counting::work(|| number.is_probable_prime()),
            (false, 0),
            "{factor}"
        );
    }
    let prime = natural::<Counting>(&((rug::Integer::from(1) << 2203u32) - 1u8));
    assert!(matches!(
        Counting::work(|| prime.is_probable_prime()),
        (true, 1..)
    ));
}

#[test]
fn a_gap_longer_than_one_run_of_the_sieve_is_crossed() {
    let mut prime = (rug::Integer::from(1) << 129u32).next_prime();
    loop {
        let next = prime.clone().next_prime();
        if next.clone() - &prime > 4 * 130 + 2 {
            let start: Natural = natural(&prime);
            assert_eq!(natural(&next).prev_prime().as_ref(), Some(&start));
            return assert_eq!(start.next_prime(), natural(&next));
        }
        prime = next;
    }
}

#[test]
fn primes_on_both_sides_of_an_integer_match_gmp() {
    let edges = [64u32, 128].map(|bits| rug::Integer::from(1) << bits);
    let near = edges
        .iter()
        .flat_map(|edge| (-200..200i32).map(move |step| edge.clone() + step));
    for x in (-10..3000).map(rug::Integer::from).chain(near) {
        let a: Integer = ours(&x);
        assert_eq!(
            a.is_probable_prime(),
            x > 0 && x.is_probably_prime(24) != IsPrime::No,
            "{x}"
        );
        assert_eq!(
            a.prev_prime(),
            (x > 2).then(|| ours(&x.clone().prev_prime())),
            "{x}"
        );
        assert_eq!(a.next_prime(), ours(&x.next_prime()));
    }
}

#[test]
fn square_roots_modulo_small_numbers_are_the_least_or_for_a_composite_true() {
    for modulus in 0..300i32 {
        let is_prime = Integer::from(modulus).is_probable_prime();
        for a in -modulus - 1..=modulus {
            let is_root = |root: &i32| (root * root - a) % modulus == 0;
            let found = Integer::from(a)
                .modsqrt(&modulus.into())
                .map(|root| i32::try_from(root).unwrap());
            match is_prime || modulus < 2 {
                true => assert_eq!(found, (0..modulus).find(is_root), "{a} modulo {modulus}"),
                false => assert!(found.iter().all(is_root), "{a} modulo {modulus}"),
            }
        }
    }
}

#[test]
fn square_roots_modulo_long_primes_square_back() {
    fn check<M: Multiply>(x: &rug::Integer, prime: &rug::Integer) {
        let root = ours::<M>(x).modsqrt(&ours(prime));
        assert_eq!(root.is_some(), x.legendre(prime) >= 0, "{x} modulo {prime}");
        let (x, prime) = (ours::<M>(x).rem_euclid(&ours(prime)), ours::<M>(prime));
        assert!(root.is_none_or(|root| root.square() % &prime == x && root * 2 < prime));
        assert!(x.square().modsqrt(&prime) == Some((&prime - &x).min(x)));
    }
    let mut rng = Rng::with_seed(8);
    for (len, twos) in [
        (1, 1u32),
        (1, 2),
        (1, 32),
        (1, 64),
        (2, 1),
        (2, 3),
        (1, 96),
        (4, 1),
        (4, 2),
        (3, 32),
        (1, 500),
    ] {
        let mut prime = ((to_gmp(&Kind::Random.limbs(&mut rng, len)) >> 40u32 | 1u8) << twos) + 1u8;
        while prime.is_probably_prime(24) == IsPrime::No {
            prime += rug::Integer::from(2) << twos;
        }
        for _ in 0..12 {
            let x = signed(&mut rng, 10);
            with_each_multiplier!(check(&x, &prime));
        }
        // No symbol modulo a square is -1, so the search for one has to give up.
        let square: Natural = natural(&prime.square());
        assert_eq!(Natural::from(4u8).modsqrt(&square), None);
    }
}
