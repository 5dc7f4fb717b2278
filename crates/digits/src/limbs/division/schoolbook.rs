//! Long division, a limb of the quotient at a time.
//!
//! Each limb is guessed from the top two limbs of the remainder and a two-limb reciprocal of the
//! divisor. The guess is never too small, and is 1 too large only for a ratio within `2^-58` of a
//! whole number. That leaves room to make it before the row that yields those two limbs is done, so
//! the processor works on both at once.

use super::{limb, short};
use crate::kernels::Kernels;
use crate::kernels::slices::{join, split, wide};

/// The top two limbs of a divisor whose top bit is set, made ready to divide by.
#[derive(Clone, Copy)]
pub(crate) struct TopLimbs {
    pub(super) value: u128,
    /// `B^4 / value - B^2`, or up to 5 less, low limb first. The high limb is exactly
    /// `(B^3 - 1) / value - B`.
    pub(super) inverse: [u64; 2],
}

impl TopLimbs {
    #[inline]
    pub(crate) fn of(divisor: &[u64]) -> TopLimbs {
        let (low, high) = (divisor[divisor.len() - 2], divisor[divisor.len() - 1]);
        let value = join(low, high);

        // The high limb's inverse is at most 4 too large: lower it until (B + first) * value is
        // below B^3. `product` and `excess` hold that number without its lowest limb, `bottom`.
        let mut first = limb::inverse(high);
        let [mut bottom, carry] = split(wide(first, low));
        let (mut product, mut excess) =
            (wide(first, high) + u128::from(carry)).overflowing_add(value);
        while excess {
            let (borrow, wrapped);
            (bottom, borrow) = bottom.overflowing_sub(low);
            (product, wrapped) = product.overflowing_sub(u128::from(high) + u128::from(borrow));
            excess = !wrapped;
            first -= 1;
        }
        // What that falls short of B^3, times the inverse so far, is the inverse's next limb.
        let shortfall = !(product as u64);
        let second = shortfall + split(wide(shortfall, first))[1];
        TopLimbs {
            value,
            inverse: [second, first],
        }
    }

    /// The next limb of the quotient or 1 more, if `upper` is the remainder's top or up to 2 more.
    #[inline]
    fn guess(self, upper: u128) -> u64 {
        // In units of 1 / B, the inverse loses at most 5, the partial products 3, and the limbs
        // below `upper` 2.
        const ROUNDING: u128 = 10;
        let ([low, high], [inverse_low, inverse_high]) = (split(upper), self.inverse);
        let cross = (wide(high, inverse_low) >> 64) + (wide(low, inverse_high) >> 64) + ROUNDING;
        let (sum, first) = upper.overflowing_add(wide(high, inverse_high));
        let (ratio, second) = sum.overflowing_add(cross);
        if first | second {
            core::hint::cold_path();
            return u64::MAX;
        }
        split(ratio)[1]
    }
}

/// Divides `rest`, and leaves the remainder in its low `divisor.len()` limbs.
///
/// The divisor has two limbs or more and its top bit set. `rest` is as long as the quotient and the
/// divisor together, and its top `divisor.len()` limbs are less than the divisor.
pub(super) fn divide(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) {
    if divisor.len() <= short::LONGEST {
        return short::divide(kernels, quotient, rest, divisor, top);
    }
    kernels.with_mulx(
        #[inline(always)]
        || rows::<false>(kernels, quotient, rest, divisor, top),
    );
}

/// [`divide`] for a divisor of three limbs or more, of which each row uses only one more than the
/// quotient still lacks. Returns the top limb of the last remainder, or all ones if the rest of the
/// quotient is that.
pub(super) fn divide_truncated(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) -> u64 {
    kernels.with_mulx(
        #[inline(always)]
        || rows::<true>(kernels, quotient, rest, divisor, top),
    )
}

#[inline(always)]
fn rows<const TRUNCATED: bool>(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) -> u64 {
    let len = divisor.len();
    let ([top_low, top_high], third) = (split(top.value), divisor[len - 3]);
    // The remainder's top two limbs stay here, out of memory, from one row to the next.
    let mut upper = join(rest[rest.len() - 2], rest[rest.len() - 1]);
    let mut guess = top.guess(upper);

    for position in (0..quotient.len()).rev() {
        let dropped = if TRUNCATED {
            (len - 2).saturating_sub(position)
        } else {
            0
        };
        let (tail, window) = (
            &divisor[dropped..len - 2],
            &mut rest[position + dropped..position + len - 1],
        );
        if TRUNCATED && upper == top.value && window[1..] == *tail {
            // The remainder is below the divisor only in the limbs that were dropped.
            core::hint::cold_path();
            quotient[..=position].fill(u64::MAX);
            return u64::MAX;
        }
        let ((lower, next), mut digit) = (window.split_at_mut(tail.len()), guess);

        // The top three limbs less the digit times the divisor's top two: `overflow * B^2 + head`.
        let [product_low, carry] = split(wide(digit, top_low));
        let (head_low, borrow) = next[0].overflowing_sub(product_low);
        let product = wide(digit, top_high) + u128::from(carry) + u128::from(borrow);
        let [head_high, overflow] = split(upper.wrapping_sub(product));
        let head = join(head_low, head_high);

        // The row borrows what its top limb does, and at most 2 more.
        guess = top.guess(head.wrapping_sub(wide(digit, third) >> 64));
        let underflow;
        (upper, underflow) = head.overflowing_sub(kernels.sub_mul_limb(lower, tail, digit).into());

        if overflow != 0 || underflow {
            core::hint::cold_path();
            if overflow != u64::from(underflow) {
                let carry = kernels.add_assign(lower, tail);
                upper = upper.wrapping_add(top.value).wrapping_add(carry.into());
                digit -= 1;
            }
            guess = top.guess(upper);
        }
        quotient[position] = digit;
    }
    rest[len - 2..len].copy_from_slice(&split(upper));
    rest[len - 1]
}
