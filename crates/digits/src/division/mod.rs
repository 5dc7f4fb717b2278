//! Division of slices of limbs. In the comments here, `B` is `2^64`.

mod limb;
mod newton;
mod reciprocal;
mod recursive;
mod schoolbook;

use alloc::vec::Vec;

pub(crate) use limb::LimbDivisor;
pub(crate) use newton::LongDivisor;

use crate::kernels::Kernels;
use crate::multiplier::Multiply;
use crate::slices;

/// The quotient and the remainder of `a` by a trimmed `divisor` that is not zero and no longer.
/// Either may have high zero limbs.
pub(crate) fn div_rem<M: Multiply>(a: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    match LongDivisor::<M>::if_long(divisor, a.len()) {
        Some(divisor) => divisor.div_rem(a),
        None => div_rem_directly::<M>(a, divisor),
    }
}

/// [`div_rem`] without a reciprocal.
fn div_rem_directly<M: Multiply>(a: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    if let [divisor] = *divisor {
        let mut quotient = a.to_vec();
        let remainder = LimbDivisor::new(divisor).divide::<1>(&mut quotient);
        return (quotient, remainder.into());
    }
    let kernels = Kernels::active();
    let len = divisor.len();
    let mut quotient = slices::buffer(a.len() - len + 1);
    let mut rest;

    // Long division needs the divisor's top bit set, so both numbers are shifted until it is.
    let shift = divisor[len - 1].leading_zeros();
    if shift == 0 {
        rest = slices::copy_with_capacity(a, a.len() + 1);
        rest.push(0);
        divide_normalized::<M>(kernels, &mut quotient, &mut rest, divisor);
    } else {
        rest = slices::buffer(a.len() + 1);
        rest[a.len()] = kernels.shl(&mut rest[..a.len()], a, shift);
        slices::with_scratch(len, |normalized| {
            kernels.shl(normalized, divisor, shift);
            divide_normalized::<M>(kernels, &mut quotient, &mut rest, normalized);
        });
        kernels.shr_assign(&mut rest[..len], shift);
    }
    rest.truncate(len);
    rest.shrink_to(2 * len + 16);
    (quotient, rest)
}

/// Divides on the terms of [`schoolbook::divide`], by whichever method suits the length.
#[inline]
fn divide_normalized<M: Multiply>(
    kernels: Kernels,
    mut quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
) {
    let len = divisor.len();
    // Under a zero limb the top limb of the quotient is 0 or 1, and a comparison finds it.
    if let [lower @ .., 0] = rest {
        let top = quotient
            .split_off_last_mut()
            .expect("a quotient has a limb");
        let window = &mut lower[quotient.len()..];
        *top = slices::compare(window, divisor).is_ge().into();
        if *top == 1 {
            kernels.sub_assign(window, divisor);
        }
    }
    let (rest, top) = (
        &mut rest[..quotient.len() + len],
        schoolbook::TopLimbs::of(divisor),
    );
    if len < M::thresholds().recursive_division {
        schoolbook::divide(kernels, quotient, rest, divisor, top);
    } else {
        slices::with_scratch(len, |scratch| {
            recursive::divide::<M>(kernels, quotient, rest, divisor, top, scratch);
        });
    }
}

/// The quotient alone, for the operands of [`div_rem`].
pub(crate) fn quotient<M: Multiply>(a: &[u64], divisor: &[u64]) -> Vec<u64> {
    if let Some(divisor) = LongDivisor::<M>::if_long(divisor, a.len()) {
        return divisor.quotient(a);
    }
    // A short quotient hardly depends on the low limbs. Divide without them, to one more limb: that
    // is within 1 of the truth, so unless the extra limb is about to carry, the others are right.
    let kept = a.len() - divisor.len() + 4;
    if divisor.len() > kept + 8 {
        let dropped = divisor.len() - kept;
        let (mut estimate, _) = div_rem::<M>(&a[dropped - 1..], &divisor[dropped..]);
        if !matches!(estimate.remove(0), 0 | u64::MAX) {
            return estimate;
        }
    }
    div_rem_directly::<M>(a, divisor).0
}
