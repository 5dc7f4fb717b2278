//! The Rust examples of `README.md` and `docs/*.md`, as doctests.
//!
//! Each library's README is its front page, and is tested there. The `console` examples of all
//! pages are run by the tests of the command.

#[cfg(doctest)]
include!(concat!(env!("OUT_DIR"), "/pages.rs"));
