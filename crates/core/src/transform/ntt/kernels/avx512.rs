//! Eight residues modulo `2^52`, on IFMA. The multiplier ignores the top 12 bits of a lane, so they
//! are left dirty until a value is made canonical.

use core::array::from_fn;

use digits::arch::{Ifma, unroll};

use super::modular::{Modular, Twiddle};
use crate::transform::ntt::layout::Layout;
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::source::WINDOW;

#[derive(Clone, Copy)]
pub struct PrimeConstants<V> {
    p: V,
    negated: V,
    inverse: V,
    /// `0, p, .., 15p`.
    multiples: [V; 2],
    /// The twiddle of `2^52`.
    radix: Twiddle<V>,
}

/// Transposes each quarter of a square: each stage exchanges one bit of the lane number with that
/// bit of the row number.
#[inline(always)]
fn transpose_quarters<E: Ifma>(e: E, mut rows: [E::Vector; 8]) -> [E::Vector; 8] {
    const PAIRS: [[u64; 8]; 2] = [[0, 1, 8, 9, 4, 5, 12, 13], [2, 3, 10, 11, 6, 7, 14, 15]];
    let mut paired = rows;
    unroll!(i < 8 => paired[i] = e.permute(e.vector(PAIRS[i / 2 % 2]), rows[i & !2], rows[i | 2]));
    unroll!(i < 8 => rows[i] = e.interleave(paired[i & !1], paired[i | 1])[i % 2]);
    rows
}

/// `offset + a * w - q * p`, where `q` falls short of `a * w / p` by less than 2 (Shoup).
#[inline(always)]
fn mul_onto<E: Ifma>(
    e: E,
    offset: E::Vector,
    p: PrimeConstants<E::Vector>,
    a: E::Vector,
    [w, quotient]: Twiddle<E::Vector>,
) -> E::Vector {
    let multiple = e.mul_high(e.splat(0), a, quotient);
    e.mul_low(e.mul_low(offset, a, w), multiple, p.negated)
}

impl<E: Ifma> Modular<8> for E {
    type Modulus = PrimeConstants<E::Vector>;
    type Sum = [E::Vector; 2];
    /// The byte order and the mask of each part, and the bit at which each chunk starts.
    type Cutter = ([[E::Vector; 2]; 2], E::Vector);

    /// In the top lane.
    type Carry = E::Vector;

    const SUM_SHIFT: i32 = 52;

    #[inline(always)]
    fn load_columns(self, rows: &[[u64; 8]; 8]) -> [E::Vector; 8] {
        // The loads themselves exchange the two off-diagonal quarters.
        let halves = rows.as_flattened().as_chunks::<4>().0;
        let mut quarters = [self.splat(0); 8];
        unroll!(i < 8 => quarters[i] = self.join_halves(halves[i % 4 * 2 + i / 4], halves[i % 4 * 2 + i / 4 + 8]));
        transpose_quarters(self, quarters)
    }

    #[inline(always)]
    fn store_columns(self, columns: [E::Vector; 8], rows: &mut [[u64; 8]; 8]) {
        let halves = rows.as_flattened_mut().as_chunks_mut::<4>().0;
        let quarters = transpose_quarters(self, columns);
        unroll!(i < 8 => [halves[i % 4 * 2 + i / 4], halves[i % 4 * 2 + i / 4 + 8]] = self.halves(quarters[i]));
    }

    #[inline(always)]
    fn modulus(self, prime: &Prime) -> Self::Modulus {
        let e = self;
        let (zero, p) = (e.splat(0), e.splat(prime.modulus));
        let low = e.mul_low(zero, p, e.vector([0, 1, 2, 3, 4, 5, 6, 7]));
        PrimeConstants {
            p,
            negated: e.sub(zero, p),
            inverse: e.splat(prime.inverse),
            multiples: [low, e.add(low, e.shl(p, 3))],
            radix: [e.splat(prime.radix_52[0]), e.splat(prime.radix_52[1])],
        }
    }

    #[inline(always)]
    fn residues(self, integers: E::Vector) -> E::Vector {
        integers
    }

    #[inline(always)]
    fn plus(self, a: E::Vector, b: E::Vector) -> E::Vector {
        self.add(a, b)
    }

    #[inline(always)]
    fn minus(self, a: E::Vector, b: E::Vector) -> E::Vector {
        self.sub(a, b)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn lift(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        self.add(a, self.shl(p.p, 3))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn reduce(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        // `p` is so near `2^48` that the top four bits serve as the quotient.
        let e = self;
        e.sub(a, e.permute(e.shr(a, 48), p.multiples[0], p.multiples[1]))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn canonical(self, p: Self::Modulus, a: E::Vector) -> E::Vector {
        let e = self;
        let near = e.and(self.reduce(p, a), e.splat((1 << 52) - 1));
        e.min(near, e.sub(near, p.p))
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn twiddle(self, p: Self::Modulus, a: E::Vector) -> Twiddle<E::Vector> {
        // `a * 2^52 = quotient * p + remainder`, so `quotient = -remainder / p` modulo `2^52`.
        let e = self;
        let remainder = self.canonical(p, self.mul_factor(p, a, p.radix));
        [
            a,
            e.mul_low(e.splat(0), e.sub(e.splat(0), remainder), p.inverse),
        ]
    }

    #[inline(always)]
    fn alternate(self, p: Self::Modulus, [values, quotients]: [&[u64]; 2]) -> Twiddle<E::Vector> {
        let e = self;
        let values = e.vector(from_fn(|lane| values[lane / 2]));
        let quotients = e.vector(from_fn(|lane| quotients[lane / 2]));
        let negated = self.negate(p, [values, quotients]);
        [
            e.select(0xAA, negated[0], values),
            e.select(0xAA, negated[1], quotients),
        ]
    }

    #[inline(always)]
    fn negate(self, p: Self::Modulus, [w, quotient]: Twiddle<E::Vector>) -> Twiddle<E::Vector> {
        [self.sub(p.p, w), self.sub(self.splat(!0), quotient)]
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul(self, p: Self::Modulus, a: E::Vector, w: Twiddle<E::Vector>) -> E::Vector {
        mul_onto(self, p.negated, p, a, w)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn mul_factor(self, p: Self::Modulus, a: E::Vector, w: Twiddle<E::Vector>) -> E::Vector {
        mul_onto(self, self.splat(0), p, a, w)
    }

    #[inline(always)]
    fn zero_sum(self) -> Self::Sum {
        [self.splat(0); 2]
    }

    #[inline(always)]
    fn mul_add(self, [low, high]: Self::Sum, a: E::Vector, b: E::Vector) -> Self::Sum {
        [self.mul_low(low, a, b), self.mul_high(high, a, b)]
    }

    #[inline(always)]
    fn reduce_sum(self, p: Self::Modulus, [low, high]: Self::Sum) -> E::Vector {
        // Montgomery: take off the multiple of `p` with the same low 52 bits. The sum is below
        // `8 * 1.001p * 2p`, so its high part is below `1.002p`.
        let e = self;
        let multiple = e.mul_high(e.splat(0), e.mul_low(e.splat(0), low, p.inverse), p.p);
        e.sub(e.add(high, e.shr(low, 52)), multiple)
    }

    #[inline(always)]
    fn wide_factor(self, integers: E::Vector, width: E::Vector) -> E::Vector {
        self.shl_each(integers, self.sub(self.splat(52), width))
    }

    #[inline(always)]
    fn zero_wide_sum(self, _: E::Vector) -> Self::Sum {
        self.zero_sum()
    }

    #[inline(always)]
    fn split_wide_sum(self, [low, high]: Self::Sum, width: E::Vector) -> [E::Vector; 2] {
        [self.shr_each(low, self.sub(self.splat(52), width)), high]
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        let e = self;
        let starts = e.mul_low(
            e.splat(0),
            e.vector([0, 1, 2, 3, 4, 5, 6, 7]),
            e.splat(bits as u64),
        );
        let first_bytes = e.shr(starts, 3);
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
        let e = self;
        let (first, second) = (e.load_bytes(&bytes[..64]), e.load_bytes(&bytes[64..]));
        [
            e.and(
                e.shr_each(e.permute_bytes(low[0], first, second), shifts),
                low[1],
            ),
            e.and(
                e.shr_each(e.permute_bytes(high[0], first, second), shifts),
                high[1],
            ),
        ]
    }

    #[inline(always)]
    fn no_carry(self) -> E::Vector {
        self.splat(0)
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn emit(
        self,
        layout: &Layout,
        digits: [E::Vector; 2],
        carry: &mut E::Vector,
        to: &mut [u8; WINDOW],
    ) {
        let e = self;
        let [mut low, mut high] = digits;
        let widths = [
            e.vector(layout.lane_widths(0)),
            e.vector(layout.lane_widths(1)),
        ];
        let full = [
            e.shr_each(e.splat(!0), e.sub(e.splat(64), widths[0])),
            e.shr_each(e.splat(!0), e.sub(e.splat(64), widths[1])),
        ];
        let mut incoming = core::mem::replace(carry, e.splat(0));
        // One round nearly always settles the carries, and each settles one more lane at least.
        loop {
            high = e.add(high, e.shr_each(low, widths[0]));
            let excess = e.shr_each(high, widths[1]);
            low = e.add(e.and(low, full[0]), e.shift_in(excess, incoming));
            (high, incoming, *carry) = (e.and(high, full[1]), e.splat(0), e.add(*carry, excess));
            if e.less(full[0], low) == 0 {
                break;
            }
        }
        for (to, &order) in to
            .as_chunks_mut::<64>()
            .0
            .iter_mut()
            .zip(&layout.byte_order)
        {
            let words = e.words(e.permute_bytes(e.vector(order), low, high));
            to.copy_from_slice(words.map(u64::to_le_bytes).as_flattened());
        }
    }
}
