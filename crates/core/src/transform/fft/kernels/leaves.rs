//! Products of the leaves: polynomials modulo `X^M - r`, by the schoolbook method.
//!
//! Up to `M = 7` that costs no more than the butterflies that it replaces. It gives four lengths to
//! each doubling, with no butterfly of odd radix and no roots of its own.

use digits::arch::{Vectors, unroll};

use super::block::lane_twiddles;
use super::complex::{Complex, Stored, vectors, vectors_mut};
use crate::transform::fft::roots::Roots;

/// `a = a * b` modulo `X^M - root`, or `a * a` without `b`. The terms that wrap are summed first,
/// and their sum times `root` is where the others start.
#[inline(always)]
pub fn product<V: Vectors<L>, const L: usize, const M: usize, const SQUARE: bool>(
    a: &mut [Stored<L>; M],
    b: &[Stored<L>],
    root: Complex<V, L>,
) {
    let v = root.v;
    let mut sums = [root; M];
    unroll!(round < const 2 => {
        unroll!(i < const M => {
            let x = Complex::load(v, &a[i % M]);
            // A square makes each product of two different coefficients once, and doubles it.
            let twice = x.add_sub(x).0;
            unroll!(j < const M => if (i + j < M) == (round == 1) && (!SQUARE || i <= j) {
                let x = if SQUARE && i < j { twice } else { x };
                let y = Complex::load(v, if SQUARE { &a[j % M] } else { &b[j] });
                let sum = &mut sums[(i + j) % M];
                *sum = if j == M - 1 && (round == 0 || i == 0) { x.mul(y) } else { sum.add_mul(x, y) };
            });
        });
        if round == 0 {
            unroll!(k < const M - 1 => sums[k % M] = sums[k % M].mul(root));
        }
    });
    unroll!(k < const M => sums[k % M].store(&mut a[k % M]));
}

/// Multiplies each leaf of `a`, which are those of the block `node`, by that of `b` or by itself.
#[inline(always)]
pub fn multiply<V: Vectors<L>, const L: usize, const M: usize, const SQUARE: bool>(
    v: V,
    roots: Roots,
    node: usize,
    a: &mut [u64],
    b: &[u64],
) {
    // The last butterflies, of radix 4, left the values at `t`, `-t`, `it` and `-it`.
    let (w, mut leaf_roots) = (lane_twiddles(v, roots, node), [[[0; L]; 2]; L]);
    unroll!(half < const L / 4 => {
        let t = w[(L / 8 + 3 * half) % L];
        let powers = [t, t.mul_i().mul_i(), t.mul_i(), t.mul_i().mul_i().mul_i()];
        unroll!(i < const 4 => powers[i % 4].store(&mut leaf_roots[(4 * half + i) % L]));
    });
    let a = vectors_mut(a).as_chunks_mut::<M>().0;
    for (leaf, (a, root)) in a.iter_mut().zip(&leaf_roots).enumerate() {
        let b = if SQUARE {
            &[]
        } else {
            &vectors(b)[leaf * M..][..M]
        };
        product::<V, L, M, SQUARE>(a, b, Complex::load(v, root));
    }
}
