#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod dispatch;
mod limbs;
mod number;
mod pieces;
mod polynomial;
mod pool;
mod setup;
mod shape;
mod toom;
#[cfg_attr(feature = "internal", allow(missing_docs))]
mod transform;

pub use digits::{
    CapacityError, ModulusError, ParseError, ParseRationalError, RadixError, RangeError,
};

pub use limbs::{mul_limbs, try_mul_limbs};
pub use number::{Automatic, Integer, Modulus, Natural, Rational, Residue};
pub use polynomial::mul_polynomials;

/// What the other crates of this workspace need. Not a stable API.
#[doc(hidden)]
pub mod internal {
    pub use digits::internal::Fallible;

    pub use crate::dispatch::{
        ALWAYS_BASE_BELOW, BLOCK_SLACK, Dispatcher, Method, MethodThresholds, RATIOS_IN_EIGHTHS,
        Threshold, low_memory,
    };
    pub use crate::limbs::reserve_error;
    pub use crate::pool::{POOL, Workers, threads};
    pub use crate::setup::Setup;
    pub use crate::shape::{LIMB_BYTES, Shape, assert_product_fits};
    pub use crate::toom::generated::routines::ALL as BUILTIN_ROUTINES;
    #[cfg(feature = "internal")]
    pub use crate::toom::vectors::proofs as columns;
    pub use crate::toom::{Code, Constant, Op, Place, Routine, ToomStep, mul_trimmed};
    #[cfg(feature = "internal")]
    pub use crate::transform::{Kept, Other, Second, Transform, fft, ntt};
}
