//! Division by way of the divisor's reciprocal, a block of the quotient at a time.
//!
//! A block takes two products. The top of the remainder times the reciprocal estimates it, and the
//! estimate times the divisor gives the next remainder. All of that second product but its low
//! limbs is known beforehand, so it may wrap.

use alloc::vec::Vec;

use super::reciprocal::reciprocal;
use crate::factor::Factor;
use crate::kernels::Kernels;
use crate::multiplier::Multiply;
use crate::slices;

/// A divisor with its reciprocal.
pub(crate) struct LongDivisor<'a, M: Multiply> {
    divisor: Factor<'a, M>,
    /// Within 2 of `B^(divisor length + block_len + 1) / divisor`.
    reciprocal: Factor<'a, M>,
    block_len: usize,
}

impl<'a, M: Multiply> LongDivisor<'a, M> {
    /// Ready for one quotient of this length.
    pub(super) fn for_quotient(divisor: &'a [u64], quotient_len: usize) -> Self {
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
        let mut quotient = slices::zeroed(rest.len() - len);
        for (index, block) in quotient.chunks_mut(self.block_len).enumerate().rev() {
            let window = &mut rest[index * self.block_len..][..len + block.len()];
            self.divide_block(block, window);
        }
        rest.truncate(len);
        rest.shrink_to_fit();
        (quotient, rest)
    }

    /// Divides a `window` whose quotient fits in `block`; leaves the remainder in its low limbs.
    fn divide_block(&self, block: &mut [u64], window: &mut [u64]) {
        let kernels = Kernels::active();
        let divisor = self.divisor.limbs();
        let len = divisor.len();

        // Both factors have a limb to spare, so before it is rounded down the estimate is within
        // 3 / B of the true ratio: one correction at most, and that only for a ratio all but whole.
        let dropped = len.saturating_sub(2);
        let product = self.reciprocal.mul(&window[dropped..]);
        let estimate = slices::trim(slices::above(&product, len + self.block_len + 1 - dropped));
        if estimate.len() > block.len() {
            block.fill(u64::MAX);
        } else {
            slices::assign(block, estimate);
        }
        drop(product);

        self.divisor.subtract_product(window, block, len + 1);
        let remainder = &mut window[..len + 1];
        if slices::is_negative(remainder) {
            slices::add(kernels, remainder, divisor);
            slices::sub_limb(block, 1);
        } else if slices::compare(slices::trim(remainder), divisor).is_ge() {
            slices::sub(kernels, remainder, divisor);
            slices::add_limb(block, 1);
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
