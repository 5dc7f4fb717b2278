//! `BigInt`, and the methods that are its own.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use toomcook_core::{Integer, Natural};

use crate::{BigUint, Sign, U32Digits, U64Digits};

/// A signed integer of any size.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct BigInt(pub(crate) Integer);

/// The methods that are `BigUint`'s, with a sign beside the magnitude.
macro_rules! with_sign {
    (from $($from:ident($Digits:ty)),*; to $($to:ident($($radix:ident)?) -> $Digit:ty),*) => {
        $(
            #[doc = concat!("[`BigUint::", stringify!($from), "`], with a sign.")]
            #[inline]
            pub fn $from(sign: Sign, digits: $Digits) -> BigInt {
                BigInt::from_biguint(sign, BigUint::$from(digits))
            }
        )*
        $(
            #[doc = concat!("The sign, and [`BigUint::", stringify!($to), "`].")]
            #[inline]
            pub fn $to(&self, $($radix: u32)?) -> (Sign, Vec<$Digit>) {
                (self.sign(), self.magnitude().$to($($radix)?))
            }
        )*
    };
}

impl BigInt {
    /// The number -1.
    pub const NEG_ONE: BigInt = BigInt(Integer::NEG_ONE);

    with_sign! {
        from new(Vec<u32>), from_slice(&[u32]), from_bytes_be(&[u8]), from_bytes_le(&[u8]);
        to to_bytes_be() -> u8, to_bytes_le() -> u8, to_u32_digits() -> u32, to_u64_digits() -> u64,
            to_radix_be(radix) -> u8, to_radix_le(radix) -> u8
    }

    /// `From<i32>`, for constants.
    #[inline]
    pub const fn new_const(n: i32) -> BigInt {
        let magnitude = digits::internal::natural(n.unsigned_abs() as u128);
        BigInt(Integer::from_parts(n < 0, magnitude))
    }

    /// The number with this sign and magnitude. It is zero if either says so.
    #[inline]
    pub fn from_biguint(sign: Sign, data: BigUint) -> BigInt {
        match sign {
            Sign::NoSign => BigInt::ZERO,
            _ => BigInt(Integer::from_parts(sign == Sign::Minus, data.0)),
        }
    }

    /// Becomes [`Self::from_slice`].
    pub fn assign_from_slice(&mut self, sign: Sign, slice: &[u32]) {
        *self = BigInt::from_slice(sign, slice);
    }

    /// [`BigUint::from_radix_be`], with a sign.
    pub fn from_radix_be(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        BigUint::from_radix_be(buf, radix).map(|data| BigInt::from_biguint(sign, data))
    }

    /// [`BigUint::from_radix_le`], with a sign.
    pub fn from_radix_le(sign: Sign, buf: &[u8], radix: u32) -> Option<BigInt> {
        BigUint::from_radix_le(buf, radix).map(|data| BigInt::from_biguint(sign, data))
    }

    /// The number with these bytes in two's complement, most significant first.
    pub fn from_signed_bytes_be(digits: &[u8]) -> BigInt {
        BigInt(Integer::from_signed_bytes_be(digits))
    }

    /// The number with these bytes in two's complement, least significant first.
    pub fn from_signed_bytes_le(digits: &[u8]) -> BigInt {
        BigInt(Integer::from_signed_bytes_le(digits))
    }

    /// The fewest bytes in two's complement, most significant first.
    pub fn to_signed_bytes_be(&self) -> Vec<u8> {
        self.0.to_signed_bytes_be()
    }

    /// The fewest bytes in two's complement, least significant first.
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        self.0.to_signed_bytes_le()
    }

    /// [`BigUint::iter_u32_digits`] of the magnitude.
    #[inline]
    pub fn iter_u32_digits(&self) -> U32Digits<'_> {
        self.magnitude().iter_u32_digits()
    }

    /// [`BigUint::iter_u64_digits`] of the magnitude.
    #[inline]
    pub fn iter_u64_digits(&self) -> U64Digits<'_> {
        self.magnitude().iter_u64_digits()
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        match (self.0.is_negative(), self.0.is_zero()) {
            (true, _) => Sign::Minus,
            (false, true) => Sign::NoSign,
            (false, false) => Sign::Plus,
        }
    }

    /// The absolute value, borrowed.
    #[inline]
    pub fn magnitude(&self) -> &BigUint {
        BigUint::borrowing(self.0.magnitude())
    }

    /// The sign and the magnitude.
    #[inline]
    pub fn into_parts(self) -> (Sign, BigUint) {
        (self.sign(), BigUint(self.0.into_parts().1))
    }

    /// The same number, unless it is negative.
    #[inline]
    pub fn into_biguint(self) -> Option<BigUint> {
        self.try_into().ok()
    }

    /// A copy of the number, unless it is negative.
    #[inline]
    pub fn to_biguint(&self) -> Option<BigUint> {
        (!self.0.is_negative()).then(|| self.magnitude().clone())
    }

    /// The sum, which always exists.
    #[inline]
    pub fn checked_add(&self, v: &BigInt) -> Option<BigInt> {
        Some(self + v)
    }

    /// The difference, which always exists.
    #[inline]
    pub fn checked_sub(&self, v: &BigInt) -> Option<BigInt> {
        Some(self - v)
    }

    /// The product, which always exists.
    #[inline]
    pub fn checked_mul(&self, v: &BigInt) -> Option<BigInt> {
        Some(self * v)
    }

    /// The quotient, unless `v` is zero.
    #[inline]
    pub fn checked_div(&self, v: &BigInt) -> Option<BigInt> {
        self.0.checked_div(&v.0).map(BigInt)
    }

    /// `self` to the power `exponent`, reduced as by `mod_floor`: to the sign of the modulus.
    ///
    /// # Panics
    /// If the exponent is negative or the modulus is zero.
    pub fn modpow(&self, exponent: &BigInt, modulus: &BigInt) -> BigInt {
        assert!(!exponent.0.is_negative(), "the exponent is negative");
        let power = (self.magnitude()).modpow(exponent.magnitude(), modulus.magnitude());
        residue(self.0.is_negative() && exponent.bit(0), power.0, modulus)
    }

    /// The inverse modulo `modulus`, if there is one, reduced as in [`Self::modpow`].
    ///
    /// # Panics
    /// If the modulus is zero.
    pub fn modinv(&self, modulus: &BigInt) -> Option<BigInt> {
        let inverse = self.magnitude().modinv(modulus.magnitude())?;
        Some(residue(self.0.is_negative(), inverse.0, modulus))
    }
}

/// A number whose magnitude is below that of the modulus, brought to the sign of the modulus.
fn residue(negative: bool, magnitude: Natural, modulus: &BigInt) -> BigInt {
    let value = Integer::from_parts(negative, magnitude);
    match value.is_zero() || negative == modulus.0.is_negative() {
        true => BigInt(value),
        false => BigInt(value + &modulus.0),
    }
}

impl Hash for BigInt {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.sign().hash(state);
        if !self.0.is_zero() {
            self.magnitude().hash(state);
        }
    }
}
