//! Factorials and their kin, binomial coefficients, and Fibonacci and Lucas numbers.

mod binomial;
mod factorial;
mod fibonacci;
mod multifactorial;
mod packed;
mod primorial;
pub(crate) mod sieve;
mod signed;
