//! The estimates, against what the operations really give and take.

use std::sync::Mutex;

use peak_alloc::PeakAlloc;
use testkit::{Kind, Rng};
use toomcook::{Integer, Natural};
use toomcook_cli::expression::Operation::{self, *};

use super::magnitude::Magnitude;
use super::{cost, value};

/// The threads and their first buffers, which count as the program and not as the job.
const OWN_BYTES: usize = 32 << 10;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;
/// The allocator counts for the whole process.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

#[test]
fn every_result_is_within_its_bounds() {
    let _turn = ONE_AT_A_TIME.lock();
    let operators = [
        Add, Subtract, Multiply, Divide, Remainder, Negate, Power, Factorial,
    ];
    let mut rng = Rng::with_seed(1);
    for operation in operators.into_iter().chain(Operation::FUNCTIONS) {
        let mut checked = 0;
        for _ in 0..1000 {
            let mut draw =
                |_| Integer::from(rng.i128(..) >> [0, 60, 118, 125, 126][rng.usize(..5)]);
            let values = Vec::from_iter((0..operation.arity()).map(&mut draw));
            let references = Vec::from_iter(&values);
            let exact = Vec::from_iter(values.iter().map(Magnitude::of));
            let loose = Vec::from_iter(exact.iter().map(|&Magnitude { low, high }| Magnitude {
                low: [low, f64::NEG_INFINITY][rng.usize(..2)],
                high: [high, high + 9.0, f64::MAX][rng.usize(..3)],
            }));
            let close = Magnitude::after(operation, &exact, Some(&references));
            let known = Vec::from_iter(values.iter().map(Some));
            if value::check(operation, &known).is_err() || close.high > 1e5 {
                continue;
            }
            let Ok(result) = value::of(operation, values.clone(), usize::MAX) else {
                continue;
            };
            let log = Magnitude::of(&result).low;
            for bounds in [close, Magnitude::after(operation, &loose, None)] {
                let within = bounds.low - 1e-6 <= log && log <= bounds.high + 1e-6;
                assert!(within, "{operation:?} {values:?} {bounds:?}");
            }
            checked += 1;
        }
        assert!(checked > 100, "{operation:?}");
    }
}

#[test]
fn no_step_takes_more_memory_than_it_was_admitted_with() {
    let _turn = ONE_AT_A_TIME.lock();
    let mut rng = Rng::with_seed(2);
    for limbs in [3000, 20_000] {
        let mut odd = |len| {
            Integer::from(Natural::from_limbs(Kind::Random.limbs(&mut rng, len)) | Natural::ONE)
        };
        let (long, other, half, short) = (odd(limbs), odd(limbs), odd(limbs / 2), odd(9));
        let (modulus, bits) = (odd(40), 64 * limbs);
        let small = Integer::from;
        let cases: &[(Operation, &[&Integer])] = &[
            (Subtract, &[&short, &long]),
            (Divide, &[&long, &half]),
            (Remainder, &[&long, &half]),
            (Remainder, &[&long, &short]),
            (Remainder, &[&long, &odd(limbs / 20)]),
            (Power, &[&small(3), &small(bits * 5 / 8)]),
            (Power, &[&odd(limbs / 3), &small(3)]),
            (Factorial, &[&small(bits / 16)]),
            (Fibonacci, &[&small(bits * 3 / 2)]),
            (Binomial, &[&small(bits), &small(bits / 2)]),
            (Binomial, &[&small(1 << 31), &small(bits / 16)]),
            (Binomial, &[&odd(limbs / 50), &small(50)]),
            (Binomial, &[&odd(1), &small(limbs)]),
            (Sqrt, &[&long]),
            (Root, &[&long, &small(3)]),
            (Digits, &[&small(10).pow(bits as u32 * 3 / 10)]),
            (Gcd, &[&long, &other]),
            (Lcm, &[&long, &other]),
            (Lcm, &[&long, &short]),
            (ModInv, &[&long, &other]),
            (ModInv, &[&short, &long]),
            (ModPow, &[&other, &small(255), &long]),
            (ModPow, &[&other, &-small(255), &(&half << (bits / 2))]),
            (ModPow, &[&short, &odd(500), &modulus]),
            (NextPrime, &[&odd(16)]),
        ];
        for &(operation, values) in cases {
            let magnitudes = Vec::from_iter(values.iter().copied().map(Magnitude::of));
            let result = Magnitude::after(operation, &magnitudes, Some(values));
            let logs = Vec::from_iter(magnitudes.iter().map(|magnitude| magnitude.high));
            let admitted = cost::memory(operation, &logs, result.high).unwrap();
            let peak = peak_of(|| {
                let values = values.iter().copied().cloned().collect();
                drop(value::of(operation, values, admitted));
            });
            assert!(
                peak <= admitted + OWN_BYTES,
                "{operation:?} {logs:?}: {peak} > {admitted}"
            );
        }
    }
}

/// The most that `work` holds on new threads, beside the tables that it leaves behind.
fn peak_of(work: impl FnOnce() + Send) -> usize {
    ALLOCATOR.reset_peak_usage();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2);
    let run = pool.build_scoped(rayon::ThreadBuilder::run, |pool| pool.install(work));
    run.unwrap();
    ALLOCATOR.peak_usage() - ALLOCATOR.current_usage()
}
