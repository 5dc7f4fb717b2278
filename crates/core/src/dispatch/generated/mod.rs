//! The tables that `cargo xtask tune` writes.

#[rustfmt::skip]
pub mod avx2;
#[rustfmt::skip]
pub mod avx512;
#[rustfmt::skip]
pub mod neon;
#[rustfmt::skip]
pub mod portable;
#[rustfmt::skip]
pub mod simd128;
