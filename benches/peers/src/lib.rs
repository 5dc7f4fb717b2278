//! The other multipliers, behind a C interface that `benches/src/peers.rs` loads.
//!
//! They choose their vector code at compile time, so they are built for the native CPU, apart from
//! toomcook, which is built with default flags. The timing loops are on this side of the interface.

#[cfg(feature = "flint")]
mod flint;
mod numbers;

use std::ffi::{CStr, c_char};
use std::slice;

use numbers::Factors;

/// One product, with its operands already in the peer's own form.
pub trait Job {
    /// Multiplies `times` times.
    fn repeat(&mut self, times: u64);
    /// Multiplies once more and returns the limbs.
    fn product(&mut self) -> Vec<u64>;
}

/// The peers of this build, with commas between.
#[unsafe(no_mangle)]
pub extern "C" fn peer_names() -> *const c_char {
    if cfg!(feature = "flint") {
        c"FLINT,malachite,dashu,num-bigint".as_ptr()
    } else {
        c"malachite,dashu,num-bigint".as_ptr()
    }
}

/// Copies the operands into a new job. A null `b` asks for a square; an unknown name gives null.
///
/// # Safety
/// `name` is a C string, and `a` and any `b` point to as many limbs as their lengths say.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn peer_prepare(
    name: *const c_char,
    a: *const u64,
    a_len: usize,
    b: *const u64,
    b_len: usize,
    #[cfg_attr(not(feature = "flint"), expect(unused_variables))] threads: usize,
) -> Option<Box<Box<dyn Job>>> {
    // SAFETY: the caller's promise.
    let (name, a, b) = unsafe {
        let b = (!b.is_null()).then(|| slice::from_raw_parts(b, b_len));
        (CStr::from_ptr(name), slice::from_raw_parts(a, a_len), b)
    };
    Some(Box::new(match name.to_bytes() {
        #[cfg(feature = "flint")]
        b"FLINT" => Box::new(flint::Flint::new(a, b, threads)),
        b"malachite" => Box::new(Factors::<malachite_nz::natural::Natural>::new(a, b)),
        b"dashu" => Box::new(Factors::<dashu_int::UBig>::new(a, b)),
        b"num-bigint" => Box::new(Factors::<num_bigint::BigUint>::new(a, b)),
        _ => return None,
    }))
}

/// Runs the job `times` times.
#[unsafe(no_mangle)]
pub extern "C" fn peer_repeat(job: &mut Box<dyn Job>, times: u64) {
    job.repeat(times);
}

/// Runs the job and writes the product over the low limbs of `out`.
///
/// # Safety
/// `out` points to `out_len` limbs that nothing else uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn peer_product(job: &mut Box<dyn Job>, out: *mut u64, out_len: usize) {
    // SAFETY: the caller's promise.
    let out = unsafe { slice::from_raw_parts_mut(out, out_len) };
    let product = job.product();
    out[..product.len()].copy_from_slice(&product);
}

/// Frees the job.
#[unsafe(no_mangle)]
pub extern "C" fn peer_release(job: Box<Box<dyn Job>>) {
    drop(job);
}
