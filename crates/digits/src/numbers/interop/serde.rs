//! The stored form of a number, which is the same for both types.
//!
//! Human-readable formats get a decimal string. Others get bytes: a tag, then the magnitude with
//! its least significant byte first and no high zero byte. The tag is `2 * (version - 1)`, plus 1 for
//! a negative number; this is version 1.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::context::Multiply;
use crate::limbs::radix::Radix;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::text;
use crate::numbers::traits::Parts;

fn serialize<M: Multiply, S: Serializer>(
    (negative, magnitude): (bool, &Natural<M>),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if serializer.is_human_readable() {
        return serializer.serialize_str(&text::print::<M>(
            negative,
            magnitude.limbs(),
            Radix::DECIMAL,
        ));
    }
    let mut bytes = Vec::from([u8::from(negative)]);
    if !magnitude.is_zero() {
        bytes.append(&mut magnitude.to_bytes_le());
    }
    serializer.serialize_bytes(&bytes)
}

impl<M: Multiply> Serialize for Natural<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self.parts(), serializer)
    }
}

impl<M: Multiply> Serialize for Integer<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serialize(self.parts(), serializer)
    }
}

impl<'de, M: Multiply> Deserialize<'de> for Natural<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Integer::deserialize(deserializer)?
            .try_into()
            .map_err(de::Error::custom)
    }
}

impl<'de, M: Multiply> Deserialize<'de> for Integer<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(StoredForm(PhantomData))
        } else {
            deserializer.deserialize_byte_buf(StoredForm(PhantomData))
        }
    }
}

struct StoredForm<M>(PhantomData<M>);

impl<'de, M: Multiply> Visitor<'de> for StoredForm<M> {
    type Value = Integer<M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a big integer, as a decimal string or as tagged bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Integer<M>, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Integer<M>, E> {
        match bytes {
            [] => Err(E::invalid_length(0, &self)),
            [tag @ (0 | 1), magnitude @ ..] => Ok(Integer::from_parts(
                *tag == 1,
                Natural::from_bytes_le(magnitude),
            )),
            [tag, ..] => Err(E::custom(format_args!(
                "the number is stored in version {} of its form, and only version 1 is known",
                tag / 2 + 1
            ))),
        }
    }

    /// Formats with no type for bytes hand them back as a sequence.
    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Integer<M>, A::Error> {
        let bytes = core::iter::from_fn(|| sequence.next_element().transpose());
        self.visit_bytes(&bytes.collect::<Result<Vec<u8>, _>>()?)
    }
}
