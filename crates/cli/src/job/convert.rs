//! Between digits and numbers, within a limit on memory.
//!
//! Converting a number whole is the fastest way, but takes many times its size. When that is too
//! much it is converted in blocks, each step a product or a division by one power of the radix.

use toomcook::{Budget, Integer, Natural};
use toomcook_cli::reader::Numeral;

use crate::failure::Result;
use crate::operand;

/// The counts of blocks to try, fastest first.
const BLOCKS: [usize; 6] = [1, 4, 8, 16, 32, 64];
/// A number of fewer digits is always converted whole.
const FEWEST_DIGITS: usize = 1 << 12;
const LIMB_BYTES: usize = size_of::<u64>();

/// At least the bits of a number of so many digits.
pub fn most_bits(digits: usize, radix: u32) -> u64 {
    (digits as f64 * f64::from(radix).log2()) as u64 + 1
}

fn most_limbs(digits: usize, radix: u32) -> usize {
    most_bits(digits, radix).div_ceil(64) as usize
}

fn most_digits(limbs: usize, radix: u32) -> usize {
    (limbs as f64 * 64.0 / f64::from(radix).log2()) as usize + 1
}

/// The digits without leading zeros, and `0` for zero.
pub fn significant(numeral: &Numeral) -> &str {
    let digits = &numeral.digits;
    let zeros = digits.len() - digits.trim_start_matches('0').len();
    &digits[zeros.min(digits.len() - 1)..]
}

/// The lengths of block, in digits, to try for a number of `digits`. The first is the whole.
fn block_lens(digits: usize) -> impl Iterator<Item = usize> + Clone {
    let counts = if digits < FEWEST_DIGITS {
        &BLOCKS[..1]
    } else {
        &BLOCKS
    };
    let lens = counts.iter().map(move |&count| digits.div_ceil(count));
    // A block is an exponent of `pow`.
    lens.filter(move |&len| len == digits || u32::try_from(len).is_ok())
}

/// The longest block whose `bytes` fit `room`, or else the one that takes least.
fn fitting(digits: usize, room: usize, bytes: impl Fn(usize) -> usize) -> usize {
    let fits = block_lens(digits).find(|&len| bytes(len) <= room);
    fits.or_else(|| block_lens(digits).min_by_key(|&len| bytes(len)))
        .unwrap_or(digits)
}

fn bytes_to_parse(digits: usize, radix: u32, block_len: usize) -> usize {
    let block = Natural::parse_memory(block_len, radix);
    if block_len == digits {
        return block;
    }
    // The budget counts the number so far, the power, and their product.
    let step = Budget::least_for(most_limbs(digits, radix), most_limbs(block_len, radix));
    step.map_or(usize::MAX, |step| step.bytes().saturating_add(block))
}

/// The least bytes that [`parse`] needs: the result included, the digits not.
pub fn least_to_parse(digits: usize, radix: u32) -> usize {
    let bytes = |block_len| bytes_to_parse(digits, radix, block_len);
    bytes(fitting(digits, 0, bytes))
}

/// The value of `numeral`, made in at most `room` bytes, by Horner's rule on blocks if need be.
pub fn parse(numeral: &Numeral, room: usize) -> Result<Integer> {
    let (digits, radix) = (significant(numeral), numeral.radix);
    let block_len = fitting(digits.len(), room, |len| {
        bytes_to_parse(digits.len(), radix, len)
    });
    let value = |digits: &str| Integer::from(operand::magnitude(digits, radix));

    let first_len = (digits.len() - 1) % block_len + 1;
    let mut number = value(&digits[..first_len]);
    if first_len < digits.len() {
        let power = Integer::from(radix).pow(block_len as u32);
        let budget = Budget::new(room);
        for start in (first_len..digits.len()).step_by(block_len) {
            number = budget.mul(&number, &power)?;
            number += value(&digits[start..start + block_len]);
        }
    }
    Ok(if numeral.negative { -number } else { number })
}

fn bytes_to_print(limbs: usize, radix: u32, block_len: usize) -> usize {
    let (number, text) = (limbs * LIMB_BYTES, most_digits(limbs, radix));
    if block_len == text {
        return number.saturating_add(Natural::print_memory(limbs, radix));
    }
    // A division holds the number, a shifted copy and the quotient, and works a block at a time as
    // printing two blocks does. The text grows as those shrink, so one end or the other is the peak.
    let step = Natural::print_memory(2 * most_limbs(block_len, radix), radix);
    text.max(3 * number).saturating_add(step)
}

/// The least bytes that [`print`] needs, the number and the text included.
pub fn least_to_print(limbs: usize, radix: u32) -> usize {
    let bytes = |block_len| bytes_to_print(limbs, radix, block_len);
    bytes(fitting(most_digits(limbs, radix), 0, bytes))
}

/// The sign and digits of `number`, in pieces, made in at most `room` bytes.
pub fn print(number: Integer, radix: u32, room: usize) -> Vec<String> {
    let (negative, mut rest) = number.into_parts();
    let limbs = rest.limbs().len();
    let digits = most_digits(limbs, radix);
    let block_len = fitting(digits, room, |len| bytes_to_print(limbs, radix, len));
    let text = |number: &Natural| {
        number
            .to_string_radix(radix)
            .expect("clap checked the radix")
    };

    // From the lowest digits up.
    let mut pieces = Vec::new();
    if block_len < digits {
        let power = Natural::from(radix).pow(block_len as u32);
        while rest >= power {
            let block;
            (rest, block) = rest.div_rem(&power);
            let block = text(&block);
            let zeros = "0".repeat(block_len - block.len());
            pieces.extend([block, zeros]);
        }
    }
    pieces.push(text(&rest));
    pieces.extend(negative.then(|| "-".to_owned()));
    pieces.reverse();
    pieces
}
