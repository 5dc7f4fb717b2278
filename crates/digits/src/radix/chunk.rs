//! Between one limb and its digits. Decimal goes eight digits at a time, in the lanes of a `u64`.

use super::Radix;

/// The character of each digit.
pub(super) const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

const EIGHT_ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
const TEN_TO_8: u64 = 100_000_000;

/// The value of a digit in either case, or 36 and more for any other byte. It has no table and no
/// branch, so that loops over it vectorise.
#[inline]
pub(super) fn digit_value(byte: u8) -> u8 {
    let decimal = byte.wrapping_sub(b'0');
    let letter = (byte | 0x20).wrapping_sub(b'a').saturating_add(10);
    if decimal < 10 { decimal } else { letter }
}

/// The value of at most a chunk of valid digits.
#[inline]
pub(super) fn read(radix: &Radix, digits: &[u8]) -> u64 {
    let one_by_one = |digits: &[u8], radix: u64| {
        digits.iter().fold(0, |value, &digit| {
            value * radix + u64::from(digit_value(digit))
        })
    };
    if radix.value != 10 {
        return one_by_one(digits, radix.value);
    }
    let (head, groups) = digits.as_rchunks();
    groups.iter().fold(one_by_one(head, 10), |value, &group| {
        value * TEN_TO_8 + read_eight(group)
    })
}

/// Fills `out`, which is at most a chunk long, with the digits of a `value` that fits it.
#[inline(always)]
pub(super) fn write(radix: &Radix, out: &mut [u8], mut value: u64) {
    if let (10, Ok(chunk)) = (radix.value, <&mut [u8; 19]>::try_from(&mut *out)) {
        let (upper, head) = (value / TEN_TO_8, value / (TEN_TO_8 * TEN_TO_8));
        let (hundreds, tens) = (head as u32 / 100, head as u32 / 10);
        let head_digits = [hundreds, tens - 10 * hundreds, head as u32 - 10 * tens];
        chunk[..3].copy_from_slice(&head_digits.map(|digit| b'0' + digit as u8));
        chunk[3..11].copy_from_slice(&write_eight(upper - head * TEN_TO_8));
        chunk[11..].copy_from_slice(&write_eight(value - upper * TEN_TO_8));
        return;
    }
    for digit in out.iter_mut().rev() {
        *digit = DIGITS[(value % radix.value) as usize];
        value /= radix.value;
    }
}

/// Joins neighbouring lanes three times: digits to pairs, to fours, to all eight.
#[inline]
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) - EIGHT_ZEROS;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours & 0xFFFF) * 10_000 + (fours >> 32)
}

/// Splits every lane three times. Below 10,000, `x / 100` is `x * 5243 >> 19`; below 100, `x / 10`
/// is `x * 103 >> 10`; and neither product leaves its lane.
#[inline]
fn write_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = ((fours * 5243) >> 19) & 0x0000_007F_0000_007F;
    let pairs = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
    let ones = tens | (pairs - tens * 10) << 8;
    (ones + EIGHT_ZEROS).to_le_bytes()
}
