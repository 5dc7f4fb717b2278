//! Radixes that are powers of two, in linear time.

use alloc::vec::Vec;

use super::chunk::{DIGITS, digit_value};
use crate::slices;

/// The limbs of valid digits of `digit_bits` bits each.
pub(super) fn parse(digits: &[u8], digit_bits: u32, limb_count: usize) -> Vec<u64> {
    let mut limbs = Vec::with_capacity(limb_count);
    let (mut pending, mut pending_bits) = (0u128, 0);
    for group in digits.rchunks((64 / digit_bits) as usize) {
        let value = group.iter().fold(0, |value, &digit| {
            value << digit_bits | u64::from(digit_value(digit))
        });
        pending |= u128::from(value) << pending_bits;
        pending_bits += group.len() as u32 * digit_bits;
        if pending_bits >= 64 {
            limbs.push(pending as u64);
            pending >>= 64;
            pending_bits -= 64;
        }
    }
    limbs.extend((pending_bits > 0).then_some(pending as u64));
    limbs
}

/// Fills `out` with the low digits, of `digit_bits` bits each.
pub(super) fn print(out: &mut [u8], limbs: &[u64], digit_bits: u32) {
    let group_len = 64 / digit_bits;
    for (index, group) in (0..).zip(out.rchunks_mut(group_len as usize)) {
        let mut value = slices::window(limbs, index * u64::from(group_len * digit_bits));
        for digit in group.iter_mut().rev() {
            *digit = DIGITS[(value % (1 << digit_bits) % 32) as usize];
            value >>= digit_bits;
        }
    }
}
