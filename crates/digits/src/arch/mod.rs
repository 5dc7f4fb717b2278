//! The instruction sets. Shared with `toomcook`; not a stable API.

#![allow(unsafe_code)]

mod detect;
mod float_state;
mod unroll;

pub use crate::__unroll as unroll;
pub use detect::{KernelSet, Kernels};
pub use float_state::{GUARDS_FLOATS, to_nearest};
