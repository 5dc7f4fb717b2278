//! Reduction by a reciprocal, on a prepared and a wrapped product.
//!
//! The method is from Barrett, "Implementing the Rivest Shamir and Adleman public key encryption
//! algorithm on a standard digital signal processor", 1986. For `m` of `b` bits and `n` limbs, and
//! `B = 2^64`, let `u = (2^b B^n - 1) / m`, rounded down, which is from `B^n` to below `2 B^n`. For
//! `x < 2^b m`, the estimate `q = (x >> b) u / B^n`, rounded down, is never above `x / m`. It is
//! under it by less than 2 for the dropped bits, and 1 for each rounding, so `0 <= x - q m < 4 m`.
//! If `x >> b` has `k` limbs, all but the top `k + 1` of `u` may go, which adds `m / B` to that.

use super::folding::high_part;
use super::ring::Home;
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Buffer;
use crate::kernels::{Kernels, slices};
use crate::limbs::division;
use crate::limbs::prepared::Prepared;

pub(super) struct Barrett<'a> {
    /// `u - B^n`.
    reciprocal: Prepared<'a, Buffer<'a>>,
    /// The modulus, if products with it wrap.
    wrapping: Option<Prepared<'a, Buffer<'a>>>,
}

/// The kind of the products with a modulus of `len` limbs, if they wrap.
fn wrapped(cx: &Context<'_>, len: usize) -> Option<Product> {
    let wrap = cx.multiplier.wrapped_len(cx, len)?;
    (wrap < 2 * len).then_some(Product::Wrapped(wrap))
}

impl<'a> Barrett<'a> {
    pub(super) fn new(cx: &Context<'_>, home: Home<'a>, modulus: &[u64]) -> Fallible<Self> {
        let prepare = |limbs, product| match home {
            Home::Scratch(cx) => Prepared::new(cx, limbs, product, usize::MAX),
            Home::Heap => Prepared::kept(cx, limbs, product),
        };
        let len = modulus.len();
        let mut reciprocal = home.take(len + 1)?;
        let mut ones = cx.take(2 * len)?;
        ones.fill(u64::MAX);
        ones[2 * len - 1] >>= modulus[len - 1].leading_zeros();
        division::quotient(cx, &mut reciprocal, &ones, modulus)?;
        drop(ones);
        reciprocal.truncate(len);
        let wrapping = wrapped(cx, len).map(|product| prepare(home.copy(modulus)?, product));
        Ok(Barrett {
            wrapping: wrapping.transpose()?,
            reciprocal: prepare(reciprocal, Product::Whole(len))?,
        })
    }

    /// About the limbs that it holds for a modulus of `len`.
    pub(super) fn held_len(cx: &Context<'_>, len: usize) -> usize {
        let held =
            |product: Product| len + product.scratch_len(cx, len, usize::MAX).0 + 2 * Buffer::SLACK;
        held(Product::Whole(len)) + wrapped(cx, len).map_or(0, held)
    }

    /// `out = x` modulo `modulus`. `x` has from `n` to `2 n` limbs, and `spare` at least `2 n`.
    pub(super) fn reduce(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        modulus: &[u64],
        spare: &mut [u64],
    ) -> Fallible {
        let (kernels, len) = (cx.kernels, modulus.len());
        let quotient_len = len.min(x.len() - len + 1);
        // The prepared products cost as much for a short quotient as for a whole one.
        let is_short = 2 * quotient_len <= len;
        let quotient = &mut out[..quotient_len];
        high_part(kernels, quotient, x, slices::bits(modulus));
        let point = if is_short { quotient_len + 1 } else { len };
        let product = &mut spare[..point + quotient_len];
        match is_short {
            true => cx.mul(product, &self.reciprocal.limbs()[len - point..], quotient)?,
            false => self.reciprocal.mul(cx, product, quotient)?,
        }
        kernels.add_assign(quotient, &product[point..]);

        let mut top = match &self.wrapping {
            Some(wrapping) if !is_short && wrapping.product_len(len) <= x.len() => {
                let product = &mut spare[..wrapping.product_len(len)];
                wrapping.mul(cx, product, quotient)?;
                let lowest = x[0].wrapping_sub(quotient[0].wrapping_mul(modulus[0]));
                unwrap_difference(kernels, out, x, product, lowest)
            }
            _ => {
                cx.mul(&mut spare[..len + quotient_len], modulus, quotient)?;
                let borrow = kernels.sub(out, &x[..len], &spare[..len]);
                let top = x.get(len).unwrap_or(&0);
                top.wrapping_sub(spare[len]).wrapping_sub(borrow)
            }
        };
        while top > 0 || slices::compare(out, modulus).is_ge() {
            top -= kernels.sub_assign(out, modulus);
        }
        Ok(())
    }
}

/// Writes the low limbs of `x - product` and returns the one above them, its last, given `product`
/// modulo `B^product.len() - 1` and the `lowest` limb of the true difference.
fn unwrap_difference(
    kernels: Kernels,
    out: &mut [u64],
    x: &[u64],
    product: &mut [u64],
    lowest: u64,
) -> u64 {
    let (low, high) = x.split_at(product.len());
    let (borrow, difference) = (kernels.sub_from(product, low), product);
    let carry = slices::add(kernels, difference, high).wrapping_sub(borrow);
    // That is the difference plus `j (B^product.len() - 1)` for a small `j` of either sign, which
    // shows in the lowest limb.
    let j = lowest.wrapping_sub(difference[0]);
    let mended = match j.cast_signed() {
        0.. => carry.wrapping_add(slices::add_limb(difference, j)),
        _ => carry.wrapping_sub(slices::sub_limb(difference, j.wrapping_neg())),
    };
    out.copy_from_slice(&difference[..out.len()]);
    *difference.get(out.len()).unwrap_or(&mended.wrapping_sub(j))
}
