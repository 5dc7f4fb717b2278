//! Products by evaluation at roots of unity: complex ones, and those modulo primes.
//!
//! ```text
//! interface   what a transform offers
//! convolver   products of any kind, on either
//! overhang    a product a little longer than its transform
//! prepared    a factor transformed once, also for uneven products
//! kept        the tables that outlive a product
//! fft, ntt    the two transforms, which know only the files above
//! ```

// Only the development tasks see these items from outside.
#![allow(clippy::new_without_default, clippy::should_implement_trait)]

mod convolver;
pub mod fft;
mod interface;
mod kept;
mod kernels;
pub mod ntt;
mod overhang;
mod prepared;
#[cfg(test)]
mod testing;

pub use convolver::Convolver;
pub use interface::{Other, Second, Strategy, Transform};
pub use kept::Kept;
