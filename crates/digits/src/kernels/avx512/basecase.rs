//! The base case for AVX-512: operand scanning on MULX when small, and 52-bit digits on IFMA above that.

use super::digit_vectors::vectors_of;
use super::product_scanning;
use super::unrolled::{self, STEP};
use crate::arch::avx512::{Avx512, with_features};
use crate::kernels::avx2::{self, mulx_rows::Mulx};
use crate::kernels::generated::THRESHOLDS;
use crate::kernels::generic::operand_scanning;
use crate::kernels::generic::reduced_radix::TILE;
use crate::kernels::generic::{Product, Square};

/// The vectors of the longest operand that has unrolled routines.
const UNROLLED: usize = 5;

/// The unrolled routine for these lengths, if there is one; `1 <= short <= long`.
#[inline(always)]
pub const fn unrolled_product(long: usize, short: usize) -> Option<Product> {
    with_features! {
        /// # Safety
        /// That of [`unrolled::mul`].
        unsafe fn routine<const VECTORS: usize, const DIGITS: usize>(
            out: *mut u64,
            long: &[u64],
            short: &[u64],
        ) {
            // SAFETY: the table has this routine only for its own lengths.
            unsafe { unrolled::mul::<Avx512, VECTORS, DIGITS>(out, long, short) }
        }
    }
    macro_rules! table {
        ($($vectors:literal: [$($steps:literal)*])*) => {{
            let mut table: [[Option<Product>; _]; _] = [[None; _]; _];
            $($(table[$vectors - 1][$steps - 1] = Some(routine::<$vectors, { $steps * STEP }>);)*)*
            table
        }};
    }
    static TABLE: [[Option<Product>; 8 * UNROLLED / STEP]; UNROLLED] =
        table!(1: [1 2] 2: [1 2 3 4] 3: [1 2 3 4 5 6] 4: [5 6 7 8] 5: [9 10]);
    match vectors_of(long) {
        vectors @ 1..=UNROLLED => TABLE[vectors - 1][(64 * short - 1) / (52 * STEP)],
        _ => None,
    }
}

/// The unrolled routine for the square of `len` limbs, if there is one.
#[inline(always)]
pub const fn unrolled_square(len: usize) -> Option<Square> {
    with_features! {
        /// # Safety
        /// That of [`unrolled::square`].
        unsafe fn routine<const VECTORS: usize>(out: *mut u64, a: &[u64]) {
            // SAFETY: the table has this routine only for its own lengths.
            unsafe { unrolled::square::<Avx512, VECTORS>(out, a) }
        }
    }
    static TABLE: [Square; UNROLLED] = [
        routine::<1>,
        routine::<2>,
        routine::<3>,
        routine::<4>,
        routine::<5>,
    ];
    match vectors_of(len) {
        vectors @ 1..=UNROLLED => Some(TABLE[vectors - 1]),
        _ => None,
    }
}

pub const fn small<const A: usize, const B: usize>() -> Product {
    match A * B {
        area if area < THRESHOLDS.ifma_small_area => avx2::basecase::small::<A, B>(),
        _ if A >= B => unrolled_product(A, B).expect("it is within the table"),
        _ => swapped::<B, A>,
    }
}

/// # Safety
/// That of [`Product`]; `a` has `A` limbs and `b` has `B`, and neither is above 16.
unsafe fn swapped<const B: usize, const A: usize>(out: *mut u64, a: &[u64], b: &[u64]) {
    // SAFETY: the routine is for the lengths of `b` and `a`.
    unsafe { const { unrolled_product(B, A) }.unwrap()(out, b, a) }
}

pub const fn small_square<const LEN: usize>() -> Square {
    match LEN {
        _ if LEN < THRESHOLDS.ifma_small_square => avx2::basecase::small_square::<LEN>(),
        _ => unrolled_square(LEN).expect("it is within the table"),
    }
}

/// Writes `long * short` to `out`.
///
/// # Safety
/// That of [`Product`], and `short` is no longer than `long`.
#[inline]
pub unsafe fn mul(out: *mut u64, long: &[u64], short: &[u64]) {
    // SAFETY: the contract is the caller's, and `product_scanning` gets no more than a tile.
    unsafe {
        if (THRESHOLDS.ifma_short..=TILE).contains(&short.len())
            && long.len() * short.len() >= THRESHOLDS.ifma_area
        {
            mul_ifma(out, long, short);
        } else {
            operand_scanning::mul::<Mulx>(out, long, short);
        }
    }
}

/// # Safety
/// That of `mul`, and `short` is no longer than [`TILE`].
#[inline]
pub unsafe fn mul_ifma(out: *mut u64, long: &[u64], short: &[u64]) {
    let routine = unrolled_product(long.len(), short.len());
    // SAFETY: either routine is for these lengths.
    unsafe { routine.unwrap_or(product_scanning::mul::<Avx512>)(out, long, short) }
}

/// Writes `a * a` to `out`.
///
/// # Safety
/// That of [`Square`].
#[inline]
pub unsafe fn square(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the caller's, and `product_scanning` gets no more than a tile.
    unsafe {
        match unrolled_square(a.len()) {
            Some(routine) => routine(out, a),
            None if a.len() <= TILE => product_scanning::square::<Avx512>(out, a),
            None => operand_scanning::square::<Mulx>(out, a),
        }
    }
}
