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

/// No length has a transform yet, so the ladder never calls the rest.
mod transform {
    use crate::memory::Allocated;
    use digits::kernels::Kernels;
    type Made = Result<Prepared, std::collections::TryReserveError>;
    pub enum Prepared {}
    pub fn scratch_bytes(_: usize, _: usize, _: bool) -> Option<usize> {
        None
    }
    pub fn wrapped_len(len: usize) -> usize {
        len
    }
    pub fn mul(_: Kernels, _: &mut [u64], _: &[u64], _: &[u64], _: bool) -> Allocated {
        unreachable!()
    }
    pub use mul as mul_wrapped;
    impl Prepared {
        pub fn new(_: Kernels, _: &[u64], _: usize, _: bool) -> Made {
            unreachable!()
        }
        pub fn new_wrapped(_: Kernels, _: &[u64], _: usize, _: bool) -> Made {
            unreachable!()
        }
        pub fn mul(&self, _: &mut [u64], _: &[u64], _: bool) -> Allocated {
            match *self {}
        }
        pub fn mul_wrapped(&self, _: &mut [u64], _: &[u64], _: bool) -> Allocated {
            match *self {}
        }
    }
}
