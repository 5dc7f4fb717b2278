//! Kernels for AVX-512 with IFMA. Where vectors gain nothing they are those of `avx2`.

pub(super) mod linear;
pub(super) mod product;
