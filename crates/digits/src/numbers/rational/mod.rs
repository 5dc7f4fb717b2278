//! Rational numbers, as a numerator and a denominator in lowest terms.

mod arithmetic;
mod cancel;
mod compare;
mod float;
mod fraction;
mod num;
mod operators;
mod round;
#[cfg(feature = "serde")]
mod serde;
mod text;

pub use text::ParseRationalError;

use core::hash::{Hash, Hasher};

use super::integer::Integer;
use super::natural::Natural;

/// An exact fraction of any size, whose products are made by the multiplier `M`.
///
/// It is always in lowest terms, with a denominator above zero. Arithmetic on fractions whose parts
/// fit in 64 bits allocates nothing, unless the result has a part of more than 128.
///
/// The right-hand side of an operator or a comparison may be a rational, an [`Integer`], a
/// [`Natural`] or a primitive integer. A division by zero panics, and has checked forms.
///
/// ```
/// use digits::Rational;
///
/// let q = Rational::new(-3, 4) + "1.25".parse::<Rational>()? / 3;
/// assert_eq!(format!("{q} is about {q:.3}"), "-1/3 is about -0.333");
/// assert!(q < 0 && q.floor() == -1);
/// # Ok::<(), digits::ParseRationalError>(())
/// ```
pub struct Rational<M> {
    numerator: Integer<M>,
    denominator: Natural<M>,
}

impl<M> Rational<M> {
    // The constants are literals, as `Natural`'s are.

    /// The number 0.
    pub const ZERO: Self = Rational {
        numerator: Integer::ZERO,
        denominator: Natural::ONE,
    };

    /// The number 1.
    pub const ONE: Self = Rational {
        numerator: Integer::ONE,
        denominator: Natural::ONE,
    };

    /// For parts that have no common factor, and a denominator that is not zero.
    #[inline(always)]
    fn from_coprime(negative: bool, numerator: Natural<M>, denominator: Natural<M>) -> Self {
        Rational {
            numerator: Integer::from_parts(negative, numerator),
            denominator,
        }
    }

    /// The numerator, which has the sign.
    #[inline]
    pub const fn numerator(&self) -> &Integer<M> {
        &self.numerator
    }

    /// The denominator, which is 1 for a whole number.
    #[inline]
    pub const fn denominator(&self) -> &Natural<M> {
        &self.denominator
    }

    /// The numerator and the denominator.
    #[inline]
    pub fn into_parts(self) -> (Integer<M>, Natural<M>) {
        (self.numerator, self.denominator)
    }

    /// The same number over another multiplier, without a copy: `digits::Rational` to
    /// `toomcook::Rational`, or back.
    #[inline]
    pub fn convert<N>(self) -> Rational<N> {
        Rational {
            numerator: self.numerator.convert(),
            denominator: self.denominator.convert(),
        }
    }

    /// Whether this is 0.
    #[inline]
    pub const fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// Whether this is below 0.
    #[inline]
    pub const fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    /// Whether this is above 0.
    #[inline]
    pub const fn is_positive(&self) -> bool {
        self.numerator.is_positive()
    }

    /// Whether this is a whole number.
    #[inline]
    pub const fn is_integer(&self) -> bool {
        matches!(self.denominator.small(), Some(1))
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Rational {
            numerator: self.numerator.abs(),
            denominator: self.denominator.clone(),
        }
    }

    /// -1, 0 or 1, as this is negative, zero or positive.
    pub fn signum(&self) -> Self {
        self.numerator.signum().into()
    }
}

impl<M> Default for Rational<M> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<M> Clone for Rational<M> {
    #[inline]
    fn clone(&self) -> Self {
        Rational {
            numerator: self.numerator.clone(),
            denominator: self.denominator.clone(),
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.numerator.clone_from(&source.numerator);
        self.denominator.clone_from(&source.denominator);
    }
}

impl<M> Hash for Rational<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.numerator, &self.denominator).hash(state);
    }
}

macro_rules! from_whole {
    ($($Whole:ty)*) => {$(
        impl<M> From<$Whole> for Rational<M> {
            #[inline]
            fn from(value: $Whole) -> Self {
                Rational { numerator: value.into(), denominator: Natural::ONE }
            }
        }
    )*};
}

from_whole!(Integer<M> Natural<M> u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
