//! Criterion benchmarks, for following one change over time: `cargo bench -p benches [FILTER]`.
//!
//! They use every thread; set `RAYON_NUM_THREADS=1` to set them beside GMP's.

use std::hint::black_box;
use std::time::{Duration, Instant};

use benches::{gmp, operand};
use criterion::{BenchmarkId, Criterion};
use toomcook::{Integer, Multiplier, Natural, mul_limbs};

const LENGTHS: [usize; 7] = [1, 4, 32, 256, 2048, 16_384, 262_144];
const UNEVEN: [(usize, usize); 3] = [(300, 200), (10_000, 100), (100_000, 1000)];

fn timed(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn products(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("mul");
    for (a_len, b_len) in LENGTHS.map(|len| (len, len)).into_iter().chain(UNEVEN) {
        let (a, b) = (operand(a_len, 1), operand(b_len, 2));
        let mut out = vec![0; a_len + b_len];
        let shape = format!("{a_len}x{b_len}");
        group.bench_function(BenchmarkId::new("toomcook", &shape), |bencher| {
            bencher.iter(|| mul_limbs(black_box(&mut out), black_box(&a), black_box(&b)));
        });
        group.bench_function(BenchmarkId::new("GMP", &shape), |bencher| {
            bencher.iter_custom(|times| timed(|| gmp::repeat_mul(&mut out, &a, &b, times)));
        });
    }
}

fn squares(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("square");
    for len in LENGTHS {
        let (a, mut out) = (operand(len, 1), vec![0; 2 * len]);
        group.bench_function(BenchmarkId::new("toomcook", len), |bencher| {
            bencher.iter(|| mul_limbs(black_box(&mut out), black_box(&a), black_box(&a)));
        });
        group.bench_function(BenchmarkId::new("GMP", len), |bencher| {
            bencher.iter_custom(|times| timed(|| gmp::repeat_square(&mut out, &a, times)));
        });
    }
}

fn schemes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("scheme");
    let [x, y] = [1, 2].map(|seed| Integer::from(Natural::from_limbs(operand(2048, seed))));
    for name in ["karatsuba", "toom3", "toom4", "cook8"] {
        let scheme = name.parse().expect("a named scheme");
        let multiplier = Multiplier::new(scheme).expect("a small scheme").depth(2);
        group.bench_function(name, |bencher| bencher.iter(|| multiplier.mul(&x, &y)));
    }
}

fn decimal(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("decimal");
    for len in [10, 1000, 100_000] {
        let number = Natural::from_limbs(operand(len, 1));
        group.bench_function(BenchmarkId::new("print", len), |bencher| {
            bencher.iter(|| number.to_string());
        });
        group.bench_function(BenchmarkId::new("parse", len), |bencher| {
            let text = number.to_string();
            bencher.iter(|| text.parse::<Natural>());
        });
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for benchmark in [products, squares, schemes, decimal] {
        benchmark(&mut criterion);
    }
    criterion.final_summary();
}
