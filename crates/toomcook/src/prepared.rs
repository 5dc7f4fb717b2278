//! One factor made ready for many products.

use std::collections::TryReserveError;
use std::fmt;

use digits::internal::PreparedFactor;

use crate::engine::Shape;
use crate::ladder::{Ladder, has_transform};
use crate::limbs::automatic;
use crate::memory::{Allocated, expect_memory};
use crate::number::signed_product;
use crate::{Error, Integer, transform};

/// A factor on which the work that does not depend on the other factor is done once.
///
/// For large numbers that is its transform, up to a third of each product. Small ones gain
/// nothing, and lose nothing.
///
/// ```
/// use toomcook::{Integer, Prepared};
///
/// let x = Integer::from(7).pow(100_000);
/// let prepared = Prepared::new(x.clone(), 5_000)?;
/// for base in [3, -5, 11] {
///     let y = Integer::from(base).pow(99_999);
///     assert_eq!(prepared.mul(&y)?, &x * &y);
/// }
/// # Ok::<(), toomcook::Error>(())
/// ```
pub struct Prepared {
    factor: Integer,
    other_limbs: usize,
    transformed: Option<Transformed>,
}

impl Prepared {
    /// Prepares `factor` for other factors of about `other_limbs` 64-bit limbs. Those of any other
    /// length can be multiplied too.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(factor: Integer, other_limbs: usize) -> Result<Prepared, Error> {
        let ladder = Ladder::active();
        Ok(Prepared {
            transformed: Transformed::new(ladder, factor.magnitude().limbs(), other_limbs)?,
            factor,
            other_limbs,
        })
    }

    /// The factor that was prepared.
    pub fn factor(&self) -> &Integer {
        &self.factor
    }

    /// The prepared factor times `other`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn mul(&self, other: &Integer) -> Result<Integer, Error> {
        signed_product(&self.factor, other, |out, a, b| {
            // The prepared transform has its length, however short `b` is. It saves a third, so a
            // product that is shorter by more than that is better made afresh.
            let planned_len = a.len().saturating_add(self.other_limbs);
            let near = out.len() >= planned_len / 3 * 2 && b.len() >= self.other_limbs / 4;
            Ok(match &self.transformed {
                Some(transformed) if near => transformed.try_mul(out, b),
                _ => automatic(out, a, b),
            }?)
        })
    }
}

impl fmt::Debug for Prepared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("factor", &self.factor)
            .field("other_limbs", &self.other_limbs)
            .finish_non_exhaustive()
    }
}

/// A factor's transform.
pub struct Transformed {
    ladder: Ladder<'static>,
    prepared: transform::Prepared,
}

/// A factor more than this many times longer than the others is better cut into blocks, against
/// one short transform of each other factor, than kept as one long transform.
const MOST_UNEVEN: usize = 4;

impl Transformed {
    /// The transform of `a`, if it pays for other factors of about `other_len` limbs.
    pub fn new(
        ladder: Ladder<'static>,
        a: &[u64],
        other_len: usize,
    ) -> Result<Option<Transformed>, TryReserveError> {
        let pays = a.len().min(other_len) >= ladder.tuning.prepared_from
            && a.len() / MOST_UNEVEN <= other_len
            && has_transform(Shape::product(a.len(), other_len));
        if !pays {
            return Ok(None);
        }
        let parallel = ladder.forks_transform(2 * a.len());
        let prepared = transform::Prepared::new(ladder.kernels, a, other_len, parallel)?;
        Ok(Some(Transformed { ladder, prepared }))
    }

    /// The transform of `a` for products modulo `2^(64 * len) - 1`.
    pub(crate) fn new_wrapped(
        ladder: Ladder<'static>,
        a: &[u64],
        len: usize,
    ) -> Result<Transformed, TryReserveError> {
        let parallel = ladder.forks_transform(len);
        let prepared = transform::Prepared::new_wrapped(ladder.kernels, a, len, parallel)?;
        Ok(Transformed { ladder, prepared })
    }

    fn try_mul(&self, out: &mut [u64], b: &[u64]) -> Allocated {
        let parallel = self.ladder.forks_transform(out.len());
        self.prepared.mul(out, b, parallel)
    }
}

impl PreparedFactor for Transformed {
    fn mul(&self, out: &mut [u64], b: &[u64]) {
        expect_memory(self.try_mul(out, b));
    }

    fn mul_wrapped(&self, out: &mut [u64], b: &[u64]) {
        let parallel = self.ladder.forks_transform(out.len());
        expect_memory(self.prepared.mul_wrapped(out, b, parallel));
    }
}
