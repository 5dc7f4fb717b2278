//! Measures the thresholds of `crates/digits/src/thresholds.rs` for the active kernel set:
//!
//! ```text
//! cargo run --release -p benches --bin tune-numbers [FIELD ...]
//! ```
//!
//! Each field in turn is tried at a range of values, on a sweep of lengths, and keeps the value
//! with the least time.

use std::cell::Cell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use benches::operand;
use digits::internal::{Multiply, Thresholds};
use digits::kernels::Kernels;
use toomcook::Automatic;

type Natural = digits::generic::Natural<Trial>;
type Task = Box<dyn Fn()>;

thread_local! {
    static ON_TRIAL: Cell<Thresholds> = Cell::new(Automatic::thresholds());
}

/// The automatic multiplier, with the thresholds that are on trial.
struct Trial;

impl Multiply for Trial {
    type Prepared = <Automatic as Multiply>::Prepared;

    fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
        Automatic::mul(out, a, b);
    }

    fn prepare(a: &[u64], other_len: usize) -> Option<Self::Prepared> {
        Automatic::prepare(a, other_len)
    }

    fn wrapped_len(min_len: usize) -> Option<usize> {
        Automatic::wrapped_len(min_len)
    }

    fn mul_wrapped(out: &mut [u64], a: &[u64], b: &[u64]) {
        Automatic::mul_wrapped(out, a, b);
    }

    fn prepare_wrapped(a: &[u64], len: usize) -> Option<Self::Prepared> {
        Automatic::prepare_wrapped(a, len)
    }

    fn thresholds() -> Thresholds {
        ON_TRIAL.get()
    }
}

/// A threshold, the values to try, and the work that it governs with the lengths to time it on.
struct Field {
    name: &'static str,
    value: fn(&mut Thresholds) -> &mut usize,
    candidates: [usize; 2],
    task: fn(usize) -> Task,
    lengths: [usize; 2],
}

macro_rules! fields {
    ($($name:ident in $candidates:expr, by $task:ident $lengths:expr;)*) => {
        [$(Field {
            name: stringify!($name),
            value: |thresholds| &mut thresholds.$name,
            candidates: $candidates,
            task: $task,
            lengths: $lengths,
        }),*]
    };
}

/// Each field comes after those that it depends on.
const FIELDS: [Field; 9] = fields! {
    recursive_division in [8, 100], by divide [10, 200];
    newton_reciprocal in [8, 1000], by divide [1500, 3000];
    newton_division in [60, 4000], by divide [60, 4000];
    parse_leaf in [12, 300], by parse [400, 1600];
    parse_whole in [30, 800], by parse [30, 800];
    print_leaf in [8, 100], by print [70, 200];
    print_whole in [16, 160], by print [16, 160];
    fraction_leaf in [20, 400], by print [4000, 8000];
    print_fractions in [100, 8000], by print [100, 8000];
};

fn divide(len: usize) -> Task {
    let [a, b] =
        [operand(2 * len, 1), operand(len, 2)].map(|limbs| Natural::from_limbs(limbs) >> 7);
    Box::new(move || drop(black_box(a.div_rem(&b))))
}

fn parse(len: usize) -> Task {
    let text = Natural::from_limbs(operand(len, 1)).to_string();
    Box::new(move || drop(black_box(text.parse::<Natural>())))
}

fn print(len: usize) -> Task {
    let number = Natural::from_limbs(operand(len, 1));
    Box::new(move || drop(black_box(number.to_string_radix(10))))
}

/// `count` numbers from the first to the last, in equal ratios.
fn spread([first, last]: [usize; 2], count: u32) -> Vec<usize> {
    let ratio = (last as f64 / first as f64).powf(1.0 / f64::from(count - 1));
    (0..count)
        .map(|step| (first as f64 * ratio.powi(step as i32)).round() as usize)
        .collect()
}

/// The seconds for one run of `task`, from about a fifth of a millisecond of them.
fn time(task: &Task) -> f64 {
    let (start, mut runs) = (Instant::now(), 0);
    while start.elapsed() < Duration::from_micros(200) {
        (0..=runs / 2).for_each(|_| task());
        runs += runs / 2 + 1;
    }
    start.elapsed().as_secs_f64() / f64::from(runs)
}

/// Puts the best value of `field` on trial, and prints it with how much longer the others take.
fn tune(field: &Field) {
    let set = |value| {
        let mut thresholds = ON_TRIAL.get();
        *(field.value)(&mut thresholds) = value;
        ON_TRIAL.set(thresholds);
    };
    let candidates = spread(field.candidates, 10);
    let tasks = Vec::from_iter(spread(field.lengths, 13).into_iter().map(field.task));

    // The mean logarithm of the time weighs all lengths alike. The least of a few rounds drops noise.
    let mut scores = vec![0.0; candidates.len()];
    for task in &tasks {
        let mut least = vec![f64::INFINITY; candidates.len()];
        for _round in 0..4 {
            for (&value, least) in candidates.iter().zip(&mut least) {
                set(value);
                *least = least.min(time(task));
            }
        }
        for (score, least) in scores.iter_mut().zip(least) {
            *score += least.ln() / tasks.len() as f64;
        }
    }

    let results = candidates.into_iter().zip(scores);
    let (best, least) = results
        .clone()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .expect("candidates");
    set(best);
    let losses = results
        .map(|(value, score)| format!(" {value}: +{:.1}%", 100.0 * (score - least).exp_m1()));
    println!(
        "    {}: {best}, //{}",
        field.name,
        losses.collect::<String>()
    );
}

fn main() -> anyhow::Result<()> {
    let wanted = Vec::from_iter(std::env::args().skip(1));
    let names = FIELDS.map(|field| field.name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        anyhow::bail!("{unknown} is not one of {}", names.join(", "));
    }
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .build_global()?;
    println!("// {}", Kernels::active().set());
    let chosen = |field: &&Field| wanted.is_empty() || wanted.iter().any(|name| name == field.name);
    FIELDS.iter().filter(chosen).for_each(tune);
    Ok(())
}
