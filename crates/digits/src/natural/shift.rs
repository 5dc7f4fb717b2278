//! Shifts.

use alloc::vec::Vec;

use super::Natural;
use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::slices;

/// A shift as whole limbs and the bits left over. The limbs saturate, past any real length.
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
        match self.small() {
            Some(0) => return Ok(Self::ZERO),
            Some(value) if shift <= u64::from(value.leading_zeros()) => {
                return Ok(Self::from_u128(value << shift));
            }
            _ => {}
        }
        let (zeros, bits) = limbs_and_bits(shift);
        let len = zeros.saturating_add(self.limbs().len());
        let mut out = Vec::new();
        out.try_reserve_exact(len.saturating_add(1))?;
        out.resize(len, 0);
        let high = slices::shl(Kernels::active(), &mut out[zeros..], self.limbs(), bits);
        out.push(high);
        Ok(Self::from_limbs(out))
    }

    /// [`Self::try_shl`] with `None` for its error.
    pub fn checked_shl(&self, shift: u64) -> Option<Self> {
        self.try_shl(shift).ok()
    }

    #[track_caller]
    pub(crate) fn shift_left(&self, shift: u64) -> Self {
        self.try_shl(shift)
            .expect("attempt to shift left with overflow")
    }

    #[track_caller]
    pub(crate) fn shift_left_assign(&mut self, shift: u64) {
        let (zeros, bits) = limbs_and_bits(shift);
        // Growing by more than its length would move the number anyway.
        if self.small().is_some() || zeros > self.limbs().len() {
            *self = self.shift_left(shift);
            return;
        }
        self.edit(0, |limbs| {
            let high = if bits == 0 {
                0
            } else {
                Kernels::active().shl_assign(limbs, bits)
            };
            limbs.reserve(zeros + usize::from(high != 0));
            limbs.extend((high != 0).then_some(high));
            limbs.splice(..0, core::iter::repeat_n(0, zeros));
        });
    }

    pub(crate) fn shift_right(&self, shift: u64) -> Self {
        if shift >= self.bits().saturating_sub(128) {
            let window = |start: u64| slices::window(self.limbs(), start.min(self.bits()));
            return Self::from_u128(slices::join(
                window(shift),
                window(shift.saturating_add(64)),
            ));
        }
        let (dropped, bits) = limbs_and_bits(shift);
        let mut limbs = self.limbs()[dropped..].to_vec();
        slices::shr_assign(Kernels::active(), &mut limbs, bits);
        Self::from_limbs(limbs)
    }

    pub(crate) fn shift_right_assign(&mut self, shift: u64) {
        if shift >= self.bits().saturating_sub(128) {
            *self = self.shift_right(shift);
            return;
        }
        let (dropped, bits) = limbs_and_bits(shift);
        self.edit(0, |limbs| {
            limbs.drain(..dropped);
            slices::shr_assign(Kernels::active(), limbs, bits);
        });
    }
}
