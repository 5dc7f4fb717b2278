//! Shifts and bitwise operators, as in two's complement with the sign bit repeated for ever.
//!
//! A negative `x` is `!n` for the natural number `n = |x| - 1`, its pattern. So each operator is
//! a bitwise one on patterns, which [`Signs`] gives.

use alloc::borrow::Cow;
use core::ops::{BitAnd, BitOr, BitXor, Not};

use super::Integer;
use crate::context::Fallible;
use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::kernels::slices::{self, join, split};
use crate::limbs::bits;
use crate::numbers::natural::Natural;

impl<M> Integer<M> {
    /// The number of bits of the magnitude. Zero has none.
    #[inline]
    pub fn bits(&self) -> u64 {
        self.magnitude.bits()
    }

    /// Whether the bit of weight `2^index` is set in two's complement.
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        self.magnitude.bit(index) != self.is_flipped(index)
    }

    /// Whether a bit differs from that of the magnitude. Negation flips those above the lowest one.
    #[inline(always)]
    fn is_flipped(&self, index: u64) -> bool {
        self.negative && self.magnitude.has_one_below(index)
    }

    /// Sets or clears the bit of weight `2^index` in two's complement.
    ///
    /// # Panics
    /// If the result cannot be allocated.
    pub fn set_bit(&mut self, index: u64, value: bool) {
        let flipped = self.is_flipped(index);
        if value == (self.magnitude.bit(index) != flipped) {
            return;
        }
        if flipped || !self.negative {
            return self.magnitude.flip_bit(index);
        }
        // The lowest one moves, with a carry or a borrow. The number stays negative.
        let (at, bit) = ((index / 64) as usize, 1 << (index % 64));
        match self.magnitude.small() {
            Some(_) if value => self.magnitude.minus_assign(&Natural::from_u128(1 << index)),
            Some(_) => self.magnitude.plus_assign(&Natural::from_u128(1 << index)),
            None => self.magnitude.edit(0, |limbs| {
                if value {
                    slices::sub_limb(&mut limbs[at..], bit);
                } else if slices::add_limb(&mut limbs[at..], bit) != 0 {
                    limbs.push(1);
                }
            }),
        }
    }

    /// The number of zero bits below the lowest one, or `None` for zero.
    #[inline]
    pub fn trailing_zeros(&self) -> Option<u64> {
        self.magnitude.trailing_zeros()
    }

    /// The index of the first set bit from `start` up in two's complement, if there is one.
    #[inline]
    pub fn find_one(&self, start: u64) -> Option<u64> {
        bits::find(self.signed_limbs(), start, true)
    }

    /// The index of the first clear bit from `start` up in two's complement, if there is one.
    #[inline]
    pub fn find_zero(&self, start: u64) -> Option<u64> {
        bits::find(self.signed_limbs(), start, false)
    }

    /// The number of bits that are set, or `None` for a negative number, which has infinitely many.
    #[inline]
    pub fn count_ones(&self) -> Option<u64> {
        (!self.negative).then(|| self.magnitude.count_ones())
    }

    /// The number of places in which two numbers differ in two's complement, or `None` if just one
    /// is negative, which makes them infinitely many.
    #[inline]
    pub fn hamming_distance(&self, other: &Self) -> Option<u64> {
        let (a, b) = (&self.magnitude, &other.magnitude);
        match (self.negative, other.negative, a.small().zip(b.small())) {
            (false, false, _) => Some(a.hamming_distance(b)),
            (true, true, Some((a, b))) => Some(((a - 1) ^ (b - 1)).count_ones().into()),
            _ => {
                bits::hamming_distance(Kernels::active(), self.signed_limbs(), other.signed_limbs())
            }
        }
    }

    /// Whether this is 1, 2, 4, 8 and so on.
    pub fn is_power_of_two(&self) -> bool {
        !self.negative && self.magnitude.is_power_of_two()
    }

    /// The lowest `count` bits in two's complement: the remainder by `2^count` that is not negative.
    ///
    /// ```
    /// assert_eq!(digits::Integer::from(-2).low_bits(8), 254);
    /// ```
    ///
    /// # Panics
    /// If the result cannot be allocated.
    #[inline]
    pub fn low_bits(&self, count: u64) -> Self {
        Self::from(match self.negative {
            false => self.magnitude.low_bits(count),
            true => Natural::filled_to(count, |out| {
                slices::assign(out, self.magnitude.limbs());
                slices::negate(out);
            }),
        })
    }

    /// `self << shift`, with an error where `<<` would panic for lack of memory.
    ///
    /// # Errors
    /// If the result cannot be allocated.
    pub fn try_shl(&self, shift: u64) -> Result<Self, CapacityError> {
        Ok(Self::from_parts(
            self.negative,
            self.magnitude.try_shl(shift)?,
        ))
    }

    /// `self << shift`, or `None` if the result cannot be allocated.
    pub fn checked_shl(&self, shift: u64) -> Option<Self> {
        self.try_shl(shift).ok()
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left(&self, shift: u64) -> Self {
        Self::from_parts(self.negative, self.magnitude.shift_left(shift))
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn shift_left_assign(&mut self, shift: u64) {
        self.magnitude.shift_left_assign(shift);
    }

    #[inline(always)]
    pub(crate) fn shift_right(&self, shift: u64) -> Self {
        let mut magnitude = self.magnitude.shift_right(shift);
        // A shift rounds down, and so the magnitude of a negative number up.
        if self.is_flipped(shift) {
            magnitude.plus_assign(&Natural::ONE);
        }
        Self::from_parts(self.negative, magnitude)
    }

    pub(crate) fn try_shift_right(&self, shift: u64) -> Fallible<Self> {
        let mut magnitude = self.magnitude.try_shift_right(shift)?;
        if self.is_flipped(shift) {
            magnitude = magnitude.try_plus(&Natural::ONE)?;
        }
        Ok(Self::from_parts(self.negative, magnitude))
    }

    #[inline(always)]
    pub(crate) fn shift_right_assign(&mut self, shift: u64) {
        let rounds_away = self.is_flipped(shift);
        self.magnitude.shift_right_assign(shift);
        if rounds_away {
            self.magnitude.plus_assign(&Natural::ONE);
        }
    }

    #[inline(always)]
    pub(crate) fn and(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.combined(other, u64::bitand);
        }
        self.magnitude.and(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn and_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.combine(other, u64::bitand);
        }
        self.magnitude.and_assign(&other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn or(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.combined(other, u64::bitor);
        }
        self.magnitude.or(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn or_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.combine(other, u64::bitor);
        }
        self.magnitude.or_assign(&other.magnitude);
    }

    #[inline(always)]
    pub(crate) fn xor(&self, other: &Self) -> Self {
        if self.negative || other.negative {
            return self.combined(other, u64::bitxor);
        }
        self.magnitude.xor(&other.magnitude).into()
    }

    #[inline(always)]
    pub(crate) fn xor_assign(&mut self, other: &Self) {
        if self.negative || other.negative {
            return self.combine(other, u64::bitxor);
        }
        self.magnitude.xor_assign(&other.magnitude);
    }

    /// A bitwise `op` that commutes, of numbers of any signs.
    #[inline(never)]
    fn combined(&self, other: &Self, op: impl Fn(u64, u64) -> u64) -> Self {
        if let (Some(a), Some(b)) = (self.magnitude.small(), other.magnitude.small()) {
            let signs = Signs::new(self.negative, other.negative, &op);
            if let Some(magnitude) = signs.on_pairs(a, b) {
                return Self::from_parts(signs.result != 0, Natural::from_u128(magnitude));
            }
        }
        // What the longer operand has above the other is then only copied.
        let (long, short) = match self.magnitude.limbs().len() < other.magnitude.limbs().len() {
            true => (other, self),
            false => (self, other),
        };
        let signs = Signs::new(long.negative, short.negative, op);
        let (long, short) = (long.magnitude.limbs(), short.magnitude.limbs());
        let len = signs.result_len(long.len(), short.len());
        let magnitude = Natural::filled(len + 1, |out| {
            out[..len].copy_from_slice(&long[..len]);
            out[len] = signs.on_limbs(&mut out[..len], short);
        });
        Self::from_parts(signs.result != 0, magnitude)
    }

    /// [`Self::combined`] in place.
    #[inline(never)]
    fn combine(&mut self, other: &Self, op: impl Fn(u64, u64) -> u64) {
        if self.magnitude.small().is_some() {
            return *self = self.combined(other, op);
        }
        let (signs, other) = (
            Signs::new(self.negative, other.negative, op),
            other.magnitude.limbs(),
        );
        self.magnitude.edit(0, |limbs| {
            limbs.resize(signs.result_len(limbs.len(), other.len()), 0);
            if signs.on_limbs(limbs, other) != 0 {
                limbs.push(1);
            }
        });
        self.negative = signs.result != 0;
    }

    /// The bits that differ from the sign bit.
    pub(crate) fn pattern(&self) -> Cow<'_, Natural<M>> {
        if self.negative {
            Cow::Owned(self.magnitude.minus(&Natural::ONE))
        } else {
            Cow::Borrowed(&self.magnitude)
        }
    }
}

/// A bitwise operator, with the sign bits of its operands and of its result, each filling a limb.
struct Signs<F> {
    op: F,
    left: u64,
    right: u64,
    result: u64,
}

impl<F: Fn(u64, u64) -> u64> Signs<F> {
    #[inline(always)]
    fn new(left: bool, right: bool, op: F) -> Self {
        let [left, right] = [left, right].map(|negative| u64::from(negative).wrapping_neg());
        let result = op(left, right);
        Signs {
            op,
            left,
            right,
            result,
        }
    }

    /// The operator on patterns. It is 0 where both are.
    #[inline(always)]
    fn on_patterns(&self, a: u64, b: u64) -> u64 {
        (self.op)(a ^ self.left, b ^ self.right) ^ self.result
    }

    /// The limbs of the result's pattern. Where one operand's sign decides, the other is not read.
    #[inline(always)]
    fn result_len(&self, a_len: usize, b_len: usize) -> usize {
        let tail = match a_len > b_len {
            true => self.on_patterns(u64::MAX, 0),
            false => self.on_patterns(0, u64::MAX),
        };
        if tail == 0 {
            a_len.min(b_len)
        } else {
            a_len.max(b_len)
        }
    }

    /// The operator on magnitudes, if the result too has two limbs.
    #[inline(always)]
    fn on_pairs(&self, a: u128, b: u128) -> Option<u128> {
        let [a, b] =
            [(a, self.left), (b, self.right)].map(|(x, sign)| split(x - u128::from(sign & 1)));
        join(self.on_patterns(a[0], b[0]), self.on_patterns(a[1], b[1]))
            .checked_add((self.result & 1).into())
    }

    /// The operator on magnitudes, in the [`Self::result_len`] limbs of `acc`; returns the next one.
    #[inline(always)]
    fn on_limbs(&self, acc: &mut [u64], b: &[u64]) -> u64 {
        slices::sub_limb(acc, self.left & 1);
        // The borrow that makes the pattern of `b` stops at its lowest limb that is not zero.
        let (mut pairs, mut borrow) = (acc.iter_mut().zip(b), self.right != 0);
        while borrow && let Some((a, &b)) = pairs.next() {
            (*a, borrow) = (self.on_patterns(*a, b.wrapping_sub(1)), b == 0);
        }
        pairs.for_each(|(a, &b)| *a = self.on_patterns(*a, b));
        slices::add_limb(acc, self.result & 1)
    }
}

impl<M> Not for Integer<M> {
    type Output = Integer<M>;

    fn not(mut self) -> Integer<M> {
        match self.negative {
            true => self.magnitude.minus_assign(&Natural::ONE),
            false => self.magnitude.plus_assign(&Natural::ONE),
        }
        self.negative = !self.negative;
        self
    }
}

impl<M> Not for &Integer<M> {
    type Output = Integer<M>;

    fn not(self) -> Integer<M> {
        !self.clone()
    }
}
