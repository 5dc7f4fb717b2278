//! Products by evaluation at roots of unity: complex ones, and those modulo primes.

pub mod fft;
pub mod ntt;
