//! Sums and differences. One routine makes both, as `Integer` knows which only at run time.

use core::hint::select_unpredictable;

use super::Natural;
use crate::context::{Fallible, expect_memory};
use crate::kernels::vector::Vector;
use crate::kernels::{add_or_sub, add_or_sub_assign, slices};
use crate::numbers::storage::{Storage, suits_heap};

pub(super) const BELOW_ZERO: &str =
    "attempt to subtract a larger natural number from a smaller one";

impl<M> Natural<M> {
    /// `self - other`, or `None` if that is below zero or memory runs out.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self.sum_or_difference(true, other).ok())?
    }

    /// The distance between `self` and `other`.
    pub fn abs_diff(&self, other: &Self) -> Self {
        let (larger, smaller) = select_unpredictable(self < other, (other, self), (self, other));
        expect_memory(larger.sum_or_difference(true, smaller))
    }

    #[inline(always)]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        expect_memory(self.try_plus(other))
    }

    #[inline(always)]
    pub(crate) fn try_plus(&self, other: &Self) -> Fallible<Self> {
        self.sum_or_difference(false, other)
    }

    #[inline(always)]
    pub(crate) fn plus_assign(&mut self, other: &Self) {
        self.accumulate(false, other);
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        assert!(self >= other, "{BELOW_ZERO}");
        expect_memory(self.sum_or_difference(true, other))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn minus_assign(&mut self, other: &Self) {
        assert!(*self >= *other, "{BELOW_ZERO}");
        self.accumulate(true, other);
    }

    /// The sum, or the difference from an `other` that is no larger.
    #[inline(always)]
    pub(crate) fn sum_or_difference(&self, subtract: bool, other: &Self) -> Fallible<Self> {
        let small = |a: u128, b| {
            if subtract {
                Some(a.wrapping_sub(b))
            } else {
                a.checked_add(b)
            }
        };
        self.try_operate(other, small, |a, b| Self::sum(a, subtract, b))
    }

    /// `self = |self + other|` or `|self - other|`; returns whether that was below zero.
    #[inline(always)]
    pub(crate) fn accumulate(&mut self, subtract: bool, other: &Self) -> bool {
        if let Some((a, b)) = self.small().zip(other.small())
            && let Some(result) = if subtract {
                Some(a.abs_diff(b))
            } else {
                a.checked_add(b)
            }
        {
            *self = Self::from_u128(result);
            return subtract && a < b;
        }
        self.accumulate_limbs(subtract, other.limbs_in(&mut [0; 2]))
    }

    /// [`Self::accumulate`] for limbs.
    #[inline(always)]
    pub(super) fn accumulate_limbs(&mut self, subtract: bool, other: &[u64]) -> bool {
        if let Some(flips) = self.in_place(
            #[inline(always)]
            |limbs| limbs.accumulate(subtract, other),
        ) {
            return flips;
        }
        let mut flips = false;
        if !other.is_empty() {
            self.set_aside(|this| flips = this.accumulate_any(subtract, other));
        }
        flips
    }

    /// Lets `change` try its hand at limbs that are on the heap. It leaves them trimmed.
    #[inline(always)]
    pub(super) fn in_place<T>(
        &mut self,
        change: impl FnOnce(&mut Vector) -> Option<T>,
    ) -> Option<T> {
        let Storage::Heap(limbs) = &mut self.storage else {
            return None;
        };
        let outcome = change(limbs)?;
        if !suits_heap(limbs) {
            self.set_aside(|this| this.storage.refit());
        }
        Some(outcome)
    }

    #[inline(never)]
    fn sum(a: &[u64], subtract: bool, b: &[u64]) -> Fallible<Self> {
        let (mut long, mut short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if subtract && a.len() == b.len() && a.last() == b.last() {
            let len = slices::below_equal_groups(a, b);
            (long, short) = (&a[..len], &b[..len]);
        }
        let mut out = Vector::new(long.len() + 1)?;
        let carry = add_or_sub(&mut out[..long.len()], long, subtract, short);
        out[long.len()] = carry;
        out.truncate(long.len() + carry as usize);
        Ok(Self::new(Storage::from_vector(out)))
    }

    /// Takes a `carry` out of the top, or else drops high zeros.
    #[inline(never)]
    pub(super) fn settle(&mut self, carry: u64) {
        self.edit(0, |limbs| limbs.extend((carry != 0).then_some(carry)));
    }

    #[inline(never)]
    fn accumulate_any(&mut self, subtract: bool, other: &[u64]) -> bool {
        let other = slices::trim(other);
        if let Storage::Heap(limbs) = &mut self.storage
            && limbs.len() >= other.len()
            && (other.is_empty() || limbs.len() > Vector::ACCUMULATED)
        {
            let (flips, carry) = add_or_sub_assign(limbs, subtract, other);
            if carry != 0 || limbs.last() == Some(&0) {
                self.settle(carry);
            }
            return flips;
        }
        // A short number so gains the room that the next sum needs.
        if let (Storage::Inline(inline), 1..=Vector::ACCUMULATED) = (&self.storage, other.len()) {
            let mut limbs = expect_memory(Vector::new(other.len().max(2) + 1));
            limbs[..2].copy_from_slice(inline);
            limbs.truncate(self.limbs().len());
            self.storage = Storage::Heap(limbs);
            let flips = self.in_place(|limbs| limbs.accumulate(subtract, other));
            return flips.expect("there is room");
        }
        let flips = subtract && slices::compare(self.limbs(), other).is_lt();
        let (a, b) = select_unpredictable(flips, (other, self.limbs()), (self.limbs(), other));
        *self = expect_memory(Self::sum(a, subtract, b));
        flips
    }
}
