//! Shifts.

use super::Natural;
use crate::context::{Fallible, expect_memory};
use crate::error::CapacityError;
use crate::kernels::vector::Vector;
use crate::kernels::{Kernels, slices};
use crate::numbers::storage::Storage;

/// A shift as whole limbs and the bits left over. The limbs saturate, past any real length.
#[inline]
fn limbs_and_bits(shift: u64) -> (usize, u32) {
    (
        usize::try_from(shift / 64).unwrap_or(usize::MAX),
        (shift % 64) as u32,
    )
}

impl<M> Natural<M> {
    /// `self << shift`, with an error where `<<` would panic for lack of memory.
    ///
    /// # Errors
    /// If the result cannot be allocated.
    pub fn try_shl(&self, shift: u64) -> Result<Self, CapacityError> {
        match self.small().and_then(|value| small_left(value, shift)) {
            Some(value) => Ok(Self::from_u128(value)),
            None => Self::shifted_left(self.limbs(), shift),
        }
    }

    /// `self << shift`, or `None` if the result cannot be allocated.
    pub fn checked_shl(&self, shift: u64) -> Option<Self> {
        self.try_shl(shift).ok()
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left(&self, shift: u64) -> Self {
        match self.small().and_then(|value| small_left(value, shift)) {
            Some(value) => Self::from_u128(value),
            None => Self::shifted_left_or_panic(self.storage.as_slice_in(&mut [0; 2]), shift),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left_assign(&mut self, shift: u64) {
        match &self.storage {
            Storage::Heap(limbs) if shift / 64 <= limbs.len() as u64 => {
                self.set_aside(|this| this.move_left(shift));
            }
            // Growing by more than its length would move the number anyway.
            _ => *self = self.shift_left(shift),
        }
    }

    #[inline(always)]
    pub(crate) fn shift_right(&self, shift: u64) -> Self {
        expect_memory(self.try_shift_right(shift))
    }

    #[inline(always)]
    pub(crate) fn try_shift_right(&self, shift: u64) -> Fallible<Self> {
        match &self.storage {
            &Storage::Inline([low, high]) => {
                let shift = u32::try_from(shift).unwrap_or(u32::MAX);
                Ok(Self::from_u128(
                    slices::join(low, high).unbounded_shr(shift),
                ))
            }
            Storage::Heap(limbs) => Self::shifted_right(limbs, shift),
        }
    }

    #[inline(always)]
    pub(crate) fn shift_right_assign(&mut self, shift: u64) {
        match self.small() {
            Some(_) => *self = self.shift_right(shift),
            None => self.set_aside(|this| this.move_right(shift)),
        }
    }

    #[inline(never)]
    #[track_caller]
    fn shifted_left_or_panic(limbs: &[u64], shift: u64) -> Self {
        Self::shifted_left(limbs, shift).expect("attempt to shift left with overflow")
    }

    #[inline(always)]
    fn shifted_left(limbs: &[u64], shift: u64) -> Fallible<Self> {
        let (zeros, bits) = limbs_and_bits(shift);
        let mut out = Vector::new(zeros.saturating_add(limbs.len() + 1))?;
        let (low, high) = out.split_at_mut(zeros);
        if zeros != 0 {
            low.fill(0);
        }
        high[limbs.len()] = slices::shl(Kernels::active(), &mut high[..limbs.len()], limbs, bits);
        Ok(Self::new(Storage::from_vector(out)))
    }

    #[inline(never)]
    fn move_left(&mut self, shift: u64) {
        let (zeros, bits) = limbs_and_bits(shift);
        self.edit(0, |limbs| {
            let high = match bits {
                0 => 0,
                _ => Kernels::active().shl_assign(limbs, bits),
            };
            limbs.reserve(zeros + usize::from(high != 0));
            if high != 0 {
                limbs.push(high);
            }
            if zeros != 0 {
                limbs.splice(..0, core::iter::repeat_n(0, zeros));
            }
        });
    }

    #[inline(never)]
    fn shifted_right(limbs: &[u64], shift: u64) -> Fallible<Self> {
        let (dropped, bits) = limbs_and_bits(shift);
        let kept = slices::above(limbs, dropped);
        if slices::bits(kept) <= 128 + u64::from(bits) {
            let window = |start| slices::window(kept, u64::from(bits) + start);
            return Ok(Self::from_u128(slices::join(window(0), window(64))));
        }
        let mut out = Vector::new(kept.len())?;
        slices::shr(Kernels::active(), &mut out, kept, bits);
        Ok(Self::new(Storage::from_vector(out)))
    }

    #[inline(never)]
    fn move_right(&mut self, shift: u64) {
        let (dropped, bits) = limbs_and_bits(shift);
        if dropped > self.limbs().len() / 2 {
            *self = expect_memory(Self::shifted_right(self.limbs(), shift));
            return;
        }
        self.edit(0, |limbs| {
            if dropped != 0 {
                limbs.drain(..dropped);
            }
            slices::shr_assign(Kernels::active(), limbs, bits);
        });
    }
}

/// `value << shift`, if that fits.
#[inline(always)]
fn small_left(value: u128, shift: u64) -> Option<u128> {
    let fits =
        shift < 64 && value >> 64 == 0 || shift <= u64::from(value.leading_zeros()) || value == 0;
    fits.then(|| value.wrapping_shl(shift as u32))
}
