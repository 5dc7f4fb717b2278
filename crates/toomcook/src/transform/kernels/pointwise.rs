//! Products of the blocks at which the transform stops: polynomials modulo `x^L - c`.
//!
//! A schoolbook product of one vector costs no more than the levels of butterflies that would have
//! to cross its lanes, since its sums are reduced once, and it needs `L` times fewer roots. Each `L`
//! blocks are transposed, so that a lane holds a block.

use super::lanes::{Lanes, Twiddle};
use crate::transform::roots::Roots;

type Group<const L: usize> = [[u64; L]; L];

/// The `c` of the `L` blocks from `first` on: `w[j]` for block `2j`, and `-w[j]` for the next.
#[inline(always)]
fn moduli<V: Lanes<L>, const L: usize>(
    v: V,
    p: V::Modulus,
    roots: &Roots,
    first: usize,
) -> Twiddle<V::Vector> {
    let [values, quotients] = roots.forward;
    v.alternate(
        p,
        [
            &values[first / 2..][..L / 2],
            &quotients[first / 2..][..L / 2],
        ],
    )
}

/// The coefficients of a group, reduced.
#[inline(always)]
fn load<V: Lanes<L>, const L: usize>(v: V, p: V::Modulus, group: &Group<L>) -> [V::Vector; L] {
    let mut rows = [v.splat(0); L];
    unroll!(i < L => rows[i] = v.vector(group[i]));
    let mut coefficients = v.transpose(rows);
    unroll!(i < L => coefficients[i] = v.reduce(p, coefficients[i]));
    coefficients
}

#[inline(always)]
fn store<V: Lanes<L>, const L: usize>(
    v: V,
    p: V::Modulus,
    sums: [V::Sum; L],
    group: &mut Group<L>,
) {
    let mut coefficients = [v.splat(0); L];
    unroll!(i < L => coefficients[i] = v.finish(p, sums[i]));
    let rows = v.transpose(coefficients);
    unroll!(i < L => group[i] = v.words(rows[i]));
}

#[inline(always)]
pub fn multiply<V: Lanes<L>, const L: usize>(
    v: V,
    roots: &Roots,
    a: &mut [u64],
    b: &[u64],
    first: usize,
) {
    let p = v.modulus(roots.prime);
    let groups = a
        .as_chunks_mut()
        .0
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(b.as_chunks().0.as_chunks().0);
    for (index, (group, other)) in groups.enumerate() {
        let c = moduli(v, p, roots, first + index * L);
        let (mut b, a) = (load(v, p, other), load(v, p, group));
        let mut sums = [v.start(); L];
        unroll!(i < L => {
            // From this row on, `b[L - i]` lands past `x^L` and wraps around.
            if i > 0 {
                b[L - i] = v.mul_factor(p, b[L - i], c);
            }
            unroll!(j < L => sums[(i + j) % L] = v.step(sums[(i + j) % L], a[i], b[j]));
        });
        store(v, p, sums, group);
    }
}

#[inline(always)]
pub fn square<V: Lanes<L>, const L: usize>(v: V, roots: &Roots, a: &mut [u64], first: usize) {
    let p = v.modulus(roots.prime);
    for (index, group) in a.as_chunks_mut().0.as_chunks_mut().0.iter_mut().enumerate() {
        let c = moduli(v, p, roots, first + index * L);
        let a = load(v, p, group);
        let mut wrapped = a;
        unroll!(j < L => if 2 * j >= L {
            wrapped[j] = v.mul_factor(p, a[j], c);
        });
        let mut sums = [v.start(); L];
        unroll!(i < L => {
            let twice = v.add(a[i], a[i]);
            unroll!(j < L => if j >= i {
                let left = if j == i { a[i] } else { twice };
                let right = if i + j < L { a[j] } else { wrapped[j] };
                sums[(i + j) % L] = v.step(sums[(i + j) % L], left, right);
            });
        });
        store(v, p, sums, group);
    }
}
