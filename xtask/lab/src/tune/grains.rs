//! The single lengths from which preparing a factor, wrapping a product and using threads pay.

use anyhow::Result;
use digits::internal::{self, Prepared};
use digits::kernels::Kernels;
use toomcook::internal::{BUILTIN_ROUTINES, Method, MethodThresholds, Setup, threads};

use super::race::{Product, gain_after_rest, race};
use super::{Job, lengths, tables};

/// The lengths that are searched.
const LENGTHS: (usize, usize) = (32, 100_000);

/// A threshold is where the challenger starts to win this many times running.
const WINS: usize = 4;

/// Threads must win clearly in a run of products, since their cost varies with what else the
/// machine does.
const THREADS_MARGIN: f64 = 1.15;

/// A lone product, which must first wake the threads, need only draw level within the noise.
const RESTED_MARGIN: f64 = 0.95;

/// From this length a run of products must gain from threads, however slowly this machine wakes them.
const ALWAYS_SHARED: usize = 16_384;

/// The short operand of a very uneven product: near where a limb product is cheapest, so that
/// shorter ones have more work in a grain, not less.
const UNEVEN_SHORT_LEN: usize = 96;

/// A field of [`MethodThresholds`], and how to measure it.
struct Field {
    name: &'static str,
    committed: fn(&MethodThresholds<'_>) -> usize,
    measure: fn(Setup<'static>) -> usize,
}

macro_rules! fields {
    ($($name:ident: $measure:expr,)*) => {
        &[$(Field { name: stringify!($name), committed: |thresholds| thresholds.$name, measure: $measure }),*]
    };
}

const FIELDS: &[Field] = fields! {
    prepared_from: |on| threshold(1.0, |len| prepared_gain(on.serial(), len)),
    wrapped_from: |on| threshold(1.0, |len| wrapped_gain(on.serial(), len)),
    // Of all plans, the first has the fewest subproblems to share, and so the least to gain.
    plan_grain: |on| grain(on, Method::Split(BUILTIN_ROUTINES[0])),
    uneven_grain: |on| UNEVEN_SHORT_LEN * threshold(THREADS_MARGIN, |len| uneven_gain(on, len)),
    fft_grain: |on| grain(on, Method::Fft).min(ALWAYS_SHARED),
    ntt_grain: |on| grain(on, Method::Ntt).min(ALWAYS_SHARED),
};

pub fn names() -> Vec<&'static str> {
    FIELDS.iter().map(|field| field.name).collect()
}

pub fn tune(job: &Job) -> Result<()> {
    let set = job.kernels.set();
    let eager = MethodThresholds {
        prepared_from: 0,
        wrapped_from: 0,
        ..*MethodThresholds::of(set)
    };
    let setup = Setup::with_thresholds(job.kernels, Box::leak(Box::new(eager)));
    for field in FIELDS.iter().filter(|field| job.wants(field.name)) {
        if field.name.ends_with("_grain") && threads() == 1 {
            eprintln!(
                "{set}: there is one thread, so {} stays as it is",
                field.name
            );
            continue;
        }
        let (old, new) = (
            (field.committed)(MethodThresholds::of(set)),
            (field.measure)(setup),
        );
        job.record(
            &tables::thresholds_file(set),
            "THRESHOLDS",
            field.name,
            old,
            new,
        )?;
    }
    Ok(())
}

fn grain(on: Setup<'_>, method: Method) -> usize {
    threshold(THREADS_MARGIN, |len| {
        threads_gain(on.kernels, *on.dispatcher.thresholds, method, len)
    })
}

/// The median of several searches, as one may fall in a spell when the machine is busy.
fn threshold(margin: f64, mut gain: impl FnMut(usize) -> f64) -> usize {
    let mut found = [(); 3].map(|()| search(margin, &mut gain));
    found.sort_unstable();
    found[1]
}

/// The first length of the first run of them at which `gain` is above `margin`.
fn search(margin: f64, mut gain: impl FnMut(usize) -> f64) -> usize {
    let mut run = Vec::new();
    for len in lengths(LENGTHS.0, LENGTHS.1) {
        if gain(len) > margin {
            run.push(len);
        } else {
            run.clear();
        }
        if run.len() == WINS {
            break;
        }
    }
    run.first().copied().unwrap_or(LENGTHS.1)
}

/// How many times faster `challenger` is than `setup` on this product.
fn gain(setup: &Setup<'_>, mut product: Product, mut challenger: impl FnMut(&mut Product)) -> f64 {
    let times = race(2, |contestant| match contestant {
        0 => product.run(setup),
        _ => challenger(&mut product),
    });
    times[0] / times[1]
}

fn prepared_gain(setup: Setup<'static>, len: usize) -> f64 {
    let mut product = Product::new(len, Some(len));
    let (factor, kind) = (product.parts().1.to_vec(), internal::Product::Whole(len));
    setup.run(|cx| {
        let prepared = Prepared::kept(cx, factor, kind).expect("there is memory");
        gain(&setup, product, |product| {
            let (out, _, b) = product.parts();
            prepared.mul(cx, out, b).expect("there is memory");
        })
    })
}

/// Division wraps products whose second factor is from half as long as the first to as long.
fn wrapped_gain(setup: Setup<'_>, len: usize) -> f64 {
    let Some(wrapped_len) = setup.run(|cx| cx.multiplier.wrapped_len(cx, len)) else {
        return 0.0;
    };
    let mut out = vec![0; wrapped_len];
    gain(&setup, Product::new(len, Some(len / 4 * 3)), |product| {
        let (_, a, b) = product.parts();
        setup
            .run(|cx| cx.multiplier.mul_wrapped(cx, &mut out, a, b))
            .expect("there is memory");
    })
}

/// The gain from threads for `method` on two operands of `len` limbs. Below a plan come only plans,
/// as they do wherever a plan is the top step.
fn threads_gain(
    kernels: Kernels,
    thresholds: MethodThresholds<'_>,
    method: Method,
    len: usize,
) -> f64 {
    let below = thresholds.products[0]
        .iter()
        .copied()
        .filter(|&(from, method)| from < len && matches!(method, Method::Split(_)));
    let row = Vec::from_iter(below.chain([(len, method)]));
    let mut thresholds = MethodThresholds {
        plan_grain: len,
        fft_grain: len,
        ntt_grain: len,
        ..thresholds
    };
    thresholds.products[0] = &row;
    forking_gain(
        &Setup::with_thresholds(kernels, &thresholds),
        Product::new(len, Some(len)),
    )
}

/// The gain from two tasks of `len` limbs of a long operand each.
fn uneven_gain(on: Setup<'_>, len: usize) -> f64 {
    let (kernels, mut thresholds) = (on.kernels, *on.dispatcher.thresholds);
    thresholds.uneven_grain = len * UNEVEN_SHORT_LEN;
    let product = Product::new(2 * len, Some(UNEVEN_SHORT_LEN));
    forking_gain(&Setup::with_thresholds(kernels, &thresholds), product)
}

/// The gain in a run of calls from outside the pool, or none if a lone call would lose.
fn forking_gain(setup: &Setup<'_>, mut product: Product) -> f64 {
    let setups = [setup.serial(), *setup];
    let mut run = |contestant: usize| product.run(&setups[contestant]);
    let times = race(2, &mut run);
    match times[0] / times[1] {
        gain if gain > THREADS_MARGIN && gain_after_rest(run) < RESTED_MARGIN => 0.0,
        gain => gain,
    }
}
