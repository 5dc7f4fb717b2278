#![doc = include_str!("../README.md")]

mod budget;
mod error;
mod limbs;
mod multiplier;
mod prepared;
mod routine;
mod signed;

#[doc(hidden)]
pub mod internal;

pub use interp::{self, Plan, Point, Scheme, SchemeError};
pub use toomcook_core::{
    Automatic, CapacityError, Integer, Modulus, ModulusError, Natural, ParseError,
    ParseRationalError, RadixError, RangeError, Rational, Residue, mul_limbs, mul_polynomials,
};

pub use budget::Budget;
pub use error::Error;
pub use limbs::try_mul_limbs;
pub use multiplier::{Multiplier, trace};
pub use prepared::Prepared;
