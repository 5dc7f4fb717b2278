//! What the modules of this test share.

use digits::kernels::Kernels;
use quickcheck::{Gen, QuickCheck, Testable};
use testkit::{Kind, Rng, any_limbs, dirty, gmp_product, to_gmp};
use toomcook::internal::{MethodThresholds, Setup};
use toomcook::{Integer, Multiplier, Natural, Point, Scheme};

/// Runs `test` inside a pool of so many threads.
pub fn in_pool<T: Send>(threads: usize, test: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.unwrap().install(test)
}

/// Runs `test` on each kernel set, with its committed table.
pub fn for_each_kernel_set(test: impl Fn(Kernels, &'static MethodThresholds<'static>)) {
    for kernels in Kernels::available() {
        test(kernels, MethodThresholds::of(kernels.set()));
    }
}

/// Runs `test` on each kernel set and on 1, 2 and 8 threads. The grains are far below the
/// committed ones, so that operands of a test's size do fork.
pub fn for_each_setup(test: impl Fn(&Setup<'_>) + Sync) {
    for_each_kernel_set(|kernels, thresholds| {
        let thresholds = MethodThresholds {
            plan_grain: 60,
            uneven_grain: 3600,
            fft_grain: 60,
            ntt_grain: 60,
            ..*thresholds
        };
        for threads in [1, 2, 8] {
            in_pool(threads, || {
                test(&Setup::with_thresholds(kernels, &thresholds))
            });
        }
    });
}

/// Checks a property on `count` values that are the same at each run.
pub fn check_property(count: u64, property: impl Testable) {
    let seeded = Gen::from_size_and_seed(100, count);
    QuickCheck::new()
        .rng(seeded)
        .tests(count)
        .quickcheck(property);
}

/// A seed for testkit's generators. It does not shrink, as a smaller one is no simpler a case.
#[derive(Clone, Copy, Debug)]
pub struct Seed(pub u64);

impl quickcheck::Arbitrary for Seed {
    fn arbitrary(source: &mut Gen) -> Seed {
        Seed(u64::arbitrary(source))
    }
}

/// Checks `setup` on these operands, into a dirty buffer.
#[track_caller]
pub fn check_limbs(setup: &Setup<'_>, a: &[u64], b: &[u64]) {
    let mut out = dirty(a.len() + b.len());
    setup.mul(&mut out, a, b).unwrap();
    assert!(out == gmp_product(a, b), "{} x {} limbs", a.len(), b.len());
}

/// Checks `setup` on random, all-ones and other hard operands of these lengths; `None` squares.
#[track_caller]
pub fn check_shape(setup: &Setup<'_>, rng: &mut Rng, a_len: usize, b_len: Option<usize>) {
    for kind in [Some(Kind::Random), Some(Kind::Ones), None] {
        let mut limbs = |len| match kind {
            Some(kind) => kind.limbs(rng, len),
            None => any_limbs(rng, len),
        };
        let (a, b) = (limbs(a_len), b_len.map(limbs));
        check_limbs(setup, &a, b.as_ref().unwrap_or(&a));
    }
}

pub fn integer(negative: bool, limbs: Vec<u64>) -> Integer {
    Integer::from_parts(negative, Natural::from_limbs(limbs))
}

/// A random number of exactly `len` limbs.
pub fn random_integer(rng: &mut Rng, len: usize) -> Integer {
    integer(rng.bool(), Kind::Random.limbs(rng, len))
}

/// A number of any sign and kind, of at most `len` limbs.
pub fn any_integer(rng: &mut Rng, len: usize) -> Integer {
    integer(rng.bool(), any_limbs(rng, len))
}

pub fn gmp(value: &Integer) -> rug::Integer {
    let magnitude = to_gmp(value.magnitude().limbs());
    if value.is_negative() {
        -magnitude
    } else {
        magnitude
    }
}

/// Whether `product` is GMP's `x * y`, and no negative zero.
pub fn is_product(product: &Integer, x: &Integer, y: &Integer) -> bool {
    let expected = gmp(x) * gmp(y);
    gmp(product) == expected && product.is_negative() == (expected < 0)
}

pub fn multiplier(scheme: &str) -> Multiplier {
    Multiplier::new(scheme.parse().unwrap()).unwrap()
}

/// A scheme with splits of up to 9, in any order of points: small ones and fractions, with or
/// without 0 and infinity, and for the smaller splits some of up to three limbs.
pub fn any_scheme(rng: &mut Rng) -> Scheme {
    let most = if rng.bool() { 4 } else { 9 };
    let (kx, ky) = (rng.usize(2..=most), rng.usize(2..=most));
    let with_huge = kx + ky <= 8 && rng.bool();
    let mut points = Vec::new();
    points.extend(rng.bool().then(|| Point::from(0)));
    points.extend(rng.bool().then(Point::infinity));
    while points.len() < kx + ky - 1 {
        let mut part = |small: i32| match rng.usize(..12) {
            len @ 1..=3 if with_huge => any_integer(rng, len).convert(),
            _ => digits::Integer::from(rng.i32(-small..=small)),
        };
        match Point::new(part(12), part(3)) {
            Ok(point) if !point.is_infinity() && !point.numerator().is_zero() => {
                points.extend((!points.contains(&point)).then_some(point));
            }
            _ => {}
        }
    }
    rng.shuffle(&mut points);
    Scheme::new(kx, ky, points).unwrap()
}
