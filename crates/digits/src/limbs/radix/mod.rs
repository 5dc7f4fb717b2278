//! Parsing and printing in radix 2 to 36.
//!
//! A power of two only regroups bits. Any other radix works on chunks, the most digits that fit a
//! limb, and long numbers are halved again and again at powers of the radix.
//!
//! The halving of `parse.rs` and `print.rs` is in Brent and Zimmermann, *Modern Computer Arithmetic*
//! (2010), section 1.7. `fractions.rs` follows Bernstein, "Scaled remainder trees" (2004), and
//! Bouvier and Zimmermann, "Division-free binary-to-decimal conversion" (2014).

mod binary;
mod chunk;
mod fractions;
mod memory;
mod parse;
mod print;
mod tree;
pub mod values;

pub use chunk::decimal;
pub use memory::{parse_memory, print_memory};
pub use parse::{parse, parse_short};
pub use print::print;

use crate::error::RadixError;
use crate::kernels::slices;
use crate::limbs::division::LimbDivisor;

/// A radix from 2 to 36, and what follows from it.
#[derive(Clone, Copy)]
pub struct Radix {
    pub value: u64,
    /// How many digits make a chunk.
    chunk_len: usize,
    /// `value^chunk_len`, which fits a limb.
    chunk_base: u64,
    chunk_divisor: LimbDivisor,
    /// `2^32 / log2(value)`, rounded up.
    digits_per_bit: u64,
}

/// Every radix, from 2 up.
static RADIXES: [Radix; 35] = {
    let mut table = [Radix::derive(2); 35];
    let mut index = 0;
    while index < table.len() {
        table[index] = Radix::derive(index as u64 + 2);
        index += 1;
    }
    table
};

impl Radix {
    pub const BINARY: &Radix = &Radix::derive(2);
    pub const OCTAL: &Radix = &Radix::derive(8);
    pub const DECIMAL: &Radix = &Radix::derive(10);
    pub const HEX: &Radix = &Radix::derive(16);

    #[inline]
    pub fn new(radix: u32) -> Result<&'static Radix, RadixError> {
        RADIXES
            .get(radix.wrapping_sub(2) as usize)
            .ok_or(RadixError { radix })
    }

    pub fn nearest(radix: u32) -> &'static Radix {
        &RADIXES[radix.clamp(2, 36) as usize - 2]
    }

    const fn derive(value: u64) -> Radix {
        let chunk_len = u64::MAX.ilog(value);
        let chunk_base = value.pow(chunk_len);
        Radix {
            value,
            chunk_len: chunk_len as usize,
            chunk_base,
            chunk_divisor: LimbDivisor::constant(chunk_base),
            digits_per_bit: (1u128 << 64).div_ceil(log2(value, 32) as u128) as u64,
        }
    }

    /// Calls `work`, in copies of its own for radix 10 and 16, where all that is here is a constant.
    #[inline(always)]
    fn specialised<T>(&self, work: impl FnOnce(&Radix) -> T) -> T {
        match self.value {
            10 => work(Radix::DECIMAL),
            16 => work(Radix::HEX),
            _ => work(self),
        }
    }

    /// The bits in a digit, if the radix is a power of two.
    #[inline]
    fn digit_bits(&self) -> Option<u32> {
        self.value.is_power_of_two().then(|| self.value.ilog2())
    }

    /// At least as many digits as a number of `bits` bits has, and hardly more. It saturates.
    #[inline]
    fn max_digits(&self, bits: u64) -> usize {
        let digits = (u128::from(bits) * u128::from(self.digits_per_bit)) >> 32;
        usize::try_from(digits + 1).unwrap_or(usize::MAX)
    }

    /// At least as many digits as trimmed limbs have, where zero has one. In a power of two it is
    /// just as many.
    #[inline]
    pub fn digits_for(&self, limbs: &[u64]) -> usize {
        let bits = slices::bits(limbs);
        match self.digit_bits() {
            Some(each) => usize::try_from(bits.max(1).div_ceil(each.into())).unwrap_or(usize::MAX),
            None => self.max_digits(bits),
        }
    }

    /// Whether every byte is a digit, with letters in either case.
    #[inline]
    pub fn accepts(&self, bytes: &[u8]) -> bool {
        chunk::all_digits(self, bytes)
    }

    /// At least as many limbs as a number of `digit_count` digits has.
    #[inline]
    pub fn max_limbs(&self, digit_count: usize) -> usize {
        match self.digit_bits() {
            Some(bits) => (digit_count as u128 * u128::from(bits)).div_ceil(64) as usize,
            None => digit_count.div_ceil(self.chunk_len),
        }
    }
}

/// `2^places * log2(value)`, rounded down. Squaring a mantissa moves the next bit of its logarithm
/// into the exponent.
const fn log2(value: u64, places: u32) -> u64 {
    let mut log = value.ilog2() as u64;
    let mut mantissa = (value as u128) << (63 - log);
    let mut step = 0;
    while step < places {
        mantissa = (mantissa * mantissa) >> 63;
        let bit = (mantissa >> 64) as u64;
        mantissa >>= bit;
        log = 2 * log + bit;
        step += 1;
    }
    log
}
