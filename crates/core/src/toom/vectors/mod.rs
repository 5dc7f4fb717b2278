//! Toom-Cook on vectors: operands become 52-bit digits once, and every level runs in that radix.
//!
//! The spare bits of a lane make interpolation and recomposition free of carries, and only the
//! whole product is packed into limbs. `plan.rs` has the plan, and `step.rs` the recursion.

mod plan;
mod step;
#[cfg(test)]
mod tests;

use digits::arch::Ifma;
use digits::kernels::avx512::digit_vectors::{Lanes, VECTOR_BYTES, Writer, spread, vectors_of};
use digits::kernels::{KernelSet, Kernels};

use crate::shape::Shape;
use step::{MOST_VECTORS, MOST_WEIGHT};

/// The constants that `cargo xtask prove` checks.
#[cfg(feature = "internal")]
pub mod proofs {
    pub use super::plan::{GAIN, INTERPOLATION, X, Y};
    pub use super::step::{CARRIED_WEIGHT, MOST_WEIGHT};
}

/// The longest shorter operand, in limbs.
const MOST_LIMBS: usize = MOST_VECTORS * VECTOR_BYTES / 8;

/// The vectors of the longest block of the longer operand. A step suits operands up to this uneven.
const fn block_len(long: usize, short: usize) -> usize {
    if long <= short + short / 2 {
        long
    } else {
        short + short / 2
    }
}

/// The limbs of scratch that [`mul`] takes, for a shape whose `x` is the longer operand.
#[inline]
pub fn scratch_len(shape: Shape) -> usize {
    let (long, short) = (vectors_of(shape.x_len), vectors_of(shape.y_len));
    let block = block_len(long, short);
    let overlap = if block < long { short } else { 0 };
    // Digits and columns, and one vector more to align them.
    8 * (2 * (block + short) + overlap + step::scratch_len(block) + 1)
}

/// Whether [`mul`] runs on these kernels, for a shape whose `x` is the longer operand.
#[inline]
pub fn suits(kernels: Kernels, shape: Shape) -> bool {
    kernels.set() == KernelSet::Avx512 && shape.y_len <= MOST_LIMBS
}

/// `out = long * short`, for operands that are not empty, and whose shape [`suits`]. The same slice
/// twice is squared.
#[inline(never)]
pub fn mul(kernels: Kernels, out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    let e = kernels.avx512().expect("the kernels suit the method");
    mul_on(e, out, long, short, scratch);
}

#[cfg_attr(not(unoptimized), inline(always))]
fn mul_on<E: Ifma>(e: E, out: &mut [u64], long: &[u64], short: &[u64], scratch: &mut [u64]) {
    e.enter(
        #[inline(always)]
        move || {
            let (long_len, short_len) = (vectors_of(long.len()), vectors_of(short.len()));
            let most = block_len(long_len, short_len);
            let skipped = scratch.as_ptr().addr().wrapping_neg() % 64 / 8;
            let scratch: &mut [Lanes] = scratch[skipped..].as_chunks_mut().0;
            let (y, scratch) = scratch.split_at_mut(short_len);
            let (x, scratch) = scratch.split_at_mut(most);
            let (columns, scratch) = scratch.split_at_mut(most + short_len);
            // The top of one block's product waits here for the bottom of the next, and their
            // weights add up.
            let (overlap_len, limit) = match most < long_len {
                true => (short_len, MOST_WEIGHT / 2),
                false => (0, MOST_WEIGHT),
            };
            let (overlap, scratch) = scratch.split_at_mut(overlap_len);

            spread(e, y, short, 0);
            let (mut writer, mut done) = (Writer::new(e, out), 0);
            while done < long_len {
                let rest = long_len - done;
                let len = if rest <= most { rest } else { short_len };
                let (x, columns) = (&mut x[..len], &mut columns[..len + short_len]);
                let operands = if core::ptr::eq(long, short) {
                    (&*y, &*y)
                } else {
                    spread(e, x, long, done);
                    if len < short_len {
                        (&*y, &*x)
                    } else {
                        (&*x, &*y)
                    }
                };
                step::product(e, columns, operands, scratch, limit);
                if done > 0 {
                    for (lanes, waiting) in columns.iter_mut().zip(&*overlap) {
                        *lanes = e.words(e.add(e.vector(*lanes), e.vector(*waiting)));
                    }
                }
                done += len;
                let mut finished = &columns[..];
                if done < long_len {
                    finished = &columns[..len];
                    overlap.copy_from_slice(&columns[len..]);
                }
                for lanes in finished {
                    writer.push(e.vector(*lanes));
                }
            }
        },
    );
}
