//! Eight residues modulo `2^52`, on IFMA. The multiplier ignores the top 12 bits of a lane, so they
//! are left dirty until a value is made canonical.

use std::array::from_fn;

use digits::kernels::eight::Eight;

use super::lanes::{Lanes, Twiddle};
use crate::transform::primes::Prime;
use crate::transform::source::WINDOW;

#[derive(Clone, Copy)]
pub struct Ifma<E>(pub E);

#[derive(Clone, Copy)]
pub struct Modulus<V> {
    p: V,
    negated: V,
    inverse: V,
    /// `0, p, .., 15p`.
    multiples: [V; 2],
    /// The twiddle of `2^52`.
    radix: Twiddle<V>,
}

impl<E: Eight> Ifma<E> {
    /// `offset + a * w - q * p`, where `q` falls short of `a * w / p` by less than 2 (Shoup).
    #[inline(always)]
    fn mul_onto(
        self,
        offset: E::Vector,
        p: Modulus<E::Vector>,
        a: E::Vector,
        [w, quotient]: Twiddle<E::Vector>,
    ) -> E::Vector {
        let e = self.0;
        e.mul_low(
            e.mul_low(offset, a, w),
            e.mul_high(e.splat(0), a, quotient),
            p.negated,
        )
    }
}

impl<E: Eight> Lanes<8> for Ifma<E> {
    type Vector = E::Vector;
    type Modulus = Modulus<E::Vector>;
    type Sum = [E::Vector; 2];
    /// The byte order and the mask of each part, and the bit at which each chunk starts.
    type Cutter = ([[E::Vector; 2]; 2], E::Vector);

    const FINISH_SHIFT: i32 = 52;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        self.0.enter(work)
    }

    #[inline(always)]
    fn vector(self, words: [u64; 8]) -> E::Vector {
        self.0.vector(words)
    }

    #[inline(always)]
    fn words(self, a: E::Vector) -> [u64; 8] {
        self.0.lanes(a)
    }

    #[inline(always)]
    fn splat(self, word: u64) -> E::Vector {
        self.0.splat(word)
    }

    #[inline(always)]
    fn transpose(self, mut rows: [E::Vector; 8]) -> [E::Vector; 8] {
        // Each stage exchanges one bit of the lane number with that bit of the row number.
        const STAGES: [(usize, [[u64; 8]; 2]); 3] = [
            (
                4,
                [[0, 1, 2, 3, 8, 9, 10, 11], [4, 5, 6, 7, 12, 13, 14, 15]],
            ),
            (
                2,
                [[0, 1, 8, 9, 4, 5, 12, 13], [2, 3, 10, 11, 6, 7, 14, 15]],
            ),
            (
                1,
                [[0, 8, 2, 10, 4, 12, 6, 14], [1, 9, 3, 11, 5, 13, 7, 15]],
            ),
        ];
        let e = self.0;
        unroll!(stage < 3 => {
            let ((bit, orders), before) = (STAGES[stage % 3], rows);
            unroll!(row < 8 => {
                let order = e.vector(orders[usize::from(row & bit != 0)]);
                rows[row] = e.permute(order, before[row & !bit], before[row | bit]);
            });
        });
        rows
    }

    #[inline(always)]
    fn shift_in(self, a: E::Vector, below: E::Vector) -> E::Vector {
        self.0.shift_in(a, below)
    }

    #[inline(always)]
    fn add_integers(self, a: E::Vector, b: E::Vector) -> E::Vector {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn modulus(self, prime: &Prime) -> Self::Modulus {
        let e = self.0;
        let (zero, p) = (e.splat(0), e.splat(prime.modulus));
        let low = e.mul_low(zero, p, e.vector([0, 1, 2, 3, 4, 5, 6, 7]));
        Modulus {
            p,
            negated: e.sub(zero, p),
            inverse: e.splat(prime.inverse),
            multiples: [low, e.add(low, e.shl(p, e.splat(3)))],
            radix: [e.splat(prime.radix_52[0]), e.splat(prime.radix_52[1])],
        }
    }

    #[inline(always)]
    fn residues(self, integers: E::Vector) -> E::Vector {
        integers
    }

    #[inline(always)]
    fn add(self, a: E::Vector, b: E::Vector) -> E::Vector {
        self.0.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: E::Vector, b: E::Vector) -> E::Vector {
        self.0.sub(a, b)
    }

    #[inline(always)]
    fn lift(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        self.0.add(a, self.0.shl(p.p, self.0.splat(3)))
    }

    #[inline(always)]
    fn reduce(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        // `p` is so near `2^48` that the top four bits serve as the quotient.
        let e = self.0;
        e.sub(
            a,
            e.permute(e.shr(a, e.splat(48)), p.multiples[0], p.multiples[1]),
        )
    }

    #[inline(always)]
    fn canonical(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        let e = self.0;
        let near = e.and(self.reduce(p, a), e.splat((1 << 52) - 1));
        e.min(near, e.sub(near, p.p))
    }

    #[inline(always)]
    fn twiddle(self, p: Self::Modulus, a: E::Vector) -> Twiddle<E::Vector> {
        // `a * 2^52 = quotient * p + remainder`, so `quotient = -remainder / p` modulo `2^52`.
        let e = self.0;
        let remainder = self.canonical(p, self.mul_factor(p, a, p.radix));
        [
            a,
            e.mul_low(e.splat(0), e.sub(e.splat(0), remainder), p.inverse),
        ]
    }

    #[inline(always)]
    fn alternate(self, p: Self::Modulus, [values, quotients]: [&[u64]; 2]) -> Twiddle<E::Vector> {
        let e = self.0;
        let values = e.vector(from_fn(|lane| values[lane / 2]));
        let quotients = e.vector(from_fn(|lane| quotients[lane / 2]));
        [
            e.select(0xAA, e.sub(p.p, values), values),
            e.select(0xAA, e.sub(e.splat(!0), quotients), quotients),
        ]
    }

    #[inline(always)]
    fn mul(self, p: Self::Modulus, a: E::Vector, w: Twiddle<E::Vector>) -> E::Vector {
        self.mul_onto(p.negated, p, a, w)
    }

    #[inline(always)]
    fn mul_factor(self, p: Self::Modulus, a: E::Vector, w: Twiddle<E::Vector>) -> E::Vector {
        self.mul_onto(self.0.splat(0), p, a, w)
    }

    #[inline(always)]
    fn start(self) -> Self::Sum {
        [self.0.splat(0); 2]
    }

    #[inline(always)]
    fn step(self, [low, high]: Self::Sum, a: E::Vector, b: E::Vector) -> Self::Sum {
        [self.0.mul_low(low, a, b), self.0.mul_high(high, a, b)]
    }

    #[inline(always)]
    fn finish(self, p: Self::Modulus, [low, high]: Self::Sum) -> E::Vector {
        // Montgomery: take off the multiple of `p` with the same low 52 bits. The sum is below
        // `8 * 1.001p * 2p`, so its high part is below `1.002p`.
        let e = self.0;
        let multiple = e.mul_high(e.splat(0), e.mul_low(e.splat(0), low, p.inverse), p.p);
        e.sub(e.add(high, e.shr(low, e.splat(52))), multiple)
    }

    #[inline(always)]
    fn wide_factor(self, integers: E::Vector, width: E::Vector) -> E::Vector {
        self.0.shl(integers, self.0.sub(self.0.splat(52), width))
    }

    #[inline(always)]
    fn wide_start(self, _: E::Vector) -> Self::Sum {
        self.start()
    }

    #[inline(always)]
    fn wide_finish(self, [low, high]: Self::Sum, width: E::Vector) -> [E::Vector; 2] {
        [self.0.shr(low, self.0.sub(self.0.splat(52), width)), high]
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        let e = self.0;
        let starts = e.mul_low(
            e.splat(0),
            e.vector([0, 1, 2, 3, 4, 5, 6, 7]),
            e.splat(bits as u64),
        );
        let first_bytes = e.shr(starts, e.splat(3));
        let each_lane = e.vector(from_fn(|lane| lane as u64 * 0x0808_0808_0808_0808));
        let repeated = e.permute_bytes(each_lane, first_bytes, first_bytes);
        let low = [
            e.add(repeated, e.splat(0x0706_0504_0302_0100)),
            e.splat((1 << 48) - 1),
        ];
        let high = [
            e.add(repeated, e.splat(0x0D0C_0B0A_0908_0706)),
            e.splat((1 << (bits - 48)) - 1),
        ];
        ([low, high], e.and(starts, e.splat(7)))
    }

    #[inline(always)]
    fn cut(self, ([low, high], shifts): Self::Cutter, bytes: &[u8; WINDOW]) -> [E::Vector; 2] {
        let e = self.0;
        let (first, second) = (e.load_bytes(&bytes[..64]), e.load_bytes(&bytes[64..]));
        [
            e.and(
                e.shr(e.permute_bytes(low[0], first, second), shifts),
                low[1],
            ),
            e.and(
                e.shr(e.permute_bytes(high[0], first, second), shifts),
                high[1],
            ),
        ]
    }
}
