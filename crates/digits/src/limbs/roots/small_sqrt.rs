//! Square roots of one limb and of two, with one division for each.

use crate::kernels::slices::{split, wide};

/// The root of `i * 2^56`, rounded down, for `i` from 64 to 256.
static KNOTS: [u32; 193] = {
    let mut knots = [u32::MAX; 193];
    let mut index = 0;
    while index < 192 {
        knots[index] = ((index as u64 + 64) << 56).isqrt() as u32;
        index += 1;
    }
    knots
};

/// The square root, rounded down.
#[inline]
pub fn small_sqrt(value: u128) -> u64 {
    match split(value) {
        [0, 0] => 0,
        [low, 0] => {
            let shift = low.leading_zeros() / 2;
            normalized_limb(low << (2 * shift)) >> shift
        }
        [_, high] => {
            let shift = high.leading_zeros() / 2;
            normalized_pair(value << (2 * shift)) >> shift
        }
    }
}

/// The root of a limb with one of its top two bits set.
#[inline]
fn normalized_limb(value: u64) -> u64 {
    // The chord between two knots is less than 2^15 below the root, which is at least 2^31. Heron's
    // step then gives the root plus less than (2^15)^2 / 2^31, so its floor or one more.
    let index = (value >> 56) as usize - 64;
    let [left, right] = [KNOTS[index], KNOTS[index + 1]].map(u64::from);
    let chord = left + (((right - left) * u64::from((value >> 24) as u32)) >> 32);
    let root = ((chord + value / chord) / 2).min(u32::MAX.into());
    root - u64::from(root * root > value)
}

/// The root of two limbs with one of their top two bits set: a step of Zimmermann's on half limbs.
#[inline]
pub(super) fn normalized_pair(value: u128) -> u64 {
    let [low, high] = split(value);
    let upper = normalized_limb(high);
    let lower = ((high - upper * upper) << 31 | low >> 33) / upper;
    let root = upper << 32 | lower.min(u32::MAX.into());
    root - u64::from(wide(root, root) > value)
}
