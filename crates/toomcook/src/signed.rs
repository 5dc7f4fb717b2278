//! From a product of magnitudes to one of integers.

use crate::{Error, Integer, Natural};

/// `x * y`, where `mul` multiplies the magnitudes into a result that is allocated fallibly.
pub(crate) fn signed_product(
    x: &Integer,
    y: &Integer,
    mul: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> Result<Integer, Error> {
    let (a, b) = (x.magnitude().limbs(), y.magnitude().limbs());
    let mut out = Vec::new();
    out.try_reserve_exact(a.len() + b.len())?;
    out.resize(a.len() + b.len(), 0);
    mul(&mut out, a, b)?;
    let negative = x.is_negative() != y.is_negative();
    Ok(Integer::from_parts(negative, Natural::from_limbs(out)))
}
