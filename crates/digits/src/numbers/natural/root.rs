//! Integer roots, and perfect squares.

use super::Natural;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::kernels::slices;
use crate::limbs::roots;

impl<M: Multiply> Natural<M> {
    /// The square root, rounded down.
    pub fn sqrt(&self) -> Self {
        expect_memory(self.try_sqrt())
    }

    /// [`Self::sqrt`], or `None` if memory runs out.
    pub fn checked_sqrt(&self) -> Option<Self> {
        self.try_sqrt().ok()
    }

    #[inline]
    fn try_sqrt(&self) -> Fallible<Self> {
        match (self.small(), self.limbs()) {
            (Some(value), _) => Ok(roots::small_sqrt(value).into()),
            (_, a) => Self::computed(a.len().div_ceil(2), |cx, root| roots::sqrt(cx, root, a)),
        }
    }

    /// The square root `s`, rounded down, and the remainder `self - s * s`.
    pub fn sqrt_rem(&self) -> (Self, Self) {
        if let Some(value) = self.small() {
            let root = roots::small_sqrt(value);
            return (root.into(), (value - slices::wide(root, root)).into());
        }
        let (a, mut remainder) = (self.limbs(), Self::ZERO);
        let root = Self::try_filled(a.len().div_ceil(2), |root| {
            remainder =
                Self::computed(root.len() + 1, |cx, out| roots::sqrt_rem(cx, root, out, a))?;
            Ok(())
        });
        (expect_memory(root), remainder)
    }

    /// The root of degree `n`, rounded down.
    ///
    /// # Panics
    /// If `n` is zero.
    #[track_caller]
    pub fn nth_root(&self, n: u32) -> Self {
        assert!(n != 0, "attempt to take a root of degree zero");
        match n {
            1 => self.clone(),
            _ if self.bits() <= u64::from(n) => (!self.is_zero()).into(),
            2 => self.sqrt(),
            _ => expect_memory(Self::computed(
                roots::root_len(self.limbs(), n),
                |cx, out| roots::root(cx, out, self.limbs(), n),
            )),
        }
    }

    /// The root `r` of degree `n`, rounded down, and the remainder `self - r^n`.
    ///
    /// # Panics
    /// If `n` is zero.
    #[track_caller]
    pub fn nth_root_rem(&self, n: u32) -> (Self, Self) {
        if n != 0 && *self <= 1u8 {
            return (self.clone(), Self::ZERO);
        }
        if n == 2 {
            return self.sqrt_rem();
        }
        if n < 2 || self.small().is_some() || self.bits() <= u64::from(n) {
            let root = self.nth_root(n);
            let remainder = self - root.pow(n);
            return (root, remainder);
        }
        let (a, mut remainder) = (self.limbs(), Self::ZERO);
        let root = Self::try_filled(roots::root_len(a, n), |root| {
            remainder = Self::computed(a.len(), |cx, out| roots::root_rem(cx, root, out, a, n))?;
            Ok(())
        });
        (expect_memory(root), remainder)
    }

    /// Whether this is the square of a whole number.
    #[inline]
    pub fn is_perfect_square(&self) -> bool {
        if let Some(value) = self.small() {
            return value < 2 || roots::is_small_square(value);
        }
        let verdict = roots::quick_is_square(self.limbs());
        verdict.unwrap_or_else(|| Self::has_whole_root(self.limbs()))
    }

    #[inline(never)]
    fn has_whole_root(limbs: &[u64]) -> bool {
        M::run(|cx| roots::has_whole_root(cx, limbs))
    }
}
