//! One power modulo a number.

use super::integer::Integer;
use super::natural::Natural;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::limbs::{gcd, modular};

impl<M: Multiply> Natural<M> {
    /// `self` to the power `exponent`, modulo `modulus`. It is not constant-time, and so not for
    /// secrets. A [`Modulus`](crate::generic::Modulus) shares the work on one modulus among many powers.
    ///
    /// # Panics
    /// If `modulus` is zero.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        assert!(!modulus.is_zero(), "attempt to divide by zero");
        expect_memory(self.try_modpow(exponent, modulus))
    }

    /// [`Self::modpow`], or `None` if `modulus` is zero or memory runs out.
    pub fn checked_modpow(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        (!modulus.is_zero()).then(|| self.try_modpow(exponent, modulus).ok())?
    }

    #[inline(never)]
    fn try_modpow(&self, exponent: &Self, modulus: &Self) -> Fallible<Self> {
        let (base, exponent) = (self.limbs(), exponent.limbs());
        match modulus.limbs() {
            &[limb] => Ok(modular::limb_power(base, exponent, limb).into()),
            modulus => Self::computed(modular::power_len(base, exponent, modulus), |cx, out| {
                modular::power(cx, out, base, exponent, modulus)
            }),
        }
    }

    /// [`Self::modinv`] for a modulus that is not zero, with an error for want of memory.
    fn try_inverse(&self, modulus: &Self) -> Fallible<Option<Self>> {
        if let ([_], [_]) = (self.limbs(), modulus.limbs()) {
            return Ok(self.modinv(modulus));
        }
        let mut exists = false;
        let inverse = Self::computed(modulus.limbs().len(), |cx, out| {
            gcd::inverse(cx, out, self.limbs(), modulus.limbs()).map(|found| exists = found)
        })?;
        Ok(exists.then_some(inverse))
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
        expect_memory(self.try_modpow(exponent, modulus))
            .expect("attempt to invert a number that shares a factor with the modulus")
    }

    /// [`Self::modpow`], or `None` where that would panic or memory runs out. So `None` alone does
    /// not prove a common factor.
    pub fn checked_modpow(&self, exponent: &Self, modulus: &Self) -> Option<Self> {
        (!modulus.is_zero()).then(|| self.try_modpow(exponent, modulus).ok()?)?
    }

    fn try_modpow(&self, exponent: &Self, modulus: &Self) -> Fallible<Option<Self>> {
        let inverse;
        let base = if exponent.is_negative() {
            inverse = self.magnitude().try_inverse(modulus.magnitude())?;
            let Some(inverse) = &inverse else {
                return Ok(None);
            };
            inverse
        } else {
            self.magnitude()
        };
        let mut power = base.try_modpow(exponent.magnitude(), modulus.magnitude())?;
        let negative = self.is_negative() && exponent.magnitude().bit(0);
        if negative != modulus.is_negative() && !power.is_zero() {
            power = modulus.magnitude().sum_or_difference(true, &power)?;
        }
        Ok(Some(Self::from_parts(modulus.is_negative(), power)))
    }
}
