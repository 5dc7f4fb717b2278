//! The inner loops of the transform, and all of its `unsafe` code.
//!
//! `lanes.rs` states the vector arithmetic, and `avx512.rs`, `avx2.rs` and `portable.rs` supply it.
//! `split.rs`, `butterflies.rs`, `pointwise.rs` and `recombine.rs` write each loop once over it. The
//! rest of the transform sees only [`Passes`].

#![allow(unsafe_code)]

#[cfg(any(
    target_arch = "x86_64",
    all(target_arch = "aarch64", target_feature = "neon")
))]
mod avx2;
#[cfg(any(test, target_arch = "x86_64"))]
mod avx512;
mod butterflies;
#[cfg(all(feature = "internal", target_arch = "x86_64", target_feature = "sse2"))]
pub mod contracts;
#[cfg(all(feature = "internal", target_arch = "x86_64", target_feature = "sse2"))]
pub mod intervals;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod pointwise;
mod portable;
mod recombine;
mod split;
#[cfg(all(feature = "internal", target_arch = "x86_64", target_feature = "sse2"))]
pub mod traced;

// `traced/` has its own, on terms.
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64 as x86;

use digits::kernels::Kernels;
use once_cell::race::OnceBox;

pub use butterflies::{Blocks, Butterfly, Radix4};
pub use split::Chunks;

use super::layout::{LAYOUTS, Layout};
use super::primes::Prime;
use super::roots::Roots;
use crate::transform::kept::Kept;
use lanes::Lanes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
use neon as x86;

/// The passes of one kernel set, on slices of whole vectors. Only the set knows what their words
/// mean. A block is a polynomial modulo `x^n - c`; block `j` of a level splits into blocks `2j` and
/// `2j + 1` of the next, modulo `x^(n/2) - w[j]` and `x^(n/2) + w[j]`.
pub trait Passes: Sync {
    /// The coefficients in a vector, which is where the transform stops splitting.
    fn lanes(&self) -> usize;
    /// The largest size of a value that is in range, in units.
    fn largest(&self) -> u32;
    /// Where this set keeps its short table of roots for `prime`.
    fn kept_roots(&self, prime: &Prime) -> &Kept;
    /// Writes `seeds` times `factor` as twiddles, of two words each.
    fn twiddles(
        &self,
        prime: &Prime,
        seeds: &[u64],
        factor: u64,
        values: &mut [u64],
        quotients: &mut [u64],
    );
    /// Writes the residues of `chunks`, within two units.
    fn split(&self, roots: &Roots, chunks: &Chunks, out: &mut [u64]);
    /// The same and the first two levels, to four units, where the high half of the span is zero. It
    /// writes the same range of each quarter that is not empty.
    fn split_quarters(
        &self,
        roots: &Roots,
        chunks: &Chunks,
        quarter_len: usize,
        quarters: &mut [&mut [u64]; 4],
    );
    /// One kind of butterfly between the two halves of block `block`.
    fn radix2(
        &self,
        roots: &Roots,
        kind: Butterfly,
        block: usize,
        low: &mut [u64],
        high: &mut [u64],
    );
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

/// The passes on one implementation of the vector arithmetic.
struct On<V, const L: usize> {
    lanes: V,
    kept_roots: [Kept; 4],
}

impl<V, const L: usize> On<V, L> {
    const fn new(lanes: V) -> Self {
        On {
            lanes,
            kept_roots: [const { Kept::new() }; 4],
        }
    }
}

/// The passes of this kernel set.
#[inline]
pub fn passes(kernels: Kernels) -> &'static dyn Passes {
    #[cfg(target_arch = "x86_64")]
    {
        use alloc::boxed::Box;
        use digits::kernels::avx512::instructions::Avx512;
        static AVX512: OnceBox<On<avx512::Ifma<Avx512>, 8>> = OnceBox::new();
        static AVX2: OnceBox<On<avx2::Doubles, 4>> = OnceBox::new();
        if let Some(eight) = Avx512::new(kernels) {
            return AVX512.get_or_init(|| Box::new(On::new(avx512::Ifma(eight))));
        }
        if let Some(doubles) = avx2::Doubles::new(kernels) {
            return AVX2.get_or_init(|| Box::new(On::new(doubles)));
        }
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if let Some(doubles) = avx2::Doubles::new(kernels) {
        static NEON: OnceBox<On<avx2::Doubles, 4>> = OnceBox::new();
        return NEON.get_or_init(|| alloc::boxed::Box::new(On::new(doubles)));
    }
    static PORTABLE: On<portable::Words, 4> = On::new(portable::Words);
    debug_assert!(kernels.set() < digits::kernels::KernelSet::Avx2);
    &PORTABLE
}

/// The passes of the `avx512` set on the plain twin of its instructions.
#[cfg(test)]
pub fn twin_passes() -> &'static dyn Passes {
    use digits::kernels::avx512::instructions::Twin;
    static TWIN: On<avx512::Ifma<Twin>, 8> = On::new(avx512::Ifma(Twin));
    &TWIN
}

/// Calls a generic loop with the set's instructions enabled.
macro_rules! enter {
    ($on:expr, $loop:path $(, $argument:expr)*) => {{
        let lanes = $on.lanes;
        lanes.enter(
            #[inline(always)]
            move || $loop(lanes $(, $argument)*),
        )
    }};
}

impl<V: Lanes<L>, const L: usize> Passes for On<V, L> {
    fn lanes(&self) -> usize {
        L
    }

    fn largest(&self) -> u32 {
        self.lanes.largest()
    }

    fn kept_roots(&self, prime: &Prime) -> &Kept {
        &self.kept_roots[prime.index]
    }

    fn twiddles(
        &self,
        prime: &Prime,
        seeds: &[u64],
        factor: u64,
        values: &mut [u64],
        quotients: &mut [u64],
    ) {
        enter!(
            self,
            butterflies::twiddles,
            prime,
            seeds,
            factor,
            values,
            quotients
        );
    }

    fn split(&self, roots: &Roots, chunks: &Chunks, out: &mut [u64]) {
        enter!(self, split::split, roots, chunks, out);
    }

    fn split_quarters(
        &self,
        roots: &Roots,
        chunks: &Chunks,
        quarter_len: usize,
        quarters: &mut [&mut [u64]; 4],
    ) {
        enter!(
            self,
            split::split_quarters,
            roots,
            chunks,
            quarter_len,
            quarters
        );
    }

    fn radix2(
        &self,
        roots: &Roots,
        kind: Butterfly,
        block: usize,
        low: &mut [u64],
        high: &mut [u64],
    ) {
        enter!(self, butterflies::radix2, roots, kind, block, low, high);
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
        match LAYOUTS.iter().position(|known| known.bits == layout.bits) {
            Some(0) => enter!(
                self,
                recombine::recombine::<V, L, 0, 3>,
                span,
                residues,
                out
            ),
            Some(1) => enter!(
                self,
                recombine::recombine::<V, L, 1, 4>,
                span,
                residues,
                out
            ),
            Some(2) => enter!(
                self,
                recombine::recombine::<V, L, 2, 4>,
                span,
                residues,
                out
            ),
            Some(3) => enter!(
                self,
                recombine::recombine::<V, L, 3, 4>,
                span,
                residues,
                out
            ),
            _ => unreachable!("each layout has an arm"),
        }
    }
}
