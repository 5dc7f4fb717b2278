//! Product scanning with no loop, for operands of a few vectors of 52-bit digits.
//!
//! A routine serves every shape that has its count of vectors in the longer operand, and that
//! rounds up to its count of digits in the shorter one.

use core::hint::{assert_unchecked, black_box};

use super::product_scanning::Scanner;
use super::radix52::Packer;
use crate::arch::{Ifma, unroll};
use crate::kernels::generic::reduced_radix::{ReducedRadix, Spread};

/// The digits of the shorter operand are rounded up to a multiple of this.
pub const STEP: usize = 4;

/// Calls `each` for every index below `len`, a constant of at most 16, with no loop.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn for_each(len: usize, mut each: impl FnMut(usize)) {
    unroll!(index < len.min(8) => each(index));
    unroll!(index < len.saturating_sub(8) => each(8 + index));
}

#[repr(align(64))]
struct Digits<const VECTORS: usize>([[u64; 8]; VECTORS]);

/// The digits of `limbs`.
///
/// # Safety
/// Their count must be at most `most`, and above `most - slack`.
#[cfg_attr(not(unoptimized), inline(always))]
unsafe fn spread<E: Ifma, const VECTORS: usize>(
    e: E,
    limbs: &[u64],
    most: usize,
    slack: usize,
) -> Digits<VECTORS> {
    let (mut digits, bytes) = (Digits([[0; 8]; VECTORS]), size_of_val(limbs));
    // SAFETY: the caller's promise, by which every vector starts within `limbs`.
    unsafe {
        assert_unchecked(52 * (most - slack) / 8 < bytes && bytes <= 52 * most / 8);
        unroll!(i < most.div_ceil(8) => {
            let from = limbs.as_ptr().cast::<u8>().add(52 * i);
            digits.0[i % VECTORS] = e.words(e.spread(from, bytes - 52 * i));
        });
    }
    digits
}

/// Writes the `len` limbs at `out`, which take at most `vectors` vectors of columns.
///
/// # Safety
/// `out` must have room for them.
#[cfg_attr(not(unoptimized), inline(always))]
unsafe fn write<E: Ifma>(
    e: E,
    out: *mut u64,
    len: usize,
    vectors: usize,
    columns: impl Fn(&mut Scanner<E>, usize) -> E::Vector,
) {
    let (mut scanner, mut packer) = (Scanner::new(e), Packer::new(e));
    for_each(
        vectors,
        #[inline(always)]
        |index| {
            if 52 * index < 8 * len {
                // SAFETY: packing stays within the room that is left.
                unsafe {
                    let to = out.cast::<u8>().add(52 * index);
                    packer.pack(columns(&mut scanner, index), to, 8 * len - 52 * index);
                }
            }
        },
    );
}

/// Writes `long * short` to `out`.
///
/// # Safety
/// That of `Product`. `long` takes `VECTORS` vectors, and the digits of `short` round up to
/// `DIGITS`, which is at most `8 * VECTORS`.
#[cfg_attr(not(unoptimized), inline(always))]
pub unsafe fn mul<E: Ifma, const VECTORS: usize, const DIGITS: usize>(
    out: *mut u64,
    long: &[u64],
    short: &[u64],
) {
    // SAFETY: the lengths are those of this routine, and `spread` pads with zeros.
    unsafe {
        let e = E::assume();
        let a = spread::<E, VECTORS>(e, long, 8 * VECTORS, 8);
        let b = spread::<E, VECTORS>(e, short, DIGITS, STEP);
        let a = Spread(a.0.as_ptr().cast(), 8 * VECTORS);
        // Opaque, so that each factor is a load and not a shuffle.
        let b = Spread(black_box(&b).0.as_ptr().cast(), DIGITS);
        write(
            e,
            out,
            long.len() + short.len(),
            VECTORS + DIGITS.div_ceil(8),
            #[inline(always)]
            |scanner, index| scanner.product(a, b, index),
        );
    }
}

/// Writes `a * a` to `out`.
///
/// # Safety
/// That of `Square`, and `a` takes `VECTORS` vectors.
#[cfg_attr(not(unoptimized), inline(always))]
pub unsafe fn square<E: Ifma, const VECTORS: usize>(out: *mut u64, a: &[u64]) {
    // SAFETY: the length is that of this routine, and `spread` pads with zeros.
    unsafe {
        let e = E::assume();
        let digits = spread::<E, VECTORS>(e, a, 8 * VECTORS, 8);
        let digits = Spread(black_box(&digits).0.as_ptr().cast(), 8 * VECTORS);
        write(
            e,
            out,
            2 * a.len(),
            2 * VECTORS,
            #[inline(always)]
            |scanner, index| scanner.square(digits, index),
        );
    }
}
