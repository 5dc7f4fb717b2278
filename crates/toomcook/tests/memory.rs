//! What products really allocate, under an allocator that refuses to pass a limit.

use std::alloc::System;
use std::sync::{Mutex, MutexGuard, PoisonError};

use cap::Cap;
use digits::kernels::Kernels;
use testkit::{Kind, Rng, dirty, gmp_product};
use toomcook::internal::{BUILTIN_ROUTINES, Method, MethodThresholds, Setup};
use toomcook::{Budget, Error, Integer, Multiplier, Natural, Prepared, try_mul_limbs};

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// For rayon's queues and the test harness, which allocate a little at any time.
const SLACK: usize = 24 << 10;

/// The allocator is the whole process's, so the tests take turns.
fn turn() -> MutexGuard<'static, ()> {
    static TURN: Mutex<()> = Mutex::new(());
    TURN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` with room for only so many more bytes.
fn with_room<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    ALLOCATOR
        .set_limit(ALLOCATOR.allocated() + bytes + SLACK)
        .unwrap();
    let outcome = work();
    ALLOCATOR.set_limit(usize::MAX).unwrap();
    outcome
}

/// The bytes of all the allocations that `work` makes, freed or not.
fn bytes_allocated(work: impl FnOnce()) -> usize {
    let before = ALLOCATOR.total_allocated();
    work();
    ALLOCATOR.total_allocated() - before
}

fn in_pool(threads: usize, test: impl FnOnce() + Send) {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()
        .unwrap();
    pool.broadcast(|_| ());
    pool.install(test);
}

fn random(len: usize) -> Vec<u64> {
    Kind::Random.limbs(&mut Rng::with_seed(len as u64), len)
}

fn integer(len: usize) -> Integer {
    Natural::from_limbs(random(len)).into()
}

/// The room that a budget leaves beside the operands and the result. A first run without a limit
/// has built the tables of roots, which a budget does not count.
fn check_budget(setup: &Setup<'_>, a: &[u64], b: &[u64], budget: Budget) {
    let mut out = dirty(a.len() + b.len());
    toomcook::internal::mul_within(setup, budget, &mut out, a, b).unwrap();
    out.fill(0);
    let room = budget.bytes() - 2 * size_of_val(&out[..]);
    let outcome = with_room(room, || {
        toomcook::internal::mul_within(setup, budget, &mut out, a, b)
    });
    assert_eq!(outcome, Ok(()), "{} x {} in {budget:?}", a.len(), b.len());
    assert!(out == gmp_product(a, b));
}

#[test]
fn a_product_stays_within_its_budget() {
    let _turn = turn();
    for (kernels, threads) in Kernels::available().flat_map(|kernels| [(kernels, 1), (kernels, 8)])
    {
        in_pool(threads, || {
            let setup = Setup::new(kernels);
            for (a_len, b_len) in [
                (40_000, 40_000),
                (50_000, 31_000),
                (90_000, 9_000),
                (90_000, 300),
            ] {
                let (a, b) = (random(a_len), random(b_len));
                let b = if a_len == b_len && threads == 1 {
                    &a
                } else {
                    &b
                };
                let refusal = toomcook::internal::mul_within(
                    &setup,
                    Budget::new(0),
                    &mut dirty(a_len + b_len),
                    &a,
                    b,
                );
                let Err(Error::BudgetTooSmall { needed, .. }) = refusal else {
                    panic!("no budget is enough: {refusal:?}");
                };
                let result_bytes = 8 * (a_len + b_len);
                for bytes in [needed, 3 * result_bytes, 4 * result_bytes, 6 * result_bytes] {
                    check_budget(&setup, &a, b, Budget::new(bytes));
                }
            }
        });
    }
}

#[test]
fn without_a_budget_one_threads_scratch_is_what_the_manual_says() {
    let _turn = turn();
    for kernels in Kernels::available() {
        for len in [20_000, 47_000, 70_000, 80_000, 90_000, 130_000, 190_000] {
            let (a, b, mut out) = (random(len), random(len + 1), dirty(2 * len + 1));
            // The FFT, which ends below 90,000 limbs, takes more.
            let room = if len < 90_000 { 13 } else { 6 } * size_of_val(&out[..]);
            let mut mul = || Setup::new(kernels).serial().mul(&mut out, &a, &b);
            mul().unwrap();
            assert_eq!(with_room(room, mul), Ok(()), "{len} limbs on {kernels:?}");
        }
    }
}

#[test]
fn a_long_products_peak_is_at_most_gmps() {
    let _turn = turn();
    let (a, b, mut out) = (random(1 << 18), random((1 << 18) - 1), dirty((1 << 19) - 1));
    for kernels in Kernels::available() {
        // With the operands and the result, 5.1 times the result.
        let room = size_of_val(&out[..]) * 31 / 10;
        let mut mul = || Setup::new(kernels).serial().mul(&mut out, &a, &b);
        mul().unwrap();
        assert_eq!(with_room(room, mul), Ok(()), "{kernels:?}");
    }
}

#[test]
fn a_fixed_scheme_stays_within_its_budget() {
    let _turn = turn();
    let (x, y) = (integer(20_000), integer(18_000));
    let (expected, operand_bytes) = (&x * &y, 8 * 38_000);
    let toom3 = Multiplier::new("toom3".parse().unwrap()).unwrap();
    let decimal = toom3.clone().base(10).unwrap().depth(2);
    let multipliers = [
        toom3.clone().depth(1),
        toom3.threshold(100).unwrap(),
        decimal,
    ];
    in_pool(2, || {
        for multiplier in multipliers {
            let Err(Error::BudgetTooSmall { needed, .. }) =
                multiplier.clone().max_memory(0).mul(&x, &y)
            else {
                panic!("no budget is enough");
            };
            for bytes in [needed, 2 * needed, 5 * needed] {
                let within = multiplier.clone().max_memory(bytes);
                within.mul(&x, &y).unwrap();
                let product = with_room(bytes - operand_bytes, || within.mul(&x, &y));
                assert!(product.unwrap() == expected);
            }
        }
    });
}

#[test]
fn a_refused_allocation_is_an_error() {
    let _turn = turn();
    let (x, y, mut out) = (integer(50_000), integer(40_000), dirty(90_000));
    let toom3 = Multiplier::new("toom3".parse().unwrap()).unwrap().depth(2);
    let (expected, decimal) = (toom3.mul(&x, &y).unwrap(), toom3.clone().base(10).unwrap());
    let is_refused =
        |outcome: Result<Integer, Error>| matches!(outcome, Err(Error::OutOfMemory(_)));

    // No room for the result, then room for it but not for the scratch.
    for room in [0, 8 * 100_000] {
        assert!(with_room(room, || x.try_mul(&y)).is_err());
        assert!(is_refused(with_room(room, || toom3.mul(&x, &y))));
        assert!(is_refused(with_room(room, || decimal.mul(&x, &y))));
        assert!(is_refused(
            with_room(room, || Budget::new(usize::MAX).mul(&x, &y))
        ));
    }
    let (a, b, factor) = (x.magnitude().limbs(), y.magnitude().limbs(), x.clone());
    assert!(matches!(
        with_room(0, || try_mul_limbs(&mut out, a, b)),
        Err(Error::OutOfMemory(_))
    ));
    assert!(matches!(
        with_room(0, || Prepared::new(factor, 50_000)),
        Err(Error::OutOfMemory(_))
    ));
    assert!(x.try_mul(&y).unwrap() == expected);
}

/// A second allocation of scratch would come from a level below, once for each of many products.
#[test]
fn a_fixed_scheme_allocates_its_scratch_once() {
    let _turn = turn();
    let (x, y) = (integer(5000), integer(5000));
    let toom3 = Multiplier::new("toom3".parse().unwrap()).unwrap();
    toom3.mul(&x, &y).unwrap();
    in_pool(1, || {
        let bytes = bytes_allocated(|| drop(toom3.mul(&x, &y).unwrap()));
        assert!(bytes <= 4 * 8 * 10_000 + SLACK, "{bytes} bytes");
    });
}

/// The committed table of `avx2` has no plan, so this one has nothing else.
#[test]
fn plans_allocate_nothing_when_short_and_one_block_when_long() {
    let _turn = turn();
    let of = |split| {
        *(BUILTIN_ROUTINES
            .iter()
            .find(|routine| routine.split() == split))
        .unwrap()
    };
    let even = [(20, 2), (50, 3), (200, 5)].map(|(from, k)| (from, Method::Split(of((k, k)))));
    let [wider, twice] = [3, 4].map(|k| [(20, Method::Split(of((k, 2))))]);
    let long = [(20, Method::Iterate(of((3, 2))))];
    let (limbs, mut out) = (random(9000), dirty(10_000));
    for kernels in Kernels::available() {
        let table = MethodThresholds {
            squares: &even,
            products: [&even, &wider, &wider, &twice, &long, &long, &long],
            ..*MethodThresholds::of(kernels.set())
        };
        let setup = Setup::with_thresholds(kernels, &table).serial();
        for eighths in [8, 10, 12, 17, 25, 45, 72] {
            let mut mul = |len: usize| {
                let short = 8 * len / (8 + eighths);
                let (a, b) = (&limbs[..len - short], &limbs[1..=short]);
                setup.mul(&mut out[..len], a, b).unwrap();
            };
            let bytes = bytes_allocated(|| (100..300).for_each(&mut mul));
            assert!(bytes <= SLACK, "{bytes} bytes for {eighths} on {kernels:?}");

            // The base case would take nothing, and each level below the top a block of its own.
            let bytes = bytes_allocated(|| mul(10_000));
            let one_block = SLACK..=6 * 8 * 10_000 + SLACK;
            assert!(
                one_block.contains(&bytes),
                "{bytes} bytes for {eighths} on {kernels:?}"
            );
        }
    }
}
