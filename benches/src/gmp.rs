//! GMP's products of limb slices, with the length checks outside the loop that is timed.

#![allow(unsafe_code)]

use std::hint::black_box;

use gmp_mpfr_sys::gmp;

/// The compiler's flags that GMP was built with.
pub fn flags() -> String {
    // SAFETY: it is a constant C string.
    let flags = unsafe { std::ffi::CStr::from_ptr(gmp::CFLAGS) };
    flags.to_string_lossy().into_owned()
}

/// Runs `mpn_mul` `times` times. `a` must be at least as long as `b`, which must not be empty.
pub fn repeat_mul(out: &mut [u64], a: &[u64], b: &[u64], times: u64) {
    assert!((1..=a.len()).contains(&b.len()) && out.len() == a.len() + b.len());
    let mut slices = (out, a, b);
    for _ in 0..times {
        let (out, a, b) = black_box(&mut slices);
        let out = out.as_mut_ptr().cast();
        // SAFETY: the lengths are as GMP asks, and `out` is borrowed apart from the operands.
        unsafe {
            gmp::mpn_mul(
                out,
                a.as_ptr().cast(),
                a.len() as _,
                b.as_ptr().cast(),
                b.len() as _,
            )
        };
    }
}

/// Runs `mpn_sqr` `times` times. `a` must not be empty.
pub fn repeat_square(out: &mut [u64], a: &[u64], times: u64) {
    assert!(!a.is_empty() && out.len() == 2 * a.len());
    let mut slices = (out, a);
    for _ in 0..times {
        let (out, a) = black_box(&mut slices);
        // SAFETY: the lengths are as GMP asks, and `out` is borrowed apart from the operand.
        unsafe { gmp::mpn_sqr(out.as_mut_ptr().cast(), a.as_ptr().cast(), a.len() as _) };
    }
}
