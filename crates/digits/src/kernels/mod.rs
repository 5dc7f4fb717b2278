//! Kernels on slices of limbs, least significant first. Shared with `toomcook`; not a stable API.
//!
//! The safe methods of [`Kernels`] check lengths and pick the code of a kernel set:
//!
//! | file | job |
//! |---|---|
//! | `thresholds.rs` | the lengths at which a set changes its method |
//! | `small.rs` | a routine for each short shape |
//! | `basecase.rs` | the checked schoolbook product |
//! | `linear.rs` | the checked passes over one or two slices |
//! | `residues.rs` | arithmetic modulo a short odd number |
//! | `combine.rs` | the pass of Lehmer's gcd |
//! | `divide_wide.rs` | the processor's own division of two limbs by one |
//! | `slices.rs` | small operations on slices of unequal lengths |
//! | `scratch.rs` | temporary limbs, from a block or an allocator |
//! | `generic/` | algorithms that are written once, over a set's primitives |
//! | `avx512/digit_vectors.rs` | whole numbers as 52-bit digits, for plans that stay in that radix |
//! | `portable/`, `avx2/`, `avx512/`, `neon/`, `simd128/` | each set's `basecase.rs` and `linear.rs`, and their primitives |

#![allow(unsafe_code)]

mod accumulate;
#[cfg(x86_64)]
mod avx2;
pub mod avx512;
mod basecase;
mod combine;
mod divide_wide;
mod generated;
pub(crate) mod generic;
mod linear;
pub(crate) mod montgomery;
#[cfg(neon)]
mod neon;
mod portable;
pub(crate) mod residues;
pub mod scratch;
#[cfg(simd128)]
mod simd128;
pub mod slices;
mod small;
#[cfg(test)]
mod tests;
mod thresholds;
pub(crate) mod vector;

/// What `cargo xtask prove` checks, and the methods that `cargo xtask tune` races.
#[cfg(all(feature = "internal", x86_64))]
pub mod x86 {
    pub use super::avx2::product_scanning::{mul as mul_doubles, square as square_doubles};
    pub use super::avx2::radix48::{ASSEMBLY, DEPTH, START};
    pub use super::avx2::{basecase::small_square, linear::add, mulx_rows::Mulx};
    pub use super::avx512::basecase::{mul_ifma, unrolled_product, unrolled_square};
    pub use super::avx512::{product_scanning::square as square_ifma, radix52::add_or_sub};
    pub use super::generic::operand_scanning::{mul, small, square};
    pub use super::generic::{Product, Square, reduced_radix::TILE};
}

// Elsewhere no token for this set can be made, and the callers only need the names.
#[cfg(not(x86_64))]
use portable as avx2;

pub use crate::arch::{GUARDS_FLOATS, KernelSet, Kernels, to_nearest, unroll};
pub use divide_wide::divide_wide;
pub use generated::THRESHOLDS;
pub use linear::carry_pass;
pub(crate) use linear::{add_or_sub, add_or_sub_assign};
pub use small::mul_if_small;
pub(crate) use small::short_product;
pub use thresholds::Thresholds;

/// Calls the function `module::name` of the set that `kernels` stands for.
macro_rules! dispatch {
    ($kernels:expr, $module:ident::$name:ident($($argument:expr),*)) => {
        match $kernels.set() {
            super::KernelSet::Portable => super::portable::$module::$name($($argument),*),
            #[cfg(neon)]
            super::KernelSet::Neon => super::neon::$module::$name($($argument),*),
            #[cfg(simd128)]
            super::KernelSet::Simd128 => super::simd128::$module::$name($($argument),*),
            super::KernelSet::Avx2 => super::avx2::$module::$name($($argument),*),
            super::KernelSet::Avx512 => super::avx512::$module::$name($($argument),*),
        }
    };
}
use dispatch;
