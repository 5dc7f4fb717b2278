//! The powers of the radix at which a long number is halved.

use alloc::vec::Vec;

use super::Radix;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;

/// `radix^digit_count`, as `limbs * B^zeros`. In decimal the zero limbs are 30% of it, and no
/// product or division needs to see them.
pub(super) struct Power {
    pub(super) digit_count: usize,
    /// Trimmed at both ends.
    pub(super) limbs: Vec<u64>,
    pub(super) zeros: usize,
}

impl Power {
    fn new(digit_count: usize, mut limbs: Vec<u64>, zeros: usize) -> Power {
        limbs.truncate(slices::trim(&limbs).len());
        let more_zeros = slices::low_zeros(&limbs);
        limbs.drain(..more_zeros);
        Power {
            digit_count,
            limbs,
            zeros: zeros + more_zeros,
        }
    }

    /// The power for one leaf: that of the radix's odd part, a limb at a time, then a shift.
    fn short(radix: &Radix, digit_count: usize) -> Power {
        let kernels = Kernels::active();
        let twos = radix.value.trailing_zeros();
        let (odd, shift) = (radix.value >> twos, digit_count * twos as usize);
        let step = u64::MAX.ilog(odd) as usize;

        let mut limbs = Vec::with_capacity(digit_count / step + 2);
        limbs.push(odd.pow((digit_count % step) as u32));
        let factors = core::iter::repeat_n(odd.pow(step as u32), digit_count / step);
        for factor in factors.chain([1 << (shift % 64)]) {
            let high = kernels.mul_limb_assign(&mut limbs, factor, 0);
            limbs.push(high);
        }
        Power::new(digit_count, limbs, shift / 64)
    }

    fn squared<M: Multiply>(&self) -> Power {
        let square = slices::product::<M>(&self.limbs, &self.limbs);
        Power::new(2 * self.digit_count, square, 2 * self.zeros)
    }

    /// The length in limbs, the zeros included.
    pub(super) fn len(&self) -> usize {
        self.limbs.len() + self.zeros
    }

    pub(super) fn bits(&self) -> u64 {
        slices::bits(&self.limbs) + 64 * self.zeros as u64
    }
}

/// How often `digit_count` digits are halved, once at least, to fit leaves of `leaf_limbs` limbs;
/// and the digits in a leaf. The leaves are all alike, so together they may have a few too many.
pub(super) fn tree_shape(radix: &Radix, digit_count: usize, leaf_limbs: usize) -> (usize, usize) {
    let leaves = digit_count
        .div_ceil(leaf_limbs * radix.chunk_len)
        .next_power_of_two()
        .max(2);
    (leaves.ilog2() as usize, digit_count.div_ceil(leaves))
}

/// The powers for the tree of [`tree_shape`], from a leaf's to the one that halves the whole. Each
/// is the square of the one before.
pub(super) fn powers<M: Multiply>(
    radix: &Radix,
    (levels, leaf_digits): (usize, usize),
) -> Vec<Power> {
    let mut powers = Vec::with_capacity(levels);
    powers.push(Power::short(radix, leaf_digits));
    for level in 1..levels {
        powers.push(powers[level - 1].squared::<M>());
    }
    powers
}
