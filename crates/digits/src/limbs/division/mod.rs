//! Division of slices of limbs. In the comments here, `B` is `2^64`.

mod estimate;
mod exact;
mod folding;
mod limb;
mod newton;
mod reciprocal;
mod recursive;
mod schoolbook;
mod short;

use alloc::vec::Vec;

pub(crate) use estimate::{estimate_in_place, estimate_into};
pub(crate) use folding::{divide_in_place as divide_by_limb, remainder as remainder_by_limb};
pub(crate) use limb::LimbDivisor;
pub(crate) use newton::LongDivisor;
pub(crate) use schoolbook::TopLimbs;

use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;

/// [`div_rem_into`] new vectors.
pub(crate) fn div_rem<M: Multiply>(a: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let mut quotient = slices::buffer(a.len() - divisor.len() + 1);
    let mut remainder = slices::buffer(divisor.len());
    div_rem_into::<M>(&mut quotient, &mut remainder, a, divisor);
    (quotient, remainder)
}

/// Divides `a` by a trimmed `divisor` that is not zero and no longer. The quotient has
/// `a.len() - divisor.len() + 1` limbs, and the remainder as many as the divisor.
#[inline]
pub(crate) fn div_rem_into<M: Multiply>(
    quotient: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) {
    match divisor.len() {
        1 => remainder[0] = folding::divide(quotient, a, divisor[0]),
        ..=short::LONGEST => short::div_rem(quotient, remainder, a, divisor),
        len => with_normalized(a, divisor, |rest, divisor, shift| {
            divide_in_place::<M>(quotient, rest, divisor, TopLimbs::of(divisor));
            slices::shr(Kernels::active(), remainder, &rest[..len], shift);
        }),
    }
}

/// The quotient alone, for the operands of [`div_rem_into`].
#[inline]
pub(crate) fn quotient_into<M: Multiply>(quotient: &mut [u64], a: &[u64], divisor: &[u64]) {
    if !estimate_into::<M>(quotient, a, divisor) {
        estimate::settle::<M>(quotient, a, divisor);
    }
}

/// [`quotient_into`] where the remainder is known to be zero. Otherwise it writes some number.
#[inline]
pub(crate) fn exact_quotient_into<M: Multiply>(quotient: &mut [u64], a: &[u64], divisor: &[u64]) {
    let len = quotient.len() - usize::from(a.last() < divisor.last());
    if len > short::LONGEST && divisor.len() <= 2 {
        quotient_into::<M>(quotient, a, divisor);
    } else if len.min(divisor.len()) < M::thresholds().exact_division {
        quotient[len..].fill(0);
        exact::divide(&mut quotient[..len], a, divisor);
    } else {
        estimate_into::<M>(quotient, a, divisor);
    }
}

/// Long division needs the divisor's top bit set. Runs `divide` on both numbers shifted until it
/// is, `a` with one limb more, and on the distance.
#[inline(never)]
fn with_normalized<T>(
    a: &[u64],
    divisor: &[u64],
    divide: impl FnOnce(&mut [u64], &[u64], u32) -> T,
) -> T {
    let (kernels, shift) = (
        Kernels::active(),
        divisor[divisor.len() - 1].leading_zeros(),
    );
    let copied = if shift == 0 { 0 } else { divisor.len() };
    slices::with_scratch(a.len() + 1 + copied, |scratch| {
        let (rest, shifted) = scratch.split_at_mut(a.len() + 1);
        rest[a.len()] = slices::shl(kernels, &mut rest[..a.len()], a, shift);
        if shift != 0 {
            kernels.shl(shifted, divisor, shift);
        }
        divide(rest, if shift == 0 { divisor } else { shifted }, shift)
    })
}

/// Divides on the terms of [`schoolbook::divide`], by whichever method suits the lengths.
#[inline]
pub(crate) fn divide_in_place<M: Multiply>(
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) {
    let (quotient, rest) = take_top_bit(quotient, rest, divisor);
    match LongDivisor::<M>::if_long(divisor, quotient.len()) {
        Some(divisor) => _ = divisor.divide(quotient, rest, true),
        None => divide_directly::<M>(quotient, rest, divisor, top),
    }
}

/// [`divide_in_place`] without a reciprocal.
#[inline]
fn divide_directly<M: Multiply>(
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) {
    let (kernels, threshold) = (Kernels::active(), M::thresholds().recursive_division);
    if divisor.len() < threshold || quotient.len() < threshold / 4 {
        return schoolbook::divide(kernels, quotient, rest, divisor, top);
    }
    slices::with_scratch(divisor.len(), |scratch| {
        recursive::divide::<M>(kernels, quotient, rest, divisor, top, scratch);
    });
}

/// Under a zero limb the top limb of the quotient is 0 or 1, and a comparison finds it. Returns the
/// quotient and the dividend that are left.
#[inline(always)]
fn take_top_bit<'q, 'r>(
    quotient: &'q mut [u64],
    rest: &'r mut [u64],
    divisor: &[u64],
) -> (&'q mut [u64], &'r mut [u64]) {
    match (quotient, rest) {
        ([quotient @ .., top], [rest @ .., 0]) => {
            let window = &mut rest[quotient.len()..];
            *top = slices::compare(window, divisor).is_ge().into();
            if *top == 1 {
                Kernels::active().sub_assign(window, divisor);
            }
            (quotient, rest)
        }
        both => both,
    }
}
