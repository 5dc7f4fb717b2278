//! The last levels, on a block of `L * L` leaves, in which the lanes turn from holding neighbouring
//! coefficients to holding different nodes.
//!
//! ```text
//! a block of L * m vectors    radix L    L nodes of m vectors each
//!                             transpose  L * m vectors, each one coefficient of all L nodes
//!                             radix L    L runs of m vectors, each a leaf of every one of them
//! ```
//!
//! So no butterfly crosses lanes, and a leaf may have any length `m`.

use digits::arch::{Vectors, unroll};

use super::butterflies::{self, Twiddles, twiddles};
use super::complex::{Complex, vectors, vectors_mut};
use crate::transform::fft::roots::Roots;

#[inline(always)]
fn transpose<V: Vectors<L>, const L: usize>(v: V, x: &mut [Complex<V, L>; L]) {
    let (mut re, mut im) = ([x[0].re; L], [x[0].im; L]);
    unroll!(i < const L => (re[i % L], im[i % L]) = (x[i % L].re, x[i % L].im));
    let (re, im) = (v.transpose(re), v.transpose(im));
    unroll!(i < const L => x[i % L] = Complex::new(v, re[i % L], im[i % L]));
}

/// The twiddles of the `L` descendants of the block `node`, one to a lane.
#[inline(always)]
pub fn lane_twiddles<V: Vectors<L>, const L: usize>(
    v: V,
    roots: Roots,
    node: usize,
) -> Twiddles<V, L, L> {
    let (stored, mut w) = (
        vectors(roots.of_lanes(node, L)),
        [Complex::splat(v, [0; 2]); L],
    );
    unroll!(i < const L - 1 => w[i % L] = Complex::load(v, &stored[i]));
    w
}

/// The second step of radix `L`, or its inverse.
#[inline(always)]
fn across_nodes<V: Vectors<L>, const L: usize, const FORWARD: bool>(
    v: V,
    roots: Roots,
    node: usize,
    leaves: &mut [u64],
) {
    let (w, leaves) = (lane_twiddles(v, roots, node), vectors_mut::<L>(leaves));
    let m = leaves.len() / L;
    for j in 0..m {
        let mut x = w;
        // SAFETY: `j + i * m` is below `L * m`.
        unroll!(i < const L => x[i % L] = Complex::load(v, unsafe { leaves.get_unchecked(j + i * m) }));
        if FORWARD {
            butterflies::forward(&mut x, &w);
        } else {
            butterflies::inverse(&mut x, &w);
        }
        // SAFETY: likewise.
        unroll!(i < const L => x[i % L].store(unsafe { leaves.get_unchecked_mut(j + i * m) }));
    }
}

/// Writes the leaves of `block`, which is `node`.
#[inline(always)]
pub fn forward<V: Vectors<L>, const L: usize>(
    v: V,
    roots: Roots,
    node: usize,
    block: &[u64],
    leaves: &mut [u64],
) {
    let (w, block) = (twiddles::<V, L, L>(v, roots, node), vectors::<L>(block));
    let m = block.len() / L;
    let tiles = vectors_mut(leaves).as_chunks_mut::<L>().0;
    for (j, tile) in tiles[..m].iter_mut().enumerate() {
        let mut x = w;
        // SAFETY: `j + i * m` is below `L * m`.
        unroll!(i < const L => x[i % L] = Complex::load(v, unsafe { block.get_unchecked(j + i * m) }));
        butterflies::forward(&mut x, &w);
        transpose(v, &mut x);
        unroll!(i < const L => x[i % L].store(&mut tile[i % L]));
    }
    across_nodes::<V, L, true>(v, roots, node, leaves);
}

/// The inverse of [`forward`], times the count of leaves, which it overwrites.
#[inline(always)]
pub fn inverse<V: Vectors<L>, const L: usize>(
    v: V,
    roots: Roots,
    node: usize,
    leaves: &mut [u64],
    block: &mut [u64],
) {
    across_nodes::<V, L, false>(v, roots, node, leaves);
    let (w, block) = (twiddles::<V, L, L>(v, roots, node), vectors_mut::<L>(block));
    let m = block.len() / L;
    for (j, tile) in vectors(leaves).as_chunks::<L>().0[..m].iter().enumerate() {
        let mut x = w;
        unroll!(i < const L => x[i % L] = Complex::load(v, &tile[i % L]));
        transpose(v, &mut x);
        butterflies::inverse(&mut x, &w);
        // SAFETY: `j + i * m` is below `L * m`.
        unroll!(i < const L => x[i % L].store(unsafe { block.get_unchecked_mut(j + i * m) }));
    }
}
