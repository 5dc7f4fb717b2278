//! To and from bytes.

use alloc::vec::Vec;

use super::Natural;

impl<M> Natural<M> {
    /// The number with these bytes, least significant first. No bytes at all make zero.
    pub fn from_bytes_le(bytes: &[u8]) -> Self {
        let (whole, rest) = bytes.as_chunks();
        let top = rest
            .iter()
            .rfold(0, |top, &byte| top << 8 | u64::from(byte));
        Self::collect(whole.iter().map(|&limb| u64::from_le_bytes(limb)), top)
    }

    /// The number with these bytes, most significant first. No bytes at all make zero.
    pub fn from_bytes_be(bytes: &[u8]) -> Self {
        let (rest, whole) = bytes.as_rchunks();
        let top = rest.iter().fold(0, |top, &byte| top << 8 | u64::from(byte));
        Self::collect(
            whole.iter().rev().map(|&limb| u64::from_be_bytes(limb)),
            top,
        )
    }

    /// The fewest bytes that hold the number, least significant first. Zero is one zero byte.
    pub fn to_bytes_le(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self
            .limbs()
            .iter()
            .flat_map(|limb| limb.to_le_bytes())
            .collect();
        bytes.resize(self.bits().div_ceil(8).max(1) as usize, 0);
        bytes
    }

    /// The fewest bytes that hold the number, most significant first. Zero is one zero byte.
    pub fn to_bytes_be(&self) -> Vec<u8> {
        let mut bytes = self.to_bytes_le();
        bytes.reverse();
        bytes
    }

    /// The number with these limbs under `top`. Two limbs in all do not allocate.
    pub(crate) fn collect(limbs: impl ExactSizeIterator<Item = u64>, top: u64) -> Self {
        let len = limbs.len() + usize::from(top != 0);
        let mut limbs = limbs.chain([top]);
        if len > 2 {
            return Self::from_limbs(limbs.collect());
        }
        Self::from_slice(&[(); 2].map(|()| limbs.next().unwrap_or(0)))
    }
}
