//! The nearest integers, and the nearest fraction with a bounded denominator.

use core::cmp::Ordering;
use core::mem;

use super::Rational;
use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M: Multiply> Rational<M> {
    /// The greatest integer that is not above `self`.
    pub fn floor(&self) -> Integer<M> {
        self.whole(self.is_negative())
    }

    /// The least integer that is not below `self`.
    pub fn ceil(&self) -> Integer<M> {
        self.whole(!self.is_negative())
    }

    /// The whole part, rounded towards zero. `self % 1` is the rest.
    pub fn trunc(&self) -> Integer<M> {
        self.whole(false)
    }

    /// The nearest integer. A half goes away from zero, as in [`f64::round`].
    pub fn round(&self) -> Integer<M> {
        // In lowest terms, only a half has the denominator 2.
        if self.denominator == 2u8 {
            return self.whole(true);
        }
        let magnitude = nearest_even(self.numerator.magnitude(), &self.denominator);
        Integer::from_parts(self.is_negative(), magnitude)
    }

    fn whole(&self, away_from_zero: bool) -> Integer<M> {
        let step = u8::from(away_from_zero && !self.is_integer());
        let magnitude = self.numerator.magnitude() / &self.denominator + step;
        Integer::from_parts(self.is_negative(), magnitude)
    }

    /// The nearest fraction whose denominator is at most `bound`. Of two that are equally near, it
    /// is the one with the lesser denominator, or else the one nearer to zero.
    ///
    /// The time grows as the length of `bound` times that of `self`.
    ///
    /// ```
    /// let pi = digits::Rational::try_from(std::f64::consts::PI)?;
    /// assert_eq!(pi.limit_denominator(1000).to_string(), "355/113");
    /// # Ok::<(), digits::RangeError>(())
    /// ```
    ///
    /// # Panics
    /// If `bound` is below 1.
    #[track_caller]
    pub fn limit_denominator(&self, bound: impl Into<Integer<M>>) -> Self {
        let bound: Integer<M> = bound.into();
        assert!(
            bound.is_positive(),
            "attempt to bound a denominator below 1"
        );
        let bound = bound.magnitude();
        if self.denominator <= *bound {
            return self.clone();
        }
        // `p/q` is a convergent of the continued fraction, at a distance of `b / (q denominator)`.
        // The last convergent is out of bounds, so `b` is never zero.
        let (mut a, mut b) = (self.numerator.magnitude().clone(), self.denominator.clone());
        let (mut p, mut p_before) = (Natural::ONE, Natural::ZERO);
        let (mut q, mut q_before) = (Natural::ZERO, Natural::ONE);
        loop {
            let (term, rest) = a.div_rem(&b);
            let q_next = &term * &q + &q_before;
            if q_next > *bound {
                break;
            }
            let p_next = term * &p + p_before;
            p_before = mem::replace(&mut p, p_next);
            q_before = mem::replace(&mut q, q_next);
            a = mem::replace(&mut b, rest);
        }
        // The nearest on the other side is the last semiconvergent in bounds, `1 / (q q_other)` away.
        let term = (bound - &q_before) / &q;
        let q_other = &term * &q + q_before;
        if (b * &q_other) << 1u8 > self.denominator {
            (p, q) = (term * p + p_before, q_other);
        }
        Self::from_coprime(self.is_negative(), p, q)
    }
}

/// The integer nearest to `a / b`, or the even one of two.
pub(super) fn nearest_even<M: Multiply>(a: &Natural<M>, b: &Natural<M>) -> Natural<M> {
    let (quotient, rest) = a.div_rem(b);
    let up = match rest.cmp(&(b - &rest)) {
        Ordering::Equal => quotient.bit(0),
        order => order.is_gt(),
    };
    quotient + u8::from(up)
}
