//! The automatic multiplier on slices of limbs.

use digits::kernels::{Kernels, mul_if_small};

use crate::Error;
use crate::engine::assert_product_fits;
use crate::ladder::{ALWAYS_BASE_BELOW, Ladder, base_case};
use crate::memory::{Allocated, expect_memory};

/// `out = a * b`, on 64-bit limbs with the least significant first.
///
/// The operands may come in either order of lengths, empty, or with high zero limbs, and `out` may
/// hold anything on entry. Passing the same slice twice squares it, which is faster.
///
/// ```
/// let mut out = [0; 3];
/// toomcook::mul_limbs(&mut out, &[u64::MAX, 1], &[2]);
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// ```
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`, or if scratch space cannot be allocated.
/// [`try_mul_limbs`] returns an error for that.
#[inline(always)]
#[track_caller]
pub fn mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) {
    if !mul_if_small(out, a, b) {
        mul_past_small(out, a, b);
    }
}

/// [`mul_limbs`], with an error where scratch space cannot be allocated.
///
/// # Errors
/// [`Error::OutOfMemory`]. The contents of `out` are then unspecified.
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`.
#[inline]
#[track_caller]
pub fn try_mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
    Ok(automatic(out, a, b)?)
}

/// The smallest products cost little more than a call, so they go to their kernel inline.
#[inline]
#[track_caller]
pub(crate) fn automatic(out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
    if mul_if_small(out, a, b) {
        return Ok(());
    }
    past_small(out, a, b)
}

#[inline(never)]
#[track_caller]
fn mul_past_small(out: &mut [u64], a: &[u64], b: &[u64]) {
    expect_memory(past_small(out, a, b));
}

#[inline]
#[track_caller]
fn past_small(out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
    assert_product_fits(out, a, b);
    if out.len() < ALWAYS_BASE_BELOW {
        base_case(Kernels::active(), out, a, b);
        return Ok(());
    }
    by_ladder(out, a, b)
}

#[inline(never)]
fn by_ladder(out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
    Ladder::active().padded_product(out, a, b)
}
