//! Optional support for other crates.
