//! The complex floating-point FFT: evaluate, multiply and interpolate with roots of unity as points,
//! in doubles, and only where a worst-case bound shows that rounding gives the exact product.
//!
//! A real polynomial modulo `X^2N + 1` is a complex one modulo `X^N - i`, with its high half in the
//! imaginary parts: the right-angle convolution of Crandall and Fagin, "Discrete weighted transforms
//! and large-integer arithmetic" (1994). That modulus is split by square roots, as in Bernstein,
//! "Multidigit multiplication for mathematicians" (2001), so no pass weights or reorders the data.
//!
//! ```text
//! bound       the error bound that makes it exact
//! geometry    the lengths, and the width of digits that each allows
//! choice      the cheapest transform for a product
//! convolve    one product modulo 2^(64n) + 1: unpack, transform, multiply, invert, pack
//! roots       the roots of unity, from integer arithmetic, and their tables
//! kernels     the inner loops, once over a vector trait
//! ```

pub mod bound;
mod choice;
mod convolve;
pub mod geometry;
pub mod kernels;
pub mod roots;
#[cfg(test)]
mod tests;

pub use convolve::Fft;
