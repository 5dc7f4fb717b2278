//! Conversions to and from num-bigint's types, in linear time, and products of those types.

use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use alloc::vec::Vec;

impl<M: Multiply> Integer<M> {
    /// The product of two of num-bigint's `BigInt`s by this multiplier: write
    /// `Integer::mul_bigint(&a, &b)` in place of `&a * &b`.
    pub fn mul_bigint<B: From<Self>>(a: &B, b: &B) -> B
    where
        Self: for<'a> From<&'a B>,
    {
        let own = Self::from(a);
        B::from(if core::ptr::eq(a, b) {
            own.square()
        } else {
            own.times(&b.into())
        })
    }
}

impl<M: Multiply> Natural<M> {
    /// The product of two of num-bigint's `BigUint`s by this multiplier: write
    /// `Natural::mul_biguint(&a, &b)` in place of `&a * &b`.
    pub fn mul_biguint<B: From<Self>>(a: &B, b: &B) -> B
    where
        Self: for<'a> From<&'a B>,
    {
        let own = Self::from(a);
        B::from(if core::ptr::eq(a, b) {
            own.square()
        } else {
            own.times(&b.into())
        })
    }
}

/// `From<&$Source>`, and `From<$Source>` by way of it.
macro_rules! conversion {
    (|$value:ident: &$Source:ty| -> $Target:ty $body:block) => {
        impl<M> From<&$Source> for $Target {
            fn from($value: &$Source) -> Self $body
        }

        impl<M> From<$Source> for $Target {
            fn from(value: $Source) -> Self {
                Self::from(&value)
            }
        }
    };
}

macro_rules! conversions {
    ($version:ident) => {
        conversion!(|value: &::$version::BigUint| -> Natural<M> {
            Natural::collect(value.iter_u64_digits(), 0)
        });

        conversion!(|value: &Natural<M>| -> ::$version::BigUint {
            let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
            Self::new(
                value
                    .limbs()
                    .iter()
                    .map(halves)
                    .collect::<Vec<_>>()
                    .into_flattened(),
            )
        });

        conversion!(|value: &::$version::BigInt| -> Integer<M> {
            Integer::from_parts(
                value.sign() == ::$version::Sign::Minus,
                value.magnitude().into(),
            )
        });

        conversion!(|value: &Integer<M>| -> ::$version::BigInt {
            let magnitude = Self::from(::$version::BigUint::from(value.magnitude()));
            if value.is_negative() {
                -magnitude
            } else {
                magnitude
            }
        });
    };
}

#[cfg(feature = "num-bigint")]
conversions!(num_bigint);
#[cfg(feature = "num-bigint-04")]
conversions!(num_bigint_04);
