//! Four lanes as two vectors of 128 bits, for the instruction sets whose vectors are that long.

use super::{Cut, Vectors, WINDOW};

/// Four lanes on a token of two.
#[derive(Clone, Copy)]
pub struct Pairs<P>(pub P);

/// Methods that do to each half what the token's own method does.
macro_rules! by_halves {
    ($($name:ident($($vector:ident),* $(; $bits:ident)?))*) => {$(
        #[inline(always)]
        fn $name(self, $($vector: Self::Vector),* $(, $bits: usize)?) -> Self::Vector {
            [self.0.$name($($vector[0]),* $(, $bits)?), self.0.$name($($vector[1]),* $(, $bits)?)]
        }
    )*};
}

impl<P: Vectors<2>> Vectors<4> for Pairs<P> {
    type Vector = [P::Vector; 2];

    const FUSED: bool = P::FUSED;

    #[inline(always)]
    fn vector(self, [a, b, c, d]: [u64; 4]) -> Self::Vector {
        [self.0.vector([a, b]), self.0.vector([c, d])]
    }

    #[inline(always)]
    fn words(self, [low, high]: Self::Vector) -> [u64; 4] {
        let ([a, b], [c, d]) = (self.0.words(low), self.0.words(high));
        [a, b, c, d]
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [Self::Vector; 4]) -> [Self::Vector; 4] {
        let p = self.0;
        let ([a0, a1], [c0, c1]) = (p.transpose([a[0], b[0]]), p.transpose([c[0], d[0]]));
        let ([a2, a3], [c2, c3]) = (p.transpose([a[1], b[1]]), p.transpose([c[1], d[1]]));
        [[a0, c0], [a1, c1], [a2, c2], [a3, c3]]
    }

    #[inline(always)]
    fn shift_in(self, [low, high]: Self::Vector, [_, below]: Self::Vector) -> Self::Vector {
        [self.0.shift_in(low, below), self.0.shift_in(high, low)]
    }

    by_halves! {
        add(a, b) sub(a, b) and(a, b) xor(a, b) shl(a; bits) shr(a; bits)
        add_f64(a, b) sub_f64(a, b) mul_f64(a, b) add_mul(sum, a, b) sub_mul(sum, a, b)
    }
}

impl<P: Vectors<2>> Cut<4> for Pairs<P> {
    /// The width, and the three constants of [`Self::cut`].
    type Cutter = (usize, [P::Vector; 3]);

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        // The bits of `2^52 + 2^(bits - 1)`.
        let offset = ((1023 + 52) << 52) + (1 << (bits - 1));
        let splat = |word| self.0.splat(word);
        (
            bits,
            [splat((2 << bits) - 1), splat(2 * offset), splat(offset)],
        )
    }

    /// With the bit under it and its sign bit flipped, a field reads `2 * (digit + 2^(bits - 1))`
    /// or one less. Half of that, rounded up, is put into a double as its low bits.
    #[inline(always)]
    fn cut(
        self,
        &(bits, [mask, flip, offset]): &Self::Cutter,
        bytes: &[u8; WINDOW],
        below: usize,
    ) -> Self::Vector {
        let (p, third) = (self.0, below + 2 * bits);
        let word = |start: usize| {
            let eight = bytes[start / 8 % 8..]
                .first_chunk()
                .expect("it is in the window");
            u64::from_le_bytes(*eight) >> (start % 8)
        };
        let digits = |fields| {
            let twice = p.add(p.xor(p.and(fields, mask), flip), p.splat(1));
            p.sub_f64(p.shr(twice, 1), offset)
        };
        let even = p.vector([word(below), word(third)]);
        let [low, high] = p.transpose([even, p.shr(even, bits)]);
        [digits(low), digits(high)]
    }
}
