//! Reduction by a reciprocal, on a prepared and a wrapped product.
//!
//! The method is from Barrett, "Implementing the Rivest Shamir and Adleman public key encryption
//! algorithm on a standard digital signal processor", 1986. For `m` of `b` bits and `n` limbs, and
//! `B = 2^64`, let `u = (2^b B^n - 1) / m`, rounded down, which is from `B^n` to below `2 B^n`. For
//! `x < 2^b m`, the estimate `q = (x >> b) u / B^n`, rounded down, is never above `x / m`. It is
//! under it by less than 2 for the dropped bits, and 1 for each rounding, so `0 <= x - q m < 4 m`.

use alloc::vec::Vec;

use crate::context::{Multiply, Product};
use crate::kernels::Kernels;
use crate::limbs::factor::Factor;
use crate::limbs::slices;
use crate::numbers::natural::Natural;

pub(super) struct Barrett<M: Multiply> {
    /// `u - B^n`.
    reciprocal: Factor<'static, M>,
    /// The length at which products with the modulus wrap, if they do, and its prepared form.
    wrap: Option<(usize, Factor<'static, M>)>,
}

impl<M: Multiply> Barrett<M> {
    pub(super) fn new(modulus: &Natural<M>) -> Self {
        let (limbs, len) = (modulus.limbs(), modulus.limbs().len());
        let ones = (Natural::ONE << (modulus.bits() + 64 * len as u64)) - 1u8;
        let mut reciprocal: Vec<u64> = (ones / modulus).into_limbs();
        reciprocal.truncate(len);
        Barrett {
            reciprocal: Factor::whole(reciprocal, len, usize::MAX),
            wrap: M::with_context(|cx| cx.multiplier.wrapped_len(cx, len))
                .filter(|&wrap| wrap < 2 * len)
                .map(|wrap| {
                    (
                        wrap,
                        Factor::of(limbs.to_vec().into(), Product::Wrapped(wrap)),
                    )
                }),
        }
    }

    /// `out = x` modulo `modulus`. `x` is clobbered; it and `scratch` have `2 n` limbs.
    pub(super) fn reduce(
        &self,
        out: &mut [u64],
        x: &mut [u64],
        modulus: &[u64],
        scratch: &mut [u64],
    ) {
        let (kernels, len) = (Kernels::active(), modulus.len());
        super::fold::high_part(kernels, out, x, slices::bits(modulus));
        self.reciprocal.mul_into(scratch, out);
        kernels.add_assign(out, &scratch[len..]);

        let mut top = match &self.wrap {
            None => {
                M::mul(scratch, out, modulus);
                let borrow = kernels.sub(out, &x[..len], &scratch[..len]);
                x[len].wrapping_sub(scratch[len]).wrapping_sub(borrow)
            }
            Some((wrap, prepared)) => {
                let product = &mut scratch[..*wrap];
                prepared.mul_into(product, out);
                let lowest = x[0].wrapping_sub(out[0].wrapping_mul(modulus[0]));
                unwrap_difference(kernels, out, x, product, lowest)
            }
        };
        while top > 0 || slices::compare(out, modulus).is_ge() {
            top -= kernels.sub_assign(out, modulus);
        }
    }
}

/// Writes the low limbs of `x - product` and returns the one above them, its last, given `product`
/// modulo `B^product.len() - 1` and the `lowest` limb of the true difference.
fn unwrap_difference(
    kernels: Kernels,
    out: &mut [u64],
    x: &mut [u64],
    product: &[u64],
    lowest: u64,
) -> u64 {
    let (low, high) = x.split_at_mut(product.len());
    let carry = slices::add(kernels, low, high).wrapping_sub(kernels.sub_assign(low, product));
    // That is the difference plus `j (B^product.len() - 1)` for a small `j` of either sign, which
    // shows in the lowest limb.
    let j = lowest.wrapping_sub(low[0]);
    let mended = match j.cast_signed() {
        0.. => carry.wrapping_add(slices::add_limb(low, j)),
        _ => carry.wrapping_sub(slices::sub_limb(low, j.wrapping_neg())),
    };
    out.copy_from_slice(&low[..out.len()]);
    *low.get(out.len()).unwrap_or(&mended.wrapping_sub(j))
}
