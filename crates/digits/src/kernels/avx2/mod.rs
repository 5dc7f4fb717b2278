//! Kernels for AVX2, FMA, BMI2 and ADX.

pub(super) mod basecase;
pub(super) mod linear;
pub(super) mod mulx_rows;
mod mulx_squares;
pub(super) mod product_scanning;
pub(super) mod radix48;
