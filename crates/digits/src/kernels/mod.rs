//! Kernels on slices of limbs, least significant first. Shared with `toomcook`; not a stable API.
//!
//! The safe methods of [`Kernels`] check lengths and pick the code of a kernel set:
//!
//! | file | job |
//! |---|---|
//! | `linear.rs` | the checked passes over one or two slices |
//! | `product.rs` | the checked base case |
//! | `small.rs` | a routine for each short shape |
//! | `strips.rs` | schoolbook products on limbs, over a set's row primitive |
//! | `tiles.rs` | operands as vectors of digits in a smaller radix |
//! | `eight.rs` | eight-lane operations, with their plain twin |
//! | `ifma.rs`, `blocks.rs` | the kernels on those operations |
//! | `portable/`, `avx2/`, `avx512/` | each set's `linear.rs` and `product.rs`, and their primitives |
//! | `detect.rs`, `unroll.rs` | the choice of a set, and loops that are always unrolled |

#![allow(unsafe_code)]

mod detect;
pub mod eight;
mod linear;
mod portable;
mod product;
mod small;
mod strips;
mod unroll;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(any(test, all(target_arch = "x86_64", target_feature = "sse2")))]
mod blocks;
#[cfg(any(test, all(target_arch = "x86_64", target_feature = "sse2")))]
mod ifma;
#[cfg(test)]
mod tests;
#[cfg(any(test, all(target_arch = "x86_64", target_feature = "sse2")))]
mod tiles;

// Elsewhere no token for these sets can be made, and the dispatchers only need the names.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use {portable as avx2, portable as avx512};

pub use crate::__unroll as unroll;
pub use detect::{KernelSet, Kernels};
pub use small::mul_if_small;

/// Calls the function `module::name` of the set that `kernels` stands for.
macro_rules! dispatch {
    ($kernels:expr, $module:ident::$name:ident($($argument:expr),*)) => {
        match $kernels.set() {
            super::KernelSet::Portable => super::portable::$module::$name($($argument),*),
            super::KernelSet::Avx2 => super::avx2::$module::$name($($argument),*),
            super::KernelSet::Avx512 => super::avx512::$module::$name($($argument),*),
        }
    };
}
use dispatch;
