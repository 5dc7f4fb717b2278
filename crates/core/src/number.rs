//! The number types of `digits`, over the automatic multiplier.

use digits::internal::{Context, Fallible, Multiplier, Multiply, Pool, Scratch, Thresholds};
use digits::kernels::Kernels;

use crate::dispatch::Dispatcher;
use crate::shape::Shape;
use crate::{pool, try_mul_limbs};

/// A natural number of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Natural`].
pub type Natural = digits::generic::Natural<Automatic>;

/// A signed integer of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Integer`].
pub type Integer = digits::generic::Integer<Automatic>;

/// A modulus for [`Natural`], on which the work is done once.
///
/// Its methods are those of [`digits::generic::Modulus`].
pub type Modulus = digits::generic::Modulus<Automatic>;

/// The multiplier of [`Natural`] and [`Integer`], which picks a method by size and shape.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Automatic;

impl Multiply for Automatic {
    #[inline]
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        let kernels = Kernels::active();
        Context {
            kernels,
            multiplier: &Automatic,
            thresholds: Thresholds::tuned(kernels.set()),
            pool: Some(&Automatic),
            scratch,
        }
    }
}

impl Pool for Automatic {
    fn threads(&self) -> usize {
        pool::threads()
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        pool::join(left, right);
    }
}

impl Multiplier for Automatic {
    fn mul(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        Ok(try_mul_limbs(out, a, b)?)
    }

    fn scratch_bound(&self, _: &Context<'_>, a_len: usize, b_len: usize) -> usize {
        Dispatcher::active().most_bytes(Shape::product(a_len, b_len)) / 8
    }

    fn prepared_bound(&self, _: &Context<'_>, a_len: usize, b_len: usize) -> usize {
        Dispatcher::active().most_prepared_bytes(Shape::product(a_len, b_len)) / 8
    }

    fn wrapped_len(&self, _: &Context<'_>, min_len: usize) -> Option<usize> {
        Dispatcher::active().wrapped_len(min_len)
    }

    fn mul_wrapped(&self, _: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        Ok(Dispatcher::active().mul_wrapped(out, a, b)?)
    }

    fn mul_negacyclic(
        &self,
        _: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Fallible<Option<u64>> {
        Ok(Dispatcher::active()
            .mul_negacyclic(out, a, b)?
            .map(u64::from))
    }
}
