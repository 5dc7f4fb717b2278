//! The automatic multiplier on slices of limbs.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;

use digits::CapacityError;
use digits::internal::{Fallible, expect_memory};
use digits::kernels::{Kernels, mul_if_small};

use crate::dispatch::ALWAYS_BASE_BELOW;
use crate::setup::Setup;
use crate::shape::assert_product_fits;

/// `out = a * b`, on 64-bit limbs with the least significant first.
///
/// The operands may come in either order of lengths, empty, or with high zero limbs, and `out` may
/// hold anything on entry. Passing the same slice twice squares it, which is faster.
///
/// ```
/// let mut out = [0; 3];
/// toomcook_core::mul_limbs(&mut out, &[u64::MAX, 1], &[2]);
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// ```
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`, or if scratch space cannot be allocated.
/// [`try_mul_limbs`] returns an error for that.
#[inline(always)]
#[track_caller]
pub fn mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) {
    expect_memory(product(out, a, b));
}

/// [`mul_limbs`], with an error where scratch space cannot be allocated.
///
/// # Errors
/// If there is not enough memory. The contents of `out` are then unspecified.
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`.
#[inline(always)]
#[track_caller]
pub fn try_mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), TryReserveError> {
    product(out, a, b).map_err(reserve_error)
}

#[inline(always)]
#[track_caller]
fn product(out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
    #[inline(never)]
    #[track_caller]
    fn in_context(out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        Setup::active().mul(out, a, b)
    }
    #[inline(never)]
    #[track_caller]
    fn out_of_line(out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        if out.len() >= ALWAYS_BASE_BELOW {
            return in_context(out, a, b);
        }
        assert_product_fits(out, a, b);
        Kernels::active().mul_or_square(out, a, b);
        Ok(())
    }
    // The smallest products cost little more than a call, so they go to their kernel inline.
    match mul_if_small(out, a, b) {
        true => Ok(()),
        false => out_of_line(out, a, b),
    }
}

/// The standard library's error for a want of memory. Only a request that fails can make one.
#[cold]
pub fn reserve_error(_: CapacityError) -> TryReserveError {
    (Vec::<u8>::new().try_reserve(usize::MAX)).expect_err("no vector is that long")
}
