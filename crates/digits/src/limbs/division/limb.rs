//! Division by one limb, with a multiplication in place of each hardware division.
//!
//! The method is from Möller and Granlund, "Improved division by invariant integers".

use crate::kernels::divide_wide;
use crate::kernels::slices::{join, split};

/// A limb that is not zero, made ready to divide by.
#[derive(Clone, Copy)]
pub struct LimbDivisor {
    /// The divisor, shifted until its top bit is set.
    pub(super) normalized: u64,
    pub(super) shift: u32,
    /// `(B^2 - 1) / normalized - B`.
    pub(super) inverse: u64,
}

impl LimbDivisor {
    #[inline]
    pub fn new(divisor: u64) -> LimbDivisor {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        LimbDivisor {
            normalized,
            shift,
            inverse: inverse(normalized),
        }
    }

    /// [`Self::new`] for tables, which cannot use the processor's division.
    pub const fn constant(divisor: u64) -> LimbDivisor {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        LimbDivisor {
            normalized,
            shift,
            inverse: (u128::MAX / normalized as u128) as u64,
        }
    }

    /// Divides `limbs` in place `N` times, and returns the remainders in turn. Each division waits
    /// on its own last step, so several in one pass take little longer than one.
    #[inline(always)]
    pub fn divide<const N: usize>(self, limbs: &mut [u64]) -> [u64; N] {
        let mut remainders = [0; N];
        for limb in limbs.iter_mut().rev() {
            for remainder in &mut remainders {
                (*limb, *remainder) = self.step(*remainder, *limb);
            }
        }
        remainders.map(|remainder| remainder >> self.shift)
    }

    /// Brings down one limb. The remainder goes in and comes out shifted as the divisor is.
    #[inline]
    pub(super) fn step(self, remainder: u64, limb: u64) -> (u64, u64) {
        let [low, spill] = split(u128::from(limb) << (self.shift % 64));
        self.divide_pair(low, remainder | spill)
    }

    /// Divides two limbs by the normalized divisor, which is above the higher of them.
    #[inline]
    pub(super) fn divide_pair(self, low: u64, high: u64) -> (u64, u64) {
        let [fraction, estimate] =
            split(u128::from(self.inverse) * u128::from(high) + join(low, high));

        // One more than the estimate is right, or one too many, or very rarely one too few.
        let quotient = estimate.wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.normalized));
        let (quotient, remainder) = core::hint::select_unpredictable(
            remainder > fraction,
            (estimate, remainder.wrapping_add(self.normalized)),
            (quotient, remainder),
        );
        if remainder >= self.normalized {
            core::hint::cold_path();
            return (quotient + 1, remainder - self.normalized);
        }
        (quotient, remainder)
    }
}

/// `(B^2 - 1) / normalized - B`, for a limb whose top bit is set.
#[inline]
pub(super) fn inverse(normalized: u64) -> u64 {
    divide_wide(u64::MAX, !normalized, normalized).0
}
