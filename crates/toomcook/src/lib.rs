#![doc = include_str!("../README.md")]

mod budget;
mod engine;
mod error;
mod generated;
mod ladder;
mod limbs;
mod memory;
mod multiplier;
mod number;
mod pool;
mod prepared;
mod transform;

#[doc(hidden)]
pub mod internals;

pub use digits::{CapacityError, ParseError, RadixError, RangeError};
pub use interp::{self, Plan, Point, Scheme, SchemeError};

pub use budget::Budget;
pub use error::Error;
pub use limbs::{mul_limbs, try_mul_limbs};
pub use multiplier::Multiplier;
pub use number::{Automatic, Integer, Natural};
pub use prepared::Prepared;
