//! Products.

use alloc::vec::Vec;

use super::Natural;
use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::multiplier::Multiply;
use crate::slices;

impl<M: Multiply> Natural<M> {
    /// `self * self`, which costs less than other products. `&x * &x` does the same.
    #[inline]
    pub fn square(&self) -> Self {
        self.times(self)
    }

    /// `self * other`, with an error where `*` would abort for lack of memory.
    ///
    /// # Errors
    /// If the product or its scratch space cannot be allocated.
    pub fn try_mul(&self, other: &Self) -> Result<Self, CapacityError> {
        if let Some(product) = self.inline_product(other) {
            return Ok(product);
        }
        let (a, b) = (self.limbs(), other.limbs());
        let mut out = Vec::new();
        out.try_reserve_exact(a.len() + b.len())?;
        out.resize(a.len() + b.len(), 0);
        M::try_mul(&mut out, a, b)?;
        Ok(Self::from_limbs(out))
    }

    fn inline_product(&self, other: &Self) -> Option<Self> {
        if self.is_zero() || other.is_zero() {
            return Some(Self::ZERO);
        }
        self.small()?
            .checked_mul(other.small()?)
            .map(Self::from_u128)
    }

    #[inline]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.inline_product(other)
            .unwrap_or_else(|| Self::from_limbs(slices::product::<M>(self.limbs(), other.limbs())))
    }

    #[inline]
    pub(crate) fn times_assign(&mut self, other: &Self) {
        match (self.small(), other.limbs()) {
            (None, &[factor]) => self.edit(0, |limbs| {
                let high = Kernels::active().mul_limb_assign(limbs, factor, 0);
                if high != 0 {
                    limbs.push(high);
                }
            }),
            _ => *self = self.times(other),
        }
    }
}
