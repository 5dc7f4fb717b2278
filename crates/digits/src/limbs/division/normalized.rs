//! Long division on a divisor whose top bit is set: the shift, and the choice of a method.

use super::{LongDivisor, TopLimbs, newton, recursive};
use crate::context::{Context, Fallible};
use crate::kernels::{Kernels, slices};

/// [`super::div_rem`] for a divisor of two limbs or more. The quotient need not be wanted.
#[inline(never)]
pub(super) fn div_rem(
    cx: &Context<'_>,
    quotient: Option<&mut [u64]>,
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible {
    let spare = if quotient.is_some() {
        0
    } else {
        a.len() - divisor.len() + 1
    };
    with_normalized(cx, a, divisor, spare, |cx, rest, divisor, spare, shift| {
        divide_in_place(
            cx,
            quotient.unwrap_or(spare),
            rest,
            divisor,
            TopLimbs::of(divisor),
        )?;
        slices::shr(cx.kernels, remainder, &rest[..divisor.len()], shift);
        Ok(())
    })
}

/// Runs `divide`, in one block of scratch, on both numbers shifted until the divisor's top bit is
/// set, `a` with one limb more; on so many `spare` limbs; and on the distance.
#[inline]
pub(super) fn with_normalized<T>(
    cx: &Context<'_>,
    a: &[u64],
    divisor: &[u64],
    spare: usize,
    divide: impl FnOnce(&Context<'_>, &mut [u64], &[u64], &mut [u64], u32) -> Fallible<T>,
) -> Fallible<T> {
    let shift = divisor[divisor.len() - 1].leading_zeros();
    let copied = if shift == 0 { 0 } else { divisor.len() };
    let len = a.len() + 1 + copied + spare;
    let below = scratch_len(cx, a.len() + 1 - divisor.len(), divisor.len());
    cx.reserve(
        len + below,
        #[inline(always)]
        |cx| {
            let mut scratch = cx.take(len)?;
            let (rest, scratch) = scratch.split_at_mut(a.len() + 1);
            let (shifted, spare) = scratch.split_at_mut(copied);
            rest[a.len()] = slices::shl(cx.kernels, &mut rest[..a.len()], a, shift);
            if shift != 0 {
                cx.kernels.shl(shifted, divisor, shift);
            }
            divide(
                cx,
                rest,
                if shift == 0 { divisor } else { shifted },
                spare,
                shift,
            )
        },
    )
}

/// About the scratch that [`divide_in_place`] takes for a quotient and a divisor of these lengths.
#[inline]
pub(crate) fn scratch_len(cx: &Context<'_>, quotient_len: usize, len: usize) -> usize {
    match newton::blocks(cx, quotient_len, len) {
        Some(blocks) => newton::scratch_len(cx, len, quotient_len.div_ceil(blocks), blocks),
        None if len < cx.thresholds.recursive_division => 0,
        None => {
            let half = quotient_len.min(len / 2);
            len + 16 + cx.mul_scratch(half, len - half)
        }
    }
}

/// Divides on the terms of [`super::schoolbook::divide`], by whichever method suits the lengths.
#[inline]
pub(crate) fn divide_in_place(
    cx: &Context<'_>,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) -> Fallible {
    let (quotient, rest) = take_top_bit(cx.kernels, quotient, rest, divisor);
    match newton::blocks(cx, quotient.len(), divisor.len()) {
        Some(blocks) => LongDivisor::once(cx, quotient, rest, divisor, blocks, true).map(drop),
        None => recursive::divide(cx, quotient, rest, divisor, top),
    }
}

/// Under a zero limb the top limb of the quotient is 0 or 1, and a comparison finds it. Returns the
/// quotient and the dividend that are left.
#[inline(always)]
pub(super) fn take_top_bit<'q, 'r>(
    kernels: Kernels,
    quotient: &'q mut [u64],
    rest: &'r mut [u64],
    divisor: &[u64],
) -> (&'q mut [u64], &'r mut [u64]) {
    match (quotient, rest) {
        ([quotient @ .., top], [rest @ .., 0]) => {
            let window = &mut rest[quotient.len()..];
            *top = slices::compare(window, divisor).is_ge().into();
            if *top == 1 {
                kernels.sub_assign(window, divisor);
            }
            (quotient, rest)
        }
        both => both,
    }
}
