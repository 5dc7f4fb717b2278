//! Into residues and out of them: tables of roots, splitting, and Chinese remaindering.

use std::array::from_fn;
use std::hint::black_box;

use super::lanes::Lanes;
use crate::transform::layout::Layout;
use crate::transform::primes::{PRIMES, Prime};
use crate::transform::source::Source;

/// Runs of `len` chunks that start at `first` and then every `stride`; all multiples of 8.
#[derive(Clone, Copy)]
pub struct Stripes {
    pub first: usize,
    pub len: usize,
    pub stride: usize,
}

#[inline(always)]
pub fn twiddles<V: Lanes<L>, const L: usize>(
    v: V,
    prime: &Prime,
    seeds: &[u64],
    factor: u64,
    [values, quotients]: [&mut [u64]; 2],
) {
    let p = v.modulus(prime);
    let factor = v.constant(p, factor);
    let out = values
        .as_chunks_mut()
        .0
        .iter_mut()
        .zip(quotients.as_chunks_mut().0);
    for ((value, quotient), &seeds) in out.zip(seeds.as_chunks().0) {
        let root = v.mul_factor(p, v.residues(v.vector(seeds)), factor);
        let w = v.twiddle(p, v.canonical(p, root));
        (*value, *quotient) = (v.words(w[0]), v.words(w[1]));
    }
}

#[inline(always)]
pub fn split<V: Lanes<L>, const L: usize>(
    v: V,
    prime: &Prime,
    source: &Source,
    bits: usize,
    from: Stripes,
    out: &mut [u64],
) {
    let (p, cutter) = (v.modulus(prime), v.cutter(bits));
    let high_weight = v.constant(p, prime.deficit());
    for (index, stripe) in out.chunks_mut(from.len).enumerate() {
        let mut start = (from.first + index * from.stride) / 8 * bits;
        for residues in stripe.as_chunks_mut().0 {
            let [low, high] = v.cut(cutter, source.window(start));
            let high = v.mul(p, v.residues(high), high_weight);
            *residues = v.words(v.add(v.lift(p, v.residues(low)), high));
            start += L * bits / 8;
        }
    }
}

/// The coefficients that go through each stage of [`recombine`] together.
const BATCH: usize = 256;

/// Room for the bytes of a batch of the widest chunks, and for the last stores' overhang.
type Bytes = [u8; BATCH * 11 + 16];

#[inline(always)]
pub fn recombine<V: Lanes<L>, const L: usize, const N: usize>(
    v: V,
    layout: &Layout,
    span: usize,
    residues: &mut [&mut [u64]],
    out: &mut [u64],
) -> [u64; 2] {
    let residues: &mut [&mut [u64]; N] = residues.try_into().expect("a slice for each prime");
    let exponent = V::FINISH_SHIFT - (span / L).ilog2() as i32;
    let mut factors = [[[v.splat(0); 2]; N]; N];
    unroll!(i < N => {
        let (prime, p) = (&PRIMES[i % N], v.modulus(&PRIMES[i % N]));
        unroll!(j < i => factors[i][j] = v.constant(p, prime.garner[j % 3]));
        factors[i][i] = v.constant(p, prime.scale(exponent));
    });

    let mut packer = Packer::<V, L, N>::new(v, layout);
    let mut bytes: Bytes = [0; _];
    let mut outputs = out.chunks_mut(layout.limbs(BATCH));
    let len = residues[0].len();
    for start in (0..len).step_by(BATCH) {
        let count = (len - start).min(BATCH) / L;
        let digits: [&mut [[u64; L]]; N] = residues
            .each_mut()
            .map(|all| &mut all[start..].as_chunks_mut().0[..count]);
        // Garner: the coefficient is the sum of `digits[i]` times the primes before the `i`th. One
        // prime at a time, or the chain of products would leave the multiplier waiting.
        unroll!(i < N => {
            let p = v.modulus(&PRIMES[i % N]);
            for at in 0..count {
                let mut sum = v.lift(p, v.mul(p, v.lift(p, v.vector(digits[i][at])), factors[i][i]));
                unroll!(j < i => sum = v.sub(sum, v.mul(p, v.vector(digits[j][at]), factors[i][j])));
                digits[i][at] = v.words(v.canonical(p, sum));
            }
        });
        for at in 0..count {
            let mut vectors = [v.splat(0); N];
            unroll!(i < N => vectors[i] = v.vector(digits[i][at]));
            packer.pack(vectors, &mut bytes, at);
        }
        let limbs = outputs.next().unwrap_or_default();
        for (limb, &word) in limbs.iter_mut().zip(bytes.as_chunks().0) {
            *limb = u64::from_le_bytes(word);
        }
    }
    // A coefficient is below `2^(64 + 2 * bits)`, and its excess over one chunk fits two limbs.
    packer.pack([v.splat(0); N], &mut bytes, 0);
    from_fn(|i| u64::from_le_bytes(bytes.as_chunks().0[i]))
}

/// Adds up coefficients at their places. The vector units write each in the digits of its layout
/// and line those up, and the scalar units meanwhile carry along them.
struct Packer<V: Lanes<L>, const L: usize, const N: usize> {
    v: V,
    /// For each digit, its width and that digit of each prime's weight.
    columns: [(V::Vector, [V::Vector; N]); N],
    /// The widths of the four digits of a pair of chunks.
    widths: [usize; 4],
    /// Digits 2, 3 and 4 of the vector before, which belong to later chunks.
    pending: [V::Vector; 3],
    carry: i64,
}

impl<V: Lanes<L>, const L: usize, const N: usize> Packer<V, L, N> {
    #[inline(always)]
    fn new(v: V, layout: &Layout) -> Self {
        let zero = v.splat(0);
        let mut columns = [(zero, [zero; N]); N];
        unroll!(digit < N => {
            let width = v.vector(from_fn(|lane| layout.widths[(2 * lane + digit) % 4]));
            columns[digit].0 = width;
            unroll!(i < N => if i >= digit {
                let weight = v.vector(from_fn(|lane| layout.weights[lane % 2][i % 4][digit % 4]));
                columns[digit].1[i] = v.wide_factor(weight, width);
            });
        });
        let widths = layout.widths.map(|width| width as usize % 64);
        Packer {
            v,
            columns,
            widths,
            pending: [zero; 3],
            carry: 0,
        }
    }

    /// Takes the Garner digits of the next `L` coefficients, and writes vector `at` of `bytes`.
    #[inline(always)]
    fn pack(&mut self, garner: [V::Vector; N], bytes: &mut Bytes, at: usize) {
        let v = self.v;
        let mut digits = [v.splat(0); 5];
        unroll!(digit < N => {
            let (width, weights) = self.columns[digit];
            let mut sum = v.wide_start(width);
            unroll!(i < N => if i >= digit {
                sum = v.step(sum, garner[i], weights[i]);
            });
            let [low, high] = v.wide_finish(sum, width);
            digits[digit % 5] = v.add_integers(digits[digit % 5], low);
            digits[(digit + 1) % 5] = high;
        });
        // Digit `k + 2` of a coefficient has the place of digit `k` of the next.
        unroll!(step < 3 => {
            let k = 2 - step % 3;
            if k + 2 <= N {
                digits[k] = v.add_integers(digits[k], v.shift_in(digits[k + 2], self.pending[k]));
                self.pending[k] = digits[k + 2];
            }
        });

        // Opaque, so that the lanes go through memory: extracting them would busy the vector units.
        let lanes = [v.words(digits[0]), v.words(digits[1])];
        let lanes = black_box(&lanes);
        let pair_bytes = self.widths.iter().sum::<usize>() / 8;
        unroll!(pair < L / 2 => {
            let place = &mut bytes[(at * L / 2 + pair) * pair_bytes..][..32];
            let mut offset = 0;
            unroll!(digit < 4 => {
                // Each store covers the carry bytes of the one before.
                offset += if digit > 0 { self.widths[(digit + 3) % 4] / 8 } else { 0 };
                let sum = self.carry + lanes[digit % 2][(2 * pair + digit / 2) % L] as i64;
                place[offset..][..8].copy_from_slice(&sum.to_le_bytes());
                self.carry = sum >> self.widths[digit % 4];
            });
        });
    }
}
