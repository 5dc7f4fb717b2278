//! Sums, differences and shifts, eight limbs at a time.

use super::radix52;
use crate::arch::avx512::{Avx512, with_features};
pub use crate::kernels::avx2::linear::{add_mul_limb, mul_limb, sub_mul_limb, with_mulx};
use crate::kernels::generated::THRESHOLDS;
use crate::kernels::{avx2, portable};

const VECTOR_LEN: usize = THRESHOLDS.vector_add;

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn add(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> u64 {
    // SAFETY: the contract is the same.
    unsafe {
        match len {
            ..VECTOR_LEN => avx2::linear::add(out, a, b, len),
            _ => radix52::add_or_sub::<Avx512, false>(out, a, b, len),
        }
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline]
pub unsafe fn sub(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> u64 {
    // SAFETY: the contract is the same.
    unsafe {
        match len {
            ..VECTOR_LEN => avx2::linear::sub(out, a, b, len),
            _ => radix52::add_or_sub::<Avx512, true>(out, a, b, len),
        }
    }
}

with_features! {
    /// # Safety
    /// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
    pub unsafe fn shl(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { portable::linear::shl(out, a, len, bits) }
    }

    /// # Safety
    /// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
    pub unsafe fn shr(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        // SAFETY: the contract is the same.
        unsafe { portable::linear::shr(out, a, len, bits) }
    }
}
