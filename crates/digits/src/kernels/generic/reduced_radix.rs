//! Reduced radix: operands as vectors of digits that are shorter than a limb, a tile at a time.
//!
//! The spare bits of a lane hold a sum of products, so carries move once, when a vector is packed
//! back into limbs. See Gueron and Krasnov, "Software implementation of modular exponentiation,
//! using advanced vector instructions architectures" (2012).

use core::mem::MaybeUninit;
use core::slice;

use super::carry::add_limb;

/// The longest operand that is spread at once, in limbs. That is under 700 digits, so a column
/// sums fewer than `2^11` halves of products, each below `2^52`, and fits a signed lane.
pub const TILE: usize = 512;

/// Digits in a vector.
pub const LANES: usize = 8;

/// A token, and the width of digits that its multiplier takes.
pub trait ReducedRadix: Copy {
    /// Bytes of a number that a vector stands for.
    const BYTES: usize;
    /// Bits in a digit.
    const BITS: usize = Self::BYTES * 8 / LANES;

    /// `LANES` lanes of 64 bits; all-zero bits are the digit zero.
    type Digits: Copy;

    /// The digits of the first `BYTES` of the `bytes` bytes at `from`, with zeros past their end.
    ///
    /// # Safety
    /// `from` must point to `bytes` bytes of whole limbs.
    unsafe fn spread(self, from: *const u8, bytes: usize) -> Self::Digits;

    /// Adds the `len` limbs at `addend` to those at `acc`, and returns the carry.
    ///
    /// # Safety
    /// Both must point to `len` limbs.
    unsafe fn add_assign(self, acc: *mut u64, addend: *const u64, len: usize) -> u64;
}

/// Room for a tile in digits of 48 bits or more, rounded up to a vector, and its padding.
#[repr(align(64))]
pub struct Buffer(MaybeUninit<[u64; TILE * 4 / 3 + 4 * LANES]>);

impl Buffer {
    pub const UNWRITTEN: Buffer = Buffer(MaybeUninit::uninit());
}

/// Digit 0 and the count of digits of an operand that has a vector of zeros below and two above.
#[derive(Clone, Copy)]
pub struct Spread(pub *const u64, pub usize);

impl Spread {
    /// The place of a digit, reached in one step: a pointer may not leave its buffer even in passing.
    ///
    /// # Safety
    /// `index` must be that of a digit, or of the padding.
    #[inline(always)]
    pub unsafe fn at(self, index: isize) -> *const u64 {
        debug_assert!((-(LANES as isize)..(self.1 + 2 * LANES) as isize).contains(&index));
        // SAFETY: the digits and their padding are within one buffer.
        unsafe { self.0.offset(index) }
    }
}

/// Writes the digits of `limbs` to `buffer`.
///
/// # Safety
/// `limbs` must be no longer than [`TILE`].
#[inline(always)]
pub unsafe fn spread<D: ReducedRadix>(d: D, buffer: &mut Buffer, limbs: &[u64]) -> Spread {
    let (mut from, mut bytes) = (limbs.as_ptr().cast::<u8>(), size_of_val(limbs));
    // SAFETY: the buffer is aligned and has room for a tile, and no byte past `limbs` is read.
    unsafe {
        let digits = buffer.0.as_mut_ptr().cast::<u64>().add(LANES);
        digits.sub(LANES).write_bytes(0, LANES);
        let mut to = digits.cast::<D::Digits>();
        while bytes > D::BYTES {
            to.write(d.spread(from, D::BYTES));
            (to, from, bytes) = (to.add(1), from.add(D::BYTES), bytes - D::BYTES);
        }
        to.write(d.spread(from, bytes));
        to.add(1).cast::<u64>().write_bytes(0, 2 * LANES);
        Spread(digits, (limbs.len() * 64).div_ceil(D::BITS))
    }
}

/// Writes `long * short` to `out`, by one call of `product` for each tile of `long`.
///
/// # Safety
/// That of `Product`, and `short` is no longer than `long` or `TILE`. `product(to, bytes, a, b)`
/// must write the `bytes` bytes of `a * b` to `to`.
#[inline(always)]
pub unsafe fn in_tiles<D: ReducedRadix>(
    d: D,
    mut out: *mut u64,
    long: &[u64],
    short: &[u64],
    product: impl Fn(*mut u8, usize, Spread, Spread),
) {
    let mut buffers = [Buffer::UNWRITTEN; 2];
    let mut overlap = MaybeUninit::<[u64; TILE]>::uninit();
    let overlap = overlap.as_mut_ptr().cast::<u64>();
    // SAFETY: a tile's product lies within `out`, and its first `short.len()` limbs are the top of
    // the product so far, which is saved and added back. The sum fits, so its carry stops in time.
    unsafe {
        let b = spread(d, &mut buffers[0], short);
        for (index, tile) in long.chunks(TILE).enumerate() {
            if index > 0 {
                overlap.copy_from_nonoverlapping(out, short.len());
            }
            let a = spread(d, &mut buffers[1], tile);
            product(out.cast(), size_of_val(tile) + size_of_val(short), a, b);
            if index > 0 {
                let carry = d.add_assign(out, overlap, short.len());
                add_limb(
                    slice::from_raw_parts_mut(out.add(short.len()), tile.len()),
                    carry,
                );
            }
            out = out.add(tile.len());
        }
    }
}
