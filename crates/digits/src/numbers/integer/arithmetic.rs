//! Signed arithmetic, on top of that of the magnitudes.

use core::ops::Neg;

use super::Integer;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::error::CapacityError;
use crate::numbers::natural::Natural;
use crate::numbers::operand::Operand;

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
        let subtract = self.negative != negative;
        Ok(if subtract && self.magnitude < *magnitude {
            Self::from_parts(
                negative,
                magnitude.sum_or_difference(true, &self.magnitude)?,
            )
        } else {
            Self::from_parts(
                self.negative,
                self.magnitude.sum_or_difference(subtract, magnitude)?,
            )
        })
    }

    #[inline(always)]
    fn accumulate(&mut self, negative: bool, magnitude: &Natural<M>) {
        let flips = self
            .magnitude
            .accumulate(self.negative != negative, magnitude);
        self.negative = self.negative != flips && !self.is_zero();
    }
}

impl<M: Multiply> Integer<M> {
    /// `self * self`, which costs less than other products. `&x * &x` does the same.
    #[inline]
    pub fn square(&self) -> Self {
        self.times(self)
    }

    /// `self += a * b`, in place. `b` is an `Integer` or a primitive, or a reference to one.
    ///
    /// ```
    /// use digits::Integer;
    ///
    /// let (mut x, y) = (Integer::from(5), Integer::from(10).pow(40));
    /// x.add_mul(&y, &y);
    /// x.sub_mul(&y, -7);
    /// assert_eq!(x, &y * &y + &y * 7 + 5);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn add_mul(&mut self, a: &Self, b: impl Operand<Self>) {
        self.accumulate_product(a.negative, &a.magnitude, &b.number());
    }

    /// `self -= a * b`, in place. `b` is as in [`Self::add_mul`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn sub_mul(&mut self, a: &Self, b: impl Operand<Self>) {
        self.accumulate_product(!a.negative, &a.magnitude, &b.number());
    }

    #[inline(always)]
    fn accumulate_product(&mut self, negative: bool, a: &Natural<M>, b: &Self) {
        let subtract = self.negative != (negative != b.negative);
        let flips = self.magnitude.accumulate_product(subtract, a, &b.magnitude);
        self.negative = self.negative != flips && !self.is_zero();
    }

    /// `self / divisor`, where `self` is known to be a multiple of `divisor`. For any other number
    /// the result is unspecified.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_exact(&self, divisor: &Self) -> Self {
        let magnitude = self.magnitude.div_exact(&divisor.magnitude);
        Self::from_parts(self.negative != divisor.negative, magnitude)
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
        Self::from_parts(
            !divisor.negative,
            self.magnitude.over_rounded_up(&divisor.magnitude),
        )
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
