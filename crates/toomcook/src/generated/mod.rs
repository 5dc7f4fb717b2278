//! Tables that `cargo xtask generate` (the routines) and `cargo xtask tune` (the rest) write.

#[rustfmt::skip]
pub mod avx2;
#[rustfmt::skip]
pub mod avx512;
#[rustfmt::skip]
pub mod portable;
#[rustfmt::skip]
pub mod routines;
