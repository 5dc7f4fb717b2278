//! Powers.

use alloc::vec::Vec;

use super::Natural;
use crate::context::Multiply;
use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::limbs::slices;

/// A power of fewer limbs than this is not worth a trial allocation.
const TRIAL_LIMBS: usize = 1 << 12;

/// A power of fewer bits than this takes all its room at the start.
const SHORT_BITS: u64 = 64 * TRIAL_LIMBS as u64;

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
            return Ok(self.clone());
        }
        let exponent = u64::try_from(exponent).map_err(|_| CapacityError)?;
        // The factors of two become one shift at the end.
        match (
            self.limbs(),
            self.small(),
            exponent.saturating_mul(self.bits()),
        ) {
            (_, Some(base), ..=128) => Ok(Self::from_u128(base.wrapping_pow(exponent as u32))),
            (&[limb], _, ..SHORT_BITS) if limb.is_power_of_two() => {
                let place = exponent as usize * limb.ilog2() as usize;
                Ok(Self::filled(place / 64 + 1, |out| {
                    out.fill(0);
                    out[place / 64] = 1 << (place % 64);
                }))
            }
            (&[limb], _, ..=256) => Ok(Self::filled(4, |out| {
                let half = slices::split(u128::from(limb).wrapping_pow(exponent as u32 / 2));
                M::mul(out, &half, &half);
                let (factor, mut carry) = (if exponent % 2 == 1 { limb } else { 1 }, 0);
                for low in out {
                    (*low, carry) = low.carrying_mul(factor, carry);
                }
            })),
            (&[limb], _, ..SHORT_BITS) => {
                let twos = limb.trailing_zeros();
                Ok(Self::short_power(&[limb >> twos], twos, exponent as u32))
            }
            (_, _, ..SHORT_BITS) => {
                let twos = self.trailing_zeros().unwrap_or(0) as u32;
                let odd = (twos > 0).then(|| self >> twos);
                let odd = odd.as_ref().unwrap_or(self).limbs();
                Ok(Self::short_power(odd, twos, exponent as u32))
            }
            _ => self.try_long_power(exponent),
        }
    }

    fn try_long_power(&self, exponent: u64) -> Result<Self, CapacityError> {
        let twos = self.trailing_zeros().unwrap_or(0);
        let odd = self >> twos;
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

    /// `(odd << twos)^exponent`, of under [`SHORT_BITS`] bits, made in two buffers that take turns.
    fn short_power(odd: &[u64], twos: u32, exponent: u32) -> Self {
        let (kernels, bits) = (Kernels::active(), slices::bits(odd) as u32);
        // A product has at most one limb more than its value.
        let room = (exponent * bits).div_ceil(64) as usize + 1;
        slices::with_scratch(2 * room, |buffers| {
            let (mut power, mut spare) = buffers.split_at_mut(room);
            let (mut steps, mut len) = (exponent.ilog2(), odd.len());
            if let [limb] = *odd {
                // As long as the power fits two limbs, it needs no buffer.
                let mut low = u128::from(limb);
                while steps > 0 && (exponent >> (steps - 1)) * bits <= 128 {
                    steps -= 1;
                    let factor = if exponent >> steps & 1 == 1 { limb } else { 1 };
                    low = u128::from(low as u64).pow(2) * u128::from(factor);
                }
                [power[0], power[1]] = slices::split(low);
                len += usize::from(power[1] != 0);
            } else {
                power[..len].copy_from_slice(odd);
            }
            for step in (0..steps).rev() {
                M::mul(&mut spare[..2 * len], &power[..len], &power[..len]);
                (power, spare) = (spare, power);
                len = 2 * len - usize::from(power[2 * len - 1] == 0);
                if exponent >> step & 1 == 0 {
                    continue;
                }
                if let [limb] = *odd {
                    let mut carry = 0;
                    if len <= 4 {
                        for low in &mut power[..len] {
                            (*low, carry) = low.carrying_mul(limb, carry);
                        }
                    } else {
                        carry = kernels.mul_limb_assign(&mut power[..len], limb, 0);
                    }
                    power[len] = carry;
                } else {
                    M::mul(&mut spare[..len + odd.len()], &power[..len], odd);
                    (power, spare) = (spare, power);
                }
                len += odd.len() - usize::from(power[len + odd.len() - 1] == 0);
            }
            let (zeros, shift) = ((twos * exponent / 64) as usize, twos * exponent % 64);
            if twos == 0 {
                return Self::from_slice(&power[..len]);
            }
            Self::filled(zeros + len + 1, |out| {
                out[..zeros].fill(0);
                out[zeros + len] =
                    slices::shl(kernels, &mut out[zeros..][..len], &power[..len], shift);
            })
        })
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
        let squaring =
            (len / 2).checked_add(M::with_context(|cx| cx.mul_scratch(len / 2, len / 2)))?;
        let mut room = Vec::<u64>::new();
        room.try_reserve_exact(len.checked_add(squaring.max(shifted_len))?)
            .ok()?;
        // The compiler may otherwise assume that an unused allocation succeeds.
        core::hint::black_box(&room);
        Some(())
    }
}
