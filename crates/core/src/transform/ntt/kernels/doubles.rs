//! Four residues as doubles, for `avx2` and `neon`. Every value is an integer below `2^53`, and a
//! fused multiply-add recovers the error of each product, so only the quotients are approximate.

use core::hint::black_box;

use digits::arch::Fused;

use super::modular::{Modular, Twiddle, emit_in_turn};
use crate::transform::ntt::layout::Layout;
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::source::WINDOW;

/// Adding this to a value below `2^51` in size rounds it to an integer, held in the low bits.
const ROUNDER: u64 = ((3u64 << 51) as f64).to_bits();

/// Adding a sum below `2^98` in size to this rounds it to a multiple of `2^47`.
const SUM_START: u64 = ((3u128 << 98) as f64).to_bits();

/// The sign bit, which alone is the zero whose sum with any double is that double.
const MINUS: u64 = 1 << 63;

/// `a` less `p` times the integer nearest `x * y`; that integer is below `2^51` in size.
#[inline(always)]
fn less_multiple<V: Fused>(v: V, [a, p, x, y]: [V::Vector; 4]) -> V::Vector {
    let rounder = v.splat(ROUNDER);
    v.sub_mul(a, v.sub_f64(v.add_mul(rounder, x, y), rounder), p)
}

impl<V: Fused> Modular<4> for V {
    /// `p` and `1 / p`.
    type Modulus = [V::Vector; 2];
    /// The rounding errors, and the rounded sum above its start.
    type Sum = [V::Vector; 2];
    /// The byte and the bit at which each chunk starts, and the mask of its high part.
    type Cutter = ([usize; 4], V::Vector, V::Vector);
    type Carry = i64;

    const SUM_SHIFT: i32 = 0;

    #[inline(always)]
    fn modulus(self, prime: &Prime) -> Self::Modulus {
        let (p, reciprocal) = (prime.modulus as i64 as f64, prime.reciprocal);
        [self.splat(p.to_bits()), self.splat(reciprocal.to_bits())]
    }

    #[inline(always)]
    fn residues(self, integers: V::Vector) -> V::Vector {
        self.sub_f64(self.add(integers, self.splat(ROUNDER)), self.splat(ROUNDER))
    }

    #[inline(always)]
    fn plus(self, a: V::Vector, b: V::Vector) -> V::Vector {
        self.add_f64(a, b)
    }

    #[inline(always)]
    fn minus(self, a: V::Vector, b: V::Vector) -> V::Vector {
        self.sub_f64(a, b)
    }

    #[inline(always)]
    fn reduce(self, [p, reciprocal]: Self::Modulus, a: V::Vector) -> V::Vector {
        less_multiple(self, [a, p, a, reciprocal])
    }

    #[inline(always)]
    fn canonical(self, p: Self::Modulus, a: V::Vector) -> V::Vector {
        let near = self.reduce(p, a);
        self.add_f64(near, self.if_negative(near, p[0]))
    }

    #[inline(always)]
    fn twiddle(self, p: Self::Modulus, a: V::Vector) -> Twiddle<V::Vector> {
        let centred = self.reduce(p, a);
        [centred, self.mul_f64(centred, p[1])]
    }

    #[inline(always)]
    fn negate(self, _: Self::Modulus, w: Twiddle<V::Vector>) -> Twiddle<V::Vector> {
        let zero = self.splat(MINUS);
        [self.sub_f64(zero, w[0]), self.sub_f64(zero, w[1])]
    }

    #[inline(always)]
    fn alternate(self, _: Self::Modulus, [values, quotients]: [&[u64]; 2]) -> Twiddle<V::Vector> {
        let signs = self.vector([0, MINUS, 0, MINUS]);
        let values = self.vector([values[0], values[0], values[1], values[1]]);
        let quotients = self.vector([quotients[0], quotients[0], quotients[1], quotients[1]]);
        [self.xor(values, signs), self.xor(quotients, signs)]
    }

    #[inline(always)]
    fn mul(self, p: Self::Modulus, a: V::Vector, [w, quotient]: Twiddle<V::Vector>) -> V::Vector {
        // `a * w / p` is below `2^50` and `quotient` is off by a factor within `2^-52`, so the
        // multiple of `p` is within `1/2 + 1/4` of the true one: the result is within `0.76p`.
        let rounded = self.mul_f64(a, w);
        let error = self.mul_sub(a, w, rounded);
        self.add_f64(less_multiple(self, [rounded, p[0], a, quotient]), error)
    }

    #[inline(always)]
    fn zero_sum(self) -> Self::Sum {
        [self.splat(MINUS), self.splat(SUM_START)]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: V::Vector, b: V::Vector) -> Self::Sum {
        self.add_mul_exactly(sum, a, b)
    }

    #[inline(always)]
    fn reduce_sum(self, p: Self::Modulus, [errors, sum]: Self::Sum) -> V::Vector {
        // The sum is within `4 * 0.51p * 0.76p`, and its four errors within `2^46` each.
        let rounded = self.sub_f64(sum, self.splat(SUM_START));
        self.add_f64(self.reduce(p, rounded), errors)
    }

    #[inline(always)]
    fn wide_factor(self, integers: V::Vector, _: V::Vector) -> V::Vector {
        self.residues(integers)
    }

    #[inline(always)]
    fn zero_wide_sum(self, width: V::Vector) -> Self::Sum {
        // `2^(52 + width)`, whose last bit weighs `2^width`.
        let exponent = self.add(width, self.splat(1023 + 52));
        [self.splat(ROUNDER), self.shl(exponent, 52)]
    }

    #[inline(always)]
    fn split_wide_sum(self, [errors, sum]: Self::Sum, width: V::Vector) -> [V::Vector; 2] {
        let start = self.zero_wide_sum(width);
        [self.sub(errors, start[0]), self.sub(sum, start[1])]
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        let (odd, mask) = (bits as u64 % 8, (1 << (bits - 48)) - 1);
        let starts = [0, 1, 2, 3].map(|lane| lane * bits / 8 % 64);
        (starts, self.vector([0, odd, 0, odd]), self.splat(mask))
    }

    #[inline(always)]
    fn cut(self, (starts, shifts, mask): Self::Cutter, bytes: &[u8; WINDOW]) -> [V::Vector; 2] {
        // Not by `map`, which the compiler leaves as a call here.
        let at = |lane: usize| &bytes[starts[lane] % 64..].as_chunks().0[0];
        let [low, high] = self.load_chunks([at(0), at(1), at(2), at(3)], shifts);
        [
            self.and(low, self.splat((1 << 48) - 1)),
            self.and(high, mask),
        ]
    }

    #[inline(always)]
    fn no_carry(self) -> i64 {
        0
    }

    #[inline(always)]
    fn emit(self, layout: &Layout, digits: [V::Vector; 2], carry: &mut i64, to: &mut [u8; WINDOW]) {
        // Opaque, so that the lanes go through memory: extracting them would busy the vector units.
        emit_in_turn(
            layout,
            black_box(&[self.words(digits[0]), self.words(digits[1])]),
            carry,
            to,
        );
    }
}
