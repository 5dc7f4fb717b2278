//! One power modulo a number.

use super::integer::Integer;
use super::modulus::Modulus;
use super::natural::Natural;
use crate::context::Multiply;

impl<M: Multiply> Natural<M> {
    /// `self` to the power `exponent`, modulo `modulus`. It is not constant-time, and so not for
    /// secrets. A [`Modulus`] shares the work on one modulus among many powers.
    ///
    /// # Panics
    /// If `modulus` is zero.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        self.checked_modpow(exponent, modulus)
            .expect("attempt to divide by zero")
    }

    /// [`Self::modpow`], or `None` if `modulus` is zero.
    pub fn checked_modpow(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        (!modulus.is_zero()).then(|| Modulus::pow_once(modulus, self, exponent))
    }
}

impl<M: Multiply> Integer<M> {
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
        let base = if exponent.is_negative() {
            inverse = self.magnitude().modinv(modulus.magnitude())?;
            &inverse
        } else {
            self.magnitude()
        };
        let mut power = base.checked_modpow(exponent.magnitude(), modulus.magnitude())?;
        let negative = self.is_negative() && exponent.magnitude().bit(0);
        if negative != modulus.is_negative() && !power.is_zero() {
            power = modulus.magnitude() - power;
        }
        Some(Self::from_parts(modulus.is_negative(), power))
    }
}
