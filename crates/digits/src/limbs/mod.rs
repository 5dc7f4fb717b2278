//! Algorithms on slices of limbs, least significant first. Not a stable API.

pub mod bits;
pub mod division;
pub mod gcd;
pub mod ilog;
pub mod modular;
mod pass;
pub mod power;
pub mod prepared;
pub mod radix;
pub mod roots;
