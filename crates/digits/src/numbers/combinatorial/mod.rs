//! Factorials, binomial coefficients and Fibonacci numbers.

mod binomial;
mod factorial;
mod fibonacci;
mod packed;
pub(crate) mod sieve;
