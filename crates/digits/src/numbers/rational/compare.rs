//! Comparison, which multiplies long numbers only where some sixty leading bits agree.

use core::cmp::Ordering;

use super::Rational;
use super::fraction::{Fraction, Operand};
use crate::context::Multiply;
use crate::kernels::slices::{self, join, wide};
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M: Multiply> Fraction<'_, M> {
    #[inline(always)]
    fn equals(self, other: Fraction<'_, M>) -> bool {
        self.negative == other.negative
            && self.numerator == other.numerator
            && self.denominator == other.denominator
    }

    /// The order of two fractions, neither of which is a negative zero.
    #[inline(always)]
    fn compare(self, other: Fraction<'_, M>) -> Ordering {
        if self.negative != other.negative {
            return other.negative.cmp(&self.negative);
        }
        let order = match (self.words(), other.words()) {
            (Some([a, b]), Some([c, d])) => wide(a, d).cmp(&wide(c, b)),
            _ => self.compare_magnitudes(other),
        };
        if self.negative {
            order.reverse()
        } else {
            order
        }
    }

    #[inline(never)]
    fn compare_magnitudes(self, other: Self) -> Ordering {
        let (a, b) = (self.numerator, self.denominator);
        let (c, d) = (other.numerator, other.denominator);
        if a.is_zero() || c.is_zero() {
            return a.cmp(c);
        }
        let ((left, left_bits), (right, right_bits)) = (estimate(a, d), estimate(c, b));
        // On the scale of the longer product, each still falls short by less than 3.
        let left = left >> right_bits.saturating_sub(left_bits).min(63);
        let right = right >> left_bits.saturating_sub(right_bits).min(63);
        if left.abs_diff(right) >= 3 {
            left.cmp(&right)
        } else if b == d {
            a.cmp(c)
        } else {
            (a * d).cmp(&(c * b))
        }
    }
}

/// An `estimate` of at least `2^62` and `bits` such that `x y / 2^(bits - 64)` is in
/// `estimate..estimate + 3`. Cutting each factor to 64 bits loses less than 1, as does cutting their
/// product. Neither factor is zero.
#[inline(always)]
fn estimate<M>(x: &Natural<M>, y: &Natural<M>) -> (u64, u64) {
    let leading = |limbs: &[u64]| match *limbs {
        [.., low, high] => (join(low, high) << high.leading_zeros() >> 64) as u64,
        _ => limbs[0] << limbs[0].leading_zeros(),
    };
    let (x, y) = (x.limbs(), y.limbs());
    let estimate = (wide(leading(x), leading(y)) >> 64) as u64;
    (estimate, slices::bits(x) + slices::bits(y))
}

impl<M: Multiply> Eq for Rational<M> {}

impl<M: Multiply> Ord for Rational<M> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.fraction().compare(other.fraction())
    }
}

macro_rules! comparisons {
    ($Left:ty: $($Right:ty)*) => {$(
        impl<M: Multiply> PartialEq<$Right> for $Left {
            #[inline]
            fn eq(&self, other: &$Right) -> bool {
                self.lend(|left: Fraction<'_, M>| other.lend(|right| left.equals(right)))
            }
        }

        #[allow(clippy::non_canonical_partial_ord_impl, reason = "it is the order of `cmp`")]
        impl<M: Multiply> PartialOrd<$Right> for $Left {
            #[inline]
            fn partial_cmp(&self, other: &$Right) -> Option<Ordering> {
                Some(self.lend(|left: Fraction<'_, M>| other.lend(|right| left.compare(right))))
            }
        }
    )*};
}

comparisons!(Rational<M>: Rational<M> Integer<M> Natural<M>);
comparisons!(Rational<M>: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
comparisons!(Integer<M>: Rational<M>);
comparisons!(Natural<M>: Rational<M>);
