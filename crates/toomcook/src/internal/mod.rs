//! For the command, the development tasks and the tests. It may change in any release.

mod rows;

pub use rows::rows;
pub use toomcook_core::internal::*;

pub use crate::budget::mul_within;
#[cfg(feature = "internal")]
pub mod measure;
pub use crate::multiplier::{Estimate, Node, Split};
#[cfg(feature = "internal")]
pub use crate::routine::{is_correct, lower};
use crate::{Error, Integer, Multiplier};

/// `x * y` by the reference recursion, in base `2^64` too, showing `observer` each product made.
pub fn observe(
    multiplier: &Multiplier,
    x: &Integer,
    y: &Integer,
    mut observer: impl FnMut(&Node<'_>),
) -> Result<Integer, Error> {
    multiplier.observe(x, y, &mut observer)
}

/// The [`Error::TooMuchWork`] that [`Multiplier::mul`] would give for so many full limbs, if any.
pub fn admit(multiplier: &Multiplier, x_limbs: usize, y_limbs: usize) -> Result<(), Error> {
    multiplier.admit(Shape::product(x_limbs, y_limbs))
}

/// What [`observe`] would take.
pub fn estimate(multiplier: &Multiplier, x: &Integer, y: &Integer) -> Estimate {
    multiplier.estimate(x, y)
}

/// [`Multiplier::mul`] on the kernels and table of `setup`.
pub fn mul_on(
    multiplier: &Multiplier,
    setup: &Setup<'_>,
    x: &Integer,
    y: &Integer,
) -> Result<Integer, Error> {
    multiplier.mul_on(setup, x, y)
}
