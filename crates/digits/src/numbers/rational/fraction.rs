//! A borrowed fraction, in which form every kind of operand reaches the arithmetic.

use super::Rational;
use crate::context::Fallible;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::traits::Parts;

pub(super) const BY_ZERO: &str = "attempt to divide by zero";

/// A number in lowest terms. Negating or inverting it copies nothing. Zero may have either sign.
pub struct Fraction<'a, M> {
    pub(super) negative: bool,
    pub(super) numerator: &'a Natural<M>,
    pub(super) denominator: &'a Natural<M>,
}

impl<M> Clone for Fraction<'_, M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Fraction<'_, M> {}

impl<M> Fraction<'_, M> {
    #[inline(always)]
    pub(super) fn negated(mut self) -> Self {
        self.negative = !self.negative;
        self
    }

    /// The reciprocal, unless this is zero.
    #[inline(always)]
    pub(super) fn inverted(mut self) -> Option<Self> {
        (self.numerator, self.denominator) = (self.denominator, self.numerator);
        (!self.denominator.is_zero()).then_some(self)
    }

    /// The numerator's magnitude and the denominator, if each fits in a limb.
    #[inline(always)]
    pub(super) fn words(self) -> Option<[u64; 2]> {
        let word = |part: &Natural<M>| u64::try_from(part.small()?).ok();
        Some([word(self.numerator)?, word(self.denominator)?])
    }

    pub(super) fn to_rational(self) -> Fallible<Rational<M>> {
        let numerator = Natural::try_from_slice(self.numerator.limbs())?;
        let denominator = Natural::try_from_slice(self.denominator.limbs())?;
        Ok(Rational::from_coprime(
            self.negative,
            numerator,
            denominator,
        ))
    }
}

impl<M> Rational<M> {
    #[inline(always)]
    pub(super) fn fraction(&self) -> Fraction<'_, M> {
        Fraction {
            negative: self.is_negative(),
            numerator: self.numerator.magnitude(),
            denominator: &self.denominator,
        }
    }
}

/// What a rational can be combined with: a number of any of our types, a primitive integer, or a
/// reference to one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an operand for a `Rational`",
    note = "it takes rationals, integers and naturals; `Rational::try_from` converts a float"
)]
pub trait Operand<M> {
    /// Runs `work` on the operand as a fraction, for which nothing is allocated.
    fn lend<T>(&self, work: impl FnOnce(Fraction<'_, M>) -> T) -> T;
}

impl<M, O: Operand<M>> Operand<M> for &O {
    #[inline(always)]
    fn lend<T>(&self, work: impl FnOnce(Fraction<'_, M>) -> T) -> T {
        (**self).lend(work)
    }
}

macro_rules! operands {
    ($($Operand:ty)*, |$value:ident| $fraction:expr) => {$(
        impl<M> Operand<M> for $Operand {
            #[inline(always)]
            fn lend<T>(&self, work: impl FnOnce(Fraction<'_, M>) -> T) -> T {
                let $value = self;
                work($fraction)
            }
        }
    )*};
}

operands!(Rational<M>, |value| value.fraction());
operands!(Integer<M> Natural<M>, |value| Fraction {
    negative: value.parts().0,
    numerator: value.parts().1,
    denominator: &Natural::ONE,
});
operands!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize,
    |value| Rational::from(*value).fraction());
