//! The `toomcook` command has no library interface: use the `toomcook` crate.

/// Here so that the fuzzer can reach it. It may change in any release.
#[doc(hidden)]
pub mod reader;
