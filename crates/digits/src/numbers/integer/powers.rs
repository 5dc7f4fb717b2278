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

    /// `self` to the power `exponent`, modulo `modulus`. The result is zero or has the sign of the
    /// modulus, as in Python and num-bigint. A negative exponent asks for a power of the inverse.
    /// It is not constant-time, and so not for secrets.
    ///
    /// # Panics
    /// If `modulus` is zero, or `exponent` is negative and `self` has no inverse.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero(), "attempt to divide by zero");
        self.checked_modpow(exponent, modulus)
            .expect("attempt to invert a number that shares a factor with the modulus")
    }

    /// [`Self::modpow`], or `None` where that would panic.
    pub fn checked_modpow(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        let inverse;
        let base = if exponent.negative {
            inverse = self.magnitude.modinv(&modulus.magnitude)?;
            &inverse
        } else {
            &self.magnitude
        };
        let mut power = base.checked_modpow(&exponent.magnitude, &modulus.magnitude)?;
        let negative = self.negative && exponent.magnitude.bit(0);
        if negative != modulus.negative && !power.is_zero() {
            power = &modulus.magnitude - power;
        }
        Some(Self::from_parts(modulus.negative, power))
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

    /// [`Self::sqrt`], or `None` if `self` is negative.
    pub fn checked_sqrt(&self) -> Option<Self> {
        (!self.negative).then(|| self.sqrt())
    }

    /// The root of degree `n`, rounded towards zero.
    ///
    /// # Panics
    /// If `n` is zero, or is even and `self` is negative.
    #[track_caller]
    pub fn nth_root(&self, n: u32) -> Self {
        assert!(
            !self.negative || n % 2 == 1,
            "attempt to take an even root of a negative number"
        );
        Self::from_parts(self.negative, self.magnitude.nth_root(n))
    }
}
