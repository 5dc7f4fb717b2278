//! Kernels for AVX-512 with IFMA. Where vectors gain nothing they are those of `avx2`.
//!
//! On other targets the tests still run the vector code, on the twin of its instructions.

#![cfg_attr(not(x86_64), allow(dead_code))]

#[cfg(x86_64)]
pub(super) mod basecase;
pub mod digit_vectors;
#[cfg(x86_64)]
pub(super) mod linear;
pub(super) mod montgomery;
pub(super) mod product_scanning;
pub(super) mod radix52;
pub(super) mod unrolled;

// There no token for this set can be made, and the callers only need the names.
#[cfg(not(x86_64))]
pub(super) use super::portable::{basecase, linear};
