//! The automatic multiplier within a memory budget.

use toomcook_core::internal::{
    LIMB_BYTES, Setup, Shape, assert_product_fits, low_memory, mul_trimmed,
};

use crate::error::out_of_memory;
use crate::signed::{Factor, signed_product};
use crate::{Error, Integer, Natural};

/// A limit on the memory of one product: both operands, the result and all scratch space.
///
/// Where the fastest method would pass the limit, the product is cut into pieces that run in turn.
/// Four times the size of the result is always enough, and takes two or three times as long.
///
/// What outlives a product is not counted: the transform's tables of roots, and thread stacks.
///
/// ```
/// use toomcook::{Budget, Error, Integer};
///
/// let x = (Integer::from(1) << 1_000_000u32) - 1;
/// assert_eq!(Budget::new(1 << 20).mul(&x, &x)?, &x * &x);
///
/// let refusal = Budget::new(1 << 10).mul(&x, &x);
/// assert!(matches!(refusal, Err(Error::BudgetTooSmall { .. })));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Budget {
    bytes: usize,
}

impl Budget {
    /// A budget of so many bytes.
    pub const fn new(bytes: usize) -> Budget {
        Budget { bytes }
    }

    /// The least budget for a product of operands with these counts of limbs.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if that is more than the address space.
    pub fn least_for(a_limbs: usize, b_limbs: usize) -> Result<Budget, Error> {
        let setup = Setup::active();
        let (held, scratch) = least_bytes(&setup, Shape::product(a_limbs, b_limbs))?;
        Ok(Budget::new(held + scratch))
    }

    /// The limit, in bytes.
    pub const fn bytes(self) -> usize {
        self.bytes
    }

    /// `x * y` within this budget.
    ///
    /// # Errors
    /// [`Error::BudgetTooSmall`] before any work is done, or [`Error::OutOfMemory`].
    pub fn mul(self, x: &Integer, y: &Integer) -> Result<Integer, Error> {
        self.product(x, y)
    }

    /// [`Self::mul`] for naturals.
    ///
    /// # Errors
    /// As for [`Self::mul`].
    pub fn mul_natural(self, x: &Natural, y: &Natural) -> Result<Natural, Error> {
        self.product(x, y)
    }

    /// A public method of this form would leave the types in `mul(&x.into(), &y.into())` open.
    fn product<N: Factor>(self, x: &N, y: &N) -> Result<N, Error> {
        let setup = Setup::active();
        self.spare_for(&setup, Shape::of(x.signed_limbs().1, y.signed_limbs().1))?;
        signed_product(x, y, |out, a, b| mul_within(&setup, self, out, a, b))
    }

    /// [`mul_limbs`](crate::mul_limbs) within this budget, which counts the three slices too.
    ///
    /// # Errors
    /// [`Error::BudgetTooSmall`], which leaves `out` as it was, or [`Error::OutOfMemory`].
    ///
    /// # Panics
    /// Unless `out.len() == a.len() + b.len()`.
    pub fn mul_limbs(self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        mul_within(&Setup::active(), self, out, a, b)
    }

    /// The bytes left for scratch, if they are enough for the automatic multiplier.
    fn spare_for(self, setup: &Setup<'_>, shape: Shape) -> Result<usize, Error> {
        let (_, scratch) = least_bytes(setup, Shape::product(shape.x_len, shape.y_len))?;
        self.spare(shape, scratch)
    }

    /// The bytes left beside the operands and the result, if they are at least `scratch`.
    pub(crate) fn spare(self, shape: Shape, scratch: usize) -> Result<usize, Error> {
        let held = held_bytes(shape)?;
        match held.checked_add(scratch).ok_or(Error::TooLarge)? {
            needed if needed <= self.bytes => Ok(self.bytes - held),
            needed => Err(Error::BudgetTooSmall {
                needed,
                budget: self.bytes,
            }),
        }
    }
}

/// [`Budget::mul_limbs`] on the kernels and table of `setup`.
pub fn mul_within(
    setup: &Setup<'_>,
    budget: Budget,
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Result<(), Error> {
    assert_product_fits(out, a, b);
    let spare = budget.spare_for(setup, Shape::of(a, b))?;
    let mul = |out: &mut [u64], a: &[u64], b: &[u64]| {
        setup.run(|cx| low_memory::mul(&setup.dispatcher, cx, out, a, b, spare))
    };
    mul_trimmed(out, a, b, mul).map_err(out_of_memory)
}

/// The bytes of the operands and the result.
fn held_bytes(shape: Shape) -> Result<usize, Error> {
    (shape.out_len().checked_mul(2 * LIMB_BYTES)).ok_or(Error::TooLarge)
}

/// The bytes of the operands and the result, and the least for scratch. Their sum does not overflow.
fn least_bytes(setup: &Setup<'_>, shape: Shape) -> Result<(usize, usize), Error> {
    let held = held_bytes(shape)?;
    let scratch = (setup.run(|cx| low_memory::least_spare(&setup.dispatcher, cx, shape)))
        .filter(|&bytes| bytes <= usize::MAX - held);
    Ok((held, scratch.ok_or(Error::TooLarge)?))
}
