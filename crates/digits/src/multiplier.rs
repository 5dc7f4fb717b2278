//! What the number types need from a multiplier, and the schoolbook one.

use alloc::collections::TryReserveError;
use core::convert::Infallible;

use crate::kernels::Kernels;
use crate::thresholds::Thresholds;

/// The products on which all other arithmetic is built. Not a stable API.
///
/// Operands may come in either order of lengths, empty or with high zero limbs, and `out` may hold
/// anything on entry. A square is asked for by passing the same slice twice.
pub trait Multiply: 'static {
    /// A factor on which part of the work is already done; [`Infallible`] if there is none.
    type Prepared: PreparedFactor;

    /// `out = a * b`, with `out.len() == a.len() + b.len()`.
    fn mul(out: &mut [u64], a: &[u64], b: &[u64]);

    /// [`Self::mul`], but an error where it cannot allocate its scratch space.
    fn try_mul(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), TryReserveError> {
        Self::mul(out, a, b);
        Ok(())
    }

    /// An upper bound on the bytes that a product of any kind allocates, for operands of at most
    /// these lengths.
    fn scratch_bytes(_a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// The same for what a prepared factor holds.
    fn prepared_bytes(_a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// How many tasks [`Self::join`] may have under way at once.
    fn threads() -> usize {
        1
    }

    /// Runs two large tasks, side by side if it can.
    fn join<A: Send, B: Send>(
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        (left(), right())
    }

    /// Prepares `a` for many products with factors of about `other_len` limbs, if that pays.
    fn prepare(_a: &[u64], _other_len: usize) -> Option<Self::Prepared> {
        None
    }

    /// A length of at least `min_len` at which a wrapped product costs less than a whole one.
    fn wrapped_len(_min_len: usize) -> Option<usize> {
        None
    }

    /// `out = a * b` modulo `2^(64 * out.len()) - 1`, where zero may come out as all ones.
    /// `out.len()` is from [`Self::wrapped_len`], and neither operand is longer.
    fn mul_wrapped(out: &mut [u64], a: &[u64], b: &[u64]) {
        crate::limbs::slices::fold(out, &crate::limbs::slices::product::<Self>(a, b));
    }

    /// Prepares `a` for many wrapped products of `len` limbs, if that pays.
    fn prepare_wrapped(_a: &[u64], _len: usize) -> Option<Self::Prepared> {
        None
    }

    /// `out = a * b` modulo `2^(64 * out.len()) + 1`, for operands that are no longer, if at this
    /// length that costs less than a whole product. Returns the limb above `out`, 0 or 1.
    fn mul_negacyclic(_out: &mut [u64], _a: &[u64], _b: &[u64]) -> Option<u64> {
        None
    }

    /// Where division and radix conversion change their method.
    #[inline]
    fn thresholds() -> Thresholds {
        Thresholds::tuned(Kernels::active().set())
    }
}

/// A factor from [`Multiply::prepare`] or [`Multiply::prepare_wrapped`].
pub trait PreparedFactor: Send + Sync {
    /// The whole product with `b`, for a factor from [`Multiply::prepare`].
    fn mul(&self, out: &mut [u64], b: &[u64]);

    /// The wrapped product with `b`, for a factor from [`Multiply::prepare_wrapped`].
    fn mul_wrapped(&self, out: &mut [u64], b: &[u64]);
}

impl PreparedFactor for Infallible {
    fn mul(&self, _: &mut [u64], _: &[u64]) {
        match *self {}
    }

    fn mul_wrapped(&self, _: &mut [u64], _: &[u64]) {
        match *self {}
    }
}

/// The multiplier of this crate's own numbers: quadratic, on the best kernels that the CPU has.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Schoolbook;

impl Multiply for Schoolbook {
    type Prepared = Infallible;

    #[inline]
    fn mul(out: &mut [u64], a: &[u64], b: &[u64]) {
        Kernels::active().mul_or_square(out, a, b);
    }

    /// Reciprocals and fractions spend more products to save divisions, which pays only when
    /// products are subquadratic.
    #[inline]
    fn thresholds() -> Thresholds {
        Thresholds {
            newton_division: usize::MAX,
            print_fractions: usize::MAX,
            barrett_power: usize::MAX,
            ..Thresholds::tuned(Kernels::active().set())
        }
    }
}

/// Runs two tasks on `len` limbs in all, side by side if that is enough to pay.
pub(crate) fn join_if_large<M: Multiply, A: Send, B: Send>(
    len: usize,
    left: impl FnOnce() -> A + Send,
    right: impl FnOnce() -> B + Send,
) -> (A, B) {
    if len >= M::thresholds().parallel {
        M::join(left, right)
    } else {
        (left(), right())
    }
}
