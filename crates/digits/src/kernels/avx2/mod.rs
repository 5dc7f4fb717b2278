//! Kernels for AVX2, FMA, BMI2 and ADX.

pub(super) mod linear;
pub(super) mod product;
pub(super) mod rows;
mod doubles;
