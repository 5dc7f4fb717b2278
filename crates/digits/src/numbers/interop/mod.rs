//! Support for other crates, each behind the feature of its name.

#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "quickcheck")]
mod quickcheck;
#[cfg(feature = "rand")]
pub(crate) mod rand;
#[cfg(feature = "serde")]
mod serde;
