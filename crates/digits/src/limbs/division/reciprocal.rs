//! Reciprocals by Newton's iteration.
//!
//! For a divisor `d` of `n` limbs, let `y` be within 2 of `B^(n + h) / d`, and `e = B^(n + h) - d y`,
//! so that `|e| < 2 d`. Then exactly
//!
//! ```text
//! B^(n + k) / d  =  B^(k - h) (y + e / d)
//! ```
//!
//! and putting `y / B^(n + h)` for `1 / d` on the right errs by less than `4 B^(k - 2h)`, which is
//! nothing once `2h > k`. So each step all but doubles the precision.

use alloc::vec::Vec;

use super::{TopLimbs, divide_directly, folding, with_normalized};
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::factor::Factor;
use crate::limbs::slices;

/// A trimmed number that is within 2 of `B^(divisor.len() + precision) / divisor`, and so has about
/// `precision + 1` limbs. The divisor is trimmed and not zero.
pub(super) fn reciprocal<M: Multiply>(divisor: &[u64], precision: usize) -> Vec<u64> {
    // The limbs below these change the result by less than 1 / B.
    let divisor = &divisor[divisor.len().saturating_sub(precision + 3)..];
    let mut result = if precision < M::thresholds().newton_reciprocal {
        by_division::<M>(divisor, precision)
    } else {
        newton_step::<M>(divisor, precision)
    };
    result.truncate(slices::trim(&result).len());
    result
}

fn by_division<M: Multiply>(divisor: &[u64], precision: usize) -> Vec<u64> {
    let power = power_of_base(divisor.len() + precision);
    let mut quotient = slices::buffer(precision + 2);
    if let [limb] = *divisor {
        folding::divide(&mut quotient, &power, limb);
    } else {
        with_normalized(&power, divisor, |rest, divisor, _| {
            divide_directly::<M>(&mut quotient, rest, divisor, TopLimbs::of(divisor));
        });
    }
    quotient
}

fn newton_step<M: Multiply>(divisor: &[u64], precision: usize) -> Vec<u64> {
    let (len, half) = (divisor.len(), precision / 2 + 1);
    let rough = reciprocal::<M>(divisor, half);

    // These low limbs of the error, too, change the result by less than 1 / B.
    let dropped = (len + half).saturating_sub(precision + 2);
    // Both products are by `rough`. At this length the first may wrap and the second does not.
    let min_len = (len + 1).max(len + 2 - dropped + rough.len());
    let factor = Factor::<M>::wrapping(&rough, len + 1, min_len, 2);

    let mut error = power_of_base(len + half);
    factor.subtract_product(&mut error, divisor, len + 1);
    let error = &mut error[..len + 1];
    let too_large = slices::is_negative(error);
    if too_large {
        slices::negate(error);
    }
    // A wrapped zero may come out as all ones.
    let product = match slices::trim(&error[dropped..]) {
        [] => Vec::new(),
        error => factor.mul(error),
    };
    let correction = slices::trim(slices::above(
        &product,
        len + 2 * half - precision - dropped,
    ));

    let mut result = slices::zeroed(precision + 2);
    slices::assign(&mut result[precision - half..], &rough);
    let apply = if too_large { slices::sub } else { slices::add };
    apply(Kernels::active(), &mut result, correction);
    result
}

fn power_of_base(exponent: usize) -> Vec<u64> {
    let mut limbs = slices::zeroed(exponent + 1);
    limbs[exponent] = 1;
    limbs
}
