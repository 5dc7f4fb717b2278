//! Products of the blocks at which the transform stops: polynomials modulo `x^L - c`, where `c` is
//! `w[j]` for block `2j` and `-w[j]` for the next.
//!
//! A schoolbook product of one vector costs no more than the levels of butterflies that would have
//! to cross its lanes, since its sums are reduced once, and it needs `L` times fewer roots.

use digits::arch::unroll;

use super::modular::Modular;
use crate::transform::ntt::roots::Roots;

/// The blocks whose products are in flight together.
const GROUP: usize = 4;

/// How many groups ahead of their products the factors are stored. A load that straddles two
/// stores must wait until both have reached the cache.
const AHEAD: usize = 2;

/// A block's product is the sum of `a[i]` in every lane times `b * x^i`. With `c * b` stored just
/// below `b`, that second factor is one unaligned load.
#[inline(always)]
pub fn multiply<V: Modular<L>, const L: usize>(
    v: V,
    roots: &Roots,
    a: &mut [u64],
    b: &[u64],
    first: usize,
) {
    #[repr(align(64))]
    struct Staged<const L: usize>([[[[u64; L]; 3]; GROUP]; 2 * AHEAD]);

    let p = v.modulus(roots.prime);
    let a = a.as_chunks_mut::<L>().0.as_chunks_mut::<GROUP>().0;
    let b = &b.as_chunks::<L>().0.as_chunks::<GROUP>().0[..a.len()];
    let [values, quotients] = roots
        .forward
        .map(|part| &part[first / 2..].as_chunks::<{ GROUP / 2 }>().0[..a.len()]);
    let Staged(ring) = &mut Staged([[[[0; L]; 3]; GROUP]; 2 * AHEAD]);
    for next in 0..a.len() + AHEAD {
        if next < a.len() {
            let staged = &mut ring[next % (2 * AHEAD)];
            unroll!(k < GROUP => {
                let w = [v.splat(values[next][k / 2 % 2]), v.splat(quotients[next][k / 2 % 2])];
                let c = if k.is_multiple_of(2) { w } else { v.negate(p, w) };
                let (a, b) = (v.vector(a[next][k % GROUP]), v.vector(b[next][k % GROUP]));
                let parts = [v.mul_factor(p, b, c), v.reduce(p, b), v.reduce(p, a)];
                staged[k % GROUP] = [v.words(parts[0]), v.words(parts[1]), v.words(parts[2])];
            });
        }
        if let Some(index) = next.checked_sub(AHEAD) {
            let staged = &ring[index % (2 * AHEAD)];
            let mut sums = [v.zero_sum(); GROUP];
            unroll!(i < L => unroll!(k < GROUP => {
                let words = staged[k % GROUP].as_flattened();
                let shifted = v.vector(*words[L - i..].first_chunk().expect("a whole vector"));
                sums[k % GROUP] = v.mul_add(sums[k % GROUP], v.splat(words[2 * L + i]), shifted);
            }));
            unroll!(k < GROUP => a[index][k % GROUP] = v.words(v.reduce_sum(p, sums[k % GROUP])));
        }
    }
}

/// Transposes `L` blocks so that a lane holds a block; then each product of two different
/// coefficients is made once.
#[inline(always)]
pub fn square<V: Modular<L>, const L: usize>(v: V, roots: &Roots, a: &mut [u64], first: usize) {
    let p = v.modulus(roots.prime);
    let [values, quotients] = roots.forward;
    let groups: &mut [[[u64; L]; L]] = a.as_chunks_mut().0.as_chunks_mut().0;
    for (index, group) in groups.iter_mut().enumerate() {
        let at = (first + index * L) / 2;
        let c = v.alternate(p, [&values[at..][..L / 2], &quotients[at..][..L / 2]]);
        let mut a = v.load_columns(group);
        let mut wrapped = a;
        unroll!(j < L => {
            if 2 * j >= L {
                wrapped[j] = v.mul_factor(p, a[j], c);
            }
            a[j] = v.reduce(p, a[j]);
        });
        let mut sums = [v.zero_sum(); L];
        unroll!(i < L => {
            let twice = v.plus(a[i], a[i]);
            unroll!(j < L => if j >= i {
                let left = if j == i { a[i] } else { twice };
                let right = if i + j < L { a[j] } else { wrapped[j] };
                sums[(i + j) % L] = v.mul_add(sums[(i + j) % L], left, right);
            });
        });
        unroll!(i < L => a[i] = v.reduce_sum(p, sums[i]));
        v.store_columns(a, group);
    }
}
