//! Kernels for AVX2, FMA, BMI2 and ADX.

mod doubles;
pub(super) mod linear;
pub(super) mod product;
pub(super) mod rows;
mod scan;
mod squares;
