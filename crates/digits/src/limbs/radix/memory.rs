//! Upper bounds on the memory that parsing and printing have allocated at any one time.

use super::Radix;
use crate::context::Multiply;

/// Covers the tables of levels, and the few limbs by which each buffer exceeds its share.
const SLACK_BYTES: u128 = 16 << 10;

/// The bytes of the multiplier's own that a tree on `len` limbs has at once: at each level the
/// prepared power, and the scratch of as many products as may be under way there.
fn tree_scratch<M: Multiply>(len: usize) -> u128 {
    let level_lens = core::iter::successors(Some(len), |len| (*len > 8).then(|| len / 2 + 2));
    let (mut prepared, mut working) = (0, 0);
    for (depth, len) in level_lens.enumerate() {
        let bytes =
            8 * M::with_context(|cx| cx.multiplier.scratch_bound(cx, half(len), half(len))) as u128;
        prepared += if depth == 0 {
            0
        } else {
            prepared_bytes::<M>(len)
        };
        working = working.max(bytes * (M::with_context(|cx| cx.threads()) as u128).min(1 << depth));
    }
    prepared + working
}

/// What a factor holds that is prepared for the halves of a tree on `len` limbs.
fn prepared_bytes<M: Multiply>(len: usize) -> u128 {
    8 * M::with_context(|cx| cx.multiplier.prepared_bound(cx, half(len), half(len))) as u128
}

/// The most limbs in half of a tree on `len` limbs, whose equal leaves may have a few digits over.
fn half(len: usize) -> usize {
    len / 2 + len / 64 + 4
}

fn saturate(bytes: u128) -> usize {
    bytes.try_into().unwrap_or(usize::MAX)
}

pub(crate) fn parse_memory<M: Multiply>(digit_count: usize, radix: &Radix) -> usize {
    let len = radix.max_limbs(digit_count);
    let bytes = 8 * len as u128;
    if radix.digit_bits().is_some() || len <= M::thresholds().parse_whole {
        return saturate(bytes);
    }
    // The powers, the two halves, and the result are each at most the size of the number.
    let scratch = tree_scratch::<M>(len);
    saturate(3 * 16 * half(len) as u128 + scratch + SLACK_BYTES)
}

pub(crate) fn print_memory<M: Multiply>(len: usize, radix: &Radix) -> usize {
    let text = radix.max_digits((len as u64).saturating_mul(64)) as u128 + 1;
    if radix.digit_bits().is_some() {
        return saturate(text);
    }
    // In sizes of the number: 1 for the powers, and 5 for the division at the top or for the halves
    // and products along every path of the tree that is under way.
    let paths = M::with_context(|cx| cx.threads())
        .next_power_of_two()
        .ilog2() as u128;
    let buffers = (6 + 2 * paths) * 16 * half(len) as u128;
    // The reciprocal stays prepared while it is used.
    let scratch = prepared_bytes::<M>(len) + tree_scratch::<M>(len);
    saturate(text + text / 32 + buffers + scratch + SLACK_BYTES)
}
