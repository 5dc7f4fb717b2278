//! The `mpn` functions that both libraries export.
//!
//! The contracts are those of GMP's manual. GMP's own code calls these in the preload, so an
//! output of a division or a gcd may overlap any input.

use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::internal::Allocator;
use digits::kernels::slices::trim;
use digits::limbs::division;

use crate::host::{arithmetic_fault, run};
use crate::limbs::{self, store};
use crate::passes::{self, overlap};

/// An array as `mpn` takes it: the lowest limb, and the count.
pub type Operand = (*const u64, usize);

/// `mpn_mul`: `out = a * b`. Returns the highest limb of `out`.
///
/// # Safety
/// `a_len >= b_len >= 1`, and `out` has room for `a_len + b_len` limbs, apart from both operands.
/// The manual does not allow it, but as in GMP a product by one limb may be made in place.
#[inline(always)]
pub unsafe fn mul(
    memory: &dyn Allocator,
    out: *mut u64,
    (a, a_len): Operand,
    (b, b_len): Operand,
) -> u64 {
    // SAFETY: these are the caller's arrays, and `out` is not empty.
    unsafe {
        if b_len == 1 {
            let top = passes::mul_limb(out, a, a_len, *b);
            *out.add(a_len) = top;
            return top;
        }
        let (a, b) = (from_raw_parts(a, a_len), from_raw_parts(b, b_len));
        limbs::mul(memory, from_raw_parts_mut(out, a_len + b_len), a, b);
        *out.add(a_len + b_len - 1)
    }
}

/// `mpn_mul_n` and `mpn_sqr`: `out = a * b`, for operands of one length.
///
/// # Safety
/// `out` has room for `2 * len` limbs, apart from both operands.
#[inline(always)]
pub unsafe fn mul_n(memory: &dyn Allocator, out: *mut u64, [a, b]: [*const u64; 2], len: usize) {
    // SAFETY: these are the caller's arrays.
    unsafe {
        let (a, b) = (from_raw_parts(a, len), from_raw_parts(b, len));
        limbs::mul(memory, from_raw_parts_mut(out, 2 * len), a, b);
    }
}

/// `mpn_tdiv_qr`; or the quotient alone, if there is no `remainder`. A zero divisor raises `SIGFPE`.
///
/// # Safety
/// `a_len >= len >= 1`, and the divisor's top limb is not zero. `quotient` has room for
/// `a_len - len + 1` limbs, and `remainder` for `len` others.
#[inline(always)]
pub unsafe fn divide(
    memory: &dyn Allocator,
    (quotient, remainder): (*mut u64, Option<*mut u64>),
    (a, a_len): Operand,
    (divisor, len): Operand,
) {
    let quotient_len = a_len - len + 1;
    let is_written = |start, count| {
        overlap(quotient, quotient_len, start, count)
            || remainder.is_some_and(|remainder| overlap(remainder, len, start, count))
    };
    // SAFETY: these are the caller's arrays. An output is a slice only beside inputs that are
    // apart from it.
    unsafe {
        if len <= 1 {
            if len == 0 || *divisor == 0 {
                arithmetic_fault();
            }
            let rest = passes::divide_limb(quotient, a, a_len, *divisor);
            remainder.inspect(|&remainder| *remainder = rest);
            return;
        }
        let outputs = || {
            let remainder = remainder.map(|remainder| from_raw_parts_mut(remainder, len));
            (from_raw_parts_mut(quotient, quotient_len), remainder)
        };
        let (a, divisor) = (from_raw_parts(a, a_len), from_raw_parts(divisor, len));
        if is_written(a.as_ptr(), a_len) || is_written(divisor.as_ptr(), len) {
            return run(memory, |cx| {
                let mut copies = cx.take(a_len + len)?;
                store(copies.as_mut_ptr(), a);
                store(copies.as_mut_ptr().add(a_len), divisor);
                match (outputs(), copies.split_at(a_len)) {
                    ((out, Some(rest)), (a, by)) => division::div_rem(cx, out, rest, a, by),
                    ((out, None), (a, by)) => division::quotient(cx, out, a, by),
                }
            });
        }
        match outputs() {
            (out, Some(rest)) => limbs::div_rem(memory, out, rest, a, divisor),
            (out, None) => limbs::quotient(memory, out, a, divisor),
        }
    }
}

/// `mpn_gcd`. Returns the length of the gcd.
///
/// # Safety
/// The top limb of `b` is not zero, and `out` has room for `b_len` limbs.
#[inline(always)]
pub unsafe fn gcd(
    memory: &dyn Allocator,
    out: *mut u64,
    (a, a_len): Operand,
    (b, b_len): Operand,
) -> usize {
    // SAFETY: these are the caller's arrays, and the gcd is no longer than `b`.
    unsafe {
        let (a, b) = (trim(from_raw_parts(a, a_len)), from_raw_parts(b, b_len));
        let len = a.len().min(b_len);
        let into = |room: &mut [u64]| {
            let len = limbs::gcd(memory, room, a, b);
            store(out, &room[..len])
        };
        match len {
            0 => store(out, b),
            1 | 2 => into(&mut [0; 2][..len]),
            _ => run(memory, |cx| {
                let mut room = cx.take(len)?;
                let len = digits::limbs::gcd::gcd(cx, &mut room, a, b)?;
                Ok(store(out, &room[..len]))
            }),
        }
    }
}

/// `mpn_gcdext`. Returns the length of the gcd, and that of the cofactor of `a` with its sign.
///
/// # Safety
/// The top limb of `b` is not zero, and each output has room for `b_len` limbs.
#[inline(always)]
pub unsafe fn gcdext(
    memory: &dyn Allocator,
    (gcd, cofactor): (*mut u64, *mut u64),
    (a, a_len): Operand,
    (b, b_len): Operand,
) -> (usize, isize) {
    // SAFETY: these are the caller's arrays, and neither result is longer than `b`.
    unsafe {
        let (a, b) = (trim(from_raw_parts(a, a_len)), from_raw_parts(b, b_len));
        // Callers read the lowest limb of a cofactor that is zero.
        if a.is_empty() {
            *cofactor = 0;
            return (store(gcd, b), 0);
        }
        limbs::with_cofactors(memory, (a, b), |found| {
            *cofactor = 0;
            let size = store(cofactor, found.x).cast_signed();
            (store(gcd, found.gcd), if found.odd { -size } else { size })
        })
    }
}
