//! A libgmp, written from GMP's manual, as a thin layer on `digits::limbs`.
//!
//! | file | job |
//! |---|---|
//! | `export.rs` | the C types, and the macro from whose uses `gmp.h` is made |
//! | `memory.rs` | the memory functions, and temporaries from them |
//! | `thread_end.rs` | freeing what a thread keeps |
//! | `int.rs` | an integer operand, and the places that a result may go to |
//! | `mpn.rs`, `mpz/`, `mpq.rs`, `mpf/` | the chapters of the manual |
//! | `random.rs`, `generators.rs` | random numbers, and their sources |
//! | `text.rs`, `streams.rs` | digits, in strings and in files |
//! | `../c/` | the variadic functions |
//!
//! # Safety
//! All of this crate is the boundary with C, and its unsafe functions have one contract, which is
//! the manual's: each pointer is to an initialised object, or to an array of the stated length;
//! arguments overlap only as the manual allows; and no other thread writes to any of them.
//!
//! They all keep one rule. An output may be an operand too, so an `Int` is not read once a result
//! has gone to a variable, unless `Place` has handed it back. A panic aborts at `extern "C"`.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]
#![allow(unsafe_code, unsafe_op_in_unsafe_fn, clippy::missing_safety_doc)]

mod export;
mod generators;
mod int;
mod memory;
mod mpf;
mod mpn;
mod mpq;
mod mpz;
mod random;
mod streams;
mod text;
mod thread_end;
