//! Division by way of the divisor's reciprocal, a block of the quotient at a time.
//!
//! A block takes two products. The top of the remainder times the reciprocal estimates it, and the
//! estimate times the divisor gives the next remainder. All of that second product but its low
//! limbs is known beforehand, so it may wrap.

use alloc::vec::Vec;

use super::reciprocal::reciprocal;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::factor::Factor;
use crate::limbs::slices;

/// A divisor with its reciprocal.
pub(crate) struct LongDivisor<'a, M: Multiply> {
    divisor: Factor<'a, M>,
    /// Within 2 of `B^(divisor length + block_len + 1) / divisor`.
    reciprocal: Factor<'a, M>,
    block_len: usize,
}

impl<'a, M: Multiply> LongDivisor<'a, M> {
    /// Ready for one quotient of this length, if a reciprocal pays.
    #[inline]
    pub(super) fn if_long(divisor: &'a [u64], quotient_len: usize) -> Option<Self> {
        if divisor.len().min(quotient_len) < M::thresholds().newton_division {
            return None;
        }
        Some(Self::for_quotient(divisor, quotient_len))
    }

    fn for_quotient(divisor: &'a [u64], quotient_len: usize) -> Self {
        // Shorter blocks make the reciprocal cheaper, but each pays for a product with the whole
        // divisor. In transforms, q limbs by n in b blocks cost about 14 q / b + 2 n b.
        let cheapest = (7 * quotient_len / divisor.len()).isqrt();
        let blocks = cheapest.max(quotient_len.div_ceil(divisor.len()));
        Self::new(divisor, quotient_len.div_ceil(blocks), blocks, 0)
    }

    /// Ready for `blocks` blocks of quotient, and for `fractions` calls of [`Self::fraction`].
    pub(crate) fn new(
        divisor: &'a [u64],
        block_len: usize,
        blocks: usize,
        fractions: usize,
    ) -> Self {
        let reciprocal = reciprocal::<M>(divisor, block_len + 1);
        LongDivisor {
            divisor: Factor::wrapping(divisor, block_len, divisor.len() + 1, blocks),
            reciprocal: Factor::whole(reciprocal, block_len + 2, blocks + fractions),
            block_len,
        }
    }

    /// The quotient and the remainder of a number that is at least as long as the divisor.
    pub(crate) fn div_rem(&self, a: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let len = self.divisor.limbs().len();
        let mut rest = slices::copy_with_capacity(a, a.len() + 1);
        rest.push(0);
        let mut quotient = slices::buffer(rest.len() - len);
        self.divide(&mut quotient, &mut rest, true);
        rest.truncate(len);
        rest.shrink_to_fit();
        (quotient, rest)
    }

    /// Divides on the terms of [`super::schoolbook::divide`]. If no remainder is wanted it saves the
    /// last product, leaves an [estimate](super::estimate), and tells if that is certain.
    pub(super) fn divide(&self, quotient: &mut [u64], rest: &mut [u64], remainder: bool) -> bool {
        let (len, mut certain) = (self.divisor.limbs().len(), true);
        for (index, block) in quotient.chunks_mut(self.block_len).enumerate().rev() {
            let window = &mut rest[index * self.block_len..][..len + block.len()];
            certain = self.estimate(block, window);
            if remainder || index > 0 {
                self.reduce(block, window);
            }
        }
        certain
    }

    /// Writes an estimate of the quotient of `window`, which fits in `block`. Tells if it is certain.
    fn estimate(&self, block: &mut [u64], window: &[u64]) -> bool {
        // Both factors have a limb to spare, so the product is within 3 / B of the true ratio. With
        // 4 / B more, it is above the ratio by less than 8 / B.
        let len = self.divisor.limbs().len();
        let dropped = len.saturating_sub(2);
        let mut product = self.reciprocal.mul(&window[dropped..]);
        let ratio = &mut product[len + self.block_len - dropped..];
        let carry = slices::add_limb(ratio, 4);
        if carry != 0 || slices::trim(&ratio[1..]).len() > block.len() {
            block.fill(u64::MAX);
            return true;
        }
        slices::assign(block, &ratio[1..]);
        ratio[0] >= 12
    }

    /// Corrects an estimate, and leaves the remainder in the low limbs of `window`.
    fn reduce(&self, block: &mut [u64], window: &mut [u64]) {
        let kernels = Kernels::active();
        let divisor = self.divisor.limbs();
        let len = divisor.len();
        self.divisor.subtract_product(window, block, len + 1);
        let remainder = &mut window[..len + 1];
        if slices::is_negative(remainder) {
            slices::add(kernels, remainder, divisor);
            slices::sub_limb(block, 1);
        }
    }

    /// Writes `a / (divisor * B^zeros)`, which is below 1, as a fraction of `out.len()` limbs,
    /// within 2 of its last place. Neither `a` nor `out` is longer than a block.
    pub(crate) fn fraction(&self, out: &mut [u64], a: &[u64], zeros: usize) {
        let point = self.divisor.limbs().len() + self.block_len + 1 + zeros;
        slices::assign(
            out,
            slices::above(&self.reciprocal.mul(a), point - out.len()),
        );
    }
}
