//! To and from floating point. All is done on bits, so the rounding mode has no say.

use num_traits::float::FloatCore;

use super::Rational;
use super::round::nearest_even;
use crate::context::Multiply;
use crate::error::RangeError;
use crate::numbers::natural::Natural;

impl<M: Multiply> Rational<M> {
    /// The nearest `f64`, with ties to even; an infinity if it is too large.
    pub fn to_f64(&self) -> f64 {
        let magnitude = self.float_bits(f64::MANTISSA_DIGITS.into(), f64::MAX_EXP.into());
        f64::from_bits(u64::from(self.is_negative()) << 63 | magnitude)
    }

    /// The nearest `f32`, with ties to even; an infinity if it is too large.
    pub fn to_f32(&self) -> f32 {
        let magnitude = self.float_bits(f32::MANTISSA_DIGITS.into(), f32::MAX_EXP.into());
        f32::from_bits(u32::from(self.is_negative()) << 31 | magnitude as u32)
    }

    /// The bits of the float nearest to the magnitude, in a format of that `precision` for values
    /// below `2^most_bits`.
    fn float_bits(&self, precision: i64, most_bits: i64) -> u64 {
        let (a, b) = (self.numerator.magnitude(), &self.denominator);
        // The parts of the magnitude over `2^exponent`.
        let scaled = |exponent: i64| (a << (-exponent).max(0), b << exponent.max(0));
        // The last place of the subnormal numbers is `2^least`.
        let (least, excess) = (3 - most_bits - precision, a.bits() as i64 - b.bits() as i64);
        if a.is_zero() || excess < least - 1 {
            return 0;
        }
        // The magnitude is within a factor of two of `2^excess`, and has `bits` before the point.
        let (top, bottom) = scaled(excess.min(most_bits));
        let bits = excess + i64::from(top >= bottom);
        if bits > most_bits {
            return (2 * most_bits as u64 - 1) << (precision - 1);
        }
        let last_place = (bits - precision).max(least);
        let (top, bottom) = scaled(last_place);
        let mantissa = nearest_even(&top, &bottom)
            .limbs()
            .first()
            .map_or(0, |&limb| limb);
        // The leading one counts towards the exponent, and so does a carry: into infinity at last.
        (((last_place - least) as u64) << (precision - 1)) + mantissa
    }
}

impl<M> Rational<M> {
    /// `sign * mantissa * 2^exponent`.
    fn from_dyadic((mantissa, exponent, sign): (u64, i16, i8)) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let twos = mantissa.trailing_zeros();
        let exponent = i64::from(exponent) + i64::from(twos);
        let numerator = Natural::from(mantissa >> twos).shift_left(exponent.max(0) as u64);
        let denominator = Natural::ONE.shift_left((-exponent).max(0) as u64);
        Self::from_coprime(sign < 0, numerator, denominator)
    }
}

macro_rules! from_float {
    ($($Float:ident)*) => {$(
        /// The exact value. An infinity or a NaN is an error.
        impl<M> TryFrom<$Float> for Rational<M> {
            type Error = RangeError;

            fn try_from(value: $Float) -> Result<Self, RangeError> {
                let parts = FloatCore::integer_decode(value);
                match i32::from(parts.1) <= $Float::MAX_EXP - $Float::MANTISSA_DIGITS as i32 {
                    true => Ok(Self::from_dyadic(parts)),
                    false => Err(RangeError { target: "a rational number" }),
                }
            }
        }
    )*};
}

from_float!(f32 f64);
