//! The two ways of every operator: on `u128`, inlined into the caller, and on limbs, behind a call.
//!
//! That call is never given the address of an operand. So the compiler can keep a loop's small
//! numbers in registers, where copies through memory would cost more than the arithmetic.

use core::mem;

use super::Natural;
use crate::context::{Fallible, expect_memory};
use crate::kernels::vector::by_words;

impl<M> Natural<M> {
    /// `small(self, other)` if both are inline and it has a result, and otherwise `long` of them.
    #[inline(always)]
    pub(super) fn try_operate(
        &self,
        other: &Self,
        small: impl FnOnce(u128, u128) -> Option<u128>,
        long: impl FnOnce(&[u64], &[u64]) -> Fallible<Self>,
    ) -> Fallible<Self> {
        match (self.small().zip(other.small())).and_then(|(a, b)| small(a, b)) {
            Some(result) => Ok(Self::from_u128(result)),
            None => long(self.limbs_in(&mut [0; 2]), other.limbs_in(&mut [0; 2])),
        }
    }

    /// [`Self::try_operate`] for a `long` that reports no error.
    #[inline(always)]
    pub(super) fn operate(
        &self,
        other: &Self,
        small: impl FnOnce(u128, u128) -> Option<u128>,
        long: impl FnOnce(&[u64], &[u64]) -> Self,
    ) -> Self {
        expect_memory(self.try_operate(other, small, |a, b| Ok(long(a, b))))
    }

    /// [`Self::operate`] in place.
    #[inline(always)]
    pub(super) fn operate_in_place(
        &mut self,
        other: &Self,
        small: impl FnOnce(u128, u128) -> Option<u128>,
        long: impl FnOnce(&mut Self, &[u64]),
    ) {
        match self
            .small()
            .zip(other.small())
            .and_then(|(a, b)| small(a, b))
        {
            Some(result) => *self = Self::from_u128(result),
            None => self.set_aside(|this| long(this, other.limbs_in(&mut [0; 2]))),
        }
    }

    /// The limbs, or a copy of them in `spare` if they are inline.
    #[inline(always)]
    pub(crate) fn limbs_in<'a>(&'a self, spare: &'a mut [u64; 2]) -> &'a [u64] {
        self.storage.as_slice_in(spare)
    }

    /// Runs `change` on the number while it is moved elsewhere. A panic there would leave zero, so
    /// operands are checked before.
    #[inline(always)]
    pub(crate) fn set_aside(&mut self, change: impl FnOnce(&mut Self)) {
        let mut moved = by_words(mem::take(self));
        change(&mut moved);
        *self = by_words(moved);
    }
}
