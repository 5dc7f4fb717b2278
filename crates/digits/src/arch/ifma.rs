//! The operations that the `avx512` kernels are written in.

use core::array::from_fn;

use super::vectors::{Twin, Vectors, by_lanes};

const LOW_52: u64 = (1 << 52) - 1;

fn product_52(a: u64, b: u64) -> u128 {
    u128::from(a & LOW_52) * u128::from(b & LOW_52)
}

fn mask(a: [u64; 8], b: [u64; 8], holds: fn(u64, u64) -> bool) -> u8 {
    (0..8).map(|i| u8::from(holds(a[i], b[i])) << i).sum()
}

fn from_bytes(byte: impl Fn(usize) -> u8) -> [u64; 8] {
    from_fn(|lane| u64::from_le_bytes(from_fn(|i| byte(8 * lane + i))))
}

fn byte_of(words: &[u64], index: usize) -> u8 {
    words[index / 8].to_le_bytes()[index % 8]
}

/// Eight integer lanes with a multiplier of 52 bits, masks and permutations.
pub trait Ifma: Vectors<8> {
    /// The token, without a check.
    ///
    /// # Safety
    /// The CPU must have its instructions.
    unsafe fn assume() -> Self;

    /// The first 64 of `bytes`, with zeros past their end.
    fn load_bytes(self, bytes: &[u8]) -> Self::Vector {
        self.vector(from_bytes(|i| bytes.get(i).copied().unwrap_or(0)))
    }

    /// Writes the first `count <= 64` bytes of `a` to `to`.
    ///
    /// # Safety
    /// `to` must have room for them.
    unsafe fn store_bytes(self, to: *mut u8, count: usize, a: Self::Vector) {
        // SAFETY: the caller gives room for `count` bytes.
        (0..count).for_each(|i| unsafe { to.add(i).write(byte_of(&self.words(a), i)) });
    }

    /// A vector of these two halves.
    fn join_halves(self, low: [u64; 4], high: [u64; 4]) -> Self::Vector {
        by_lanes!(self, 8, |i| [low, high][i / 4][i % 4])
    }

    /// The two halves of a vector.
    fn halves(self, a: Self::Vector) -> [[u64; 4]; 2] {
        from_fn(|half| self.words(a).as_chunks().0[half])
    }

    /// The even lanes of `a` and `b` in turn, and their odd lanes.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        from_fn(|odd| by_lanes!(self, 8, |i, a, b| [a, b][i % 2][i / 2 * 2 + odd]))
    }

    /// The lanes of `a` and then `b` that `order` names, modulo 16.
    fn permute(self, order: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let both = [self.words(a), self.words(b)];
        by_lanes!(self, 8, |i, order| both.as_flattened()
            [order[i] as usize % 16])
    }

    /// The bytes of `a` and then `b` that the bytes of `order` name, modulo 128.
    fn permute_bytes(self, order: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let (order, both) = (self.words(order), [self.words(a), self.words(b)]);
        let byte = |i| byte_of(both.as_flattened(), usize::from(byte_of(&order, i) % 128));
        self.vector(from_bytes(byte))
    }

    /// The unsigned minimum.
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        by_lanes!(self, 8, |i, a, b| a[i].min(b[i]))
    }

    /// `a << bits`, with a count below 64 for each lane.
    fn shl_each(self, a: Self::Vector, bits: Self::Vector) -> Self::Vector {
        by_lanes!(self, 8, |i, a, bits| a[i] << bits[i])
    }

    /// `a >> bits`, likewise.
    fn shr_each(self, a: Self::Vector, bits: Self::Vector) -> Self::Vector {
        by_lanes!(self, 8, |i, a, bits| a[i] >> bits[i])
    }

    /// `a >> bits`, keeping the sign, for `bits` below 64.
    fn shr_signed(self, a: Self::Vector, bits: usize) -> Self::Vector {
        by_lanes!(self, 8, |i, a| (a[i] as i64 >> bits) as u64)
    }

    /// `sum` plus the low 52 bits of the product of the low 52 bits of `a` and of `b`.
    fn mul_low(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let low = by_lanes!(self, 8, |i, a, b| product_52(a[i], b[i]) as u64 & LOW_52);
        self.add(sum, low)
    }

    /// `sum` plus the high 52 bits of that product.
    fn mul_high(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        let high = by_lanes!(self, 8, |i, a, b| (product_52(a[i], b[i]) >> 52) as u64);
        self.add(sum, high)
    }

    /// The mask of the lanes where `a < b`, unsigned.
    fn less(self, a: Self::Vector, b: Self::Vector) -> u8 {
        mask(self.words(a), self.words(b), |a, b| a < b)
    }

    /// The mask of the lanes where `a < b`, signed.
    fn less_signed(self, a: Self::Vector, b: Self::Vector) -> u8 {
        mask(self.words(a), self.words(b), |a, b| (a as i64) < b as i64)
    }

    /// The mask of the lanes where `a == b`.
    fn equal(self, a: Self::Vector, b: Self::Vector) -> u8 {
        mask(self.words(a), self.words(b), |a, b| a == b)
    }

    /// `a` in the lanes of `mask`, and `b` in the others.
    fn select(self, mask: u8, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        by_lanes!(self, 8, |i, a, b| [b, a][usize::from(mask >> i & 1)][i])
    }
}

impl Ifma for Twin {
    unsafe fn assume() -> Twin {
        Twin
    }
}

/// Which of eight lanes receive a carry, given the lanes that start one and those that pass one on.
/// `carry`, 0 or 1, comes into lane 0 and is replaced by what leaves lane 7.
#[inline(always)]
pub fn ripple(starts: u8, passes: u8, carry: &mut u32) -> u8 {
    let sum = 2 * u32::from(starts) + u32::from(passes) + *carry;
    *carry = sum >> 8;
    sum as u8 ^ passes
}
