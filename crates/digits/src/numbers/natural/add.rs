//! Sums and differences.

use alloc::vec::Vec;

use super::Natural;
use crate::context::{Fallible, expect_memory};
use crate::kernels::{Kernels, THRESHOLDS, add_assign_short};
use crate::kernels::{scratch, slices};
use crate::numbers::storage::Storage;

const BELOW_ZERO: &str = "attempt to subtract a larger natural number from a smaller one";

impl<M> Natural<M> {
    /// `self - other`, or `None` if that is below zero or memory runs out.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self.try_minus_smaller(other).ok())?
    }

    /// The distance between `self` and `other`.
    pub fn abs_diff(&self, other: &Self) -> Self {
        self.max(other).minus_smaller(self.min(other))
    }

    #[inline(always)]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        expect_memory(self.try_plus(other))
    }

    #[inline(always)]
    pub(crate) fn try_plus(&self, other: &Self) -> Fallible<Self> {
        self.try_operate(other, u128::checked_add, Self::sum)
    }

    #[inline(always)]
    pub(crate) fn plus_assign(&mut self, other: &Self) {
        match &mut self.storage {
            Storage::Heap(limbs) if limbs.len() >= other.limbs().len() => {
                if other.with_limbs(|addend| add_within(limbs, addend)) != 0 {
                    self.set_aside(Self::carry_out);
                }
            }
            _ => self.operate_in_place(other, u128::checked_add, Self::add_longer),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        assert!(self >= other, "{BELOW_ZERO}");
        self.minus_smaller(other)
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn minus_assign(&mut self, other: &Self) {
        assert!(*self >= *other, "{BELOW_ZERO}");
        self.operate_in_place(other, wrapping_sub, Self::subtract_limbs);
    }

    #[inline(always)]
    pub(crate) fn minus_smaller(&self, smaller: &Self) -> Self {
        expect_memory(self.try_minus_smaller(smaller))
    }

    #[inline(always)]
    pub(crate) fn try_minus_smaller(&self, smaller: &Self) -> Fallible<Self> {
        self.try_operate(smaller, wrapping_sub, Self::difference)
    }

    /// `self = |self - other|`; returns whether `other` was the larger.
    #[inline(always)]
    pub(crate) fn abs_diff_assign(&mut self, other: &Self) -> bool {
        let flips = *self < *other;
        let small = |a: u128, b| Some(a.abs_diff(b));
        self.operate_in_place(other, small, |this, limbs| match flips {
            false => this.subtract_limbs(limbs),
            true => this.subtract_from(limbs),
        });
        flips
    }

    #[inline(never)]
    fn sum(a: &[u64], b: &[u64]) -> Fallible<Self> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (low, high) = long.split_at(short.len());
        let mut limbs = scratch::vector(long.len() + 1)?;
        let carry = Kernels::active().add(&mut limbs[..low.len()], low, short);
        limbs.truncate(low.len());
        append_with_carry(&mut limbs, high, carry);
        Ok(Self::from_limbs(limbs))
    }

    #[inline(never)]
    fn carry_out(&mut self) {
        self.edit(0, |limbs| limbs.push(1));
    }

    #[inline(never)]
    fn add_longer(&mut self, addend: &[u64]) {
        if self.small().is_some() {
            *self = expect_memory(Self::sum(self.limbs(), addend));
            return;
        }
        self.edit(addend.len() + 1, |limbs| {
            let (low, high) = addend.split_at(limbs.len());
            let carry = Kernels::active().add_assign(limbs, low);
            append_with_carry(limbs, high, carry);
        });
    }

    #[inline(never)]
    fn difference(larger: &[u64], smaller: &[u64]) -> Fallible<Self> {
        let (low, high) = larger.split_at(smaller.len());
        let mut limbs = scratch::vector(larger.len())?;
        limbs.truncate(low.len());
        let borrow = Kernels::active().sub(&mut limbs, low, smaller);
        append_with_borrow(&mut limbs, high, borrow);
        Ok(Self::from_limbs(limbs))
    }

    #[inline(never)]
    fn subtract_limbs(&mut self, smaller: &[u64]) {
        self.edit(0, |limbs| slices::sub(Kernels::active(), limbs, smaller));
    }

    #[inline(never)]
    fn subtract_from(&mut self, larger: &[u64]) {
        self.edit(larger.len(), |limbs| {
            let (low, high) = larger.split_at(limbs.len());
            let borrow = Kernels::active().sub_from(limbs, low);
            append_with_borrow(limbs, high, borrow);
        });
    }
}

#[inline(never)]
fn add_within(limbs: &mut [u64], addend: &[u64]) -> u64 {
    if addend.len() >= THRESHOLDS.vector_add {
        return add_by_kernel(limbs, addend);
    }
    let (low, high) = limbs.split_at_mut(addend.len());
    slices::add_limb(high, add_assign_short(low, addend))
}

#[inline(never)]
fn add_by_kernel(limbs: &mut [u64], addend: &[u64]) -> u64 {
    slices::add(Kernels::active(), limbs, addend)
}

#[inline(always)]
fn wrapping_sub(larger: u128, smaller: u128) -> Option<u128> {
    Some(larger.wrapping_sub(smaller))
}

/// Appends `high + carry`.
#[inline(always)]
fn append_with_carry(limbs: &mut Vec<u64>, high: &[u64], mut carry: u64) {
    if !high.is_empty() {
        let start = limbs.len();
        limbs.extend_from_slice(high);
        carry = slices::add_limb(&mut limbs[start..], carry);
    }
    if carry != 0 {
        limbs.push(carry);
    }
}

/// Appends `high - borrow`, which is not below zero.
#[inline(always)]
fn append_with_borrow(limbs: &mut Vec<u64>, high: &[u64], borrow: u64) {
    if !high.is_empty() {
        let start = limbs.len();
        limbs.extend_from_slice(high);
        slices::sub_limb(&mut limbs[start..], borrow);
    }
}
