#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
pub mod arch;
#[doc(hidden)]
pub mod kernels;
#[doc(hidden)]
pub mod limbs;

mod context;
mod error;
mod numbers;

pub use error::{CapacityError, ParseError, RadixError, RangeError};
pub use numbers::modulus::ModulusError;
pub use numbers::rational::ParseRationalError;

/// A natural number of any size, with schoolbook multiplication.
///
/// Its methods are those of [`generic::Natural`].
pub type Natural = generic::Natural<generic::Schoolbook>;

/// A signed integer of any size, with schoolbook multiplication.
///
/// Its methods are those of [`generic::Integer`].
pub type Integer = generic::Integer<generic::Schoolbook>;

/// An exact fraction of any size, with schoolbook multiplication.
///
/// Its methods are those of [`generic::Rational`].
pub type Rational = generic::Rational<generic::Schoolbook>;

/// A modulus for [`Natural`], on which the work is done once.
///
/// Its methods are those of [`generic::Modulus`].
pub type Modulus = generic::Modulus<generic::Schoolbook>;

/// A number modulo a [`Modulus`].
///
/// Its methods are those of [`generic::Residue`].
pub type Residue<'m> = generic::Residue<'m, generic::Schoolbook>;

/// The number types over any multiplier. Programs name them through an alias, such as
/// [`crate::Natural`] here or `toomcook::Natural`.
pub mod generic {
    pub use crate::context::Schoolbook;
    pub use crate::numbers::integer::Integer;
    #[cfg(feature = "rand")]
    pub use crate::numbers::interop::rand::Uniform;
    pub use crate::numbers::modulus::{Modulus, Residue};
    pub use crate::numbers::natural::Natural;
    pub use crate::numbers::rational::Rational;
}

/// What the other crates of this workspace need. Not a stable API.
#[doc(hidden)]
pub mod internal {
    pub use crate::context::{
        Context, Fallible, Fork, Multiplier, Multiply, Pool, Product, Thresholds, expect_memory,
    };
    pub use crate::kernels::scratch::{Allocator, Buffer, Heap, Scratch};
    pub use crate::kernels::slices;
    pub use crate::limbs::prepared::Prepared;
    pub use crate::numbers::polynomial::mul_polynomials;

    /// `From<u128>`, for constants.
    pub const fn natural<M>(value: u128) -> crate::generic::Natural<M> {
        crate::generic::Natural::from_u128(value)
    }
}
