//! Signed powers and roots.

use super::Integer;
use crate::context::Multiply;
use crate::error::CapacityError;

impl<M: Multiply> Integer<M> {
    /// `self` to the power `exponent`. Zero to the power zero is one.
    ///
    /// # Panics
    /// At once, if the result cannot be allocated.
    #[track_caller]
    pub fn pow(&self, exponent: u32) -> Self {
        self.power(exponent.into())
    }

    /// [`Self::pow`], with an error where that would panic.
    ///
    /// # Errors
    /// At once, if the result or the scratch space for it cannot be allocated.
    pub fn try_pow(&self, exponent: u32) -> Result<Self, CapacityError> {
        Ok(Self::from_parts(
            self.negative && exponent % 2 == 1,
            self.magnitude.try_pow(exponent)?,
        ))
    }

    /// [`Self::try_pow`] with `None` for its error.
    pub fn checked_pow(&self, exponent: u32) -> Option<Self> {
        self.try_pow(exponent).ok()
    }

    #[track_caller]
    pub(crate) fn power(&self, exponent: u128) -> Self {
        Self::from_parts(
            self.negative && exponent % 2 == 1,
            self.magnitude.power(exponent),
        )
    }

    /// The square root, rounded down.
    ///
    /// # Panics
    /// If `self` is negative.
    #[track_caller]
    pub fn sqrt(&self) -> Self {
        self.nth_root(2)
    }

    /// [`Self::sqrt`], or `None` if `self` is negative or memory runs out.
    pub fn checked_sqrt(&self) -> Option<Self> {
        (!self.negative).then(|| self.magnitude.checked_sqrt().map(Self::from))?
    }

    /// The root of degree `n`, rounded towards zero.
    ///
    /// # Panics
    /// If `n` is zero, or is even and `self` is negative.
    #[track_caller]
    pub fn nth_root(&self, n: u32) -> Self {
        self.assert_has_root(n);
        Self::from_parts(self.negative, self.magnitude.nth_root(n))
    }

    /// The square root `s`, rounded down, and the remainder `self - s * s`.
    ///
    /// # Panics
    /// If `self` is negative.
    #[track_caller]
    pub fn sqrt_rem(&self) -> (Self, Self) {
        self.nth_root_rem(2)
    }

    /// The root `r` of degree `n`, rounded towards zero, and the remainder `self - r^n`.
    ///
    /// # Panics
    /// If `n` is zero, or is even and `self` is negative.
    #[track_caller]
    pub fn nth_root_rem(&self, n: u32) -> (Self, Self) {
        self.assert_has_root(n);
        let (root, remainder) = self.magnitude.nth_root_rem(n);
        let signed = |magnitude| Self::from_parts(self.negative, magnitude);
        (signed(root), signed(remainder))
    }

    /// Whether this is the square of a whole number.
    #[inline]
    pub fn is_perfect_square(&self) -> bool {
        !self.negative && self.magnitude.is_perfect_square()
    }

    #[inline]
    #[track_caller]
    fn assert_has_root(&self, degree: u32) {
        assert!(
            !self.negative || degree % 2 == 1,
            "attempt to take an even root of a negative number"
        );
    }
}
