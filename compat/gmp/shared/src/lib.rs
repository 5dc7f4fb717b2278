//! What our libgmp and the preload share.
//!
//! | file | job |
//! |---|---|
//! | `host.rs` | threads, signals and fatal errors, on GMP's terms |
//! | `passes.rs` | linear passes on pointers, with the overlaps that GMP allows |
//! | `limbs.rs` | products, quotients and gcds of slices, with no context for short ones |
//! | `mpn.rs` | the `mpn` functions that both libraries export |
//!
//! A parameter `memory` is where scratch comes from.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]
#![allow(unsafe_code)]

pub mod host;
pub mod limbs;
pub mod mpn;
pub mod passes;
