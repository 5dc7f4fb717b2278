//! Four residues as signed words, which leave far more room than the transform asks for.

pub mod word;

use core::array::from_fn;

use digits::arch::Vectors;

use super::modular::{Modular, Twiddle, emit_in_turn};
use crate::transform::ntt::layout::Layout;
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::source::WINDOW;

#[derive(Clone, Copy)]
pub struct Words;

type Vector = [i64; 4];

impl Vectors<4> for Words {
    type Vector = Vector;

    #[inline(always)]
    fn vector(self, words: [u64; 4]) -> Vector {
        words.map(u64::cast_signed)
    }

    #[inline(always)]
    fn words(self, a: Vector) -> [u64; 4] {
        a.map(i64::cast_unsigned)
    }
}

impl Modular<4> for Words {
    /// `p`, and its inverse modulo `2^64`.
    type Modulus = [i64; 2];
    type Sum = [i128; 4];
    type Cutter = usize;
    type Carry = i64;

    const SUM_SHIFT: i32 = 64;

    #[inline(always)]
    fn modulus(self, prime: &Prime) -> Self::Modulus {
        [prime.modulus as i64, prime.inverse as i64]
    }

    #[inline(always)]
    fn residues(self, integers: Vector) -> Vector {
        integers
    }

    #[inline(always)]
    fn plus(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] + b[i])
    }

    #[inline(always)]
    fn minus(self, a: Vector, b: Vector) -> Vector {
        from_fn(|i| a[i] - b[i])
    }

    #[inline(always)]
    fn reduce(self, [p, _]: Self::Modulus, a: Vector) -> Vector {
        a.map(|a| word::reduce(p, a))
    }

    #[inline(always)]
    fn canonical(self, [p, _]: Self::Modulus, a: Vector) -> Vector {
        a.map(|a| word::canonical(p, a))
    }

    #[inline(always)]
    fn twiddle(self, [p, _]: Self::Modulus, a: Vector) -> Twiddle<Vector> {
        let lanes = a.map(|a| word::twiddle(p, a));
        [0, 1].map(|part| lanes.map(|lane| lane[part]))
    }

    #[inline(always)]
    fn negate(self, _: Self::Modulus, w: Twiddle<Vector>) -> Twiddle<Vector> {
        w.map(|part| self.minus([0; 4], part))
    }

    #[inline(always)]
    fn alternate(self, _: Self::Modulus, w: [&[u64]; 2]) -> Twiddle<Vector> {
        w.map(|part| {
            [
                part[0] as i64,
                -(part[0] as i64),
                part[1] as i64,
                -(part[1] as i64),
            ]
        })
    }

    #[inline(always)]
    fn mul(self, [p, _]: Self::Modulus, a: Vector, [w, quotient]: Twiddle<Vector>) -> Vector {
        from_fn(|i| word::mul(p, a[i], [w[i], quotient[i]]))
    }

    #[inline(always)]
    fn zero_sum(self) -> Self::Sum {
        [0; 4]
    }

    #[inline(always)]
    fn mul_add(self, sum: Self::Sum, a: Vector, b: Vector) -> Self::Sum {
        from_fn(|i| word::mul_add(sum[i], a[i], b[i]))
    }

    #[inline(always)]
    fn reduce_sum(self, [p, inverse]: Self::Modulus, sum: Self::Sum) -> Vector {
        sum.map(|sum| word::reduce_sum(p, inverse, sum))
    }

    #[inline(always)]
    fn wide_factor(self, integers: Vector, width: Vector) -> Vector {
        from_fn(|i| integers[i] << (48 - width[i]))
    }

    #[inline(always)]
    fn zero_wide_sum(self, _: Vector) -> Self::Sum {
        self.zero_sum()
    }

    #[inline(always)]
    fn split_wide_sum(self, sum: Self::Sum, width: Vector) -> [Vector; 2] {
        let low = from_fn(|i| (sum[i] as i64 & ((1 << 48) - 1)) >> (48 - width[i]));
        [low, sum.map(|sum| (sum >> 48) as i64)]
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> usize {
        bits
    }

    #[inline(always)]
    fn cut(self, bits: usize, bytes: &[u8; WINDOW]) -> [Vector; 2] {
        let field = |start: usize, width: usize| {
            let word = bytes[start / 8 % 64..]
                .first_chunk()
                .expect("half a window is left");
            i64::from_le_bytes(*word) >> (start % 8) & ((1 << width) - 1)
        };
        [
            from_fn(|i| field(i * bits, 48)),
            from_fn(|i| field(i * bits + 48, bits - 48)),
        ]
    }

    #[inline(always)]
    fn no_carry(self) -> i64 {
        0
    }

    #[inline(always)]
    fn emit(self, layout: &Layout, digits: [Vector; 2], carry: &mut i64, to: &mut [u8; WINDOW]) {
        emit_in_turn(layout, &digits.map(|part| self.words(part)), carry, to);
    }
}
