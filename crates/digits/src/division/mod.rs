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

    // scratch: | the dividend, then the remainder | the divisor | one product |
    let remainder = slices::with_scratch(a.len() + 1 + 2 * len, |scratch| {
        let (rest, scratch) = scratch.split_at_mut(a.len() + 1);
        let (normalized, scratch) = scratch.split_at_mut(len);
        let shift = divisor[len - 1].leading_zeros();
        slices::shl(kernels, normalized, divisor, shift);
        rest[a.len()] = slices::shl(kernels, &mut rest[..a.len()], a, shift);

        // With no bits shifted out, the top limb of the quotient is 0 or 1, and a comparison finds it.
        let mut unknown = &mut quotient[..];
        if let ([lower @ .., top], 0) = (&mut *unknown, rest[a.len()]) {
            let window = &mut rest[lower.len()..a.len()];
            *top = slices::compare(window, normalized).is_ge().into();
            if *top == 1 {
                kernels.sub_assign(window, normalized);
            }
            unknown = &mut quotient[..a.len() - len];
        }
        let (window, top) = (
            &mut rest[..unknown.len() + len],
            schoolbook::TopLimbs::of(normalized),
        );
        recursive::divide::<M>(kernels, unknown, window, normalized, top, scratch);
        slices::shr_assign(kernels, &mut rest[..len], shift);
        rest[..len].to_vec()
    });
    (quotient, remainder)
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
