//! The complex floating-point FFT: evaluate, multiply and interpolate with roots of unity as points,
//! in doubles, and only where a worst-case bound shows that rounding gives the exact product.
//!
//! A real polynomial modulo `X^2N + 1` is a complex one modulo `X^N - i`, with its high half in the
//! imaginary parts: the right-angle convolution of Crandall and Fagin, "Discrete weighted transforms
//! and large-integer arithmetic" (1994). That modulus is split by square roots, as in Bernstein,
//! "Multidigit multiplication for mathematicians" (2001), so no pass weights or reorders the data.
//!
//! ```text
//! bound       the error bound that makes it exact
//! geometry    the lengths, and the width of digits that each allows
//! choice      the cheapest way to a whole product
//! convolve    one product modulo 2^(64n) + 1: unpack, transform, multiply, invert, pack
//! spectrum    a factor transformed once, also for uneven products
//! roots       the roots of unity, from integer arithmetic, and their tables
//! kernels     the inner loops, once over a vector trait
//! ```

mod bound;
mod choice;
mod convolve;
mod geometry;
mod kernels;
#[cfg(all(feature = "internal", target_arch = "x86_64", target_feature = "sse2"))]
pub mod proofs;
mod roots;
mod spectrum;
#[cfg(test)]
mod tests;

use alloc::collections::TryReserveError;

use digits::internal::slices;
use digits::kernels::Kernels;

pub use choice::Way;
pub use convolve::Workers;
pub use geometry::Geometry;
pub use spectrum::Spectrum;

use crate::kernels::Buffer;
use crate::memory::Allocated;
use convolve::{Convolution, Other};

impl Workers {
    #[inline]
    pub fn new(kernels: Kernels, parallel: bool) -> Workers {
        Workers {
            kernels,
            passes: kernels::passes(kernels),
            parallel,
        }
    }

    /// The way to a product of these lengths, unless the shorter is past the longest transform.
    #[inline]
    pub fn way(self, long: usize, short: usize) -> Option<Way> {
        Way::cheapest(self.passes.lengths(), long, short)
    }

    /// The transform modulo `2^(64 * n) + 1` for the least `n >= min_len` that is cheapest, if any.
    #[inline]
    pub fn negacyclic(self, min_len: usize) -> Option<Geometry> {
        self.passes.lengths().negacyclic(min_len)
    }

    /// The transform modulo `2^(64 * len) + 1`, if there is one.
    #[inline]
    pub fn negacyclic_of(self, len: usize) -> Option<Geometry> {
        self.passes.lengths().negacyclic_of(len)
    }

    /// The transform for a factor of `len` limbs and others of about `other_len`, if there is one.
    pub fn for_factor(self, len: usize, other_len: usize) -> Option<Geometry> {
        choice::for_pieces(self.passes.lengths(), other_len, len, 0).map(|(geometry, _)| geometry)
    }

    /// The limbs of the longest transform.
    #[inline]
    pub fn longest(self) -> usize {
        let [.., longest] = &self.passes.lengths().all;
        longest.limbs()
    }
}

/// `out = long * short` in the way chosen for their lengths. It squares if they are the same slice.
/// `mul_low(out, a, b)` makes the short product that an overhang takes.
#[inline]
pub fn mul(
    workers: Workers,
    way: Way,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    mul_low: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Allocated,
) -> Allocated {
    assert_eq!(out.len(), long.len() + short.len());
    match way {
        Way::Whole(geometry) => mul_negacyclic(workers, geometry, out, long, short).map(drop),
        Way::Pieces(geometry) => {
            Spectrum::new(workers, geometry, short)?.mul(out, long, workers.parallel)
        }
        // With `B = 2^64`, let the product `P` have `n + e` limbs. The transform gives `W` with
        // `P = W + k * (B^n + 1)` and `0 <= k < B^e`. Modulo `B^e` that says `k = P - W`, and there
        // `P` takes only the low `e` limbs of each operand.
        Way::Overhang(geometry) => {
            let (wrapped, k) = out.split_at_mut(geometry.limbs());
            let e = k.len();
            mul_low(&mut wrapped[..2 * e], &long[..e], &short[..e])?;
            k.copy_from_slice(&wrapped[..e]);
            let top = mul_negacyclic(workers, geometry, wrapped, long, short)?;
            workers.kernels.sub_assign(k, &wrapped[..e]);
            let carry = slices::add(workers.kernels, wrapped, k);
            slices::add_limb(k, carry + u64::from(top));
            Ok(())
        }
    }
}

/// Writes `a * b` modulo `2^(64 * n) + 1` to `out`, which has the `n` limbs of `geometry`, and
/// returns whether it is `2^(64 * n)`, for which it writes zero. An operand may have `2n` limbs.
#[inline]
pub fn mul_negacyclic(
    workers: Workers,
    geometry: Geometry,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result<bool, TryReserveError> {
    let (convolution, square) = (Convolution::new(workers, geometry)?, core::ptr::eq(a, b));
    let other = if square { Other::Same } else { Other::Limbs(b) };
    Ok(convolution.run(out, a, other, &mut convolution.scratch(!square)?))
}

/// A bound on the words that [`mul`] allocates, apart from the short product of an overhang.
pub fn peak_len(way: Way, square: bool, parallel: bool) -> usize {
    // The lists of tasks.
    let lists = if parallel { 256 } else { 0 };
    lists
        + match way {
            Way::Whole(geometry) | Way::Overhang(geometry) => {
                convolve::scratch_len(geometry, !square, parallel) + Buffer::SLACK
            }
            Way::Pieces(geometry) => spectrum::peak_len(geometry, parallel),
        }
}
