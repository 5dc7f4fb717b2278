//! Powers.

use super::Natural;
use crate::context::Multiply;
use crate::error::CapacityError;
use crate::kernels::{Kernels, slices};
use crate::limbs::power;

impl<M: Multiply> Natural<M> {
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
        self.try_power(exponent.into())
    }

    /// [`Self::try_pow`] with `None` for its error.
    pub fn checked_pow(&self, exponent: u32) -> Option<Self> {
        self.try_pow(exponent).ok()
    }

    #[track_caller]
    pub(crate) fn power(&self, exponent: u128) -> Self {
        self.try_power(exponent)
            .expect("attempt to raise to a power with overflow")
    }

    #[inline]
    fn try_power(&self, exponent: u128) -> Result<Self, CapacityError> {
        if exponent == 0 {
            return Ok(Self::ONE);
        }
        if exponent == 1 || *self <= 1u8 {
            return Self::try_from_slice(self.limbs());
        }
        let exponent = u64::try_from(exponent).map_err(|_| CapacityError)?;
        match (
            self.limbs(),
            self.small(),
            exponent.saturating_mul(self.bits()),
        ) {
            (_, Some(base), ..=128) => Ok(Self::from_u128(base.wrapping_pow(exponent as u32))),
            (&[limb], _, ..=4096) if limb.is_power_of_two() => {
                Self::ONE.try_shl(exponent * u64::from(limb.ilog2()))
            }
            (&[limb], _, ..=256) => {
                let half = slices::split(u128::from(limb).wrapping_pow(exponent as u32 / 2));
                let (factor, mut out) = (if exponent % 2 == 1 { limb } else { 1 }, [0; 4]);
                Kernels::active().square(&mut out, &half);
                let mut carry = 0;
                for low in &mut out {
                    (*low, carry) = low.carrying_mul(factor, carry);
                }
                Self::try_from_slice(&out)
            }
            (base, ..) => Self::computed(power::power_len(base, exponent)?, |cx, out| {
                power::power(cx, out, base, exponent)
            }),
        }
    }
}
