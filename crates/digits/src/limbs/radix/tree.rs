//! The tree in which a long number is halved: its shape, and the power of the radix at each level.
//!
//! The powers and the levels are lists whose links are on the call stack.

use super::Radix;
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Scratch;
use crate::kernels::slices;
use crate::limbs::prepared::Prepared;

/// `radix^digit_count`, as `limbs * B^zeros`. In decimal the zero limbs are 30% of it, and no
/// product or division needs to see them.
pub(super) struct Power<'a> {
    pub(super) digit_count: usize,
    /// Trimmed at both ends.
    pub(super) limbs: &'a [u64],
    pub(super) zeros: usize,
    /// Its square root, unless it is a leaf's.
    pub(super) root: Option<&'a Power<'a>>,
}

impl<'a> Power<'a> {
    fn new(digit_count: usize, limbs: &'a [u64], zeros: usize, root: Option<&'a Self>) -> Self {
        let more_zeros = slices::low_zeros(limbs);
        Power {
            digit_count,
            limbs: slices::trim(&limbs[more_zeros..]),
            zeros: zeros + more_zeros,
            root,
        }
    }

    /// The length in limbs, the zeros included.
    pub(super) fn len(&self) -> usize {
        self.limbs.len() + self.zeros
    }

    pub(super) fn bits(&self) -> u64 {
        slices::bits(self.limbs) + 64 * self.zeros as u64
    }
}

/// How often `len` is halved, once at least, to fit leaves of `most`; and the length of a leaf. The
/// leaves are all alike, so together they may be a little too long.
pub(super) fn shape(len: usize, most: usize) -> (u32, usize) {
    let leaves = len.div_ceil(most).next_power_of_two().max(2);
    (leaves.ilog2(), len.div_ceil(leaves))
}

type Work<'a> = &'a mut dyn FnMut(&Context<'_>, &Power<'_>) -> Fallible;

/// Runs `work` on the power that halves a tree of this [`shape`], in digits. All the scratch of a
/// short tree is on the stack.
pub(super) fn with_powers(
    cx: &Context<'_>,
    radix: &Radix,
    (levels, leaf_digits): (u32, usize),
    work: Work<'_>,
) -> Fallible {
    cx.reserve(Scratch::ON_STACK - 1, |cx| {
        // A leaf's power is that of the radix's odd part, a limb at a time, and then a shift.
        let twos = radix.value.trailing_zeros();
        let (odd, shift) = (radix.value >> twos, leaf_digits * twos as usize);
        let step = u64::MAX.ilog(odd) as usize;

        let mut limbs = cx.take(leaf_digits / step + 2)?;
        limbs[0] = odd.pow((leaf_digits % step) as u32);
        let factors = core::iter::repeat_n(odd.pow(step as u32), leaf_digits / step);
        for (len, factor) in (1..).zip(factors.chain([1 << (shift % 64)])) {
            limbs[len] = cx.kernels.mul_limb_assign(&mut limbs[..len], factor, 0);
        }
        let leaf = Power::new(leaf_digits, &limbs, shift / 64, None);
        with_squares(cx, &leaf, levels - 1, work)
    })
}

fn with_squares(cx: &Context<'_>, power: &Power<'_>, count: u32, work: Work<'_>) -> Fallible {
    if count == 0 {
        return work(cx, power);
    }
    let limbs = cx.product(power.limbs, power.limbs)?;
    let square = Power::new(2 * power.digit_count, &limbs, 2 * power.zeros, Some(power));
    with_squares(cx, &square, count - 1, work)
}

/// A power, ready for the products of all the nodes that it halves.
pub(super) struct Level<'a> {
    pub(super) power: &'a Power<'a>,
    pub(super) factor: &'a Prepared<'a>,
    pub(super) lower: Option<&'a Level<'a>>,
}

/// Runs `work` on the levels from `power` down, the first of which has so many `nodes`.
pub(super) fn with_levels(
    cx: &Context<'_>,
    power: Option<&Power<'_>>,
    nodes: usize,
    product: &dyn Fn(&Power<'_>) -> Product,
    work: &mut dyn FnMut(Option<&Level<'_>>) -> Fallible,
) -> Fallible {
    let Some(power) = power else {
        return work(None);
    };
    let factor = &Prepared::new(cx, power.limbs, product(power), nodes)?;
    with_levels(cx, power.root, 2 * nodes, product, &mut |lower| {
        work(Some(&Level {
            power,
            factor,
            lower,
        }))
    })
}

/// Runs a tree on `len` limbs with one block for its `buffers`, unless its halves go to other
/// threads, which would leave the block idle.
///
/// The lower levels find room for their products there too. The longest products take theirs apart:
/// a block that fell short of one would be held beside it, and double the bound of `memory.rs`.
pub(super) fn reserve(
    cx: &Context<'_>,
    len: usize,
    buffers: usize,
    work: impl FnOnce(&Context<'_>) -> Fallible,
) -> Fallible {
    let shared = len >= cx.thresholds.parallel && cx.threads() > 1;
    cx.reserve(if shared { 0 } else { buffers }, work)
}
