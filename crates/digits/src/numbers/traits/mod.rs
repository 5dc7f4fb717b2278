//! The traits of the standard library and of the `num` crates, for both number types.

mod fmt;
mod iter;
mod num;
mod operators;
mod primitives;

pub(crate) use primitives::Parts;
