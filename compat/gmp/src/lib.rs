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
//! # The words of the contracts
//! - A variable is *initialised* from its `init` to its `clear`, and *writable* if it is
//!   initialised, not made by `mpz_roinit_n`, and used by no other thread.
//! - An arena is always writable, and a value in it lasts until it ends.
//! - An `Int` or a `Float` is *live* while its limbs are allocated and unchanged. If it lies in an
//!   integer that is written to, it starts where that does.
//!
//! An output may be an operand too. So a write to a variable ends the life of what lay in it, but
//! for the operands that `Place` hands back. A panic aborts at `extern "C"`.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]
#![allow(unsafe_code)]
// At this boundary with C nearly every line reads a pointer, so a block would be a whole body.
#![allow(unsafe_op_in_unsafe_fn)]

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
