//! Powers.

use alloc::vec::Vec;

use super::Natural;
use crate::error::CapacityError;
use crate::multiplier::Multiply;
use crate::slices;

/// A power of fewer limbs than this is not worth a trial allocation.
const TRIAL_LIMBS: usize = 1 << 12;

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

    /// `self` to the power `exponent`, modulo `modulus`. Its time depends on the operands' values,
    /// so it is not for secrets.
    ///
    /// # Panics
    /// If `modulus` is zero.
    #[track_caller]
    pub fn modpow(&self, exponent: &Self, modulus: &Self) -> Self {
        // The exponent is read `width` bits at a time, with a table of that many powers.
        let width = u64::from(exponent.bits().max(4).ilog2() / 2).min(5);
        let mut table = Vec::from([Self::ONE % modulus, self % modulus]);
        while table.len() < 1 << width {
            table.push(&table[table.len() - 1] * &table[1] % modulus);
        }
        let mut power = table[0].clone();
        for index in (0..exponent.bits().div_ceil(width)).rev() {
            for _ in 0..width {
                power = power.square() % modulus;
            }
            let digit = slices::window(exponent.limbs(), index * width) % (1 << width);
            if digit != 0 {
                power = power * &table[digit as usize] % modulus;
            }
        }
        power
    }

    #[track_caller]
    pub(crate) fn power(&self, exponent: u128) -> Self {
        self.try_power(exponent)
            .expect("attempt to raise to a power with overflow")
    }

    fn try_power(&self, exponent: u128) -> Result<Self, CapacityError> {
        if exponent == 0 {
            return Ok(Self::ONE);
        }
        if exponent == 1 || *self <= 1u8 {
            return Ok(self.clone());
        }
        // The factors of two become one shift at the end.
        let twos = self.trailing_zeros().unwrap_or(0);
        let odd = self >> twos;
        let exponent = u64::try_from(exponent).map_err(|_| CapacityError)?;
        let shift = twos.checked_mul(exponent).ok_or(CapacityError)?;
        odd.try_room_for_power(exponent, shift)
            .ok_or(CapacityError)?;

        let mut power = odd.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.try_mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.try_mul(&odd)?;
            }
        }
        if shift == 0 {
            Ok(power)
        } else {
            power.try_shl(shift)
        }
    }

    /// Allocates and frees what the last step of `self^exponent << shift` needs, so that a power
    /// that cannot fit fails before the hours of squaring that lead up to it.
    fn try_room_for_power(&self, exponent: u64, shift: u64) -> Option<()> {
        // A short base's length says too little: 3 has 2 bits, but adds 1.58 to a power. Its 32nd
        // power is still short, and its length is 32 times the logarithm to within one bit.
        let bits_per_32 = match self.limbs() {
            [1] => 0,
            &[small @ ..16] => u64::from(u128::from(small).pow(32).ilog2()) + 1,
            _ => self.bits().checked_mul(32)?,
        };
        let len =
            usize::try_from(u128::from(bits_per_32) * u128::from(exponent) / (32 * 64)).ok()?;
        let shifted_len = len.checked_add(usize::try_from(shift / 64).ok()?)?;
        if shifted_len < TRIAL_LIMBS {
            return Some(());
        }
        let squaring = (len / 2).checked_add(M::scratch_bytes(len / 2, len / 2) / 8)?;
        let mut room = Vec::<u64>::new();
        room.try_reserve_exact(len.checked_add(squaring.max(shifted_len))?)
            .ok()?;
        // The compiler may otherwise assume that an unused allocation succeeds.
        core::hint::black_box(&room);
        Some(())
    }
}
