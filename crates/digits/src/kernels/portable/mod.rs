//! Kernels in plain Rust, for every CPU.

pub(super) mod linear;
pub(super) mod product;
