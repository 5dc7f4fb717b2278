//! The base case for AVX2: operand scanning on MULX when small, and 48-bit digits in doubles above that.
//!
//! The doubles win from about 28 limbs on Zen 3, and squares from 30; on Zen 5, from 19 and 25. On an
//! idle Zen 4 they win from 22, but when another thread shares the core only from about 60.

use super::mulx_rows::Mulx;
use super::{mulx_squares, product_scanning};
use crate::kernels::generated::THRESHOLDS;
use crate::kernels::generic::operand_scanning;
use crate::kernels::generic::reduced_radix::TILE;
use crate::kernels::generic::{Product, Square};
use crate::kernels::to_nearest;

pub const fn small<const A: usize, const B: usize>() -> Product {
    operand_scanning::small_in_wide_rows::<Mulx, A, B>()
}

pub const fn small_square<const LEN: usize>() -> Square {
    match LEN {
        3 => mulx_squares::of_three,
        4 => mulx_squares::of_four,
        5 => mulx_squares::of_five,
        _ => operand_scanning::small_square::<Mulx, LEN>(),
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
        if (THRESHOLDS.doubles_short..=TILE).contains(&short.len())
            && long.len() + short.len() >= THRESHOLDS.doubles_sum
        {
            to_nearest(move || product_scanning::mul(out, long, short));
        } else {
            operand_scanning::mul::<Mulx>(out, long, short);
        }
    }
}

/// Writes `a * a` to `out`.
///
/// # Safety
/// That of [`Square`].
#[inline]
pub unsafe fn square(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the caller's, and `product_scanning` gets no more than a tile.
    unsafe {
        if (THRESHOLDS.doubles_square..=TILE).contains(&a.len()) {
            to_nearest(move || product_scanning::square(out, a));
        } else {
            operand_scanning::square::<Mulx>(out, a);
        }
    }
}
