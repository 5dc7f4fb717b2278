//! The number types of `digits`, over the automatic multiplier.

use digits::internal::{Context, Multiply, Scratch, Thresholds};
use digits::kernels::Kernels;

use crate::dispatch::Dispatcher;
use crate::pool::POOL;

/// A natural number of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Natural`].
pub type Natural = digits::generic::Natural<Automatic>;

/// A signed integer of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Integer`].
pub type Integer = digits::generic::Integer<Automatic>;

/// An exact fraction of any size, on the automatic multiplier.
///
/// Its methods are those of [`digits::generic::Rational`].
pub type Rational = digits::generic::Rational<Automatic>;

/// A modulus for [`Natural`], on which the work is done once.
///
/// Its methods are those of [`digits::generic::Modulus`].
pub type Modulus = digits::generic::Modulus<Automatic>;

/// A number modulo a [`Modulus`].
///
/// Its methods are those of [`digits::generic::Residue`].
pub type Residue<'m> = digits::generic::Residue<'m, Automatic>;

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
            multiplier: Dispatcher::of(kernels.set()),
            thresholds: Thresholds::tuned(kernels.set()),
            pool: POOL,
            scratch,
        }
    }
}
