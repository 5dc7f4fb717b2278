//! Arithmetic that takes gcds of the short parts only: Knuth, *Seminumerical Algorithms*, 4.5.1.
//!
//! The operands are `a/b` and `c/d`, in lowest terms. In their product only `a` and `d` can share a
//! factor, and `c` and `b`. For a sum let `g = gcd(b, d)`, so that it is `t = a (d/g) + c (b/g)` over
//! `(b/g) (d/g) g`. A prime of `b/g` divides the second term and not the first, and one of `d/g` the
//! reverse. So `t` shares factors with `g` alone.

use alloc::borrow::Cow;
use core::hint::select_unpredictable;
use core::ptr;

use super::Rational;
use super::cancel::{cancelled, gcd, into_cancelled};
use super::fraction::{BY_ZERO, Fraction};
use crate::context::{Fallible, Multiply, expect_memory};
use crate::kernels::slices::wide;
use crate::limbs::gcd::word_gcds;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M: Multiply> Rational<M> {
    /// `numerator / denominator`, in lowest terms.
    ///
    /// # Panics
    /// If `denominator` is zero.
    #[inline]
    #[track_caller]
    pub fn new(numerator: impl Into<Integer<M>>, denominator: impl Into<Integer<M>>) -> Self {
        let denominator = denominator.into();
        assert!(!denominator.is_zero(), "{BY_ZERO}");
        expect_memory(Self::reduced(numerator.into(), denominator))
    }

    /// [`Self::new`], or `None` if the denominator is zero or memory runs out.
    #[inline]
    pub fn checked_new(
        numerator: impl Into<Integer<M>>,
        denominator: impl Into<Integer<M>>,
    ) -> Option<Self> {
        let denominator = denominator.into();
        (!denominator.is_zero()).then(|| Self::reduced(numerator.into(), denominator).ok())?
    }

    #[inline(always)]
    fn reduced(numerator: Integer<M>, denominator: Integer<M>) -> Fallible<Self> {
        let ((negative, a), (flips, b)) = (numerator.into_parts(), denominator.into_parts());
        let (a, b) = if let (Ok(a), Ok(b)) = (u64::try_from(&a), u64::try_from(&b)) {
            let [g] = word_gcds([(a, b)]);
            ((a / g).into(), (b / g).into())
        } else {
            let g = gcd(&a, &b)?;
            (into_cancelled(a, &g)?, into_cancelled(b, &g)?)
        };
        Ok(Self::from_coprime(negative != flips, a, b))
    }

    /// `self / divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        self.fraction()
            .try_times(divisor.fraction().inverted()?)
            .ok()
    }

    /// `self % divisor`, or `None` if the divisor is zero or memory runs out.
    pub fn checked_rem(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| self.fraction().modulo(divisor.fraction()).ok())?
    }

    /// `1 / self`.
    ///
    /// # Panics
    /// If `self` is zero.
    #[track_caller]
    pub fn recip(&self) -> Self {
        expect_memory(self.fraction().inverted().expect(BY_ZERO).to_rational())
    }

    /// `self` to the power `exponent`. Zero to the power zero is one.
    ///
    /// # Panics
    /// If `self` is zero and `exponent` negative, or if the result cannot be allocated.
    #[track_caller]
    pub fn pow(&self, exponent: i32) -> Self {
        assert!(exponent >= 0 || !self.is_zero(), "{BY_ZERO}");
        self.checked_pow(exponent)
            .expect("attempt to raise to a power with overflow")
    }

    /// [`Self::pow`], with `None` where that would panic.
    pub fn checked_pow(&self, exponent: i32) -> Option<Self> {
        let base = match exponent {
            0.. => self.fraction(),
            _ => self.fraction().inverted()?,
        };
        Some(Self::from_coprime(
            base.negative && exponent % 2 != 0,
            base.numerator.checked_pow(exponent.unsigned_abs())?,
            base.denominator.checked_pow(exponent.unsigned_abs())?,
        ))
    }
}

impl<M: Multiply> Fraction<'_, M> {
    #[inline(always)]
    pub(super) fn plus(self, other: Self) -> Rational<M> {
        let (Some([a, b]), Some([c, d])) = (self.words(), other.words()) else {
            return expect_memory(self.try_plus(other));
        };
        let [g] = word_gcds([(b, d)]);
        let (first, second) = (wide(a, d / g), wide(c, b / g));
        let (subtract, (sum, carry)) = (
            self.negative != other.negative,
            first.overflowing_add(second),
        );
        if carry & !subtract {
            return expect_memory(self.try_plus(other));
        }
        let negative = self.negative != (subtract & (first < second));
        let t = select_unpredictable(subtract, first.abs_diff(second), sum);
        let (t, denominator) = match (g, u64::try_from(t)) {
            (1, _) => (t, wide(b, d)),
            (_, Ok(t)) => {
                let [common] = word_gcds([(t, g)]);
                ((t / common).into(), wide(b / g, d / common))
            }
            _ => {
                let [common] = word_gcds([((t % u128::from(g)) as u64, g)]);
                (t / u128::from(common), wide(b / g, d / common))
            }
        };
        Rational::from_coprime(negative, t.into(), denominator.into())
    }

    #[inline(never)]
    pub(super) fn try_plus(self, other: Self) -> Fallible<Rational<M>> {
        let (b, d) = (self.denominator, other.denominator);
        let g = gcd(b, d)?;
        let (b_rest, d_rest) = (cancelled(b, &g)?, cancelled(d, &g)?);
        let first = product(self.numerator, &d_rest)?;
        let second = product(other.numerator, &b_rest)?;
        let subtract = self.negative != other.negative;
        let (negative, t) = match subtract && first < second {
            true => (other.negative, second.sum_or_difference(true, &first)?),
            false => (self.negative, first.sum_or_difference(subtract, &second)?),
        };
        let common = gcd(&t, &g)?;
        // The longer denominator has been divided once, and is not divided again.
        let (rest, shorter) = if b >= d { (&b_rest, d) } else { (&d_rest, b) };
        let denominator = rest.try_mul(&*cancelled(shorter, &common)?)?;
        let t = into_cancelled(t, &common)?;
        Ok(Rational::from_coprime(negative, t, denominator))
    }

    #[inline(always)]
    pub(super) fn times(self, other: Self) -> Rational<M> {
        let (Some([a, b]), Some([c, d])) = (self.words(), other.words()) else {
            return expect_memory(self.try_times(other));
        };
        let [g, h] = word_gcds([(a, d), (c, b)]);
        Rational::from_coprime(
            self.negative != other.negative,
            wide(a / g, c / h).into(),
            wide(b / h, d / g).into(),
        )
    }

    #[inline(never)]
    pub(super) fn try_times(self, other: Self) -> Fallible<Rational<M>> {
        let (a, b) = (self.numerator, self.denominator);
        let (c, d) = (other.numerator, other.denominator);
        let (g, h) = match ptr::eq(a, c) && ptr::eq(b, d) {
            true => (Natural::ONE, Natural::ONE),
            false => (gcd(a, d)?, gcd(c, b)?),
        };
        Ok(Rational::from_coprime(
            self.negative != other.negative,
            cancelled(a, &g)?.try_mul(&*cancelled(c, &h)?)?,
            cancelled(b, &h)?.try_mul(&*cancelled(d, &g)?)?,
        ))
    }

    /// The remainder, with the sign of `self`, by a `divisor` that is not zero. It is a sum whose
    /// second term has one more factor, so its numerator may share any factor of `d`.
    pub(super) fn modulo(self, divisor: Self) -> Fallible<Rational<M>> {
        let (b, d) = (self.denominator, divisor.denominator);
        let g = gcd(b, d)?;
        let (b_rest, d_rest) = (cancelled(b, &g)?, cancelled(d, &g)?);
        let t = product(self.numerator, &d_rest)?
            .checked_rem(&*product(divisor.numerator, &b_rest)?)
            .ok_or(crate::CapacityError)?;
        let common = gcd(&t, d)?;
        let denominator = b_rest.try_mul(&*cancelled(d, &common)?)?;
        let t = into_cancelled(t, &common)?;
        Ok(Rational::from_coprime(self.negative, t, denominator))
    }
}

/// `a * b`, with no copy where one of them is 1.
#[inline(always)]
fn product<'a, M: Multiply>(a: &'a Natural<M>, b: &'a Natural<M>) -> Fallible<Cow<'a, Natural<M>>> {
    Ok(match (a.small(), b.small()) {
        (Some(1), _) => Cow::Borrowed(b),
        (_, Some(1)) => Cow::Borrowed(a),
        _ => Cow::Owned(a.try_mul(b)?),
    })
}
