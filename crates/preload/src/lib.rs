//! `libtoomcook_gmp.so`: GMP's entries to products, quotients, gcds and modular powers, for
//! `LD_PRELOAD`.
//!
//! GMP calls them through the dynamic linker, so its roots, powers and text get them too. Each is
//! whole, and never hands work back: `dlsym(RTLD_NEXT)` cannot find a GMP that a program loads
//! privately, as Python does.
//!
//! The manual leaves out three of them, so `tests/program.c` holds those to what GMP's own are seen
//! to do.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]
#![allow(unsafe_code)]

mod calls;
mod memory;

use std::slice::{from_raw_parts, from_raw_parts_mut};

use calls::Entry;
use digits::kernels::slices::trim;
use gmp_shared::{host, limbs, mpn};
use memory::Host;

/// `mpn_mul`.
///
/// # Safety
/// That of [`mpn::mul`].
#[unsafe(export_name = "__gmpn_mul")]
pub unsafe extern "C" fn mul(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) -> u64 {
    calls::count(Entry::Mul);
    // SAFETY: the contract is the same.
    unsafe { mpn::mul(&Host, out, (a, a_len), (b, b_len)) }
}

/// `mpn_mul_n`.
///
/// # Safety
/// That of [`mpn::mul_n`].
#[unsafe(export_name = "__gmpn_mul_n")]
pub unsafe extern "C" fn mul_n(out: *mut u64, a: *const u64, b: *const u64, len: usize) {
    calls::count(Entry::MulN);
    // SAFETY: the contract is the same.
    unsafe { mpn::mul_n(&Host, out, [a, b], len) }
}

/// `mpn_sqr`.
///
/// # Safety
/// That of [`mpn::mul_n`].
#[unsafe(export_name = "__gmpn_sqr")]
pub unsafe extern "C" fn sqr(out: *mut u64, a: *const u64, len: usize) {
    calls::count(Entry::Sqr);
    // SAFETY: the contract is the same.
    unsafe { mpn::mul_n(&Host, out, [a, a], len) }
}

/// `mpn_mulmod_bnm1`: `out = a * b` modulo `2^(64 * len) - 1`. Only a zero operand gives zero; any
/// other multiple of the modulus comes out as the modulus itself.
///
/// # Safety
/// `len >= a_len >= b_len >= 1`, and `out` has room for `len` limbs or for the whole product, apart
/// from both operands.
#[unsafe(export_name = "__gmpn_mulmod_bnm1")]
pub unsafe extern "C" fn mulmod_bnm1(
    out: *mut u64,
    len: usize,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    _scratch: *mut u64,
) {
    calls::count(Entry::MulmodBnm1);
    // SAFETY: these are the caller's arrays.
    let (out, a, b) = unsafe {
        let out = from_raw_parts_mut(out, len.min(a_len + b_len));
        (out, from_raw_parts(a, a_len), from_raw_parts(b, b_len))
    };
    if out.len() == a_len + b_len {
        return limbs::mul(&Host, out, a, b);
    }
    if trim(a).is_empty() || trim(b).is_empty() {
        return out.fill(0);
    }
    host::run_with_stack::<0, _>(&Host, |cx| cx.multiplier.mul_wrapped(cx, out, a, b));
    if trim(out).is_empty() {
        out.fill(u64::MAX);
    }
}

/// `mpn_tdiv_qr`.
///
/// # Safety
/// That of [`mpn::divide`].
#[unsafe(export_name = "__gmpn_tdiv_qr")]
pub unsafe extern "C" fn tdiv_qr(
    quotient: *mut u64,
    remainder: *mut u64,
    _fraction_len: usize,
    a: *const u64,
    a_len: usize,
    divisor: *const u64,
    len: usize,
) {
    calls::count(Entry::TdivQr);
    let outputs = (quotient, Some(remainder));
    // SAFETY: the contract is the same.
    unsafe { mpn::divide(&Host, outputs, (a, a_len), (divisor, len)) }
}

/// `mpn_div_q`: `mpn_tdiv_qr` without the remainder.
///
/// # Safety
/// That of [`mpn::divide`].
#[unsafe(export_name = "__gmpn_div_q")]
pub unsafe extern "C" fn div_q(
    quotient: *mut u64,
    a: *const u64,
    a_len: usize,
    divisor: *const u64,
    len: usize,
    _scratch: *mut u64,
) {
    calls::count(Entry::DivQ);
    // SAFETY: the contract is the same.
    unsafe { mpn::divide(&Host, (quotient, None), (a, a_len), (divisor, len)) }
}

/// `mpn_gcd`.
///
/// # Safety
/// That of [`mpn::gcd`].
#[unsafe(export_name = "__gmpn_gcd")]
pub unsafe extern "C" fn gcd(
    out: *mut u64,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) -> usize {
    calls::count(Entry::Gcd);
    // SAFETY: the contract is the same.
    unsafe { mpn::gcd(&Host, out, (a, a_len), (b, b_len)) }
}

/// `mpn_gcdext`.
///
/// # Safety
/// That of [`mpn::gcdext`], and `cofactor_size` may be written.
#[unsafe(export_name = "__gmpn_gcdext")]
pub unsafe extern "C" fn gcdext(
    gcd: *mut u64,
    cofactor: *mut u64,
    cofactor_size: *mut isize,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
) -> usize {
    calls::count(Entry::Gcdext);
    // SAFETY: the contract is the same.
    unsafe {
        let (len, size) = mpn::gcdext(&Host, (gcd, cofactor), (a, a_len), (b, b_len));
        *cofactor_size = size;
        len
    }
}

/// `mpn_powm`: `out = base^exponent` modulo `modulus`.
///
/// # Safety
/// The top limb of the modulus is not zero, and `out` has room for `len` limbs, apart from the
/// operands.
#[unsafe(export_name = "__gmpn_powm")]
pub unsafe extern "C" fn powm(
    out: *mut u64,
    base: *const u64,
    base_len: usize,
    exponent: *const u64,
    exponent_len: usize,
    modulus: *const u64,
    len: usize,
    _scratch: *mut u64,
) {
    calls::count(Entry::Powm);
    // SAFETY: these are the caller's arrays.
    unsafe {
        let base = trim(from_raw_parts(base, base_len));
        let exponent = trim(from_raw_parts(exponent, exponent_len));
        let (out, modulus) = (from_raw_parts_mut(out, len), from_raw_parts(modulus, len));
        limbs::modular_power(&Host, out, (base, exponent), modulus);
    }
}
