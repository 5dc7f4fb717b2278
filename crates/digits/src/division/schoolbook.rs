//! Long division, a limb of the quotient at a time.
//!
//! Each limb comes from the top three limbs of the remainder and the top two of the divisor, by the
//! method of Möller and Granlund, and is then right or, about once in `2^63`, one too large.

use super::limb;
use crate::kernels::Kernels;
use crate::slices::{join, split};

/// The top two limbs of a divisor whose top bit is set, made ready to divide by.
#[derive(Clone, Copy)]
pub(super) struct TopLimbs {
    value: u128,
    /// `(B^3 - 1) / value - B`.
    inverse: u64,
}

impl TopLimbs {
    #[inline]
    pub(super) fn of(divisor: &[u64]) -> TopLimbs {
        let (low, high) = (divisor[divisor.len() - 2], divisor[divisor.len() - 1]);
        let value = join(low, high);

        // The high limb's inverse is at most 4 too large: lower it until (B + inverse) * value is
        // below B^3. `product` and `excess` hold that number without its lowest limb, `bottom`.
        let mut inverse = limb::inverse(high);
        let [mut bottom, carry] = split(u128::from(inverse) * u128::from(low));
        let (mut product, mut excess) =
            (u128::from(inverse) * u128::from(high) + u128::from(carry)).overflowing_add(value);
        while excess {
            let (borrow, wrapped);
            (bottom, borrow) = bottom.overflowing_sub(low);
            (product, wrapped) = product.overflowing_sub(u128::from(high) + u128::from(borrow));
            excess = !wrapped;
            inverse -= 1;
        }
        TopLimbs { value, inverse }
    }

    /// The quotient and the remainder of `upper * B + low`, for `upper < self.value`.
    #[inline]
    fn divide(self, upper: u128, low: u64) -> (u64, u128) {
        let [middle, high] = split(upper);
        let [fraction, estimate] = split(u128::from(self.inverse) * u128::from(high) + upper);

        // One more than the estimate is right, or one too many, or very rarely one too few.
        let remainder = join(low, middle).wrapping_sub(self.value.wrapping_mul(estimate.into()));
        let lowered = remainder.wrapping_sub(self.value);
        let (quotient, remainder) = core::hint::select_unpredictable(
            split(lowered)[1] >= fraction,
            (estimate, remainder),
            (estimate.wrapping_add(1), lowered),
        );
        if remainder >= self.value {
            core::hint::cold_path();
            return (quotient + 1, remainder - self.value);
        }
        (quotient, remainder)
    }
}

/// Divides `rest`, and leaves the remainder in its low `divisor.len()` limbs.
///
/// The divisor has two limbs or more and its top bit set. `rest` is as long as the quotient and the
/// divisor together, and its top `divisor.len()` limbs are less than the divisor.
#[inline]
pub(super) fn divide(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) {
    let len = divisor.len();
    let tail = &divisor[..len - 2];
    // The remainder's top two limbs stay here, out of memory, from one step to the next.
    let mut upper = join(rest[rest.len() - 2], rest[rest.len() - 1]);

    for (position, digit) in quotient.iter_mut().enumerate().rev() {
        let window = &mut rest[position..][..len - 1];
        let (lower, next) = window.split_at_mut(len - 2);

        // With equal top limbs the estimate would be B; the true digit is B - 1.
        let remainder;
        (*digit, remainder) = if upper == top.value {
            core::hint::cold_path();
            (u64::MAX, upper.wrapping_add(next[0].into()))
        } else {
            top.divide(upper, next[0])
        };
        let saturated = upper == top.value;

        let borrow = kernels.sub_mul_limb(lower, tail, *digit);
        let too_large;
        (upper, too_large) = remainder.overflowing_sub(borrow.into());
        if too_large && !saturated {
            core::hint::cold_path();
            let carry = kernels.add_assign(lower, tail);
            upper = upper.wrapping_add(top.value).wrapping_add(carry.into());
            *digit -= 1;
        }
    }
    rest[len - 2..len].copy_from_slice(&split(upper));
}
