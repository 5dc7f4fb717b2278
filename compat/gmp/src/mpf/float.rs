//! A float operand, and its arithmetic. Every result is truncated to whole limbs, and lies in an
//! arena or in an operand. `B` is `2^64`.

use std::cmp::Ordering;
use std::mem;

use digits::kernels::slices;
use digits::limbs::roots;
use gmp_shared::host::arithmetic_fault;
use gmp_shared::{limbs, passes};

use crate::int::{Int, Place, compare_limbs};
use crate::memory::{Arena, Host, run};
use crate::mpz::arithmetic::{product, topped};
use crate::mpz::division::{nonzero, truncated};
use crate::mpz::shifts::shl;

/// The mantissa, with the point `exponent` limbs below its top. Zero has an exponent of 0.
#[derive(Clone, Copy)]
pub struct Float {
    pub mantissa: Int,
    pub exponent: i64,
}

impl Float {
    pub const ZERO: Float = Float {
        mantissa: Int::ZERO,
        exponent: 0,
    };

    /// `mantissa * B^low`. An exponent that overflows gives any value, as the manual allows.
    #[inline(always)]
    pub fn scaled(mantissa: Int, low: i64) -> Float {
        let exponent = match mantissa.len() {
            0 => 0,
            len => low.wrapping_add(len as i64),
        };
        Float { mantissa, exponent }
    }

    #[inline(always)]
    pub fn of(integer: Int) -> Float {
        Float::scaled(integer, 0)
    }

    #[inline(always)]
    pub fn of_limb(limb: &u64, negative: bool) -> Float {
        Float::of(Int::of_limb(limb, negative))
    }

    /// The power of `B` that the lowest limb stands at.
    #[inline(always)]
    pub fn low(self) -> i64 {
        self.exponent.wrapping_sub(self.mantissa.len() as i64)
    }

    #[inline(always)]
    pub fn is_zero(self) -> bool {
        self.mantissa.is_zero()
    }

    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.mantissa.is_negative()
    }

    #[inline(always)]
    pub fn with_sign(self, negative: bool) -> Float {
        let mantissa = self.mantissa.with_sign(negative);
        Float { mantissa, ..self }
    }

    #[inline(always)]
    pub fn negated(self) -> Float {
        let mantissa = -self.mantissa;
        Float { mantissa, ..self }
    }

    /// The top `len` limbs, or all if there are fewer.
    #[inline(always)]
    pub fn top(self, len: usize) -> Float {
        let dropped = self.mantissa.len().saturating_sub(len);
        let start = self.mantissa.start.wrapping_add(dropped);
        let mantissa = Int::new(start, self.mantissa.len() - dropped, self.is_negative());
        Float { mantissa, ..self }
    }

    /// The magnitude is below `2^bits`, and at least half of that. It is not zero.
    ///
    /// # Safety
    /// `self` is live, and not zero.
    #[inline(always)]
    pub unsafe fn bits(self) -> i64 {
        let top = *self.mantissa.start.add(self.mantissa.len() - 1);
        (self.exponent.wrapping_mul(64)).wrapping_sub((63 - (top | 1).ilog2()).into())
    }

    /// The limb that stands at `B^0`.
    ///
    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn units(self) -> u64 {
        self.mantissa.limb(self.low().wrapping_neg() as usize)
    }

    /// Whether a limb below the top `len` is not zero.
    ///
    /// # Safety
    /// `self` is live.
    #[inline(always)]
    pub unsafe fn has_more_than(self, len: usize) -> bool {
        let limbs = self.mantissa.limbs();
        !slices::trim(&limbs[..limbs.len().saturating_sub(len)]).is_empty()
    }

    /// The limbs above the point.
    #[inline(always)]
    pub fn whole_len(self) -> usize {
        self.exponent.max(0) as usize
    }

    /// The integer part.
    ///
    /// # Safety
    /// `place` is writable, and `self` is live.
    #[inline(always)]
    pub unsafe fn whole_part(self, place: impl Place) -> Int {
        match self.low() {
            low @ 1.. => shl(place, self.mantissa, (low as u64).saturating_mul(64)),
            _ => place.set(self.top(self.whole_len()).mantissa),
        }
    }

    /// The top of the mantissa as just `len` limbs, with zeros below it if need be.
    ///
    /// # Safety
    /// `self` is live.
    #[inline(always)]
    unsafe fn stretched(self, arena: &Arena, len: usize) -> Int {
        let zeros = len.saturating_sub(self.mantissa.len());
        match zeros {
            0 => self.top(len).mantissa,
            _ => shl(arena, self.mantissa, 64 * zeros as u64),
        }
    }

    /// # Safety
    /// `self` and `other` are live.
    #[inline(always)]
    pub unsafe fn compare(self, other: Float) -> Ordering {
        let (a, b) = (self.mantissa, other.mantissa);
        if a.is_zero() || b.is_zero() || a.signs_differ(b) {
            return a.size.cmp(&b.size);
        }
        let order = self.exponent.cmp(&other.exponent).then_with(|| {
            let len = a.len().min(b.len());
            let [a, b] = [self, other].map(|it| it.top(len).mantissa.start);
            compare_limbs(a, b, len)
                .then_with(|| self.has_more_than(len).cmp(&other.has_more_than(len)))
        });
        if a.is_negative() {
            order.reverse()
        } else {
            order
        }
    }

    /// The sum, in at most `len + 1` limbs at `out`, which is apart from both; or an operand. It is
    /// `None` for a difference that may lose more than one limb.
    ///
    /// # Safety
    /// `self` and `other` are live. `out` has room for `len + 1` limbs apart from both, and `len`
    /// is not 0.
    #[inline(always)]
    pub unsafe fn plus(self, other: Float, out: *mut u64, len: usize) -> Option<Float> {
        if self.is_zero() || other.is_zero() {
            return Some(if self.is_zero() { other } else { self });
        }
        let minus = self.mantissa.signs_differ(other.mantissa);
        let top = |it: Float| *it.mantissa.start.add(it.mantissa.len() - 1);
        let order = self.exponent.cmp(&other.exponent);
        let swaps = order.is_lt() || minus && order.is_eq() && top(self) < top(other);
        let (a, b) = if swaps { (other, self) } else { (self, other) };
        let is_close = || match a.exponent.abs_diff(b.exponent) {
            0 => top(a) - top(b) < 2,
            gap => gap == 1 && top(a) == 1 && top(b) == u64::MAX,
        };
        match minus {
            false => Some(a.aligned_sum(false, b, out, len)),
            true if is_close() => None,
            true => Some(a.aligned_sum(true, b, out, len + 1)),
        }
    }

    /// The sum, to at least `len` limbs, whatever cancels.
    ///
    /// # Safety
    /// `self` and `other` are live. `len` is not 0.
    #[inline(never)]
    pub unsafe fn plus_in(self, arena: &Arena, other: Float, len: usize) -> Float {
        let out = arena.limbs(len + 1).as_mut_ptr();
        self.plus(other, out, len).unwrap_or_else(|| {
            let is_less = self
                .with_sign(false)
                .compare(other.with_sign(false))
                .is_lt();
            let (a, b) = if is_less {
                (other, self)
            } else {
                (self, other)
            };
            let width = a.mantissa.len().max(b.mantissa.len() + 1);
            a.aligned_sum(true, b, arena.limbs(width).as_mut_ptr(), width)
        })
    }

    /// Adds or subtracts the magnitude of `b`, in the top `width` limbs and perhaps a carry. The
    /// exponent of `b` is no greater, and nor is its magnitude if it is subtracted.
    ///
    /// # Safety
    /// `self` and `b` are live and not zero, and ordered as above. `out` has room for `width` limbs
    /// apart from both, and in a sum for one more.
    #[inline(always)]
    unsafe fn aligned_sum(self, minus: bool, b: Float, out: *mut u64, width: usize) -> Float {
        let gap = self.exponent.abs_diff(b.exponent) as usize;
        if gap >= width {
            return self.top(width);
        }
        let (a, a_len) = self.top(width).mantissa.array();
        let (b, b_len) = b.top(width - gap).mantissa.array();
        let (b_end, below) = (gap + b_len, a_len.abs_diff(gap + b_len));
        // One of them reaches `below` limbs further down than the other.
        let (high, a_high, b_high, borrow) = if a_len >= b_end {
            passes::copy(out, a, below);
            (out.add(below), (a.add(below), b_end), (b, b_len), false)
        } else {
            let low = below.min(b_len);
            passes::copy(out, b, low);
            passes::zero(out.add(low), below - low);
            let borrow = minus && passes::negate(out, out, below);
            (
                out.add(below),
                (a, a_len),
                (b.add(low), b_len - low),
                borrow,
            )
        };
        let carry = passes::add(high, a_high, minus, b_high);
        if borrow {
            passes::add_limb(high, high, a_len, true, 1);
        }
        let (len, negative) = (a_len.max(b_end), self.is_negative());
        let mantissa = match minus {
            false => topped(out, len, carry, negative),
            true => Int::of(std::slice::from_raw_parts(out, len), negative),
        };
        Float::scaled(mantissa, self.exponent.wrapping_sub(len as i64))
    }

    /// The whole product of the top `len` limbs of each.
    ///
    /// # Safety
    /// `place` is writable, and `self` and `other` are live.
    #[inline(always)]
    pub unsafe fn times(self, place: impl Place, other: Float, len: usize) -> Float {
        let (a, b) = (self.top(len), other.top(len));
        Float::scaled(
            product(place, a.mantissa, b.mantissa),
            a.low().wrapping_add(b.low()),
        )
    }

    /// The product, in `len` limbs and perhaps a carry at `out`, where the operand may lie.
    ///
    /// # Safety
    /// `self` is live. `out` has room for `len + 1` limbs, and starts no higher than a mantissa
    /// that it overlaps.
    #[inline(always)]
    pub unsafe fn times_limb(self, limb: u64, out: *mut u64, len: usize) -> Float {
        if limb == 0 || self.is_zero() {
            return Float::ZERO;
        }
        let (a, len) = (self.top(len), len.min(self.mantissa.len()));
        let dropped = self.mantissa.limbs()[..self.mantissa.len() - len].iter();
        let carry = dropped.fold(0, |carry, low| low.carrying_mul(limb, carry).1);
        let top = passes::mul_limb(out, a.mantissa.start, len, limb);
        let top = top + passes::add_limb(out, out, len, false, carry);
        Float::scaled(topped(out, len, top, a.is_negative()), a.low())
    }

    /// The product by `B^limbs * 2^bits`, for fewer than 64 bits. It is the operand's own limbs, or
    /// else at most `len + 1` at `out`, where the operand may lie.
    ///
    /// # Safety
    /// That of [`Float::times_limb`], and `len` is not 0.
    #[inline(always)]
    pub unsafe fn shifted(self, (limbs, bits): (i64, u32), out: *mut u64, len: usize) -> Float {
        if bits == 0 || self.is_zero() {
            return Float::scaled(self.mantissa, self.low().wrapping_add(limbs));
        }
        let a = self.top(len);
        let (start, len) = a.mantissa.array();
        match out.cast_const() < start {
            true => *out = passes::shr(out.add(1), start, len, 64 - bits),
            false => *out.add(len) = passes::shl(out, start, len, bits),
        }
        let mantissa = topped(out, len, *out.add(len), a.is_negative());
        Float::scaled(mantissa, a.low().wrapping_add(limbs))
    }

    /// The quotient, in `len` limbs of which the top one may be zero.
    ///
    /// # Safety
    /// `self` and `divisor` are live, and `len` is not 0.
    #[inline]
    pub unsafe fn over(self, arena: &Arena, divisor: Float, len: usize) -> Float {
        let a_len = len + nonzero(divisor.mantissa.len() as u64) as usize - 1;
        if self.is_zero() {
            return self;
        }
        let quotient = truncated(arena, self.stretched(arena, a_len), divisor.mantissa);
        let low = self.exponent.wrapping_sub(a_len as i64);
        Float::scaled(quotient, low.wrapping_sub(divisor.low()))
    }

    /// The square root, in `len` limbs, which is at least 2.
    ///
    /// # Safety
    /// `self` is live.
    pub unsafe fn square_root(self, arena: &Arena, len: usize) -> Float {
        if self.is_negative() {
            arithmetic_fault();
        }
        if self.is_zero() {
            return self;
        }
        // The point must be an even count of limbs from the low end.
        let odd = self.exponent & 1;
        let (a, root) = (
            self.stretched(arena, 2 * len - odd as usize),
            arena.limbs(len),
        );
        run(|cx| roots::sqrt(cx, root, a.limbs()));
        Float {
            mantissa: Int::of(root, false),
            exponent: (self.exponent >> 1) + odd,
        }
    }

    /// The power, to `len` limbs. Each product keeps two more, since the squarings that follow it
    /// multiply its relative error by less than `2^64`.
    ///
    /// # Safety
    /// `self` is live.
    pub unsafe fn power(self, arena: &Arena, exponent: u64, len: usize) -> Float {
        if exponent == 0 {
            return Float::of(Int::ONE);
        }
        let whole = (self.mantissa.len() as u64).saturating_mul(exponent);
        let len = (len + 2).min(whole as usize);
        let (mut out, mut spare) = (arena.limbs(2 * len), arena.limbs(2 * len));
        let mut times = |a: Float, b: Float| {
            mem::swap(&mut out, &mut spare);
            let (x, y) = (a.mantissa, b.mantissa);
            let out = &mut out[..x.len() + y.len()];
            limbs::mul(&Host, out, x.limbs(), y.limbs());
            Float::scaled(
                Int::of(out, x.signs_differ(y)),
                a.low().wrapping_add(b.low()),
            )
            .top(len)
        };
        let base = self.top(len);
        (0..exponent.ilog2()).rfold(base, |power, bit| match times(power, power) {
            square if exponent >> bit & 1 == 1 => times(square, base),
            square => square,
        })
    }

    /// The product by `radix^exponent`, to at least `len` limbs.
    ///
    /// # Safety
    /// `self` is live.
    pub unsafe fn times_power(self, arena: &Arena, radix: u32, exponent: i64, len: usize) -> Float {
        let radix = u64::from(radix);
        let power = Float::of_limb(&radix, false).power(arena, exponent.unsigned_abs(), len);
        match exponent {
            0 => self,
            1.. => self.times(arena, power, len + 1),
            _ => self.over(arena, power, len + 1),
        }
    }
}
