//! The inner loops of the transform.
//!
//! `modular.rs` states the arithmetic, and `avx512.rs`, `doubles.rs` and `portable/` supply it.
//! `split.rs`, `butterflies.rs`, `pointwise.rs` and `recombine.rs` write each loop once over it. The
//! rest of the transform sees only [`Passes`].

mod avx512;
mod butterflies;
mod doubles;
pub mod modular;
mod pointwise;
pub mod portable;
mod recombine;
mod split;

use alloc::boxed::Box;

use digits::arch::{FromToken, Fused, Ifma, Kernels};

pub use butterflies::{Blocks, Butterfly, Quarters, Radix4};
pub use split::Chunks;

use super::layout::{LAYOUTS, Layout};
use super::primes::Prime;
use super::roots::Roots;
use crate::transform::Kept;
use crate::transform::kernels::enter;
use modular::Modular;

/// The passes of one kernel set, on slices of whole vectors. Only the set knows what their words
/// mean. A block is a polynomial modulo `x^n - c`; block `j` of a level splits into blocks `2j` and
/// `2j + 1` of the next, modulo `x^(n/2) - w[j]` and `x^(n/2) + w[j]`. All must run with
/// rounding to nearest.
pub trait Passes: Sync {
    /// The coefficients in a vector, which is where the transform stops splitting.
    fn lanes(&self) -> usize;
    /// Where this set keeps its short table of roots for `prime`.
    fn kept_roots(&self, prime: &Prime) -> &Kept;
    /// Writes `seeds` times `factor` as twiddles: their values, and their quotients.
    fn twiddles(&self, prime: &Prime, seeds: &[u64], factor: u64, out: [&mut [u64]; 2]);
    /// Writes the residues of `chunks`, within two units.
    fn split(&self, roots: &Roots, chunks: Chunks, out: &mut [u64]);
    /// The same and the first two levels, to four units, where the high half of the span is zero. It
    /// writes the same range of each quarter that is not empty; their starts are so far `apart`.
    fn split_quarters(&self, roots: &Roots, chunks: Chunks, apart: usize, out: &mut Quarters);
    /// One kind of butterfly between the two halves of block `block`.
    fn radix2(&self, roots: &Roots, kind: Butterfly, block: usize, halves: [&mut [u64]; 2]);
    /// Two levels on blocks that are numbered from `first`.
    fn radix4(&self, roots: &Roots, kind: Radix4, first: usize, blocks: &mut Blocks);
    /// Multiplies the one-vector blocks of `a`, numbered from `first`, by those of `b` or squares them.
    fn pointwise(&self, roots: &Roots, a: &mut [u64], b: Option<&[u64]>, first: usize);
    /// Turns the inverse transforms of span `span`, a multiple of 32 coefficients each, into the
    /// limbs of their chunks' places. `out` takes those it has room for; the two above are returned.
    fn recombine(
        &self,
        layout: &Layout,
        span: usize,
        residues: &mut [&mut [u64]],
        out: &mut [u64],
    ) -> [u64; 2];
}

/// The short table of roots for each prime.
pub type KeptRoots = [Kept; 4];

/// The passes on one token, and what finds their tables.
pub struct On<V, K, const L: usize>(pub V, pub K);

/// The passes on a token, with tables of their own. They have no size, so this allocates nothing.
macro_rules! on {
    ($v:expr, $lanes:literal) => {{
        static KEPT: KeptRoots = [const { Kept::new() }; _];
        Box::leak(Box::new(On::<_, _, $lanes>($v, || &KEPT)))
    }};
}

/// The passes of this kernel set.
#[inline]
pub fn passes(kernels: Kernels) -> &'static dyn Passes {
    kernels.with_token()
}

/// A target has at most one token of each of the first two kinds.
impl FromToken for &'static dyn Passes {
    fn ifma<V: Ifma>(v: V) -> Self {
        on!(v, 8)
    }

    fn fused<V: Fused>(v: V) -> Self {
        on!(v, 4)
    }

    fn unfused<V>(_: V) -> Self {
        on_words()
    }
}

fn on_words() -> &'static dyn Passes {
    on!(portable::Words, 4)
}

impl<V: Modular<L>, K: Fn() -> &'static KeptRoots + Sync, const L: usize> Passes for On<V, K, L> {
    fn lanes(&self) -> usize {
        L
    }

    fn kept_roots(&self, prime: &Prime) -> &Kept {
        &self.1()[prime.index]
    }

    fn twiddles(&self, prime: &Prime, seeds: &[u64], factor: u64, out: [&mut [u64]; 2]) {
        enter!(self, butterflies::twiddles, prime, seeds, factor, out);
    }

    fn split(&self, roots: &Roots, chunks: Chunks, out: &mut [u64]) {
        enter!(self, split::split, roots, chunks, out);
    }

    fn split_quarters(&self, roots: &Roots, chunks: Chunks, apart: usize, out: &mut Quarters) {
        enter!(self, split::split_quarters, roots, chunks, apart, out);
    }

    fn radix2(&self, roots: &Roots, kind: Butterfly, block: usize, halves: [&mut [u64]; 2]) {
        enter!(self, butterflies::radix2, roots, kind, block, halves);
    }

    fn radix4(&self, roots: &Roots, kind: Radix4, first: usize, blocks: &mut Blocks) {
        use butterflies::{forward4, inverse4};
        match kind {
            Radix4::Forward { reduce: true } => {
                enter!(self, forward4::<V, L, true>, roots, first, blocks)
            }
            Radix4::Forward { reduce: false } => {
                enter!(self, forward4::<V, L, false>, roots, first, blocks)
            }
            Radix4::Inverse => enter!(self, inverse4, roots, first, blocks),
        }
    }

    fn pointwise(&self, roots: &Roots, a: &mut [u64], b: Option<&[u64]>, first: usize) {
        match b {
            Some(b) => enter!(self, pointwise::multiply, roots, a, b, first),
            None => enter!(self, pointwise::square, roots, a, first),
        }
    }

    fn recombine(
        &self,
        layout: &Layout,
        span: usize,
        residues: &mut [&mut [u64]],
        out: &mut [u64],
    ) -> [u64; 2] {
        use recombine::recombine;
        match LAYOUTS.iter().position(|known| known.bits == layout.bits) {
            Some(0) => enter!(self, recombine::<V, L, 0, 3>, span, residues, out),
            Some(1) => enter!(self, recombine::<V, L, 1, 4>, span, residues, out),
            Some(2) => enter!(self, recombine::<V, L, 2, 4>, span, residues, out),
            Some(3) => enter!(self, recombine::<V, L, 3, 4>, span, residues, out),
            _ => unreachable!("each layout has an arm"),
        }
    }
}
