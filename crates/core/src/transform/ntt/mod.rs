//! The number-theoretic transform: evaluate, multiply and interpolate with roots of unity as points,
//! modulo three or four primes, and then Chinese remaindering.
//!
//! ```text
//! layout, geometry    which primes, chunk width and length; the bound that makes it exact
//! schedule            how a product uses memory and threads
//! convolve            one product: split, transform, multiply, invert, recombine
//! remainders          from the residues of all the primes to limbs
//! truncated           the transform modulo one prime
//! overhang            a product a little longer than a whole cyclic transform
//! prepared            a factor transformed once, also for uneven products
//! primes, roots       constants and tables
//! kernels             the inner loops, once over a vector trait
//! ```
//!
//! | method | source |
//! |---|---|
//! | a product by transforms modulo several primes | Pollard, "The fast Fourier transform in a finite field" (1971) |
//! | a tree of remainders, with one root to a block | Bernstein, "Multidigit multiplication for mathematicians" (2001) |
//! | the Chinese remaindering of `recombine.rs` | Garner, "The residue number system" (1959) |
//! | the reduction of pointwise sums | Montgomery, "Modular multiplication without trial division" (1985) |
//! | residues in doubles | van der Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix" (2016) |
//! | products that wrap around | Brent and Zimmermann, *Modern Computer Arithmetic* (2010), section 3.4 |
//!
//! A product is exact by two bounds: `layout.rs` keeps each coefficient below the product of the
//! primes, and `kernels/lanes.rs` keeps each residue within its lane.

mod convolve;
mod geometry;
mod kernels;
mod layout;
mod overhang;
mod prepared;
mod primes;
#[cfg(all(feature = "internal", target_arch = "x86_64", target_feature = "sse2"))]
pub mod proofs;
mod remainders;
mod roots;
mod schedule;
mod source;
#[cfg(test)]
mod tests;
mod truncated;

use digits::kernels::Kernels;

pub use prepared::Residues;

use crate::memory::{Allocated, LIMB_BYTES};
use crate::pool;
use convolve::{Convolution, Other, Workers};
use geometry::Geometry;
use overhang::Overhang;
use schedule::{Schedule, Second};
use source::Source;

/// Below this many limbs of product a transform keeps to one thread, whatever it is told.
const LEAST_SHARED: usize = 2048;

impl Workers {
    #[inline]
    fn new(kernels: Kernels, parallel: bool, out_len: usize) -> Workers {
        let threads = threads_for(parallel, out_len);
        Workers {
            kernels,
            passes: kernels::passes(kernels),
            threads,
        }
    }
}

fn threads_for(parallel: bool, out_len: usize) -> usize {
    if parallel && out_len >= LEAST_SHARED {
        pool::threads()
    } else {
        1
    }
}

/// The whole transform for these operands on this many threads.
#[inline]
fn whole(a_len: usize, b_len: usize, threads: usize) -> Option<Geometry> {
    let geometry = Geometry::product(a_len, b_len, false)?;
    match Schedule::new(geometry, threads).halves {
        true => Geometry::product(a_len, b_len, true),
        false => Some(geometry),
    }
}

/// `out = a * b`, for operands that are not empty and have [`scratch_bytes`]. It squares when they
/// are the same slice.
pub fn mul(kernels: Kernels, out: &mut [u64], a: &[u64], b: &[u64], parallel: bool) -> Allocated {
    mul_on(Workers::new(kernels, parallel, out.len()), out, a, b)
}

fn mul_on(workers: Workers, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
    assert_eq!(out.len(), a.len() + b.len());
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if let Some((piece_len, geometry)) = geometry::pieces(long.len(), short.len()) {
        let prepared = Residues::with(Convolution { workers, geometry }, short, piece_len)?;
        return prepared.mul_on(workers.threads, out, long);
    }
    let geometry =
        whole(a.len(), b.len(), workers.threads).expect("the caller asked for the scratch");
    match Overhang::cheaper(geometry, long.len(), short.len(), workers.threads) {
        Some(overhang) => overhang.mul(workers, out, a, b),
        None => once(Convolution { workers, geometry }, out, a, b),
    }
}

fn once(convolution: Convolution, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
    let square = core::ptr::eq(a, b);
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let mut scratch = convolution.scratch(Second::of(square))?;
    let second = Source::new(b);
    let other = if square {
        Other::Same
    } else {
        Other::Limbs(&second)
    };
    convolution.run(out, &Source::new(a), other, b.len(), &mut scratch)
}

/// A bound on what [`mul`] allocates, or `None` past the longest transform.
pub fn scratch_bytes(a_len: usize, b_len: usize, square: bool, parallel: bool) -> Option<usize> {
    let threads = threads_for(parallel, a_len.checked_add(b_len)?);
    peak_len(a_len.max(b_len), a_len.min(b_len), square, threads)?.checked_mul(LIMB_BYTES)
}

/// [`scratch_bytes`] in words.
fn peak_len(long: usize, short: usize, square: bool, threads: usize) -> Option<usize> {
    if let Some((piece_len, geometry)) = geometry::pieces(long, short) {
        return Some(prepared::peak_len(
            geometry, long, short, piece_len, threads,
        ));
    }
    let geometry = whole(long, short, threads)?;
    match Overhang::cheaper(geometry, long, short, threads) {
        Some(overhang) => overhang.peak_len(square, threads),
        None => Some(Schedule::new(geometry, threads).peak_len(Second::of(square))),
    }
}

/// The least length from `min_len` on that [`mul_wrapped`] is quick at. A product of two operands
/// of `min_len` must have [`scratch_bytes`].
pub fn wrapped_len(min_len: usize) -> usize {
    cyclic(min_len).limbs()
}

fn cyclic(min_len: usize) -> Geometry {
    Geometry::cyclic(min_len).expect("the caller asked for the scratch of a longer transform")
}

/// `out = a * b` modulo `2^(64 * out.len()) - 1`, for a length from [`wrapped_len`] and operands no
/// longer than that. A multiple of the modulus may come out as the modulus.
pub fn mul_wrapped(
    kernels: Kernels,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    parallel: bool,
) -> Allocated {
    if a.is_empty() || b.is_empty() {
        out.fill(0);
        return Ok(());
    }
    let workers = Workers::new(kernels, parallel, out.len());
    once(
        Convolution {
            workers,
            geometry: cyclic(out.len()),
        },
        out,
        a,
        b,
    )
}
