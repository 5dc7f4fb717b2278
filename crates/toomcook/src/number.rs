//! The number types of `digits`, over the automatic multiplier.

use digits::internal::Multiply;

use crate::engine::Shape;
use crate::ladder::Ladder;
use crate::limbs::automatic;
use crate::memory::{Allocated, zeros};
use crate::prepared::Transformed;
use crate::{Error, mul_limbs, pool};

/// A natural number of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Natural`].
pub type Natural = digits::generic::Natural<Automatic>;

/// A signed integer of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Integer`].
pub type Integer = digits::generic::Integer<Automatic>;

/// The multiplier of [`Natural`] and [`Integer`], which picks a method by size and shape.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Automatic;

impl Multiply for Automatic {
    type Prepared = Transformed;

    #[inline]
    fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
        mul_limbs(out, a, b);
    }

    #[inline]
    fn try_mul(out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        automatic(out, a, b)
    }

    fn scratch_bytes(a_len: usize, b_len: usize) -> usize {
        Ladder::active().most_bytes(Shape::product(a_len, b_len))
    }

    fn threads() -> usize {
        pool::threads()
    }

    fn join<A: Send, B: Send>(
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        pool::join(left, right)
    }

    fn prepare(a: &[u64], other_len: usize) -> Option<Transformed> {
        // Preparing is only an economy, so the lack of memory for it is no error yet.
        Transformed::new(Ladder::active(), a, other_len).ok()?
    }

    fn wrapped_len(min_len: usize) -> Option<usize> {
        Ladder::active().wrapped_len(min_len)
    }

    fn mul_wrapped(out: &mut [u64], a: &[u64], b: &[u64]) {
        Ladder::active().mul_wrapped(out, a, b);
    }

    fn prepare_wrapped(a: &[u64], len: usize) -> Option<Transformed> {
        Transformed::new_wrapped(Ladder::active(), a, len).ok()
    }
}

/// `x * y`, where `mul` multiplies the magnitudes into a result that is allocated fallibly.
pub(crate) fn signed_product(
    x: &Integer,
    y: &Integer,
    mul: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> Result<Integer, Error> {
    let (a, b) = (x.magnitude().limbs(), y.magnitude().limbs());
    let mut out = zeros(a.len() + b.len())?;
    mul(&mut out, a, b)?;
    let negative = x.is_negative() != y.is_negative();
    Ok(Integer::from_parts(negative, Natural::from_limbs(out)))
}
