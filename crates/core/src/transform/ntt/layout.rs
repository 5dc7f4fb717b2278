//! The choices of primes and chunk width, and the bound that makes each exact.
//!
//! The operands are cut into chunks of `bits` bits, the coefficients of two polynomials. If the
//! shorter has `terms` chunks, a coefficient of the product is a sum of at most `terms` products of
//! chunks, so it lies in `0..terms * 2^(2 * bits)`. Its residues fix it when that is at most the
//! product of the primes, which is what `terms <= max_terms` says.

use super::primes::{MODULI, PRIME_BITS};

/// For each count of primes, the widest chunks first.
pub const LAYOUTS: [Layout; 4] = [
    Layout::new(3, 64),
    Layout::new(4, 88),
    Layout::new(4, 84),
    Layout::new(4, 80),
];

/// A count of primes and a chunk width.
///
/// To rebuild the product, each coefficient is written in digits that end on byte boundaries of the
/// result, two to a chunk. Odd chunks may start in the middle of a byte, so the tables here are
/// given for even and for odd coefficients.
#[derive(Debug)]
pub struct Layout {
    pub primes: usize,
    /// A multiple of 4, so that a pair of chunks is whole bytes.
    pub bits: usize,
    /// The most chunks that the shorter operand may have.
    pub max_terms: usize,
    /// The bits in each of the four digits of a pair of chunks.
    pub widths: [u64; 4],
    /// For each byte of eight chunks, its place in a vector of their low digits and one of their high.
    pub byte_order: [[u64; 8]; 2],
    /// `weights[parity][i]`: the product of the first `i` primes, shifted to the coefficient's place
    /// in its first byte, in `i + 1` digits.
    pub weights: [[[u64; 4]; 4]; 2],
}

impl Layout {
    const fn new(primes: usize, bits: usize) -> Layout {
        // Rounding down at each step, `top * 2^(48 * (primes - 1))` is at most their product.
        let (mut top, mut i) = (MODULI[0] as u128, 1);
        while i < primes {
            (top, i) = ((top * MODULI[i] as u128) >> PRIME_BITS, i + 1);
        }
        let max_terms = (top >> (2 * bits - PRIME_BITS as usize * (primes - 1))) as usize;

        let (first, even) = (bits as u64 / 16 * 8, bits as u64 / 8 * 8);
        let widths = [first, even - first, first, 2 * bits as u64 - even - first];
        assert!(bits.is_multiple_of(4) && 64 <= bits && widths[3] <= PRIME_BITS as u64);

        let (mut byte_order, mut byte, mut digit) = ([[0; 8]; 2], 0, 0);
        while digit < 16 {
            let mut within = 0;
            while within < widths[digit % 4] as usize / 8 {
                let place = 64 * (digit % 2) + 8 * (digit / 2) + within;
                byte_order[byte / 64][byte / 8 % 8] |= (place as u64) << (8 * (byte % 8));
                (byte, within) = (byte + 1, within + 1);
            }
            digit += 1;
        }

        let mut weights = [[[0; 4]; 4]; 2];
        let mut parity = 0;
        while parity < 2 {
            weights[parity][0][0] = 1 << (parity * bits % 8);
            let mut i = 1;
            while i < primes {
                let (mut carry, mut digit) = (0, 0);
                while digit <= i {
                    let width = widths[(2 * parity + digit) % 4];
                    carry += weights[parity][i - 1][digit] as u128 * MODULI[i - 1] as u128;
                    weights[parity][i][digit] = carry as u64 & ((1 << width) - 1);
                    (carry, digit) = (carry >> width, digit + 1);
                }
                assert!(carry == 0, "a weight does not fit its digits");
                i += 1;
            }
            parity += 1;
        }
        Layout {
            primes,
            bits,
            max_terms,
            widths,
            byte_order,
            weights,
        }
    }

    /// The width of this digit of each of `L` coefficients.
    #[inline(always)]
    pub fn lane_widths<const L: usize>(&self, digit: usize) -> [u64; L] {
        core::array::from_fn(|lane| self.widths[(2 * lane + digit) % 4])
    }

    /// The chunks in a number of this many limbs, if that count fits.
    #[inline]
    pub fn chunks(&self, limbs: usize) -> Option<usize> {
        Some(limbs.checked_mul(16)?.div_ceil(self.bits / 4))
    }

    /// The whole limbs that this many chunks hold.
    #[inline]
    pub fn limbs(&self, chunks: usize) -> usize {
        (chunks as u64 * self.bits as u64 / 64) as usize
    }
}
