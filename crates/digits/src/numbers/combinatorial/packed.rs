//! A product of many small factors, which are packed into limbs and then multiplied as a tree.

use alloc::vec::Vec;
use core::mem;

use crate::context::{Multiply, join_if_large};
use crate::kernels::Kernels;
use crate::limbs::slices;

pub(super) struct Packed {
    full: Vec<u64>,
    last: u64,
}

impl Packed {
    /// The empty product, with room for `capacity` limbs.
    #[inline]
    pub(super) fn new(capacity: usize) -> Packed {
        Packed {
            full: Vec::with_capacity(capacity),
            last: 1,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, factor: impl Into<u64>) {
        let factor = factor.into();
        match self.last.checked_mul(factor) {
            Some(product) => self.last = product,
            None => self.full.push(mem::replace(&mut self.last, factor)),
        }
    }

    /// The product, in one limb or more, of which the high ones may be zero.
    #[inline]
    pub(super) fn into_product<M: Multiply>(mut self) -> Vec<u64> {
        self.full.push(self.last);
        multiply_out::<M>(&mut self.full);
        self.full
    }
}

/// A number that is not zero, without its factors of two.
#[inline]
pub(super) const fn odd_part(number: u32) -> u64 {
    (number >> number.trailing_zeros()) as u64
}

/// Replaces limbs by their product.
#[inline]
pub(super) fn multiply_out<M: Multiply>(limbs: &mut [u64]) {
    if limbs.len() < M::thresholds().product_tree {
        in_turn(limbs);
    } else {
        slices::with_scratch(limbs.len(), |scratch| tree::<M>(limbs, scratch));
    }
}

#[inline]
fn in_turn(limbs: &mut [u64]) {
    let kernels = Kernels::active();
    for len in 1..limbs.len() {
        let factor = limbs[len];
        limbs[len] = kernels.mul_limb_assign(&mut limbs[..len], factor, 0);
    }
}

/// [`in_turn`] by halves, with as many limbs of scratch.
fn tree<M: Multiply>(limbs: &mut [u64], scratch: &mut [u64]) {
    let len = limbs.len();
    if len < M::thresholds().product_tree {
        return in_turn(limbs);
    }
    let ((left, right), (low, high)) = (limbs.split_at_mut(len / 2), scratch.split_at_mut(len / 2));
    join_if_large::<M, _, _>(len, || tree::<M>(left, low), || tree::<M>(right, high));
    let (left, right) = (slices::trim(left), slices::trim(right));
    let product = &mut scratch[..left.len() + right.len()];
    M::mul(product, left, right);
    slices::assign(limbs, product);
}
