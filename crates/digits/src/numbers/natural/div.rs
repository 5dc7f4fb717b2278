//! Quotients and remainders.

use super::Natural;
use crate::context::{Fallible, Multiply, expect_memory};
use crate::kernels::slices::{self, join, split};
use crate::kernels::{Kernels, divide_wide};
use crate::limbs::division;

const BY_ZERO: &str = "attempt to divide by zero";

impl<M: Multiply> Natural<M> {
    /// The quotient, rounded down, and the remainder.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        if let (Some(a), Some(b)) = (self.small(), divisor.small()) {
            let (quotient, remainder) = small_div_rem(a, b);
            return (Self::from_u128(quotient), Self::from_u128(remainder));
        }
        expect_memory(Self::both(
            self.limbs_in(&mut [0; 2]),
            divisor.limbs_in(&mut [0; 2]),
        ))
    }

    /// `self / divisor`, where `self` is known to be a multiple of `divisor`. For any other number
    /// the result is unspecified.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[inline]
    #[track_caller]
    pub fn div_exact(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        expect_memory(self.try_operate(divisor, small_quotient, Self::exact_quotient))
    }

    /// `self / divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.try_over(divisor).ok())?
    }

    /// `self % divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.try_modulo(divisor).ok())?
    }

    /// The quotient, rounded down, and whether there is a remainder.
    #[inline]
    fn try_over_inexactly(&self, divisor: &Self) -> Fallible<(Self, bool)> {
        let quotient = self.try_over(divisor)?;
        // The lowest limbs nearly always show that there is one.
        let [q, d, a] = [&quotient, divisor, self].map(|number| slices::window(number.limbs(), 0));
        let exact =
            q.wrapping_mul(d) == a && (*divisor == 1u8 || quotient.try_mul(divisor)? == *self);
        Ok((quotient, !exact))
    }

    /// The quotient, rounded up.
    #[inline]
    pub(crate) fn try_over_rounded_up(&self, divisor: &Self) -> Fallible<Self> {
        let (quotient, inexact) = self.try_over_inexactly(divisor)?;
        if inexact {
            quotient.try_plus(&Self::ONE)
        } else {
            Ok(quotient)
        }
    }

    /// [`Self::try_over_rounded_up`], with the panics of division, and so without a copy.
    #[track_caller]
    pub(crate) fn over_rounded_up(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        let (quotient, inexact) = expect_memory(self.try_over_inexactly(divisor));
        quotient + u8::from(inexact)
    }

    /// Whether `self` is a multiple of `divisor`. Only zero is one of zero.
    #[inline]
    pub(crate) fn divisible_by(&self, divisor: &Self) -> bool {
        #[inline(never)]
        fn long<M: Multiply>(a: &[u64], divisor: &[u64]) -> bool {
            M::run(|cx| division::is_multiple(cx, a, divisor))
        }
        match (self.small(), divisor.small()) {
            (Some(a), Some(divisor @ 1..)) => small_div_rem(a, divisor).1 == 0,
            _ => match division::left_to_divide(self.limbs(), divisor.limbs()) {
                None => self.is_zero(),
                Some((a, &[limb])) => division::remainder_by_limb(a, limb) == 0,
                Some((a, divisor)) => long::<M>(a, divisor),
            },
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        expect_memory(self.try_over(divisor))
    }

    #[inline(always)]
    fn try_over(&self, divisor: &Self) -> Fallible<Self> {
        self.try_operate(divisor, small_quotient, Self::quotient)
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn over_assign(&mut self, divisor: &Self) {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        self.operate_in_place(divisor, small_quotient, Self::divide_by);
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "{BY_ZERO}");
        expect_memory(self.try_modulo(divisor))
    }

    #[inline(always)]
    fn try_modulo(&self, divisor: &Self) -> Fallible<Self> {
        self.try_operate(divisor, small_remainder, |a, divisor| match *divisor {
            [limb] => Ok(division::remainder_by_limb(a, limb).into()),
            _ => Self::remainder(a, divisor),
        })
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) fn modulo_assign(&mut self, divisor: &Self) {
        if self.limbs().len() >= divisor.limbs().len() {
            *self = self.modulo(divisor);
        }
    }

    #[inline(never)]
    fn both(a: &[u64], divisor: &[u64]) -> Fallible<(Self, Self)> {
        let Some(len) = quotient_len(a, divisor) else {
            return Ok((Self::ZERO, Self::try_from_slice(a)?));
        };
        let mut remainder = Self::ZERO;
        let quotient = Self::try_filled(
            len,
            #[inline(always)]
            |quotient| {
                remainder = Self::try_filled(
                    divisor.len(),
                    #[inline(always)]
                    |rest| {
                        if is_short(len, divisor) {
                            division::short_div_rem(Kernels::active(), quotient, rest, a, divisor);
                            return Ok(());
                        }
                        M::with_context(|cx| division::div_rem(cx, quotient, rest, a, divisor))
                    },
                )?;
                Ok(())
            },
        )?;
        Ok((quotient, remainder))
    }

    #[inline(never)]
    fn quotient(a: &[u64], divisor: &[u64]) -> Fallible<Self> {
        match quotient_len(a, divisor) {
            Some(..=2) if let Some(limb) = division::tiny_quotient(a, divisor) => Ok(limb.into()),
            Some(len) if is_short(len, divisor) && divisor.len() <= len + 2 => Self::try_filled(
                len,
                #[inline(always)]
                |out| {
                    let rest = &mut [0; division::LONGEST_SHORT][..divisor.len()];
                    division::short_div_rem(Kernels::active(), out, rest, a, divisor);
                    Ok(())
                },
            ),
            Some(len) => Self::computed(len, |cx, out| division::quotient(cx, out, a, divisor)),
            None => Ok(Self::ZERO),
        }
    }

    #[inline(never)]
    fn exact_quotient(a: &[u64], divisor: &[u64]) -> Fallible<Self> {
        match quotient_len(a, divisor) {
            Some(len) => {
                Self::computed(len, |cx, out| division::exact_quotient(cx, out, a, divisor))
            }
            None => Ok(Self::ZERO),
        }
    }

    #[inline(never)]
    fn remainder(a: &[u64], divisor: &[u64]) -> Fallible<Self> {
        #[inline(never)]
        fn long<M: Multiply>(a: &[u64], divisor: &[u64]) -> Fallible<Natural<M>> {
            Natural::computed(divisor.len(), |cx, out| {
                division::remainder(cx, out, a, divisor)
            })
        }
        let Some(len) = quotient_len(a, divisor) else {
            return Self::try_from_slice(a);
        };
        if !is_short(len, divisor) {
            return long(a, divisor);
        }
        Self::try_filled(divisor.len(), |out| {
            let quotient = &mut [0; SHORT_QUOTIENT][..len];
            division::short_div_rem(Kernels::active(), quotient, out, a, divisor);
            Ok(())
        })
    }

    #[inline(never)]
    fn divide_by(&mut self, divisor: &[u64]) {
        match *divisor {
            [limb] => {
                _ = self.edit(0, |limbs| {
                    division::divide_by_limb(Kernels::active(), limbs, limb)
                })
            }
            _ => *self = expect_memory(Self::quotient(self.limbs(), divisor)),
        }
    }
}

const SHORT_QUOTIENT: usize = 12;

/// Whether a division does without a context. Setting one up would take a fifth of its time.
#[inline(always)]
fn is_short(quotient_len: usize, divisor: &[u64]) -> bool {
    quotient_len <= SHORT_QUOTIENT && (2..=division::LONGEST_SHORT).contains(&divisor.len())
}

/// The limbs that the quotient may have, unless the top limbs show that it is zero.
#[inline(always)]
fn quotient_len(a: &[u64], divisor: &[u64]) -> Option<usize> {
    let excess = a.len().checked_sub(divisor.len())?;
    (excess > 0 || a.last() >= divisor.last()).then_some(excess + 1)
}

#[inline(always)]
fn small_div_rem(a: u128, divisor: u128) -> (u128, u128) {
    let quotient = match (split(a), split(divisor)) {
        ([a, 0], [divisor, 0]) => return ((a / divisor).into(), (a % divisor).into()),
        ([low, high], [divisor, 0]) => {
            let (upper, rest) = match high < divisor {
                true => (0, high),
                false => divide_wide(high, 0, divisor),
            };
            let (lower, remainder) = divide_wide(low, rest, divisor);
            return (join(lower, upper), remainder.into());
        }
        _ => a / divisor,
    };
    (quotient, a - quotient * divisor)
}

#[inline(always)]
fn small_quotient(a: u128, divisor: u128) -> Option<u128> {
    Some(small_div_rem(a, divisor).0)
}

#[inline(always)]
fn small_remainder(a: u128, divisor: u128) -> Option<u128> {
    Some(small_div_rem(a, divisor).1)
}
