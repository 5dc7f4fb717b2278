//! Products.

use super::Natural;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::error::CapacityError;
use crate::kernels::{Kernels, mul_if_small, scratch, slices};

impl<M: Multiply> Natural<M> {
    /// `self * self`, which costs less than other products. `&x * &x` does the same.
    #[inline]
    pub fn square(&self) -> Self {
        self.times(self)
    }

    /// `self * other`, with an error where `*` would panic for lack of memory.
    ///
    /// # Errors
    /// If the product or its scratch space cannot be allocated.
    pub fn try_mul(&self, other: &Self) -> Result<Self, CapacityError> {
        self.try_operate(other, small_product, Self::product)
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        expect_memory(self.try_operate(other, small_product, Self::product))
    }

    #[inline(always)]
    pub(crate) fn times_assign(&mut self, other: &Self) {
        self.operate_in_place(other, small_product, Self::multiply_by);
    }

    #[inline(never)]
    fn product(a: &[u64], b: &[u64]) -> Fallible<Self> {
        if a.is_empty() || b.is_empty() {
            return Ok(Self::ZERO);
        }
        let mut out = scratch::vector(a.len() + b.len())?;
        if let (long, &[factor]) | (&[factor], long) = (a, b) {
            out[long.len()] = Kernels::active().mul_limb(&mut out[..long.len()], long, factor);
        } else if !mul_if_small(&mut out, a, b) {
            Self::mul_above_zeros(&mut out, a, b)?;
        }
        Ok(Self::from_limbs(out))
    }

    /// `out = a * b`, where low zero limbs cost no arithmetic.
    #[inline(never)]
    fn mul_above_zeros<'a>(out: &mut [u64], mut a: &'a [u64], mut b: &'a [u64]) -> Fallible {
        if a[0] == 0 || b[0] == 0 {
            [a, b] = [a, b].map(|limbs| &limbs[slices::low_zeros(limbs)..]);
        }
        let (zeros, out) = out.split_at_mut(out.len() - a.len() - b.len());
        if !zeros.is_empty() {
            zeros.fill(0);
        }
        M::with_context(|cx| cx.mul(out, a, b))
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
            _ => *self = expect_memory(Self::product(self.limbs(), other)),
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
