//! To and from two's complement bytes, and to floating point.

use alloc::vec::Vec;

use super::Integer;
use crate::numbers::natural::Natural;

impl<M> Integer<M> {
    /// The number with these bytes in two's complement, least significant first. No bytes at all
    /// make zero.
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        Self::from_twos_complement(Natural::from_bytes_le(bytes), bytes.len())
    }

    /// The number with these bytes in two's complement, most significant first. No bytes at all
    /// make zero.
    pub fn from_signed_bytes_be(bytes: &[u8]) -> Self {
        Self::from_twos_complement(Natural::from_bytes_be(bytes), bytes.len())
    }

    fn from_twos_complement(mut unsigned: Natural<M>, byte_count: usize) -> Self {
        let width = 8 * byte_count as u64;
        if width == 0 || unsigned.bits() < width {
            return unsigned.into();
        }
        // 2^width - unsigned, by way of the sign bit so that 16 bytes stay inline.
        unsigned.set_bit(width - 1, false);
        Self::from_parts(true, Natural::ONE.shift_left(width - 1).minus(&unsigned))
    }

    /// The fewest bytes that hold the number in two's complement, least significant first.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        let pattern = self.pattern();
        let mut bytes = pattern.to_bytes_le();
        bytes.resize((pattern.bits() / 8 + 1) as usize, 0);
        if self.negative {
            bytes.iter_mut().for_each(|byte| *byte = !*byte);
        }
        bytes
    }

    /// The fewest bytes that hold the number in two's complement, most significant first.
    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        let mut bytes = self.to_signed_bytes_le();
        bytes.reverse();
        bytes
    }

    /// The nearest `f64`, with ties to even as in `as f64`; an infinity if it is too large.
    pub fn to_f64(&self) -> f64 {
        let magnitude = self.magnitude.to_f64();
        if self.negative { -magnitude } else { magnitude }
    }

    /// The nearest `f32`, with ties to even as in `as f32`; an infinity if it is too large.
    pub fn to_f32(&self) -> f32 {
        let magnitude = self.magnitude.to_f32();
        if self.negative { -magnitude } else { magnitude }
    }
}
