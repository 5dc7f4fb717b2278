//! From C's pointers to a product of slices, with every check that pointers allow.

use std::ffi::c_int;
use std::ptr::NonNull;

use toomcook_core::internal::{ALWAYS_BASE_BELOW, LIMB_BYTES};

use crate::api::{
    TOOMCOOK_ERROR_LENGTH, TOOMCOOK_ERROR_MEMORY, TOOMCOOK_ERROR_OVERLAP, TOOMCOOK_ERROR_POINTER,
};
use crate::threads;

const MOST_LIMBS: usize = isize::MAX as usize / LIMB_BYTES;

/// # Safety
/// That of `toomcook_mul`.
#[inline(always)]
pub unsafe fn mul(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) -> Result<(), c_int> {
    let len = a_len.saturating_add(b_len);
    if len > MOST_LIMBS {
        return Err(TOOMCOOK_ERROR_LENGTH);
    }
    let (mut out, a, b) = (array(out, len)?, array(a, a_len)?, array(b, b_len)?);
    if overlap(out, a) || overlap(out, b) {
        return Err(TOOMCOOK_ERROR_OVERLAP);
    }
    // SAFETY: the arrays are aligned, `out` is apart from the others, and the caller vouches for
    // their lengths.
    let (out, a, b) = unsafe { (out.as_mut(), a.as_ref(), b.as_ref()) };
    let outcome = match len < ALWAYS_BASE_BELOW {
        true => toomcook_core::try_mul_limbs(out, a, b).map_err(drop),
        false => threads::mul(out, a, b).map_err(drop),
    };
    outcome.map_err(|()| TOOMCOOK_ERROR_MEMORY)
}

/// An empty array may be at any address.
#[inline(always)]
fn array(start: *const u64, len: usize) -> Result<NonNull<[u64]>, c_int> {
    let start = match NonNull::new(start.cast_mut()) {
        Some(start) if start.is_aligned() => start,
        _ if len == 0 => NonNull::dangling(),
        _ => return Err(TOOMCOOK_ERROR_POINTER),
    };
    Ok(NonNull::slice_from_raw_parts(start, len))
}

#[inline(always)]
fn overlap(out: NonNull<[u64]>, operand: NonNull<[u64]>) -> bool {
    let starts_within = |inner: NonNull<[u64]>, outer: NonNull<[u64]>| {
        inner.addr().get().wrapping_sub(outer.addr().get()) < outer.len() * LIMB_BYTES
    };
    !operand.is_empty() && (starts_within(out, operand) || starts_within(operand, out))
}
