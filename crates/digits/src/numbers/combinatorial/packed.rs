//! A product of many small factors, which are packed into limbs and then multiplied as a tree.

use alloc::vec::Vec;
use core::mem;

use crate::context::{Context, Fallible};
use crate::kernels::{Kernels, slices};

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
    pub(super) fn into_product(mut self, cx: &Context<'_>) -> Fallible<Vec<u64>> {
        self.full.push(self.last);
        multiply_out(cx, &mut self.full)?;
        Ok(self.full)
    }
}

/// A number that is not zero, without its factors of two.
#[inline]
pub(super) const fn odd_part(number: u32) -> u64 {
    (number >> number.trailing_zeros()) as u64
}

/// Replaces limbs by their product.
#[inline]
pub(super) fn multiply_out(cx: &Context<'_>, limbs: &mut [u64]) -> Fallible {
    if limbs.len() >= cx.thresholds.product_tree {
        return tree(cx, limbs, &mut cx.take(limbs.len())?);
    }
    in_turn(cx.kernels, limbs);
    Ok(())
}

#[inline]
fn in_turn(kernels: Kernels, limbs: &mut [u64]) {
    for len in 1..limbs.len() {
        let factor = limbs[len];
        limbs[len] = kernels.mul_limb_assign(&mut limbs[..len], factor, 0);
    }
}

/// [`in_turn`] by halves, with as many limbs of scratch.
fn tree(cx: &Context<'_>, limbs: &mut [u64], scratch: &mut [u64]) -> Fallible {
    let len = limbs.len();
    if len < cx.thresholds.product_tree {
        in_turn(cx.kernels, limbs);
        return Ok(());
    }
    let ((left, right), (low, high)) = (limbs.split_at_mut(len / 2), scratch.split_at_mut(len / 2));
    let (first, second) = cx.join(len, |cx| tree(cx, left, low), |cx| tree(cx, right, high));
    first.and(second)?;
    let (left, right) = (slices::trim(left), slices::trim(right));
    let product = &mut scratch[..left.len() + right.len()];
    cx.mul(product, left, right)?;
    slices::assign(limbs, product);
    Ok(())
}
