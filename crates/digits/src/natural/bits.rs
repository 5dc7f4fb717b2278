//! Single bits, counts of bits, and the bitwise operators.

use super::Natural;
use crate::slices;

impl<M> Natural<M> {
    /// The number of bits up to the highest one. Zero has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        slices::bits(self.limbs())
    }

    /// Whether the bit of weight `2^index` is set.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        index < self.bits() && slices::window(self.limbs(), index) & 1 == 1
    }

    /// Sets or clears the bit of weight `2^index`.
    ///
    /// # Panics
    /// If the result cannot be allocated.
    pub fn set_bit(&mut self, index: u64, value: bool) {
        if self.bit(index) == value {
            return;
        }
        if self.small().is_some() || index / 64 >= self.limbs().len() as u64 {
            self.xor_assign(&Self::ONE.shift_left(index));
        } else {
            self.edit(0, |limbs| limbs[(index / 64) as usize] ^= 1 << (index % 64));
        }
    }

    /// The number of zero bits below the lowest one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        let index = slices::low_zeros(self.limbs());
        let limb = self.limbs().get(index)?;
        Some(64 * index as u64 + u64::from(limb.trailing_zeros()))
    }

    /// The number of bits that are set.
    pub fn count_ones(&self) -> u64 {
        self.limbs()
            .iter()
            .map(|limb| u64::from(limb.count_ones()))
            .sum()
    }

    /// Whether exactly one bit is set.
    pub fn is_power_of_two(&self) -> bool {
        self.trailing_zeros()
            .is_some_and(|zeros| zeros + 1 == self.bits())
    }

    pub(crate) fn and(&self, other: &Self) -> Self {
        let mut result = self.min(other).clone();
        result.and_assign(self.max(other));
        result
    }

    pub(crate) fn and_assign(&mut self, other: &Self) {
        let len = self.limbs().len().min(other.limbs().len());
        self.combine(other, len, |a, b| a & b);
    }

    pub(crate) fn or(&self, other: &Self) -> Self {
        let mut result = self.max(other).clone();
        result.or_assign(self.min(other));
        result
    }

    pub(crate) fn or_assign(&mut self, other: &Self) {
        let len = self.limbs().len().max(other.limbs().len());
        self.combine(other, len, |a, b| a | b);
    }

    pub(crate) fn xor(&self, other: &Self) -> Self {
        let mut result = self.max(other).clone();
        result.xor_assign(self.min(other));
        result
    }

    pub(crate) fn xor_assign(&mut self, other: &Self) {
        let len = self.limbs().len().max(other.limbs().len());
        self.combine(other, len, |a, b| a ^ b);
    }

    /// `self & !other`, in place.
    pub(crate) fn and_not_assign(&mut self, other: &Self) {
        self.combine(other, self.limbs().len(), |a, b| a & !b);
    }

    /// Makes `self` the low `len` limbs of `op`, which leaves limbs past the end of `other` alone.
    fn combine(&mut self, other: &Self, len: usize, op: impl Fn(u64, u64) -> u64) {
        if len <= 2 {
            let limb = |start| {
                op(
                    slices::window(self.limbs(), start),
                    slices::window(other.limbs(), start),
                )
            };
            *self = Self::from_slice(&[limb(0), limb(64)]);
            return;
        }
        self.edit(len, |limbs| {
            limbs.resize(len, 0);
            limbs
                .iter_mut()
                .zip(other.limbs())
                .for_each(|(a, &b)| *a = op(*a, b));
        });
    }
}
