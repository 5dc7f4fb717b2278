//! The `toomcook` command has no library interface: use the `toomcook` crate.

// These are here so that the fuzzer can reach them. They may change in any release.
#[doc(hidden)]
pub mod expression;
#[doc(hidden)]
pub mod reader;
