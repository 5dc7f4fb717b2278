//! Sums and differences.

use super::Natural;
use crate::kernels::Kernels;
use crate::slices;

const BELOW_ZERO: &str = "attempt to subtract a larger natural number from a smaller one";

impl<M> Natural<M> {
    /// `self - other`, or `None` if that is below zero.
    pub fn checked_sub(&self, other: &Self) -> Option<Self> {
        (self >= other).then(|| self.minus(other))
    }

    /// The distance between `self` and `other`.
    pub fn abs_diff(&self, other: &Self) -> Self {
        self.max(other).minus(self.min(other))
    }

    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (long, short) = if self.limbs().len() >= other.limbs().len() {
            (self, other)
        } else {
            (other, self)
        };
        let mut sum = long.clone_with_capacity(long.limbs().len() + 1);
        sum.plus_assign(short);
        sum
    }

    #[inline]
    pub(crate) fn plus_assign(&mut self, other: &Self) {
        let (Some(a), Some(b)) = (self.small(), other.small()) else {
            return self.add_limbs(other.limbs());
        };
        match a.checked_add(b) {
            Some(sum) => *self = Self::from_u128(sum),
            None => self.add_limbs(other.limbs()),
        }
    }

    fn add_limbs(&mut self, addend: &[u64]) {
        self.edit(addend.len() + 1, |limbs| {
            limbs.resize(limbs.len().max(addend.len()), 0);
            if slices::add(Kernels::active(), limbs, addend) != 0 {
                limbs.push(1);
            }
        });
    }

    #[inline]
    #[track_caller]
    pub(crate) fn minus(&self, other: &Self) -> Self {
        let mut difference = self.clone();
        difference.minus_assign(other);
        difference
    }

    #[inline]
    #[track_caller]
    pub(crate) fn minus_assign(&mut self, other: &Self) {
        assert!(*self >= *other, "{BELOW_ZERO}");
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => *self = Self::from_u128(a - b),
            _ => self.edit(0, |limbs| {
                slices::sub(Kernels::active(), limbs, other.limbs());
            }),
        }
    }

    /// `self = larger - self`.
    pub(crate) fn subtract_from(&mut self, larger: &Self) {
        if self.small().is_some() {
            *self = larger.minus(self);
            return;
        }
        let larger = larger.limbs();
        self.edit(larger.len(), |limbs| {
            limbs.resize(larger.len(), 0);
            let borrow = Kernels::active().sub_from(limbs, larger);
            debug_assert_eq!(borrow, 0);
        });
    }
}
