//! The thresholds inside the kernels, and the shapes that each is raced on.

use std::hint::black_box;

use anyhow::Result;
use digits::kernels::KernelSet::{self, Avx2, Avx512};
use digits::kernels::{Kernels, THRESHOLDS, Thresholds};
use toomcook::internal::measure::repeat;

use super::race::Product;
use super::{Job, rivals, sweep};

const FILE: &str = "digits/src/kernels/generated/mod.rs";

struct Field {
    name: &'static str,
    value: fn(&mut Thresholds) -> &mut usize,
    set: KernelSet,
    lengths: [usize; 2],
    /// For a length: the operands, and the figure that the kernel compares with the threshold.
    case: fn(usize) -> (Product, usize),
    /// Runs the method on vectors, or else its rival.
    run: fn(Kernels, bool, &mut Product),
}

macro_rules! fields {
    ($($name:ident on $set:ident, by $run:ident $lengths:expr, $case:expr;)*) => {
        &[$(Field {
            name: stringify!($name),
            value: |thresholds| &mut thresholds.$name,
            set: $set,
            lengths: $lengths,
            case: $case,
            run: $run,
        }),*]
    };
}

const FIELDS: &[Field] = fields! {
    doubles_sum on Avx2, by mul [17, 64], |len| (Product::new(len, Some(len)), 2 * len);
    doubles_short on Avx2, by mul [3, 16], |len| (Product::new(128, Some(len)), len);
    doubles_square on Avx2, by mul [17, 64], |len| (Product::new(len, None), len);
    ifma_small_area on Avx512, by mul [4, 12], |len| (Product::new(len, Some(len)), len * len);
    ifma_small_square on Avx512, by mul [4, 12], |len| (Product::new(len, None), len);
    ifma_short on Avx512, by mul [2, 8], |len| (Product::new(128, Some(len)), len);
    ifma_area on Avx512, by mul [17, 64], |len| (Product::new(len, Some(3)), 3 * len);
    vector_add on Avx512, by add [8, 128], |len| (Product::new(len, Some(len)), len);
};

fn mul(kernels: Kernels, vectors: bool, product: &mut Product) {
    let (out, a, b) = product.parts();
    rivals::mul(kernels, vectors, out, a, b);
}

fn add(kernels: Kernels, vectors: bool, product: &mut Product) {
    let (out, a, b) = product.parts();
    black_box(rivals::add(kernels, vectors, &mut out[..a.len()], a, b));
}

pub fn names() -> Vec<&'static str> {
    FIELDS.iter().map(|field| field.name).collect()
}

pub fn tune(job: &Job) -> Result<()> {
    let mut thresholds = THRESHOLDS;
    let wanted = |field: &&Field| field.set == job.kernels.set() && job.wants(field.name);
    for field in FIELDS.iter().filter(wanted) {
        let old = *(field.value)(&mut thresholds);
        let values = field.lengths.map(|len| (field.case)(len).1);
        let new = sweep::best(old, values, field.lengths, job.args.verbose, |len| {
            let (mut product, figure) = (field.case)(len);
            move |value, calls| {
                repeat(calls, || {
                    (field.run)(job.kernels, figure >= value, black_box(&mut product))
                })
            }
        });
        *(field.value)(&mut thresholds) = new;
        if thresholds.are_ordered() {
            job.record(FILE, "THRESHOLDS", field.name, old, new)?;
        } else {
            eprintln!(
                "{} stays {old}, as {new} is out of order with the others",
                field.name
            );
            *(field.value)(&mut thresholds) = old;
        }
    }
    Ok(())
}
