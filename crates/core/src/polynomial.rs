//! Products of polynomials, on the automatic multiplier.

use alloc::vec::Vec;

use crate::number::Integer;

/// The product of two polynomials, each given from its constant term up.
///
/// The result has `p.len() + q.len() - 1` coefficients, or none if either has none. High zeros are
/// kept. The work is one product of integers, by Kronecker substitution, or a square if `p` and `q`
/// are equal. Polynomials with few terms are multiplied term by term.
///
/// ```
/// use toomcook_core::{Integer, mul_polynomials};
///
/// let (p, q) = ([1, -2, 3].map(Integer::from), [4, 5].map(Integer::from));
/// assert_eq!(mul_polynomials(&p, &q), [4, -3, 2, 15]);
/// ```
///
/// # Panics
/// If there is not enough memory for the product.
pub fn mul_polynomials(p: &[Integer], q: &[Integer]) -> Vec<Integer> {
    digits::internal::mul_polynomials(p, q)
}
