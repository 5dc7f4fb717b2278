//! Sums and products of iterators.

use core::iter::{Product, Sum};

use crate::integer::Integer;
use crate::multiplier::Multiply;
use crate::natural::Natural;

macro_rules! iter_traits {
    ($($Number:ident)*) => {$(
        impl<M: Multiply, T> Sum<T> for $Number<M> where Self: core::ops::Add<T, Output = Self> {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }

        impl<M: Multiply, T> Product<T> for $Number<M> where Self: core::ops::Mul<T, Output = Self> {
            fn product<I: Iterator<Item = T>>(factors: I) -> Self {
                factors.fold(Self::ONE, |product, factor| product * factor)
            }
        }
    )*};
}

iter_traits!(Natural Integer);
