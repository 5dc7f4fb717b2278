//! The sizes of the operands, and the least memory in which they can be read and parsed.

use toomcook::Error;
use toomcook_cli::reader::Numeral;

use super::convert;

/// While a source is read, its text and the digits taken from it are held together.
pub const READING_COPIES: usize = 2;
/// What an operand takes beside its digits or limbs: its places in the lists of numerals, sizes
/// and factors, the slack of those, and the allocator's own share.
pub const BYTES_PER_OPERAND: usize = 192;
/// Past this many digits in all, the address space cannot hold the job. Up to it, the length of the
/// product fits a `usize` in any radix, as a digit has under six bits.
pub const MOST_DIGITS: usize = usize::MAX / 8;

/// The size of one operand.
#[derive(Clone, Copy)]
pub struct Size {
    /// The bytes that its digits are held in.
    text: usize,
    /// Its digits, without the leading zeros.
    digits: usize,
    radix: u32,
}

impl Size {
    pub fn of(numeral: &Numeral) -> Size {
        Size {
            text: numeral.digits.capacity(),
            digits: convert::significant(numeral).len(),
            radix: numeral.radix,
        }
    }

    /// The largest that a number in a text of `len` bytes can be.
    pub fn at_most(len: usize, radix: u32) -> Size {
        Size {
            text: len,
            digits: len,
            radix,
        }
    }

    /// At least its length in bits.
    pub fn bits(&self) -> u64 {
        convert::most_bits(self.digits, self.radix)
    }

    /// Its bytes before it is parsed.
    pub fn as_text(&self) -> usize {
        self.text + BYTES_PER_OPERAND
    }

    /// Its bytes afterwards.
    pub fn as_number(&self) -> usize {
        self.bits().div_ceil(8) as usize + BYTES_PER_OPERAND
    }
}

/// The most that is held until all are numbers, when each takes as little as it can.
pub fn least_to_load(sizes: &[Size]) -> Result<usize, Error> {
    let total = sizes
        .iter()
        .map(|size| size.text)
        .fold(0, usize::saturating_add);
    if total > MOST_DIGITS {
        return Err(Error::TooLarge);
    }
    let (mut held, mut peak) = (0, 0);
    for size in sizes {
        peak = peak.max(held + READING_COPIES * size.as_text());
        held += size.as_text();
    }
    for size in sizes {
        peak = peak.max(convert::least_to_parse(size.digits, size.radix).saturating_add(held));
        held = held - size.as_text() + size.as_number();
    }
    Ok(peak)
}
