//! Schoolbook products by product scanning on 52-bit digits, a vector by a vector at a time.
//!
//! A vector of `a` times digit `s` of a vector of `b` belongs `s` lanes further up, and its high
//! halves one more. So each of the nine offsets has a sum of its own, and the sums are moved into
//! place once for each vector of the result. Loading windows of `a` at each offset instead would
//! make the loads the limit, not the multiplier.

use super::radix52::Packer;
use crate::arch::{Ifma, Vectors, unroll};
use crate::kernels::generic::reduced_radix::{Buffer, ReducedRadix, Spread, in_tiles, spread};

/// The sums for one vector of the result, by their offset in lanes.
type Sums<E> = [<E as Vectors<8>>::Vector; 9];

/// Lane numbers, of which any eight in a row make a permutation that slides two vectors.
const SLIDES: &[u64; 16] = &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The permutation that takes eight lanes from lane `start <= 8` on.
#[inline(always)]
pub fn slide<E: Ifma>(e: E, start: usize) -> E::Vector {
    e.vector(*SLIDES[start..].first_chunk().expect("at most eight lanes"))
}

/// Adds the vector `a` times each of the first `count` digits of `b`.
#[cfg_attr(not(unoptimized), inline(always))]
fn add_block<E: Ifma>(e: E, sums: &mut Sums<E>, a: &[u64; 8], b: &[u64; 8], count: usize) {
    let a = e.vector(*a);
    unroll!(s < const 8 => {
        if s >= count {
            return;
        }
        let factor = e.splat(b[s]);
        sums[s] = e.mul_low(sums[s], a, factor);
        sums[s + 1] = e.mul_high(sums[s + 1], a, factor);
    });
}

/// Vector `index` of an operand.
///
/// # Safety
/// `index` must be below the count of vectors that hold the digits.
#[cfg_attr(not(unoptimized), inline(always))]
unsafe fn vector<'a>(digits: Spread, index: usize) -> &'a [u64; 8] {
    // SAFETY: the caller's promise.
    unsafe { &*digits.at(8 * index as isize).cast() }
}

/// Makes the columns of a product, a vector at a time, from the lowest up. A column is the sum of
/// the halves of products that have its weight: at most two for each digit of either operand.
pub struct Scanner<E: Ifma> {
    e: E,
    /// The sums for the previous vector, whose top lanes belong to this one.
    below: Sums<E>,
}

impl<E: Ifma> Scanner<E> {
    #[inline(always)]
    pub fn new(e: E) -> Self {
        let below = [e.splat(0); 9];
        Scanner { e, below }
    }

    /// Vector `index` of the columns of `a * b`.
    ///
    /// # Safety
    /// Each operand's digits must be padded to whole vectors with zeros.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub unsafe fn product(&mut self, a: Spread, b: Spread, index: usize) -> E::Vector {
        let (e, mut sums) = (self.e, [self.e.splat(0); 9]);
        let first = (index + 1).saturating_sub(a.1.div_ceil(8));
        let (whole, rest) = (b.1 / 8, b.1 % 8);
        // SAFETY: for `j` in `first..=index`, `index - j` is a vector of `a`. Below `whole`, or at
        // it if there is a rest, `j` is one of `b`.
        unsafe {
            for j in first..whole.min(index + 1) {
                add_block(e, &mut sums, vector(a, index - j), vector(b, j), 8);
            }
            if rest > 0 && first <= whole && whole <= index {
                let (a, b) = (vector(a, index - whole), vector(b, whole));
                add_block(e, &mut sums, a, b, rest);
            }
        }
        self.merge(sums)
    }

    /// The same for `a * a`: twice each pair of different vectors, and one square.
    ///
    /// # Safety
    /// The digits must be padded to whole vectors with zeros, and `index` be below twice their count.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub unsafe fn square(&mut self, a: Spread, index: usize) -> E::Vector {
        let (e, mut sums) = (self.e, [self.e.splat(0); 9]);
        let (top, middle) = ((a.1 - 1) / 8, index / 2);
        // SAFETY: no index into `a` is above `top`, as `index` is at most `2 * top + 1`.
        unsafe {
            for j in middle + 1..top.min(index + 1) {
                add_block(e, &mut sums, vector(a, index - j), vector(a, j), 8);
            }
            if (top..2 * top).contains(&index) {
                let count = a.1 - 8 * top;
                add_block(e, &mut sums, vector(a, index - top), vector(a, top), count);
            }
            if (1..2 * top).contains(&index) {
                unroll!(s < const 8 => sums[s] = e.add(sums[s], sums[s]));
                sums[8] = e.add(sums[8], sums[8]);
            }
            if index.is_multiple_of(2) {
                let lanes = vector(a, middle);
                add_block(e, &mut sums, lanes, lanes, a.1 - 8 * middle);
            }
        }
        self.merge(sums)
    }

    /// Moves each sum up by its offset, and adds them.
    #[cfg_attr(not(unoptimized), inline(always))]
    fn merge(&mut self, sums: Sums<E>) -> E::Vector {
        let (e, below) = (self.e, core::mem::replace(&mut self.below, sums));
        let mut placed = [e.add(sums[0], below[8]); 8];
        unroll!(s < 7 => placed[s + 1] = e.permute(slide(e, 7 - s), below[s + 1], sums[s + 1]));
        unroll!(s < 4 => placed[s] = e.add(placed[s], placed[s + 4]));
        e.add(e.add(placed[0], placed[1]), e.add(placed[2], placed[3]))
    }
}

/// Writes `bytes` bytes to `to`, given each vector of their columns in turn.
///
/// # Safety
/// `to` must have room for `bytes` bytes, a whole number of limbs.
#[cfg_attr(not(unoptimized), inline(always))]
unsafe fn write<E: Ifma>(
    e: E,
    to: *mut u8,
    bytes: usize,
    columns: impl Fn(&mut Scanner<E>, usize) -> E::Vector,
) {
    let (mut scanner, mut packer) = (Scanner::new(e), Packer::new(e));
    let (mut index, mut done) = (0, 0);
    while done < bytes {
        // SAFETY: packing stays within the room that is left.
        unsafe { packer.pack(columns(&mut scanner, index), to.add(done), bytes - done) };
        (index, done) = (index + 1, done + E::BYTES);
    }
}

/// Writes `long * short` to `out`.
///
/// # Safety
/// That of `Product`, and `short` is no longer than `long` or `TILE`.
#[inline]
pub unsafe fn mul<E: Ifma>(out: *mut u64, long: &[u64], short: &[u64]) {
    // SAFETY: the contract is the same.
    unsafe {
        let e = E::assume();
        e.enter(
            #[inline(always)]
            move || {
                in_tiles(
                    e,
                    out,
                    long,
                    short,
                    #[inline(always)]
                    |to, bytes, a, b| {
                        write(
                            e,
                            to,
                            bytes,
                            #[inline(always)]
                            |scanner, index| scanner.product(a, b, index),
                        );
                    },
                );
            },
        );
    }
}

/// Writes `a * a` to `out`.
///
/// # Safety
/// That of `Square`, and `a` is no longer than `TILE`.
#[inline]
pub unsafe fn square<E: Ifma>(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the same.
    unsafe {
        let e = E::assume();
        e.enter(
            #[inline(always)]
            move || {
                let (mut buffer, bytes) = (Buffer::UNWRITTEN, 2 * size_of_val(a));
                let a = spread(e, &mut buffer, a);
                write(
                    e,
                    out.cast(),
                    bytes,
                    #[inline(always)]
                    |scanner, index| scanner.square(a, index),
                );
            },
        );
    }
}
