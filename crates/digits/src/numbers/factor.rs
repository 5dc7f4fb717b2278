//! One known factor: the remainder by a primitive, and taking out every power of a number.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::Multiply;
use crate::limbs::division::remainder_by_limb;

impl<M: Multiply> Natural<M> {
    /// `self % divisor`, as a primitive.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn mod_u64(&self, divisor: u64) -> u64 {
        assert!(divisor != 0, "attempt to divide by zero");
        match self.small() {
            Some(_) => (self % divisor).small().map_or(0, |rest| rest as u64),
            None => remainder_by_limb(self.limbs(), divisor),
        }
    }

    /// `self` divided by `factor` as often as that is exact, and how often. A `self` of zero or a
    /// factor of one is not divided at all.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let (rest, zeros) = Natural::factorial(100).remove_factor(&10u32.into());
    /// assert_eq!((rest.mod_u64(1000), zeros), (864, 24));
    /// ```
    ///
    /// # Panics
    /// If `factor` is zero.
    #[track_caller]
    pub fn remove_factor(&self, factor: &Self) -> (Self, u64) {
        assert!(!factor.is_zero(), "attempt to divide by zero");
        let is_idle = self < factor || *factor == 1u8;
        let twos = (!is_idle).then(|| factor.find_one(0)).flatten();
        let Some(twos) = twos.filter(|&twos| !self.has_one_below(twos)) else {
            return (self.clone(), 0);
        };
        if twos + 1 == factor.bits() {
            let count = self.find_one(0).unwrap_or(0) / twos;
            return (self >> (count * twos), count);
        }
        match *factor.limbs() {
            [limb] => self.remove_limb(limb),
            _ => self.remove_by_squares(factor),
        }
    }

    /// A power of `factor` that fits in a limb costs no more to divide by than `factor` does.
    fn remove_limb(&self, factor: u64) -> (Self, u64) {
        let (mut power, mut exponent) = (factor, 1);
        while let Some(square) = power.checked_mul(power) {
            (power, exponent) = (square, 2 * exponent);
        }
        let mut remainder = self.mod_u64(power);
        if remainder == 0 {
            let (rest, powers) = self.remove_by_squares(&power.into());
            let (rest, count) = rest.remove_limb(factor);
            return (rest, powers * exponent + count);
        }
        let (mut divisor, mut count) = (1, 0);
        while remainder.is_multiple_of(factor) {
            (remainder, divisor, count) = (remainder / factor, divisor * factor, count + 1);
        }
        match count {
            0 => (self.clone(), 0),
            _ => (self.div_exact(&divisor.into()), count),
        }
    }

    /// Divides by `factor`, its square, the square of that and so on, until one leaves a remainder.
    /// That holds the factor as often as the number does, and is short, so it is searched instead.
    fn remove_by_squares(&self, factor: &Self) -> (Self, u64) {
        let (mut rest, mut power) = (Cow::Borrowed(self), Cow::Borrowed(factor));
        let mut powers = Vec::new();
        let mut remainder = loop {
            let (quotient, remainder) = rest.div_rem(&power);
            if !remainder.is_zero() {
                break remainder;
            }
            let square = (2 * power.bits() - 1 <= quotient.bits()).then(|| power.square());
            powers.push(power);
            rest = Cow::Owned(quotient);
            match square {
                Some(square) => power = Cow::Owned(square),
                None => break rest.clone().into_owned(),
            }
        };
        let (divided, mut more) = ((1 << powers.len()) - 1, 0u64);
        for power in powers.iter().rev() {
            let (quotient, left) = remainder.div_rem(power);
            more = 2 * more + u64::from(left.is_zero());
            remainder = if left.is_zero() { quotient } else { left };
        }
        match more {
            0 => (rest.into_owned(), divided),
            _ => (rest.div_exact(&factor.power(more.into())), divided + more),
        }
    }
}

impl<M: Multiply> Integer<M> {
    /// The remainder from 0 to below `divisor`, as a primitive: that of [`Self::rem_euclid`].
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn mod_u64(&self, divisor: u64) -> u64 {
        match self.magnitude().mod_u64(divisor) {
            remainder @ 1.. if self.is_negative() => divisor - remainder,
            remainder => remainder,
        }
    }

    /// `self` divided by `factor` as often as that is exact, and how often. A `self` of zero or a
    /// factor of 1 or -1 is not divided at all.
    ///
    /// # Panics
    /// If `factor` is zero.
    #[track_caller]
    pub fn remove_factor(&self, factor: &Self) -> (Self, u64) {
        let (rest, count) = self.magnitude().remove_factor(factor.magnitude());
        let flips = factor.is_negative() && count % 2 == 1;
        (Self::from_parts(self.is_negative() != flips, rest), count)
    }
}
