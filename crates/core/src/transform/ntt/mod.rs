//! The number-theoretic transform: evaluate, multiply and interpolate with roots of unity as points,
//! modulo three or four primes, and then Chinese remaindering.
//!
//! ```text
//! layout, geometry    which primes, chunk width and length; the bound that makes it exact
//! choice              the cheapest transform for a product
//! schedule            how a product uses memory and threads
//! convolve            one product: split, transform, multiply, invert, recombine
//! remainders          from the residues of all the primes to limbs
//! truncated           the transform modulo one prime
//! primes, roots       constants and tables
//! kernels             the inner loops, once over a vector trait
//! ```
//!
//! | method | source |
//! |---|---|
//! | a product by transforms modulo several primes | Pollard, "The fast Fourier transform in a finite field" (1971) |
//! | a tree of remainders, with one root to a block | Bernstein, "Multidigit multiplication for mathematicians" (2001) |
//! | the Chinese remaindering of `recombine.rs` | Garner, "The residue number system" (1959) |
//! | the reduction of pointwise sums | Montgomery, "Modular multiplication without trial division" (1985) |
//! | residues in doubles | van der Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix" (2016) |
//! | products that wrap around | Brent and Zimmermann, *Modern Computer Arithmetic* (2010), section 3.4 |
//!
//! A product is exact by two bounds: `layout.rs` keeps each coefficient below the product of the
//! primes, and `kernels/modular.rs` keeps each residue within its lane.

mod choice;
mod convolve;
pub mod geometry;
pub mod kernels;
pub mod layout;
pub mod primes;
mod remainders;
mod roots;
mod schedule;
pub mod source;
#[cfg(test)]
mod tests;
mod truncated;

pub use convolve::Ntt;
