//! Integer roots.

use super::Natural;
use crate::context::Multiply;
use crate::limbs::roots::{self, FRACTION_BITS};
use crate::limbs::slices;

impl<M: Multiply> Natural<M> {
    /// The square root, rounded down.
    pub fn sqrt(&self) -> Self {
        if let Some(value) = self.small() {
            return roots::small_sqrt(value).into();
        }
        let limbs = self.limbs();
        Self::filled(limbs.len().div_ceil(2), |root| {
            roots::sqrt_into::<M>(root, limbs);
        })
    }

    /// The square root `s`, rounded down, and the remainder `self - s * s`.
    pub fn sqrt_rem(&self) -> (Self, Self) {
        if let Some(value) = self.small() {
            let root = roots::small_sqrt(value);
            return (root.into(), (value - slices::wide(root, root)).into());
        }
        let (len, mut shift) = (self.limbs().len().div_ceil(2), 0);
        slices::with_scratch(2 * len, |rest| {
            let root = Self::filled(len, |root| {
                shift = roots::sqrt_rem_in_place::<M>(root, rest, self.limbs());
            });
            let rest = slices::trim(&rest[..len + 2]);
            (root, Self::shifted_right(rest, 2 * u64::from(shift)))
        })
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
            _ => roots::approximate_root::<M, _>(self.limbs(), n, |limbs, point| {
                let root = Self::shifted_right(limbs, point + FRACTION_BITS);
                // Only next to a whole number does it take a power to tell on which side it is.
                let nearest =
                    match slices::window(limbs, point).wrapping_add(2) % (1 << FRACTION_BITS) {
                        4.. => return root,
                        2.. => root,
                        _ => root + 1u8,
                    };
                let too_large = nearest.pow(n) > *self;
                nearest - u8::from(too_large)
            }),
        }
    }
}
