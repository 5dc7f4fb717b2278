//! From a product of magnitudes to one of naturals or of integers.

use crate::{Error, Integer, Natural};

/// A [`Natural`] or an [`Integer`].
pub trait Factor {
    /// Whether it is negative, and the limbs of its magnitude.
    fn signed_limbs(&self) -> (bool, &[u64]);

    /// The product of two factors, from its sign and its magnitude.
    fn from_product(negative: bool, magnitude: Natural) -> Self;
}

impl Factor for Natural {
    fn signed_limbs(&self) -> (bool, &[u64]) {
        (false, self.limbs())
    }

    fn from_product(_: bool, magnitude: Natural) -> Natural {
        magnitude
    }
}

impl Factor for Integer {
    fn signed_limbs(&self) -> (bool, &[u64]) {
        (self.is_negative(), self.magnitude().limbs())
    }

    fn from_product(negative: bool, magnitude: Natural) -> Integer {
        Integer::from_parts(negative, magnitude)
    }
}

/// `x * y`, where `mul` multiplies the magnitudes into a result that is allocated fallibly.
pub(crate) fn signed_product<N: Factor>(
    x: &N,
    y: &N,
    mul: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Result<(), Error>,
) -> Result<N, Error> {
    let ((x_negative, a), (y_negative, b)) = (x.signed_limbs(), y.signed_limbs());
    let mut out = Vec::new();
    out.try_reserve_exact(a.len() + b.len())?;
    out.resize(a.len() + b.len(), 0);
    mul(&mut out, a, b)?;
    Ok(N::from_product(
        x_negative != y_negative,
        Natural::from_limbs(out),
    ))
}
