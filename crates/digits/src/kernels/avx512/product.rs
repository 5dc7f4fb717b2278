//! The base case for AVX-512: MULX strips when small, and 52-bit digits on IFMA above that.

use crate::kernels::avx2::{self, rows::Mulx};
use crate::kernels::blocks;
use crate::kernels::eight::Avx512;
use crate::kernels::ifma;
use crate::kernels::small::{Product, Square};
use crate::kernels::strips;
use crate::kernels::tiles::TILE;

pub const fn small<const A: usize, const B: usize>() -> Product {
    match A * B {
        ..56 => strips::small::<Mulx, A, B>(),
        _ if A >= B => ifma::mul_small::<Avx512, A, B>,
        _ => swapped::<B, A>,
    }
}

unsafe fn swapped<const B: usize, const A: usize>(out: *mut u64, a: &[u64], b: &[u64]) {
    // SAFETY: `b` has `B` limbs and `a` has `A`.
    unsafe { ifma::mul_small::<Avx512, B, A>(out, b, a) }
}

pub const fn small_square<const LEN: usize>() -> Square {
    match LEN {
        ..9 => avx2::product::small_square::<LEN>(),
        _ => ifma::square_small::<Avx512, LEN>,
    }
}

/// Writes `long * short` to `out`, which has room for it; `1 <= short.len() <= long.len()`.
#[inline]
pub unsafe fn mul(out: *mut u64, long: &[u64], short: &[u64]) {
    // SAFETY: the contract is the caller's, and `blocks` gets no more than a tile.
    unsafe {
        if long.len() > 8 && (3..=TILE).contains(&short.len()) && long.len() * short.len() >= 80 {
            blocks::mul::<Avx512>(out, long, short);
        } else {
            strips::mul::<Mulx>(out, long, short);
        }
    }
}

/// Writes `a * a` to `out`, which has room for it; `a` is not empty.
#[inline]
pub unsafe fn square(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the caller's, and `blocks` gets no more than a tile.
    unsafe {
        match a.len() {
            9..=TILE => blocks::square::<Avx512>(out, a),
            _ => strips::square::<Mulx>(out, a),
        }
    }
}
