//! Upper bounds on the memory that parsing and printing have allocated at any one time.

use super::Radix;
use crate::context::Context;

/// Covers the few limbs by which each buffer exceeds its share.
const SLACK_BYTES: u128 = 16 << 10;

/// The bytes of the multiplier's own that a tree has at once, if its halves have at most `half`
/// limbs: at each level the prepared power, and the scratch of as many products as may be under way
/// there.
fn tree_scratch(cx: &Context<'_>, half: usize) -> u128 {
    let halves = core::iter::successors(Some(half), |half| (*half > 8).then(|| half / 2 + 2));
    let (mut prepared, mut working) = (0, 0);
    for (depth, half) in halves.enumerate() {
        if depth > 0 {
            prepared += prepared_bytes(cx, half);
        }
        let bytes = 8 * cx.multiplier.scratch_bound(cx, half, half) as u128;
        working = working.max(bytes * (cx.threads() as u128).min(1 << depth));
    }
    prepared + working
}

/// What a factor holds that is prepared for such halves.
fn prepared_bytes(cx: &Context<'_>, half: usize) -> u128 {
    8 * cx.multiplier.prepared_bound(cx, half, half) as u128
}

/// The most limbs in half of a tree on `len` limbs, whose equal leaves may add one limb in `ratio`.
fn half(len: usize, ratio: usize) -> usize {
    (len / 2).saturating_add(len / ratio + 4)
}

fn saturate(bytes: u128) -> usize {
    bytes.try_into().unwrap_or(usize::MAX)
}

/// The most bytes that `parse` allocates, with those of its result.
pub fn parse_memory(cx: &Context<'_>, digit_count: usize, radix: &Radix) -> usize {
    let len = radix.max_limbs(digit_count);
    // A short result's buffer is rounded up to four limbs.
    let result = 8 * (len as u128 + 3);
    if radix.digit_bits().is_some() || len <= cx.thresholds.parse_whole {
        return saturate(result);
    }
    // The powers are at most two halves long, and the products under way as long as the result.
    let half = half(len, cx.thresholds.parse_leaf);
    saturate(2 * result + 16 * half as u128 + tree_scratch(cx, half) + SLACK_BYTES)
}

/// The most bytes that `print` allocates, with those of its text and a sign.
pub fn print_memory(cx: &Context<'_>, len: usize, radix: &Radix) -> usize {
    let text = radix.max_digits((len as u64).saturating_mul(64)) as u128 + 1;
    if radix.digit_bits().is_some() {
        return saturate(text);
    }
    // In sizes of the number: 1 for the powers, and 5 for the division at the top or for the halves
    // and products along every path of the tree that is under way.
    let (half, paths) = (half(len, 64), cx.threads().next_power_of_two().ilog2());
    let buffers = u128::from(6 + 2 * paths) * 16 * half as u128;
    // The reciprocal stays prepared while it is used.
    let scratch = prepared_bytes(cx, half) + tree_scratch(cx, half);
    saturate(text + buffers + scratch + SLACK_BYTES)
}
