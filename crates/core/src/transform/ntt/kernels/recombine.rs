//! Chinese remaindering: from the residues of the coefficients to the limbs of the product.

use core::array::from_fn;

use digits::arch::unroll;

use super::modular::Modular;
use crate::transform::kernels::as_bytes_mut;
use crate::transform::ntt::layout::{LAYOUTS, Layout};
use crate::transform::ntt::primes::PRIMES;
use crate::transform::ntt::source::WINDOW;

/// The coefficients that go through each stage of [`recombine`] together.
const BATCH: usize = 512;

/// The vectors in flight together. Each is a long chain of products.
const GROUP: usize = 4;

/// For `LAYOUTS[LAYOUT]`, whose numbers are thus constants here, and its `N` primes.
#[expect(
    clippy::needless_range_loop,
    reason = "one index serves every prime's digits"
)]
#[inline(always)]
pub fn recombine<V: Modular<L>, const L: usize, const LAYOUT: usize, const N: usize>(
    v: V,
    span: usize,
    residues: &mut [&mut [u64]],
    out: &mut [u64],
) -> [u64; 2] {
    let layout = const { &LAYOUTS[LAYOUT] };
    let exponent = V::SUM_SHIFT - (span / L).ilog2() as i32;
    let mut factors = [[[v.splat(0); 2]; N]; N];
    unroll!(i < N => {
        let (prime, p) = (&PRIMES[i % N], v.modulus(&PRIMES[i % N]));
        unroll!(j < i => factors[i][j] = v.constant(p, prime.garner[j % 3]));
        factors[i][i] = v.constant(p, prime.scale(exponent));
    });

    let mut packer = Packer::<V, L> {
        v,
        pending: [v.splat(0); 3],
        carry: v.no_carry(),
    };
    let (len, vector_bytes) = (residues[0].len(), L * layout.bits / 8);
    let (out, mut done) = (as_bytes_mut(out), 0);
    let mut last = [0; WINDOW];
    for start in (0..len).step_by(BATCH) {
        let count = (len - start).min(BATCH) / (L * GROUP);
        let mut each = residues.iter_mut();
        let digits: [&mut [[[u64; L]; GROUP]]; N] = from_fn(
            #[inline(always)]
            |_| {
                let all = each.next().expect("a slice for each prime");
                &mut all[start..].as_chunks_mut().0.as_chunks_mut().0[..count]
            },
        );
        // Garner: the coefficient is the sum of `digits[i]` times the primes before the `i`th.
        unroll!(i < N => {
            let p = v.modulus(&PRIMES[i % N]);
            for at in 0..count {
                let mut sums = [v.splat(0); GROUP];
                unroll!(k < GROUP => {
                    let residue = v.lift(p, v.vector(digits[i][at][k % GROUP]));
                    sums[k % GROUP] = v.lift(p, v.mul(p, residue, factors[i][i]));
                });
                unroll!(j < i => unroll!(k < GROUP => {
                    let term = v.mul(p, v.vector(digits[j][at][k % GROUP]), factors[i][j]);
                    sums[k % GROUP] = v.minus(sums[k % GROUP], term);
                }));
                unroll!(k < GROUP => digits[i][at][k % GROUP] = v.words(v.canonical(p, sums[k % GROUP])));
            }
        });
        for at in 0..count * GROUP {
            let mut garner = [v.splat(0); N];
            unroll!(i < N => garner[i] = v.vector(digits[i][at / GROUP][at % GROUP]));
            let rest = out.get_mut(done..).unwrap_or_default();
            packer.pack(layout, garner, rest.first_chunk_mut().unwrap_or(&mut last));
            if rest.len() < WINDOW {
                rest.copy_from_slice(&last[..rest.len()]);
            }
            done += vector_bytes;
        }
    }
    out.as_chunks_mut()
        .0
        .iter_mut()
        .for_each(|word| *word = u64::from_le_bytes(*word).to_ne_bytes());
    // A coefficient is below `2^(48 * N)`, so what is left above the last chunk fits two limbs.
    packer.pack(layout, [v.splat(0); N], &mut last);
    from_fn(|i| u64::from_le_bytes(last.as_chunks().0[i]))
}

/// Adds up coefficients at their places, in the digits of a layout.
struct Packer<V: Modular<L>, const L: usize> {
    v: V,
    /// Digits 2, 3 and 4 of the vector before, which belong to later chunks.
    pending: [V::Vector; 3],
    carry: V::Carry,
}

impl<V: Modular<L>, const L: usize> Packer<V, L> {
    /// Takes the Garner digits of the next `L` coefficients, and writes their chunks' bytes.
    #[inline(always)]
    fn pack<const N: usize>(
        &mut self,
        layout: &Layout,
        garner: [V::Vector; N],
        to: &mut [u8; WINDOW],
    ) {
        let v = self.v;
        let mut digits = [v.splat(0); 5];
        unroll!(digit < N => {
            let width = v.vector(layout.lane_widths(digit));
            let mut sum = v.zero_wide_sum(width);
            unroll!(i < N => if i >= digit {
                let weight = v.vector(from_fn(|lane| layout.weights[lane % 2][i % 4][digit % 4]));
                sum = v.mul_add(sum, garner[i], v.wide_factor(weight, width));
            });
            let [low, high] = v.split_wide_sum(sum, width);
            digits[digit % 5] = v.add(digits[digit % 5], low);
            digits[(digit + 1) % 5] = high;
        });
        // Digit `k + 2` of a coefficient has the place of digit `k` of the next.
        unroll!(step < 3 => {
            let k = 2 - step % 3;
            if k + 2 <= N {
                digits[k] = v.add(digits[k], v.shift_in(digits[k + 2], self.pending[k]));
                self.pending[k] = digits[k + 2];
            }
        });
        v.emit(layout, [digits[0], digits[1]], &mut self.carry, to);
    }
}
