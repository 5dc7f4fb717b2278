//! Products.

use super::Natural;
use crate::context::{Context, Fallible, Multiply, expect_memory};
use crate::error::CapacityError;
use crate::kernels::vector::Vector;
use crate::kernels::{Kernels, mul_if_small, slices};
use crate::numbers::storage::Storage;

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
        self.product(other)
    }

    #[inline(always)]
    pub(crate) fn times(&self, other: &Self) -> Self {
        expect_memory(self.product(other))
    }

    #[inline(always)]
    pub(crate) fn times_assign(&mut self, other: &Self) {
        match (self.small(), other.small().map(u64::try_from)) {
            (None, Some(Ok(factor))) => self.set_aside(|this| this.multiply_by(factor)),
            _ => *self = self.times(other),
        }
    }

    #[inline(always)]
    fn product(&self, other: &Self) -> Fallible<Self> {
        let limbs = if let (Some(a), Some(b)) = (self.small(), other.small()) {
            let product = wide_product(a, b);
            if let [low, high, 0, 0] = product {
                return Ok(Self::from_u128(slices::join(low, high)));
            }
            let mut limbs = Vector::new(4)?;
            limbs.copy_from_slice(&product);
            limbs.truncate(4 - usize::from(product[3] == 0));
            limbs
        } else {
            let [a_spare, b_spare] = &mut [[0; 2]; 2];
            let (a, b) = (self.limbs_in(a_spare), other.limbs_in(b_spare));
            match Vector::product(a, b) {
                Some(limbs) => limbs,
                None => return Self::any_product(a, b),
            }
        };
        Ok(Self::new(Storage::Heap(limbs)))
    }

    #[inline(never)]
    fn any_product(a: &[u64], b: &[u64]) -> Fallible<Self> {
        if a.is_empty() || b.is_empty() {
            return Ok(Self::ZERO);
        }
        let mut out = Vector::new(a.len() + b.len())?;
        if let (long, &[factor]) | (&[factor], long) = (a, b) {
            out[long.len()] = Kernels::active().mul_limb(&mut out[..long.len()], long, factor);
        } else if !mul_if_small(&mut out, a, b) {
            M::with_context(|cx| mul_above_zeros(cx, &mut out, a, b))?;
        }
        Ok(Self::new(Storage::from_vector(out)))
    }

    #[inline(never)]
    fn multiply_by(&mut self, factor: u64) {
        self.edit(0, |limbs| {
            let high = Kernels::active().mul_limb_assign(limbs, factor, 0);
            if high != 0 {
                limbs.push(high);
            }
        });
    }
}

/// `out = a * b`, for operands that are not zero. Their low zero limbs cost no arithmetic.
#[inline]
pub(super) fn mul_above_zeros<'a>(
    cx: &Context<'_>,
    mut out: &mut [u64],
    mut a: &'a [u64],
    mut b: &'a [u64],
) -> Fallible {
    if a[0] == 0 || b[0] == 0 {
        [a, b] = [a, b].map(|limbs| &limbs[slices::low_zeros(limbs)..]);
        let zeros;
        (zeros, out) = out.split_at_mut(out.len() - a.len() - b.len());
        zeros.fill(0);
    }
    cx.mul(out, a, b)
}

#[inline(always)]
pub(super) fn wide_product(a: u128, b: u128) -> [u64; 4] {
    let ([a_low, a_high], [b_low, b_high]) = (slices::split(a), slices::split(b));
    let (first, carry) = a_low.carrying_mul(b_low, 0);
    if a_high | b_high == 0 {
        return [first, carry, 0, 0];
    }
    let (middle, top) = a_high.carrying_mul(b_low, carry);
    let (second, carry) = a_low.carrying_mul(b_high, middle);
    let (third, fourth) = a_high.carrying_mul_add(b_high, top, carry);
    [first, second, third, fourth]
}
