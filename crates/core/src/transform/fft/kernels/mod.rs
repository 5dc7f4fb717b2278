//! The inner loops of the FFT, and all of its `unsafe` code.
//!
//! Each is written once over the vectors of `digits::arch`. The rest of the FFT sees only [`Passes`].

#![allow(unsafe_code)]

mod block;
pub mod butterflies;
pub mod complex;
pub mod leaves;
mod pack;
mod unpack;

use alloc::boxed::Box;

use digits::arch::{Cut, FromToken, Kernels};

pub use digits::arch::WINDOW;
pub use pack::Half;
pub use unpack::Source;

use super::geometry::Lengths;
use super::roots::Roots;
use crate::transform::kernels::enter;

/// The passes of one kernel set, on slices of whole vectors of complex numbers. A node is given as
/// the same range of each of its parts, whose count is the radix. All must run with rounding to
/// nearest.
pub trait Passes: Sync {
    /// The lengths that this set's arithmetic allows.
    fn lengths(&self) -> &'static Lengths;
    /// The first step, from the digits of `source`, for the coefficients from `first` on.
    fn unpack(&self, roots: Roots, source: &Source, first: usize, parts: &mut [&mut [u64]]);
    /// A later step, from `node` to its descendants.
    fn forward(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]);
    /// The inverse of any step, times its radix.
    fn inverse(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]);
    /// The last steps, from `block` to its leaves.
    fn forward_block(&self, roots: Roots, node: usize, block: &[u64], leaves: &mut [u64]);
    /// Multiplies the leaves of a block by those of another, or squares them.
    fn multiply(&self, roots: Roots, node: usize, leaves: &mut [u64], others: Option<&[u64]>);
    /// The inverse of [`Self::forward_block`], times the count of leaves, which it overwrites.
    fn inverse_block(&self, roots: Roots, node: usize, leaves: &mut [u64], block: &mut [u64]);
    /// As `pack::pack`, for digits of `bits` bits.
    fn pack(
        &self,
        values: &[u64],
        half: Half,
        levels: u32,
        bits: usize,
        carry: i64,
        out: &mut [u8],
    ) -> i64;
}

/// The passes on one token.
pub struct On<V, const L: usize>(pub V);

/// The passes of this kernel set.
#[inline]
pub fn passes(kernels: Kernels) -> &'static dyn Passes {
    kernels.with_token()
}

/// A token has no size, so leaking one allocates nothing.
impl FromToken for &'static dyn Passes {
    fn ifma<V: Cut<8>>(v: V) -> Self {
        Box::leak(Box::new(On(v)))
    }

    fn fused<V: Cut<4>>(v: V) -> Self {
        Self::unfused(v)
    }

    fn unfused<V: Cut<4>>(v: V) -> Self {
        Box::leak(Box::new(On(v)))
    }
}

/// Evaluates `$call` with `$value` as the constant `$n`, for which there is an instance of each case.
macro_rules! constant {
    ($n:ident = $value:expr, [$($case:literal)*] => $call:expr) => {
        match $value {
            $($case => {
                const $n: usize = $case;
                $call
            })*
            other => unreachable!("no loop for {other}"),
        }
    };
}

impl<V: Cut<L>, const L: usize> Passes for On<V, L> {
    fn lengths(&self) -> &'static Lengths {
        const { &Lengths::new(L, V::FUSED) }
    }

    fn unpack(&self, roots: Roots, source: &Source, first: usize, parts: &mut [&mut [u64]]) {
        constant!(R = parts.len(), [1 2 4 8] => enter!(self, unpack::unpack::<V, L, R>, roots, source, first, parts));
    }

    fn forward(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]) {
        constant!(R = parts.len(), [4 8] => enter!(self, butterflies::pass::<V, L, R, true>, roots, node, parts));
    }

    fn inverse(&self, roots: Roots, node: usize, parts: &mut [&mut [u64]]) {
        constant!(R = parts.len(), [2 4 8] => enter!(self, butterflies::pass::<V, L, R, false>, roots, node, parts));
    }

    fn forward_block(&self, roots: Roots, node: usize, block: &[u64], leaves: &mut [u64]) {
        enter!(self, block::forward, roots, node, block, leaves);
    }

    fn multiply(&self, roots: Roots, node: usize, a: &mut [u64], b: Option<&[u64]>) {
        constant!(M = a.len() / (2 * L * L), [2 3 4 5 6 7] => match b {
            Some(b) => enter!(self, leaves::multiply::<V, L, M, false>, roots, node, a, b),
            None => enter!(self, leaves::multiply::<V, L, M, true>, roots, node, a, &[]),
        });
    }

    fn inverse_block(&self, roots: Roots, node: usize, leaves: &mut [u64], block: &mut [u64]) {
        enter!(self, block::inverse, roots, node, leaves, block);
    }

    fn pack(
        &self,
        values: &[u64],
        half: Half,
        levels: u32,
        bits: usize,
        carry: i64,
        out: &mut [u8],
    ) -> i64 {
        constant!(BITS = bits, [14 15 16 17 18 19 20] => enter!(self, pack::pack::<V, L, BITS>, values, half, levels, carry, out))
    }
}
