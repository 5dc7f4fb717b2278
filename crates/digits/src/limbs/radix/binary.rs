//! Radixes that are powers of two, in linear time.

use super::Radix;
use super::chunk::{self, DIGITS};
use crate::kernels::slices;

/// Fills `out`, which has just the room, with the value of valid digits.
pub(super) fn parse(out: &mut [u64], digits: &[u8], radix: &Radix) {
    radix.specialised(
        #[inline(always)]
        |radix| regroup(out, digits, radix),
    )
}

#[inline(always)]
fn regroup(out: &mut [u64], digits: &[u8], radix: &Radix) {
    let digit_bits = radix.value.ilog2();
    let (mut len, mut pending, mut pending_bits) = (0, 0u128, 0);
    for group in digits.rchunks((64 / digit_bits) as usize) {
        pending |= u128::from(chunk::read(radix, group)) << pending_bits;
        pending_bits += group.len() as u32 * digit_bits;
        if pending_bits >= 64 {
            (out[len], len) = (pending as u64, len + 1);
            pending >>= 64;
            pending_bits -= 64;
        }
    }
    if let Some(top) = out.get_mut(len) {
        *top = pending as u64;
    }
}

/// Fills `out` with the low digits, of `digit_bits` bits each.
pub(super) fn print(out: &mut [u8], limbs: &[u64], digit_bits: u32) {
    if digit_bits == 4 {
        let (head, groups) = out.as_rchunks_mut::<16>();
        let digits = |index| chunk::hexadecimal(limbs.get(index).copied().unwrap_or(0));
        if !head.is_empty() {
            head.copy_from_slice(&digits(groups.len()).as_flattened()[16 - head.len()..]);
        }
        for (index, group) in groups.iter_mut().rev().enumerate() {
            group.copy_from_slice(digits(index).as_flattened());
        }
        return;
    }
    let group_len = 64 / digit_bits;
    for (index, group) in (0..).zip(out.rchunks_mut(group_len as usize)) {
        let mut value = slices::window(limbs, index * u64::from(group_len * digit_bits));
        for digit in group.iter_mut().rev() {
            *digit = DIGITS[(value % (1 << digit_bits) % 32) as usize];
            value >>= digit_bits;
        }
    }
}
