//! The traits of num-traits and num-integer.

use alloc::vec::Vec;

use num_integer::{ExtendedGcd, Roots};
use num_traits::{
    CheckedAdd, CheckedDiv, CheckedEuclid, CheckedMul, CheckedNeg, CheckedRem, CheckedShl,
    CheckedShr, CheckedSub, ConstOne, ConstZero, Euclid, FromBytes, FromPrimitive, MulAdd,
    MulAddAssign, Num, One, Pow, Signed, ToBytes, ToPrimitive, Unsigned, Zero,
};

use super::Parts;
use crate::context::Multiply;
use crate::error::ParseError;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

macro_rules! powers {
    ($Number:ident: $($Exponent:ty)*) => {$(
        powers!($Number, $Number<M>, $Exponent);
        powers!($Number, &$Number<M>, $Exponent);
    )*};
    ($Number:ident, $Base:ty, $Exponent:ty) => {
        impl<M: Multiply> Pow<$Exponent> for $Base {
            type Output = $Number<M>;

            fn pow(self, exponent: $Exponent) -> $Number<M> {
                self.power(exponent as u128)
            }
        }

        impl<M: Multiply> Pow<&$Exponent> for $Base {
            type Output = $Number<M>;

            fn pow(self, exponent: &$Exponent) -> $Number<M> {
                self.power(*exponent as u128)
            }
        }
    };
}

macro_rules! bytes {
    ($Number:ident: $from_be:ident, $from_le:ident, $to_be:ident, $to_le:ident) => {
        impl<M> FromBytes for $Number<M> {
            type Bytes = [u8];

            fn from_be_bytes(bytes: &[u8]) -> Self {
                Self::$from_be(bytes)
            }

            fn from_le_bytes(bytes: &[u8]) -> Self {
                Self::$from_le(bytes)
            }
        }

        impl<M> ToBytes for $Number<M> {
            type Bytes = Vec<u8>;

            fn to_be_bytes(&self) -> Vec<u8> {
                self.$to_be()
            }

            fn to_le_bytes(&self) -> Vec<u8> {
                self.$to_le()
            }
        }
    };
}

bytes!(Natural: from_bytes_be, from_bytes_le, to_bytes_be, to_bytes_le);
bytes!(Integer: from_signed_bytes_be, from_signed_bytes_le, to_signed_bytes_be, to_signed_bytes_le);

macro_rules! shared_traits {
    ($($Number:ident)*) => {$(
        impl<M: Multiply> Zero for $Number<M> {
            #[inline]
            fn zero() -> Self {
                Self::ZERO
            }

            #[inline]
            fn is_zero(&self) -> bool {
                Self::is_zero(self)
            }
        }

        impl<M: Multiply> ConstZero for $Number<M> {
            const ZERO: Self = Self::ZERO;
        }

        impl<M: Multiply> One for $Number<M> {
            #[inline]
            fn one() -> Self {
                Self::ONE
            }
        }

        impl<M: Multiply> ConstOne for $Number<M> {
            const ONE: Self = Self::ONE;
        }

        impl<M: Multiply> Num for $Number<M> {
            type FromStrRadixErr = ParseError;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
                Self::from_str_radix(text, radix)
            }
        }

        impl<M: Multiply> CheckedAdd for $Number<M> {
            #[inline]
            fn checked_add(&self, other: &Self) -> Option<Self> {
                self.try_plus(other).ok()
            }
        }

        impl<M: Multiply> CheckedMul for $Number<M> {
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                self.try_mul(other).ok()
            }
        }

        impl<M: Multiply> CheckedDiv for $Number<M> {
            fn checked_div(&self, divisor: &Self) -> Option<Self> {
                Self::checked_div(self, divisor)
            }
        }

        impl<M: Multiply> CheckedRem for $Number<M> {
            fn checked_rem(&self, divisor: &Self) -> Option<Self> {
                Self::checked_rem(self, divisor)
            }
        }

        impl<M: Multiply> CheckedEuclid for $Number<M> {
            fn checked_div_euclid(&self, divisor: &Self) -> Option<Self> {
                let ((negative, a), (other_negative, b)) = (self.parts(), divisor.parts());
                if !negative || b.is_zero() {
                    return Self::checked_div(self, divisor);
                }
                let magnitude = a.try_over_rounded_up(b).ok()?;
                Integer::from_parts(!other_negative, magnitude).try_into().ok()
            }

            fn checked_rem_euclid(&self, divisor: &Self) -> Option<Self> {
                let remainder = Self::checked_rem(self, divisor)?;
                match remainder.parts() {
                    (true, excess) => divisor.parts().1.checked_sub(excess).map(Self::from),
                    _ => Some(remainder),
                }
            }
        }

        impl<M: Multiply> ToPrimitive for $Number<M> {
            #[inline]
            fn to_i64(&self) -> Option<i64> {
                self.narrow()
            }

            #[inline]
            fn to_u64(&self) -> Option<u64> {
                self.narrow()
            }

            #[inline]
            fn to_i128(&self) -> Option<i128> {
                self.narrow()
            }

            #[inline]
            fn to_u128(&self) -> Option<u128> {
                self.narrow()
            }

            fn to_f32(&self) -> Option<f32> {
                Some(Self::to_f32(self))
            }

            fn to_f64(&self) -> Option<f64> {
                Some(Self::to_f64(self))
            }
        }

        impl<M: Multiply> FromPrimitive for $Number<M> {
            #[inline]
            fn from_i64(value: i64) -> Option<Self> {
                Self::from_i128(value.into())
            }

            #[inline]
            fn from_u64(value: u64) -> Option<Self> {
                Some(value.into())
            }

            #[inline]
            fn from_i128(value: i128) -> Option<Self> {
                Integer::from(value).try_into().ok()
            }

            #[inline]
            fn from_u128(value: u128) -> Option<Self> {
                Some(value.into())
            }

            fn from_f64(value: f64) -> Option<Self> {
                let (negative, magnitude) = Natural::truncating(value)?;
                Integer::from_parts(negative, magnitude).try_into().ok()
            }
        }

        impl<M: Multiply> CheckedShl for $Number<M> {
            fn checked_shl(&self, shift: u32) -> Option<Self> {
                Self::checked_shl(self, shift.into())
            }
        }

        impl<M: Multiply> CheckedShr for $Number<M> {
            fn checked_shr(&self, shift: u32) -> Option<Self> {
                self.try_shift_right(shift.into()).ok()
            }
        }

        impl<M: Multiply> MulAdd for $Number<M> {
            type Output = Self;

            fn mul_add(self, factor: Self, mut addend: Self) -> Self {
                addend.add_mul(&self, factor);
                addend
            }
        }

        impl<M: Multiply> MulAddAssign for $Number<M> {
            fn mul_add_assign(&mut self, factor: Self, addend: Self) {
                *self = core::mem::take(self).mul_add(factor, addend);
            }
        }

        powers!($Number: u8 u16 u32 u64 u128 usize);

        impl<M: Multiply> Roots for $Number<M> {
            fn nth_root(&self, n: u32) -> Self {
                Self::nth_root(self, n)
            }
        }

        impl<M: Multiply> num_integer::Integer for $Number<M> {
            #[inline]
            fn div_floor(&self, divisor: &Self) -> Self {
                if !opposed(self, divisor) {
                    return self / divisor;
                }
                Self::negative(self.parts().1.over_rounded_up(divisor.parts().1))
            }

            #[inline]
            fn mod_floor(&self, divisor: &Self) -> Self {
                let remainder = self % divisor;
                if opposed(&remainder, divisor) { remainder + divisor } else { remainder }
            }

            fn div_mod_floor(&self, divisor: &Self) -> (Self, Self) {
                let (quotient, remainder) = self.div_rem(divisor);
                if opposed(&remainder, divisor) {
                    return (quotient - 1u8, remainder + divisor);
                }
                (quotient, remainder)
            }

            #[inline]
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                Self::div_rem(self, divisor)
            }

            fn gcd(&self, other: &Self) -> Self {
                Self::gcd(self, other)
            }

            fn lcm(&self, other: &Self) -> Self {
                Self::lcm(self, other)
            }

            /// The gcd, and cofactors `x` and `y`. For `Integer` they are the least for which
            /// `self * x + other * y` is the gcd. For `Natural` the one that would be negative is
            /// raised: `x` by `other / gcd`, or `y` by `self / gcd`. So `self * x` is the gcd modulo
            /// `other`, and `other * y` is the gcd modulo `self`.
            fn extended_gcd(&self, other: &Self) -> ExtendedGcd<Self> {
                self.cofactors(other)
            }

            fn extended_gcd_lcm(&self, other: &Self) -> (ExtendedGcd<Self>, Self) {
                let extended = self.cofactors(other);
                let lcm = self.parts().1.lcm_from_gcd(other.parts().1, extended.gcd.parts().1);
                (extended, lcm.into())
            }

            fn gcd_lcm(&self, other: &Self) -> (Self, Self) {
                let gcd = Self::gcd(self, other);
                let lcm = self.parts().1.lcm_from_gcd(other.parts().1, gcd.parts().1);
                (gcd, lcm.into())
            }

            fn is_multiple_of(&self, divisor: &Self) -> bool {
                self.parts().1.divisible_by(divisor.parts().1)
            }

            #[inline]
            fn is_even(&self) -> bool {
                !self.is_odd()
            }

            #[inline]
            fn is_odd(&self) -> bool {
                self.parts().1.bit(0)
            }
        }
    )*};
}

shared_traits!(Natural Integer);

/// Whether a number is not zero, and its sign is not the divisor's.
fn opposed<M, T: Parts<M>>(number: &T, divisor: &T) -> bool {
    let (negative, magnitude) = number.parts();
    !magnitude.is_zero() && negative != divisor.parts().0
}

impl<M: Multiply> Unsigned for Natural<M> {}

impl<M: Multiply> CheckedSub for Natural<M> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        Self::checked_sub(self, other)
    }
}

impl<M: Multiply> CheckedNeg for Natural<M> {
    fn checked_neg(&self) -> Option<Self> {
        Self::ZERO.checked_sub(self)
    }
}

impl<M: Multiply> Euclid for Natural<M> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor
    }
}

impl<M: Multiply> Signed for Integer<M> {
    fn abs(&self) -> Self {
        Self::abs(self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if self <= other {
            Self::ZERO
        } else {
            self - other
        }
    }

    fn signum(&self) -> Self {
        Self::signum(self)
    }

    #[inline]
    fn is_positive(&self) -> bool {
        Self::is_positive(self)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        Self::is_negative(self)
    }
}

impl<M: Multiply> CheckedSub for Integer<M> {
    fn checked_sub(&self, other: &Self) -> Option<Self> {
        self.try_minus(other).ok()
    }
}

impl<M: Multiply> CheckedNeg for Integer<M> {
    fn checked_neg(&self) -> Option<Self> {
        Self::ZERO.try_minus(self).ok()
    }
}

impl<M: Multiply> Euclid for Integer<M> {
    fn div_euclid(&self, divisor: &Self) -> Self {
        Self::div_euclid(self, divisor)
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        Self::rem_euclid(self, divisor)
    }
}
