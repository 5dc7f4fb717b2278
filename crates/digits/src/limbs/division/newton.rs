//! Division by way of the divisor's reciprocal, a block of the quotient at a time.
//!
//! A block takes two products. The top of the remainder times the reciprocal estimates it, and the
//! estimate times the divisor gives the next remainder. All of that second product but its low
//! limbs is known beforehand, so it may wrap.

use super::reciprocal::reciprocal;
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Buffer;
use crate::kernels::slices;
use crate::limbs::prepared::Prepared;

/// In how many blocks to find a quotient, if a reciprocal pays for it and a divisor of `len` limbs.
#[inline]
pub(super) fn blocks(cx: &Context<'_>, quotient_len: usize, len: usize) -> Option<usize> {
    // Shorter blocks make the reciprocal cheaper, but each pays for a product with the whole
    // divisor. In transforms, q limbs by n in b blocks cost about 14 q / b + 2 n b.
    let cheapest = || {
        (7 * quotient_len / len)
            .isqrt()
            .max(quotient_len.div_ceil(len))
    };
    (len.min(quotient_len) >= cx.thresholds.newton_division).then(cheapest)
}

/// About the scratch of a [`LongDivisor`] of `len` limbs, and of its division.
pub(super) fn scratch_len(cx: &Context<'_>, len: usize, block_len: usize, uses: usize) -> usize {
    let kinds = [
        (block_len + 2, Product::Whole(block_len + 2)),
        (len, Product::wrapping(cx, len, block_len, len + 1)),
    ];
    let [(first_held, first), (second_held, second)] =
        kinds.map(|(len, kind)| kind.scratch_len(cx, len, uses));
    block_len + 16 + first_held + second_held + first.max(second)
}

/// A divisor with its reciprocal.
pub(crate) struct LongDivisor<'a> {
    divisor: Prepared<'a>,
    /// Within 2 of `B^(divisor length + block_len + 1) / divisor`.
    reciprocal: Prepared<'a, Buffer<'a>>,
    block_len: usize,
}

impl<'a> LongDivisor<'a> {
    /// A trimmed divisor, ready for `blocks` blocks of quotient and for so many calls of
    /// [`Self::fraction`].
    pub(crate) fn new(
        cx: &Context<'a>,
        divisor: &'a [u64],
        block_len: usize,
        blocks: usize,
        fractions: usize,
    ) -> Fallible<Self> {
        let reciprocal = reciprocal(cx, divisor, block_len + 1)?;
        let (whole, len) = (Product::Whole(block_len + 2), divisor.len());
        Ok(LongDivisor {
            divisor: Prepared::new(
                cx,
                divisor,
                Product::wrapping(cx, len, block_len, len + 1),
                blocks,
            )?,
            reciprocal: Prepared::new(cx, reciprocal, whole, blocks + fractions)?,
            block_len,
        })
    }

    /// [`Self::divide`] for a divisor that serves one quotient.
    #[inline(never)]
    pub(super) fn once(
        cx: &Context<'a>,
        quotient: &mut [u64],
        rest: &mut [u64],
        divisor: &'a [u64],
        blocks: usize,
        remainder: bool,
    ) -> Fallible<bool> {
        let divisor = Self::new(cx, divisor, quotient.len().div_ceil(blocks), blocks, 0)?;
        divisor.divide(cx, quotient, rest, remainder)
    }

    /// [`super::div_rem`] by this divisor.
    pub(crate) fn div_rem(
        &self,
        cx: &Context<'_>,
        quotient: &mut [u64],
        remainder: &mut [u64],
        a: &[u64],
    ) -> Fallible {
        let mut rest = cx.take(a.len() + 1)?;
        slices::assign(&mut rest, a);
        self.divide(cx, quotient, &mut rest, true)?;
        remainder.copy_from_slice(&rest[..self.divisor.limbs().len()]);
        Ok(())
    }

    /// Divides on the terms of [`super::schoolbook::divide`]. If no remainder is wanted it saves the
    /// last product, leaves an [estimate](mod@super::estimate), and tells if that is certain.
    fn divide(
        &self,
        cx: &Context<'_>,
        quotient: &mut [u64],
        rest: &mut [u64],
        remainder: bool,
    ) -> Fallible<bool> {
        let (len, mut certain) = (self.divisor.limbs().len(), true);
        for (index, block) in quotient.chunks_mut(self.block_len).enumerate().rev() {
            let window = &mut rest[index * self.block_len..][..len + block.len()];
            certain = self.estimate(cx, block, window)?;
            if remainder || index > 0 {
                self.reduce(cx, block, window)?;
            }
        }
        Ok(certain)
    }

    /// Writes an estimate of the quotient of `window`, which fits in `block`. Tells if it is certain.
    fn estimate(&self, cx: &Context<'_>, block: &mut [u64], window: &[u64]) -> Fallible<bool> {
        // Both factors have a limb to spare, so the product is within 3 / B of the true ratio. With
        // 4 / B more, it is above the ratio by less than 8 / B.
        let len = self.divisor.limbs().len();
        let dropped = len.saturating_sub(2);
        let mut product = self.reciprocal.product(cx, &window[dropped..])?;
        let ratio = &mut product[len + self.block_len - dropped..];
        let carry = slices::add_limb(ratio, 4);
        if carry != 0 || slices::trim(&ratio[1..]).len() > block.len() {
            block.fill(u64::MAX);
            return Ok(true);
        }
        slices::assign(block, &ratio[1..]);
        Ok(ratio[0] >= 12)
    }

    /// Corrects an estimate, and leaves the remainder in the low limbs of `window`.
    fn reduce(&self, cx: &Context<'_>, block: &mut [u64], window: &mut [u64]) -> Fallible {
        let divisor = self.divisor.limbs();
        self.divisor
            .subtract_product(cx, window, block, divisor.len() + 1)?;
        let remainder = &mut window[..=divisor.len()];
        if slices::is_negative(remainder) {
            slices::add(cx.kernels, remainder, divisor);
            slices::sub_limb(block, 1);
        }
        Ok(())
    }

    /// Writes `a / (divisor * B^zeros)`, which is below 1, as a fraction of `out.len()` limbs,
    /// within 2 of its last place. Neither `a` nor `out` is longer than a block.
    pub(crate) fn fraction(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        zeros: usize,
    ) -> Fallible {
        let point = self.divisor.limbs().len() + self.block_len + 1 + zeros;
        let product = self.reciprocal.product(cx, a)?;
        slices::assign(out, slices::above(&product, point - out.len()));
        Ok(())
    }
}
