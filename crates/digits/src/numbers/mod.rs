//! The number types, which own their limbs, and what is built on them.

pub(crate) mod combinatorial;
mod factor;
mod gcd;
mod ilog;
pub(crate) mod integer;
pub(crate) mod interop;
mod modpow;
pub(crate) mod modulus;
pub(crate) mod natural;
mod operand;
pub(crate) mod polynomial;
pub(crate) mod primes;
pub(crate) mod rational;
pub(crate) mod storage;
pub(crate) mod text;
pub(crate) mod traits;
