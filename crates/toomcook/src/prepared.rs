//! One factor made ready for many products.

use std::fmt;
use std::ops::Deref;

use digits::internal::{self, Product};
use toomcook_core::internal::Setup;

use crate::error::out_of_memory;
use crate::signed::{Factor, signed_product};
use crate::{Error, Integer, Natural};

/// A factor on which the work that does not depend on the other factor is done once.
///
/// For large numbers that is its transform, up to a third of each product. Small ones gain
/// nothing, and lose nothing. The factors are all integers, or with [`Prepared::natural`] all naturals.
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
pub struct Prepared<N: Factor = Integer> {
    prepared: internal::Prepared<'static, Magnitude<N>>,
    other_limbs: usize,
}

/// A number, as the limbs of its magnitude.
struct Magnitude<N>(N);

impl<N: Factor> Deref for Magnitude<N> {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        self.0.signed_limbs().1
    }
}

// One constructor for both types would leave the type in `new(x.into(), limbs)` open.
impl Prepared {
    /// Prepares `factor` for other factors of about `other_limbs` 64-bit limbs. Those of any other
    /// length can be multiplied too.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn new(factor: Integer, other_limbs: usize) -> Result<Prepared, Error> {
        Self::of(factor, other_limbs)
    }
}

impl Prepared<Natural> {
    /// [`Prepared::new`] for naturals.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn natural(factor: Natural, other_limbs: usize) -> Result<Self, Error> {
        Self::of(factor, other_limbs)
    }
}

impl<N: Factor> Prepared<N> {
    fn of(factor: N, other_limbs: usize) -> Result<Self, Error> {
        let (factor, product) = (Magnitude(factor), Product::Whole(other_limbs));
        let prepared = Setup::active().run(|cx| internal::Prepared::kept(cx, factor, product));
        Ok(Prepared {
            prepared: prepared.map_err(out_of_memory)?,
            other_limbs,
        })
    }

    /// The factor that was prepared.
    pub fn factor(&self) -> &N {
        &self.prepared.factor().0
    }

    /// The prepared factor times `other`.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`].
    pub fn mul(&self, other: &N) -> Result<N, Error> {
        signed_product(self.factor(), other, |out, _, b| {
            (Setup::active().run(|cx| self.prepared.mul(cx, out, b))).map_err(out_of_memory)
        })
    }
}

impl<N: Factor + fmt::Debug> fmt::Debug for Prepared<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Prepared")
            .field("factor", self.factor())
            .field("other_limbs", &self.other_limbs)
            .finish_non_exhaustive()
    }
}
