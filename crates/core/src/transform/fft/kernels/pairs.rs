//! Four doubles as two vectors of 128 bits, for the instruction sets whose vectors are that long.

use super::doubles::{Doubles, WINDOW};

/// Arithmetic on two doubles. Each operation is that of [`Doubles`].
pub trait Pair: Copy + Send + Sync {
    type Vector: Copy;

    const FUSED: bool;

    fn vector(self, words: [u64; 2]) -> Self::Vector;
    fn words(self, a: Self::Vector) -> [u64; 2];
    /// The first lanes of both, and the second lanes of both.
    fn transpose(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    #[inline(always)]
    fn add_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(sum, self.mul(a, b))
    }
    #[inline(always)]
    fn sub_mul(self, sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(sum, self.mul(a, b))
    }

    fn add_integers(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn shl(self, a: Self::Vector, bits: usize) -> Self::Vector;
    fn shr(self, a: Self::Vector, bits: usize) -> Self::Vector;
}

/// Methods of a [`Pair`] that are instructions which the whole build has.
macro_rules! instructions {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty { $body:expr })*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "those of WebAssembly are safe")]
        fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: the module is built only with them; any bits are a valid vector or array.
            unsafe { $body }
        }
    )*};
}
pub(super) use instructions;

/// [`Doubles`] on two of a [`Pair`].
#[derive(Clone, Copy)]
pub struct Pairs<P>(pub P);

/// Methods that do to each half what the pair's own method does.
macro_rules! by_halves {
    ($($name:ident($($vector:ident),* $(; $bits:ident)?))*) => {$(
        #[inline(always)]
        fn $name(self, $($vector: Self::Vector),* $(, $bits: usize)?) -> Self::Vector {
            [self.0.$name($($vector[0]),* $(, $bits)?), self.0.$name($($vector[1]),* $(, $bits)?)]
        }
    )*};
}

impl<P: Pair> Doubles<4> for Pairs<P> {
    type Vector = [P::Vector; 2];
    /// The width, and the three constants of [`Self::cut`].
    type Cutter = (usize, [P::Vector; 3]);

    const FUSED: bool = P::FUSED;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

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
        let ([a0, a1], [c0, c1]) = (p.transpose(a[0], b[0]), p.transpose(c[0], d[0]));
        let ([a2, a3], [c2, c3]) = (p.transpose(a[1], b[1]), p.transpose(c[1], d[1]));
        [[a0, c0], [a1, c1], [a2, c2], [a3, c3]]
    }

    by_halves! {
        add(a, b) sub(a, b) mul(a, b) add_mul(sum, a, b) sub_mul(sum, a, b)
        add_integers(a, b) and(a, b) shl(a; bits) shr(a; bits)
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        // The bits of `2^52 + 2^(bits - 1)`.
        let offset = ((1023 + 52) << 52) + (1 << (bits - 1));
        let splat = |word| self.0.vector([word; 2]);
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
            let twice = p.add_integers(p.xor(p.and(fields, mask), flip), p.vector([1; 2]));
            p.sub(p.shr(twice, 1), offset)
        };
        let even = p.vector([word(below), word(third)]);
        let [low, high] = p.transpose(even, p.shr(even, bits));
        [digits(low), digits(high)]
    }
}
