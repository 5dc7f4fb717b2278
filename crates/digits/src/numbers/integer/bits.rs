//! Shifts and bitwise operators, as in two's complement with the sign bit repeated for ever.
//!
//! A negative `x` is `!n` for the natural number `n = |x| - 1`, so De Morgan's laws turn each
//! operator into one on natural numbers.

use alloc::borrow::Cow;
use core::ops::Not;

use super::Integer;
use crate::error::CapacityError;
use crate::numbers::natural::Natural;

impl<M> Integer<M> {
    /// The number of bits of the magnitude. Zero has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    /// Whether the bit of weight `2^index` is set in two's complement.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        // Negation flips the bits above the lowest one.
        let flipped = self.negative && self.trailing_zeros() < Some(index);
        self.magnitude.bit(index) != flipped
    }

    /// Sets or clears the bit of weight `2^index` in two's complement.
    ///
    /// # Panics
    /// If the result cannot be allocated.
    pub fn set_bit(&mut self, index: u64, value: bool) {
        let negative = self.negative;
        self.edit_pattern(negative, |pattern| {
            pattern.set_bit(index, value != negative)
        });
    }

    /// The number of zero bits below the lowest one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// `self << shift`, with an error where `<<` would panic for lack of memory.
    ///
    /// # Errors
    /// If the result cannot be allocated.
    pub fn try_shl(&self, shift: u64) -> Result<Self, CapacityError> {
        Ok(Self::from_parts(
            self.negative,
            self.magnitude.try_shl(shift)?,
        ))
    }

    /// [`Self::try_shl`] with `None` for its error.
    pub fn checked_shl(&self, shift: u64) -> Option<Self> {
        self.try_shl(shift).ok()
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left(&self, shift: u64) -> Self {
        Self::from_parts(self.negative, self.magnitude.shift_left(shift))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left_assign(&mut self, shift: u64) {
        self.magnitude.shift_left_assign(shift);
    }

    #[inline(always)]
    pub(crate) fn shift_right(&self, shift: u64) -> Self {
        let mut magnitude = self.magnitude.shift_right(shift);
        if self.rounds_away(shift) {
            magnitude.plus_assign(&Natural::ONE);
        }
        Self::from_parts(self.negative, magnitude)
    }

    #[inline(always)]
    pub(crate) fn shift_right_assign(&mut self, shift: u64) {
        let rounds_away = self.rounds_away(shift);
        self.magnitude.shift_right_assign(shift);
        if rounds_away {
            self.magnitude.plus_assign(&Natural::ONE);
        }
    }

    /// Whether a shift right, which rounds down, rounds the magnitude up.
    #[inline(always)]
    fn rounds_away(&self, shift: u64) -> bool {
        self.negative && self.trailing_zeros() < Some(shift)
    }

    #[inline(always)]
    pub(crate) fn and(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.cloned_then(Self::signed_and, other);
        }
        self.magnitude.and(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn and_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.signed_and(other);
        }
        self.magnitude.and_assign(&other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn or(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.cloned_then(Self::signed_or, other);
        }
        self.magnitude.or(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn or_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.signed_or(other);
        }
        self.magnitude.or_assign(&other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn xor(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.cloned_then(Self::signed_xor, other);
        }
        self.magnitude.xor(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn xor_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.signed_xor(other);
        }
        self.magnitude.xor_assign(&other.magnitude);
    }

    fn signed_and(&mut self, other: &Self) {
        let flipped = (self.negative, other.negative);
        self.edit_pattern(self.negative && other.negative, |pattern| {
            intersect(pattern, other.pattern(), flipped);
        });
    }

    fn signed_or(&mut self, other: &Self) {
        // a | b = !(!a & !b)
        let flipped = (!self.negative, !other.negative);
        self.edit_pattern(self.negative || other.negative, |pattern| {
            intersect(pattern, other.pattern(), flipped);
        });
    }

    fn signed_xor(&mut self, other: &Self) {
        self.edit_pattern(self.negative != other.negative, |pattern| {
            pattern.xor_assign(&other.pattern());
        });
    }

    fn cloned_then(&self, assign: fn(&mut Self, &Self), other: &Self) -> Self {
        let mut result = self.clone();
        assign(&mut result, other);
        result
    }

    /// The bits that differ from the sign bit.
    pub(crate) fn pattern(&self) -> Cow<'_, Natural<M>> {
        if self.negative {
            Cow::Owned(self.magnitude.minus(&Natural::ONE))
        } else {
            Cow::Borrowed(&self.magnitude)
        }
    }

    /// Changes [`Self::pattern`] in place, and sets the sign bit.
    pub(crate) fn edit_pattern(&mut self, negative: bool, edit: impl FnOnce(&mut Natural<M>)) {
        if self.negative {
            self.magnitude.minus_assign(&Natural::ONE);
        }
        edit(&mut self.magnitude);
        if negative {
            self.magnitude.plus_assign(&Natural::ONE);
        }
        self.negative = negative;
    }
}

/// Makes `a` the pattern of `a & b`, where either may stand for its complement.
fn intersect<M>(a: &mut Natural<M>, b: Cow<'_, Natural<M>>, flipped: (bool, bool)) {
    match flipped {
        (false, false) => a.and_assign(&b),
        (false, true) => a.and_not_assign(&b),
        (true, false) => {
            // !a & b = (a & b) ^ b
            a.and_assign(&b);
            a.xor_assign(&b);
        }
        (true, true) => a.or_assign(&b),
    }
}

impl<M> Not for Integer<M> {
    type Output = Integer<M>;

    fn not(mut self) -> Integer<M> {
        self.edit_pattern(!self.negative, |_| {});
        self
    }
}

impl<M> Not for &Integer<M> {
    type Output = Integer<M>;

    fn not(self) -> Integer<M> {
        !self.clone()
    }
}
