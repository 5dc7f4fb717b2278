//! Signed arithmetic, on top of that of the magnitudes.

use core::ops::Neg;

use super::Integer;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::error::CapacityError;
use crate::numbers::natural::Natural;

impl<M> Integer<M> {
    #[inline(always)]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        expect_memory(self.try_plus(other))
    }

    #[inline(always)]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        expect_memory(self.try_minus(other))
    }

    #[inline(always)]
    pub(crate) fn plus_assign(&mut self, other: &Self) {
        self.accumulate(other.negative, &other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn minus_assign(&mut self, other: &Self) {
        self.accumulate(!other.negative, &other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn try_plus(&self, other: &Self) -> Fallible<Self> {
        self.sum(other.negative, &other.magnitude)
    }

    #[inline(always)]
    pub(crate) fn try_minus(&self, other: &Self) -> Fallible<Self> {
        self.sum(!other.negative, &other.magnitude)
    }

    #[inline(always)]
    fn sum(&self, negative: bool, magnitude: &Natural<M>) -> Fallible<Self> {
        Ok(if self.negative == negative {
            Self::from_parts(negative, self.magnitude.try_plus(magnitude)?)
        } else if self.magnitude >= *magnitude {
            Self::from_parts(self.negative, self.magnitude.try_minus_smaller(magnitude)?)
        } else {
            Self::from_parts(negative, magnitude.try_minus_smaller(&self.magnitude)?)
        })
    }

    #[inline(always)]
    fn accumulate(&mut self, negative: bool, magnitude: &Natural<M>) {
        if self.negative == negative {
            self.magnitude.plus_assign(magnitude);
        } else {
            let flips = self.magnitude.abs_diff_assign(magnitude);
            self.negative = self.negative != flips && !self.is_zero();
        }
    }
}

impl<M: Multiply> Integer<M> {
    /// `self * self`, which costs less than other products. `&x * &x` does the same.
    #[inline]
    pub fn square(&self) -> Self {
        self.times(self)
    }

    /// `self * other`, with an error where `*` would panic for lack of memory.
    ///
    /// # Errors
    /// If the product or its scratch space cannot be allocated.
    pub fn try_mul(&self, other: &Self) -> Result<Self, CapacityError> {
        let magnitude = self.magnitude.try_mul(&other.magnitude)?;
        Ok(Self::from_parts(self.negative != other.negative, magnitude))
    }

    /// The quotient, rounded towards zero, and the remainder, which has the sign of `self`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let (quotient, remainder) = self.magnitude.div_rem(&divisor.magnitude);
        (
            Self::from_parts(self.negative != divisor.negative, quotient),
            Self::from_parts(self.negative, remainder),
        )
    }

    /// `self / divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let magnitude = self.magnitude.checked_div(&divisor.magnitude)?;
        Some(Self::from_parts(
            self.negative != divisor.negative,
            magnitude,
        ))
    }

    /// `self % divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        let magnitude = self.magnitude.checked_rem(&divisor.magnitude)?;
        Some(Self::from_parts(self.negative, magnitude))
    }

    /// The quotient that goes with [`Self::rem_euclid`].
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[track_caller]
    pub fn div_euclid(&self, divisor: &Self) -> Self {
        if !self.negative {
            return self / divisor;
        }
        // The magnitude rounds up: ceil(a / d) = (a - 1) / d + 1.
        let magnitude = (&self.magnitude - 1u8) / &divisor.magnitude + 1u8;
        Self::from_parts(!divisor.negative, magnitude)
    }

    /// The remainder from 0 up to, but not including, the magnitude of `divisor`.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[track_caller]
    pub fn rem_euclid(&self, divisor: &Self) -> Self {
        let mut remainder = self % divisor;
        if remainder.negative {
            remainder.accumulate(false, &divisor.magnitude);
        }
        remainder
    }

    /// The greatest common divisor, which is never negative. That of zero and zero is zero.
    pub fn gcd(&self, other: &Self) -> Self {
        self.magnitude.gcd(&other.magnitude).into()
    }

    /// The least common multiple, which is never negative, and zero if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        self.magnitude.lcm(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        Self::from_parts(
            self.negative != other.negative,
            self.magnitude.times(&other.magnitude),
        )
    }

    #[inline(always)]
    pub(crate) fn times_assign(&mut self, other: &Self) {
        self.update(self.negative != other.negative, |own| {
            own.times_assign(&other.magnitude)
        });
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        Self::from_parts(
            self.negative != divisor.negative,
            self.magnitude.over(&divisor.magnitude),
        )
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over_assign(&mut self, divisor: &Self) {
        self.magnitude.over_assign(&divisor.magnitude);
        self.negative = self.negative != divisor.negative && !self.is_zero();
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        Self::from_parts(self.negative, self.magnitude.modulo(&divisor.magnitude))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo_assign(&mut self, divisor: &Self) {
        self.magnitude.modulo_assign(&divisor.magnitude);
        self.negative &= !self.is_zero();
    }
}

impl<M> Neg for Integer<M> {
    type Output = Integer<M>;

    #[inline]
    fn neg(self) -> Integer<M> {
        Integer::from_parts(!self.negative, self.magnitude)
    }
}

impl<M> Neg for &Integer<M> {
    type Output = Integer<M>;

    #[inline]
    fn neg(self) -> Integer<M> {
        -self.clone()
    }
}
