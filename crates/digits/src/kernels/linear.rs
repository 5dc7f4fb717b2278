//! The passes over one or two slices.
//!
//! The slices of a call have equal lengths, zero too; a mismatch panics. Below these methods a pass
//! takes raw pointers to `len` limbs each, so that one routine serves whether its output is apart
//! from its inputs or is exactly one of them.
//!
//! That is the safety contract of every pass: the CPU has its set, each pointer is to `len` limbs,
//! and the output overlaps an input wholly or not at all.

use core::hint::select_unpredictable;

use super::slices::{add_limb, compare, sub_limb};
use super::{Kernels, THRESHOLDS, avx2, dispatch, portable};

/// Runs a pass of the token's set on pointers to slices whose lengths were just checked.
macro_rules! run {
    ($kernels:expr, $name:ident $arguments:tt) => {
        // SAFETY: every pointer is to `len` limbs, the output is borrowed mutably, and the token
        // shows that the CPU has the set.
        unsafe { dispatch!($kernels, linear::$name $arguments) }
    };
}

#[inline]
#[track_caller]
fn common_len(a: &[u64], b: &[u64]) -> usize {
    assert!(a.len() == b.len(), "the slices differ in length");
    a.len()
}

#[inline]
#[track_caller]
fn check_shift(bits: u32) {
    assert!((1..64).contains(&bits), "a shift is by 1 to 63 bits");
}

/// A sum or a difference on the active kernels. For a few limbs, finding a set would take longer.
///
/// # Safety
/// That of a pass, on any CPU.
#[inline(always)]
pub unsafe fn carry_pass(
    out: *mut u64,
    a: *const u64,
    subtract: bool,
    b: *const u64,
    len: usize,
) -> u64 {
    /// # Safety
    /// That of [`carry_pass`].
    #[inline(never)]
    unsafe fn long(out: *mut u64, a: *const u64, subtract: bool, b: *const u64, len: usize) -> u64 {
        match subtract {
            false => run!(Kernels::active(), add(out, a, b, len)),
            true => run!(Kernels::active(), sub(out, a, b, len)),
        }
    }
    // SAFETY: the contract is the same, and every CPU of the target can run these two passes.
    unsafe {
        match subtract {
            _ if len >= THRESHOLDS.vector_add => long(out, a, subtract, b, len),
            false => avx2::linear::add(out, a, b, len),
            true => avx2::linear::sub(out, a, b, len),
        }
    }
}

/// Runs a carry, or a borrow, up the limbs.
#[inline(always)]
fn propagate(high: &mut [u64], subtract: bool, carry: u64) -> u64 {
    if subtract {
        sub_limb(high, carry)
    } else {
        add_limb(high, carry)
    }
}

/// `out = a + b` or `a - b`, for a `b` that is no longer; returns the carry or the borrow.
#[inline(always)]
pub fn add_or_sub(out: &mut [u64], a: &[u64], subtract: bool, b: &[u64]) -> u64 {
    common_len(out, a);
    let (low, high) = out.split_at_mut(b.len());
    // SAFETY: all three have the limbs of `b`.
    let carry = unsafe { carry_pass(low.as_mut_ptr(), a.as_ptr(), subtract, b.as_ptr(), b.len()) };
    match high {
        [] => return carry,
        [top] => *top = a[b.len()],
        _ => high.copy_from_slice(&a[b.len()..]),
    }
    propagate(high, subtract, carry)
}

/// `acc = acc + b` or `|acc - b|`, for a `b` that is no longer. Both are trimmed. Returns whether
/// the difference was below zero, and the carry.
#[inline(always)]
pub fn add_or_sub_assign(acc: &mut [u64], subtract: bool, b: &[u64]) -> (bool, u64) {
    let flips = subtract && compare(acc, b).is_lt();
    let (low, high) = acc.split_at_mut(b.len());
    let out = low.as_mut_ptr();
    let (first, second) = select_unpredictable(
        flips,
        (b.as_ptr(), out.cast_const()),
        (out.cast_const(), b.as_ptr()),
    );
    // SAFETY: both have the limbs of `b`, and the output is one of them.
    let carry = unsafe { carry_pass(out, first, subtract, second, b.len()) };
    (flips, propagate(high, subtract, carry))
}

impl Kernels {
    /// `out = a + b`; returns the carry, 0 or 1.
    #[inline]
    pub fn add(self, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        common_len(out, a);
        let len = common_len(out, b);
        run!(self, add(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), len))
    }

    /// `acc += b`; returns the carry.
    #[inline]
    pub fn add_assign(self, acc: &mut [u64], b: &[u64]) -> u64 {
        let (len, acc) = (common_len(acc, b), acc.as_mut_ptr());
        run!(self, add(acc, acc, b.as_ptr(), len))
    }

    /// `out = a - b`; returns the borrow, 0 or 1.
    #[inline]
    pub fn sub(self, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        common_len(out, a);
        let len = common_len(out, b);
        run!(self, sub(out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), len))
    }

    /// `acc -= b`; returns the borrow.
    #[inline]
    pub fn sub_assign(self, acc: &mut [u64], b: &[u64]) -> u64 {
        let (len, acc) = (common_len(acc, b), acc.as_mut_ptr());
        run!(self, sub(acc, acc, b.as_ptr(), len))
    }

    /// `acc = a - acc`; returns the borrow.
    #[inline]
    pub fn sub_from(self, acc: &mut [u64], a: &[u64]) -> u64 {
        let (len, acc) = (common_len(acc, a), acc.as_mut_ptr());
        run!(self, sub(acc, a.as_ptr(), acc, len))
    }

    /// `out = a * factor`; returns the high limb.
    #[inline]
    pub fn mul_limb(self, out: &mut [u64], a: &[u64], factor: u64) -> u64 {
        let len = common_len(out, a);
        run!(self, mul_limb(out.as_mut_ptr(), a.as_ptr(), len, factor, 0))
    }

    /// `acc = acc * factor + addend`; returns the high limb.
    #[inline]
    pub fn mul_limb_assign(self, acc: &mut [u64], factor: u64, addend: u64) -> u64 {
        let (len, acc) = (acc.len(), acc.as_mut_ptr());
        run!(self, mul_limb(acc, acc, len, factor, addend))
    }

    /// `acc += a * factor`; returns the high limb.
    #[inline]
    pub fn add_mul_limb(self, acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
        let len = common_len(acc, a);
        run!(
            self,
            add_mul_limb(acc.as_mut_ptr(), a.as_ptr(), len, factor)
        )
    }

    /// `acc -= a * factor`; returns the limb to borrow.
    #[inline]
    pub fn sub_mul_limb(self, acc: &mut [u64], a: &[u64], factor: u64) -> u64 {
        let len = common_len(acc, a);
        run!(
            self,
            sub_mul_limb(acc.as_mut_ptr(), a.as_ptr(), len, factor)
        )
    }

    /// `out = a << bits`, for `bits` in `1..64`; returns the bits shifted out, in the low end.
    #[inline]
    pub fn shl(self, out: &mut [u64], a: &[u64], bits: u32) -> u64 {
        check_shift(bits);
        let len = common_len(out, a);
        run!(self, shl(out.as_mut_ptr(), a.as_ptr(), len, bits))
    }

    /// [`Self::shl`] in place.
    #[inline]
    pub fn shl_assign(self, acc: &mut [u64], bits: u32) -> u64 {
        check_shift(bits);
        let (len, acc) = (acc.len(), acc.as_mut_ptr());
        run!(self, shl(acc, acc, len, bits))
    }

    /// `out = a >> bits`, for `bits` in `1..64`; returns the bits shifted out, in the high end.
    #[inline]
    pub fn shr(self, out: &mut [u64], a: &[u64], bits: u32) -> u64 {
        check_shift(bits);
        let len = common_len(out, a);
        run!(self, shr(out.as_mut_ptr(), a.as_ptr(), len, bits))
    }

    /// [`Self::shr`] in place.
    #[inline]
    pub fn shr_assign(self, acc: &mut [u64], bits: u32) -> u64 {
        check_shift(bits);
        let (len, acc) = (acc.len(), acc.as_mut_ptr());
        run!(self, shr(acc, acc, len, bits))
    }

    /// Runs plain Rust, which is to be inlined here, on the set's products and shifts of limbs.
    #[inline(always)]
    pub(crate) fn with_mulx<T>(self, work: impl FnOnce() -> T) -> T {
        // SAFETY: the token shows that the CPU has the set.
        unsafe { dispatch!(self, linear::with_mulx(work)) }
    }

    /// Divides `acc` by an odd `divisor` modulo `2^(64 * len)`: the quotient, in two's complement
    /// too, whenever the division is exact.
    #[inline]
    pub fn div_exact_assign(self, acc: &mut [u64], divisor: u64) {
        assert!(divisor % 2 == 1, "the divisor must be odd");
        // The latency of one carry chain bounds this pass, so no set has a better way.
        portable::linear::div_exact(acc, divisor);
    }
}
