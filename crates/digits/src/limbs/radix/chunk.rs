//! Between one limb and its digits. The common radixes go eight digits at a time, in the lanes of a `u64`.

use super::Radix;

/// The character of each digit.
pub(super) const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";

const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
const EIGHT_ZEROS: u64 = b'0' as u64 * EACH_BYTE;
const TEN_TO_8: u64 = 100_000_000;

/// The value of a digit in either case, or 36 and more for any other byte.
#[inline]
pub(super) fn digit_value(byte: u8) -> u8 {
    let decimal = byte.wrapping_sub(b'0');
    let letter = (byte | 0x20).wrapping_sub(b'a').saturating_add(10);
    if decimal < 10 { decimal } else { letter }
}

/// Whether every byte is a digit of the radix.
#[inline(always)]
pub(super) fn all_digits(radix: &Radix, bytes: &[u8]) -> bool {
    let Some(&last) = bytes.last_chunk() else {
        return bytes
            .iter()
            .all(|&byte| u64::from(digit_value(byte)) < radix.value);
    };
    // Below 128, a sum sets a byte's top bit if the byte is at least `first`, and stays in its lane.
    let from = |bytes: u64, first: u64| bytes.wrapping_add((128 - first) * EACH_BYTE);
    let within = |bytes, first, count| from(bytes, first) & !from(bytes, first + count);
    let good = |group: [u8; 8]| {
        let bytes = u64::from_le_bytes(group);
        let decimal = within(bytes, b'0'.into(), radix.value.min(10));
        let letter = within(
            bytes | (0x20 * EACH_BYTE),
            b'a'.into(),
            radix.value.saturating_sub(10),
        );
        (decimal | letter) & !bytes
    };
    let groups = bytes.as_chunks().0.iter();
    let all = groups.fold(good(last), |all, &group| all & good(group));
    !all & (128 * EACH_BYTE) == 0
}

/// The value of the first `digits.len() % 8` of some valid digits.
#[inline(always)]
pub(super) fn read_head(radix: &Radix, digits: &[u8]) -> u64 {
    let len = digits.len() % 8;
    match digits.first_chunk() {
        _ if len == 0 => 0,
        Some(&first) if radix.value <= 16 => {
            read_eight(radix.value, u64::from_le_bytes(first) << (64 - 8 * len))
        }
        _ => one_by_one(radix, &digits[..len]),
    }
}

/// The value of eight valid digits.
#[inline(always)]
pub(super) fn read_group(radix: &Radix, digits: [u8; 8]) -> u64 {
    match radix.value {
        ..=16 => read_eight(radix.value, u64::from_le_bytes(digits)),
        _ => one_by_one(radix, &digits),
    }
}

/// The value of valid digits that fit a limb.
#[inline(always)]
pub(super) fn read(radix: &Radix, digits: &[u8]) -> u64 {
    let mut value = read_head(radix, digits);
    for &group in digits.as_rchunks().1 {
        value = value * radix.value.pow(8) + read_group(radix, group);
    }
    value
}

#[inline]
fn one_by_one(radix: &Radix, digits: &[u8]) -> u64 {
    digits.iter().fold(0, |value, &digit| {
        value * radix.value + u64::from(digit_value(digit))
    })
}

/// The decimal digits of a limb, after some zeros.
#[inline]
pub fn decimal(limb: u64) -> [[u8; 8]; 3] {
    let (upper, head) = (limb / TEN_TO_8, limb / (TEN_TO_8 * TEN_TO_8));
    [head, upper - head * TEN_TO_8, limb - upper * TEN_TO_8].map(write_eight)
}

/// The hexadecimal digits of a limb.
#[inline]
pub(super) fn hexadecimal(limb: u64) -> [[u8; 8]; 2] {
    [limb >> 32, limb & 0xFFFF_FFFF].map(|half| {
        let fours = (half | half << 16) & 0x0000_FFFF_0000_FFFF;
        let pairs = (fours | fours << 8) & 0x00FF_00FF_00FF_00FF;
        let ones = (pairs | pairs << 4) & (15 * EACH_BYTE);
        let letters = (ones + 6 * EACH_BYTE) >> 4 & EACH_BYTE;
        (ones + EIGHT_ZEROS + letters * u64::from(b'a' - b'0' - 10)).to_be_bytes()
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

/// Joins neighbouring lanes three times: digits to pairs, to fours, to all eight. Up to radix 16,
/// none leaves its lane.
#[inline(always)]
fn read_eight(radix: u64, bytes: u64) -> u64 {
    let letters = if radix > 10 {
        bytes >> 6 & EACH_BYTE
    } else {
        0
    };
    let ones = (bytes & (15 * EACH_BYTE)) + 9 * letters;
    let pairs = (ones * radix + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * radix.pow(2) + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours & 0xFFFF) * radix.pow(4) + (fours >> 32)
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
