//! The number types against GMP and the built-in integers.

mod arithmetic;
mod bits;
mod combinatorial;
mod conversions;
mod counting;
mod division;
mod factors;
mod gcd;
mod interop;
mod logarithms;
mod mixing;
mod modulus;
mod polynomials;
mod primes;
mod rationals;
mod roots;
mod support;
mod text;
mod traits;
mod vectors;
