//! Conversions and comparisons between the number types and the primitive integers.

use core::cmp::Ordering;

use crate::error::RangeError;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

const NEGATIVE: RangeError = RangeError {
    target: "a natural number",
};

impl<M> From<Natural<M>> for Integer<M> {
    #[inline]
    fn from(value: Natural<M>) -> Self {
        Integer::from_parts(false, value)
    }
}

impl<M> TryFrom<Integer<M>> for Natural<M> {
    type Error = RangeError;

    fn try_from(value: Integer<M>) -> Result<Self, RangeError> {
        let (negative, magnitude) = value.into_parts();
        if negative {
            Err(NEGATIVE)
        } else {
            Ok(magnitude)
        }
    }
}

impl<M> TryFrom<&Integer<M>> for Natural<M> {
    type Error = RangeError;

    fn try_from(value: &Integer<M>) -> Result<Self, RangeError> {
        value.clone().try_into()
    }
}

impl<M> PartialEq<Natural<M>> for Integer<M> {
    #[inline]
    fn eq(&self, other: &Natural<M>) -> bool {
        self.parts() == other.parts()
    }
}

impl<M> PartialEq<Integer<M>> for Natural<M> {
    #[inline]
    fn eq(&self, other: &Integer<M>) -> bool {
        other == self
    }
}

impl<M> PartialOrd<Natural<M>> for Integer<M> {
    #[inline]
    fn partial_cmp(&self, other: &Natural<M>) -> Option<Ordering> {
        Some(match self.parts() {
            (true, _) => Ordering::Less,
            (false, magnitude) => magnitude.cmp(other),
        })
    }
}

impl<M> PartialOrd<Integer<M>> for Natural<M> {
    #[inline]
    fn partial_cmp(&self, other: &Integer<M>) -> Option<Ordering> {
        other.partial_cmp(self).map(Ordering::reverse)
    }
}

macro_rules! from_unsigned {
    ($($Primitive:ty)*) => {$(
        impl<M> From<$Primitive> for Natural<M> {
            #[inline]
            fn from(value: $Primitive) -> Self {
                Natural::from_u128(value as u128)
            }
        }

        impl<M> From<$Primitive> for Integer<M> {
            #[inline]
            fn from(value: $Primitive) -> Self {
                Natural::from(value).into()
            }
        }
    )*};
}

macro_rules! from_signed {
    ($($Primitive:ty)*) => {$(
        impl<M> TryFrom<$Primitive> for Natural<M> {
            type Error = RangeError;

            #[inline]
            fn try_from(value: $Primitive) -> Result<Self, RangeError> {
                Integer::from(value).try_into()
            }
        }

        impl<M> From<$Primitive> for Integer<M> {
            #[inline]
            fn from(value: $Primitive) -> Self {
                Integer::from_parts(value < 0, value.unsigned_abs().into())
            }
        }
    )*};
}

from_unsigned!(bool u8 u16 u32 u64 u128 usize);
from_signed!(i8 i16 i32 i64 i128 isize);

/// What the two number types share, for code that treats them alike.
pub(crate) trait Parts<M> {
    /// Whether the number is negative, and its magnitude.
    fn parts(&self) -> (bool, &Natural<M>);

    /// Minus `magnitude`, which for a natural number must be zero.
    fn negative(magnitude: Natural<M>) -> Self;

    #[inline]
    fn narrow<T: TryFrom<u128> + TryFrom<i128>>(&self) -> Option<T> {
        match self.parts() {
            (false, magnitude) => magnitude.small()?.try_into().ok(),
            (true, magnitude) => 0i128
                .checked_sub_unsigned(magnitude.small()?)?
                .try_into()
                .ok(),
        }
    }
}

impl<M> Parts<M> for Natural<M> {
    #[inline]
    fn parts(&self) -> (bool, &Natural<M>) {
        (false, self)
    }

    fn negative(magnitude: Natural<M>) -> Self {
        Natural::ZERO.minus(&magnitude)
    }
}

impl<M> Parts<M> for Integer<M> {
    #[inline]
    fn parts(&self) -> (bool, &Natural<M>) {
        (self.is_negative(), self.magnitude())
    }

    #[inline]
    fn negative(magnitude: Natural<M>) -> Self {
        Integer::from_parts(true, magnitude)
    }
}

/// A primitive is compared on the right only. On the left, this would no longer have a type:
///
/// ```
/// let n = digits::Natural::from(12u8);
/// assert_eq!(12u64, n.try_into().unwrap());
/// ```
macro_rules! narrow_and_compare {
    ($Number:ident: $($Primitive:ty)*) => {$(
        impl<M> TryFrom<&$Number<M>> for $Primitive {
            type Error = RangeError;

            #[inline]
            fn try_from(value: &$Number<M>) -> Result<Self, RangeError> {
                value.narrow().ok_or(RangeError { target: stringify!($Primitive) })
            }
        }

        impl<M> TryFrom<$Number<M>> for $Primitive {
            type Error = RangeError;

            #[inline]
            fn try_from(value: $Number<M>) -> Result<Self, RangeError> {
                Self::try_from(&value)
            }
        }

        impl<M> PartialEq<$Primitive> for $Number<M> {
            #[inline]
            fn eq(&self, other: &$Primitive) -> bool {
                self.narrow() == Some(*other)
            }
        }

        impl<M> PartialOrd<$Primitive> for $Number<M> {
            #[inline]
            fn partial_cmp(&self, other: &$Primitive) -> Option<Ordering> {
                Some(match self.narrow::<$Primitive>() {
                    Some(value) => value.cmp(other),
                    None if self.parts().0 => Ordering::Less,
                    None => Ordering::Greater,
                })
            }
        }
    )*};
}

narrow_and_compare!(Natural: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
narrow_and_compare!(Integer: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
