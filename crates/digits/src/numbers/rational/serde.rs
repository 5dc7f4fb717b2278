//! The stored form of a rational.
//!
//! Human-readable formats get the string of `Display`. Others get bytes: the integers' tag, the
//! numerator's length in bytes as LEB128, its magnitude, and then the denominator. Each has its least
//! significant byte first and no high zero byte. This is version 1.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::{fmt, iter};

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{ParseRationalError, Rational};
use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M: Multiply> Serialize for Rational<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer.collect_str(self);
        }
        let mut bytes = Vec::from([u8::from(self.is_negative())]);
        let numerator = self.numerator.magnitude();
        let len = numerator.bits().div_ceil(8) as usize;
        let rests = iter::successors(Some(len), |&rest| (rest >= 128).then_some(rest >> 7));
        bytes.extend(rests.map(|rest| rest as u8 | u8::from(rest >= 128) << 7));
        bytes.extend(&numerator.to_bytes_le()[..len]);
        bytes.extend(self.denominator.to_bytes_le());
        serializer.serialize_bytes(&bytes)
    }
}

impl<'de, M: Multiply> Deserialize<'de> for Rational<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_str(StoredFraction(PhantomData)),
            false => deserializer.deserialize_byte_buf(StoredFraction(PhantomData)),
        }
    }
}

/// The bytes of the numerator and of the denominator, from all that follows the tag.
fn parts(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (len, rest) = bytes.split_at(bytes.iter().position(|&byte| byte < 128)? + 1);
    let push = |high: usize, byte: &u8| Some(high.checked_mul(128)? | usize::from(byte % 128));
    rest.split_at_checked(len.iter().try_rfold(0, push)?)
}

struct StoredFraction<M>(PhantomData<M>);

impl<'de, M: Multiply> Visitor<'de> for StoredFraction<M> {
    type Value = Rational<M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a rational number, as a string or as tagged bytes")
    }

    /// An exponent would let a few bytes of data claim much memory.
    fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational<M>, E> {
        Rational::without_exponent(text, 10).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Rational<M>, E> {
        if let Some(tag @ 2..) = bytes.first() {
            let version = tag / 2 + 1;
            return Err(E::custom(format_args!(
                "the fraction is stored in version {version} of its form, and only version 1 is known"
            )));
        }
        let (numerator, denominator) = (bytes.get(1..).and_then(parts))
            .ok_or_else(|| E::invalid_length(bytes.len(), &self))?;
        let numerator = Integer::from_parts(bytes[0] == 1, Natural::from_bytes_le(numerator));
        match Natural::from_bytes_le(denominator) {
            zero if zero.is_zero() => Err(E::custom(ParseRationalError::ZeroDenominator)),
            denominator => Ok(Rational::new(numerator, denominator)),
        }
    }

    /// Formats with no type for bytes hand them back as a sequence.
    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Rational<M>, A::Error> {
        let mut bytes = Vec::new();
        while let Some(byte) = sequence.next_element()? {
            bytes.push(byte);
        }
        self.visit_bytes(&bytes)
    }
}
