//! Quotients and remainders.

use super::Natural;
use crate::context::Multiply;
use crate::kernels::divide_wide;
use crate::limbs::division;
use crate::limbs::slices::{self, join, split};

const BY_ZERO: &str = "attempt to divide by zero";

impl<M: Multiply> Natural<M> {
    /// The quotient, rounded down, and the remainder.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        if let (Some(a), Some(b)) = (self.small(), divisor.small()) {
            let (quotient, remainder) = small_div_rem(a, b);
            return (Self::from_u128(quotient), Self::from_u128(remainder));
        }
        self.with_limbs(|a| divisor.with_limbs(|divisor| Self::both(a, divisor)))
    }

    /// `self / divisor`, where `self` is known to be a multiple of `divisor`. For any other number
    /// the result is unspecified.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_exact(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        self.operate(divisor, small_quotient, Self::exact_quotient)
    }

    /// `self / divisor`, or `None` if the divisor is zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.over(divisor))
    }

    /// `self % divisor`, or `None` if the divisor is zero.
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.modulo(divisor))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        self.operate(divisor, small_quotient, Self::quotient)
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over_assign(&mut self, divisor: &Self) {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        self.operate_in_place(divisor, small_quotient, Self::divide_by);
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        self.operate(divisor, small_remainder, |a, divisor| match *divisor {
            [limb] => division::remainder_by_limb(a, limb).into(),
            _ => Self::remainder(a, divisor),
        })
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo_assign(&mut self, divisor: &Self) {
        if *self >= *divisor {
            *self = self.modulo(divisor);
        }
    }

    #[inline(never)]
    fn both(a: &[u64], divisor: &[u64]) -> (Self, Self) {
        let Some(len) = quotient_len(a, divisor) else {
            return (Self::ZERO, Self::from_slice(a));
        };
        let mut remainder = Self::ZERO;
        let quotient = Self::filled(len, |quotient| {
            remainder = Self::filled(divisor.len(), |remainder| {
                division::div_rem_into::<M>(quotient, remainder, a, divisor);
            });
        });
        (quotient, remainder)
    }

    #[inline(never)]
    fn quotient(a: &[u64], divisor: &[u64]) -> Self {
        let Some(len) = quotient_len(a, divisor) else {
            return Self::ZERO;
        };
        Self::filled(len, |out| division::quotient_into::<M>(out, a, divisor))
    }

    #[inline(never)]
    fn exact_quotient(a: &[u64], divisor: &[u64]) -> Self {
        let Some(len) = quotient_len(a, divisor) else {
            return Self::ZERO;
        };
        Self::filled(len, |out| {
            division::exact_quotient_into::<M>(out, a, divisor)
        })
    }

    #[inline(never)]
    fn remainder(a: &[u64], divisor: &[u64]) -> Self {
        let Some(len) = quotient_len(a, divisor) else {
            return Self::from_slice(a);
        };
        Self::filled(divisor.len(), |remainder| {
            slices::with_scratch(len, |quotient| {
                division::div_rem_into::<M>(quotient, remainder, a, divisor);
            });
        })
    }

    #[inline(never)]
    fn divide_by(&mut self, divisor: &[u64]) {
        match *divisor {
            [limb] => _ = self.edit(0, |limbs| division::divide_by_limb(limbs, limb)),
            _ => *self = Self::quotient(self.limbs(), divisor),
        }
    }
}

/// The limbs that the quotient may have, unless the dividend is the shorter.
#[inline(always)]
fn quotient_len(a: &[u64], divisor: &[u64]) -> Option<usize> {
    Some(a.len().checked_sub(divisor.len())? + 1)
}

#[inline(always)]
fn small_div_rem(a: u128, divisor: u128) -> (u128, u128) {
    let quotient = match (split(a), split(divisor)) {
        ([a, 0], [divisor, 0]) => return ((a / divisor).into(), (a % divisor).into()),
        ([low, high], [divisor, 0]) => {
            let (upper, rest) = match high < divisor {
                true => (0, high),
                false => divide_wide(high, 0, divisor),
            };
            let (lower, remainder) = divide_wide(low, rest, divisor);
            return (join(lower, upper), remainder.into());
        }
        _ => a / divisor,
    };
    (quotient, a - quotient * divisor)
}

#[inline(always)]
fn small_quotient(a: u128, divisor: u128) -> Option<u128> {
    Some(small_div_rem(a, divisor).0)
}

#[inline(always)]
fn small_remainder(a: u128, divisor: u128) -> Option<u128> {
    Some(small_div_rem(a, divisor).1)
}
