//! The traits of num-traits.

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub, ConstOne, ConstZero,
    FromPrimitive, Inv, Num, One, Pow, Signed, ToPrimitive, Zero,
};

use super::{ParseRationalError, Rational};
use crate::context::Multiply;

/// Each trait, with each of its methods on a line.
macro_rules! traits {
    ($($Trait:ident {$(
        $method:ident($($argument:ident: $Type:ty),*) -> $Output:ty = $value:expr;
    )*})*) => {$(
        impl<M: Multiply> $Trait for Rational<M> {$(
            #[inline]
            fn $method($($argument: $Type),*) -> $Output {
                $value
            }
        )*}
    )*};
}

traits! {
    Zero {
        zero() -> Self = Self::ZERO;
        is_zero(self: &Self) -> bool = Self::is_zero(self);
    }
    One {
        one() -> Self = Self::ONE;
    }
    Signed {
        abs(self: &Self) -> Self = Self::abs(self);
        abs_sub(self: &Self, other: &Self) -> Self = self.max(other) - other;
        signum(self: &Self) -> Self = Self::signum(self);
        is_positive(self: &Self) -> bool = Self::is_positive(self);
        is_negative(self: &Self) -> bool = Self::is_negative(self);
    }
    CheckedAdd {
        checked_add(self: &Self, other: &Self) -> Option<Self> =
            self.fraction().try_plus(other.fraction()).ok();
    }
    CheckedSub {
        checked_sub(self: &Self, other: &Self) -> Option<Self> =
            self.fraction().try_plus(other.fraction().negated()).ok();
    }
    CheckedMul {
        checked_mul(self: &Self, other: &Self) -> Option<Self> =
            self.fraction().try_times(other.fraction()).ok();
    }
    CheckedDiv {
        checked_div(self: &Self, other: &Self) -> Option<Self> = Self::checked_div(self, other);
    }
    CheckedRem {
        checked_rem(self: &Self, other: &Self) -> Option<Self> = Self::checked_rem(self, other);
    }
    CheckedNeg {
        checked_neg(self: &Self) -> Option<Self> = self.fraction().negated().to_rational().ok();
    }
    ToPrimitive {
        to_i64(self: &Self) -> Option<i64> = self.trunc().to_i64();
        to_u64(self: &Self) -> Option<u64> = self.trunc().to_u64();
        to_i128(self: &Self) -> Option<i128> = self.trunc().to_i128();
        to_u128(self: &Self) -> Option<u128> = self.trunc().to_u128();
        to_f32(self: &Self) -> Option<f32> = Some(Self::to_f32(self));
        to_f64(self: &Self) -> Option<f64> = Some(Self::to_f64(self));
    }
    FromPrimitive {
        from_i64(value: i64) -> Option<Self> = Some(value.into());
        from_u64(value: u64) -> Option<Self> = Some(value.into());
        from_i128(value: i128) -> Option<Self> = Some(value.into());
        from_u128(value: u128) -> Option<Self> = Some(value.into());
        from_f32(value: f32) -> Option<Self> = value.try_into().ok();
        from_f64(value: f64) -> Option<Self> = value.try_into().ok();
    }
}

impl<M: Multiply> ConstZero for Rational<M> {
    const ZERO: Self = Self::ZERO;
}

impl<M: Multiply> ConstOne for Rational<M> {
    const ONE: Self = Self::ONE;
}

impl<M: Multiply> Num for Rational<M> {
    type FromStrRadixErr = ParseRationalError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRationalError> {
        Self::from_str_radix(text, radix)
    }
}

macro_rules! powers {
    ($($Base:ty)*) => {$(
        impl<M: Multiply> Pow<i32> for $Base {
            type Output = Rational<M>;

            #[track_caller]
            fn pow(self, exponent: i32) -> Rational<M> {
                Rational::pow(&self, exponent)
            }
        }

        impl<M: Multiply> Inv for $Base {
            type Output = Rational<M>;

            #[track_caller]
            fn inv(self) -> Rational<M> {
                self.recip()
            }
        }
    )*};
}

powers!(Rational<M> &Rational<M>);
