//! Big naturals and integers on limb kernels chosen at run time.

#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[doc(hidden)]
pub mod kernels;
