//! The thresholds of the number types, and the work that each is raced on.

use std::hint::black_box;

use anyhow::Result;
use digits::internal::Thresholds;
use toomcook::internal::measure::repeat;

use super::race::limbs;
use super::trial::{self, Natural};
use super::{Job, sweep};

const FILE: &str = "digits/src/context/generated/mod.rs";

type Task = Box<dyn Fn()>;

/// A threshold, the range of values to try, and the work that it governs with its range of lengths.
struct Field {
    name: &'static str,
    value: fn(&mut Thresholds) -> &mut usize,
    values: [usize; 2],
    task: fn(usize) -> Task,
    lengths: [usize; 2],
}

macro_rules! fields {
    ($($name:ident in $values:expr, by $task:ident $lengths:expr;)*) => {
        &[$(Field {
            name: stringify!($name),
            value: |thresholds| &mut thresholds.$name,
            values: $values,
            task: $task,
            lengths: $lengths,
        }),*]
    };
}

/// Each field comes after those that it depends on.
const FIELDS: &[Field] = fields! {
    recursive_division in [8, 100], by divide [10, 200];
    newton_reciprocal in [8, 1000], by divide [1500, 3000];
    newton_division in [60, 4000], by divide [60, 4000];
    exact_division in [16, 1000], by divide_exactly [16, 1000];

    parse_leaf in [12, 300], by parse [400, 1600];
    parse_whole in [30, 800], by parse [30, 800];
    print_leaf in [8, 100], by print [70, 200];
    print_whole in [16, 160], by print [16, 160];
    fraction_leaf in [20, 400], by print [4000, 8000];
    print_fractions in [40, 8000], by print [40, 8000];

    vector_power in [3, 16], by power [3, 16];
    barrett_power in [40, 640], by power [40, 640];
    folded_power in [3, 40], by mersenne_power [3, 40];

    half_gcd in [24, 300], by gcd [400, 1600];
    recursive_gcd in [40, 800], by gcd [40, 800];

    product_tree in [8, 100], by factorial [200, 5000];
    factorial_primes in [400, 1600], by factorial [400, 1600];
    binomial_window in [4, 40], by binomial_of_ratio [4, 40];
    binomial_primes in [20, 400], by binomial [20, 400];

    parallel in [2000, 16_000], by parse [2000, 16_000];
};

/// A random number of `len` limbs, whose top limb is not full.
fn number(len: usize, seed: u64) -> Natural {
    Natural::from_limbs(limbs(len, seed)) >> 7
}

fn task<T>(work: impl Fn() -> T + 'static) -> Task {
    Box::new(move || drop(black_box(work())))
}

fn divide(len: usize) -> Task {
    let (a, b) = (number(2 * len, 1), number(len, 2));
    task(move || a.div_rem(&b))
}

fn power_modulo(modulus: Natural) -> Task {
    let len = modulus.limbs().len();
    let (base, exponent) = (number(len, 2), number(len.min(4), 3));
    task(move || base.modpow(&exponent, &modulus))
}

fn power(len: usize) -> Task {
    power_modulo(number(len, 1) * 2u8 + 1u8)
}

fn mersenne_power(len: usize) -> Task {
    power_modulo((Natural::ONE << (64 * len - 7)) - 1u8)
}

fn divide_exactly(len: usize) -> Task {
    let divisor = number(len, 2);
    let multiple = number(len, 1) * &divisor;
    task(move || multiple.div_exact(&divisor))
}

fn parse(len: usize) -> Task {
    let text = number(len, 1).to_string();
    task(move || text.parse::<Natural>())
}

fn print(len: usize) -> Task {
    let number = number(len, 1);
    task(move || number.to_string_radix(10))
}

fn gcd(len: usize) -> Task {
    let (a, b) = (number(len, 1), number(len, 2));
    task(move || a.gcd(&b))
}

fn factorial(n: usize) -> Task {
    task(move || Natural::factorial(black_box(n as u32)))
}

fn binomial(k: usize) -> Task {
    let k = k as u32;
    task(move || [132 + 2 * k, 1000 * k].map(|n| Natural::binomial(black_box(n), k)))
}

fn binomial_of_ratio(ratio: usize) -> Task {
    task(move || Natural::binomial(black_box(5000 * ratio as u32), 5000))
}

pub fn names() -> Vec<&'static str> {
    FIELDS.iter().map(|field| field.name).collect()
}

pub fn tune(job: &Job) -> Result<()> {
    let item = job.kernels.set().name().to_uppercase();
    let mut thresholds = trial::committed();
    for field in FIELDS.iter().filter(|field| job.wants(field.name)) {
        // Zero asks for every thread.
        let threads = usize::from(field.name != "parallel");
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()?;
        let old = *(field.value)(&mut thresholds);
        let timer = move |len| {
            let (task, mut thresholds) = ((field.task)(len), thresholds);
            move |value, calls| {
                *(field.value)(&mut thresholds) = value;
                trial::set(thresholds);
                repeat(calls, &task)
            }
        };
        let verbose = job.args.verbose;
        let new = pool.install(|| sweep::best(old, field.values, field.lengths, verbose, timer));
        *(field.value)(&mut thresholds) = new;
        job.record(FILE, &item, field.name, old, new)?;
    }
    Ok(())
}
