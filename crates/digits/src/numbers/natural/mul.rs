//! Products.

use alloc::vec::Vec;

use super::Natural;
use crate::context::Multiply;
use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::limbs::slices;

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
        M::with_context(|cx| cx.mul(&mut out, a, b))?;
        Ok(Self::from_limbs(out))
    }

    fn inline_product(&self, other: &Self) -> Option<Self> {
        if self.is_zero() || other.is_zero() {
            return Some(Self::ZERO);
        }
        small_product(self.small()?, other.small()?).map(Self::from_u128)
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        self.operate(other, small_product, Self::product)
    }

    #[inline(always)]
    pub(crate) fn times_assign(&mut self, other: &Self) {
        self.operate_in_place(other, small_product, Self::multiply_by);
    }

    #[inline(never)]
    fn product(a: &[u64], b: &[u64]) -> Self {
        match (a, b) {
            ([], _) | (_, []) => Self::ZERO,
            (long, &[factor]) | (&[factor], long) => {
                let mut limbs = Vec::with_capacity(long.len() + 1);
                let high = Kernels::active().append_mul_limb(&mut limbs, long, factor);
                limbs.push(high);
                Self::from_limbs(limbs)
            }
            _ => Self::from_limbs(slices::product::<M>(a, b)),
        }
    }

    #[inline(never)]
    fn multiply_by(&mut self, other: &[u64]) {
        match (self.small(), other) {
            (None, &[factor]) => self.edit(0, |limbs| {
                let high = Kernels::active().mul_limb_assign(limbs, factor, 0);
                if high != 0 {
                    limbs.push(high);
                }
            }),
            _ => *self = Self::product(self.limbs(), other),
        }
    }
}

#[inline(always)]
fn small_product(a: u128, b: u128) -> Option<u128> {
    match (u64::try_from(a), u64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(u128::from(a) * u128::from(b)),
        _ => a.checked_mul(b),
    }
}
