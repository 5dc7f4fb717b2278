//! Arithmetic modulo one number, on which the work is done once.

mod residue;

pub use residue::Residue;

use alloc::borrow::Cow;
use core::fmt;

use thiserror::Error;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::{Context, Fallible, Multiply, expect_memory};
use crate::kernels::Kernels;
use crate::kernels::residues::ShortRing;
use crate::kernels::slices::compare;
use crate::limbs::modular::{self, KeptModulus};

/// A modulus is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("the modulus is zero")]
#[non_exhaustive]
pub struct ModulusError;

/// A modulus, made ready for any count of products, squares, powers and inverses.
///
/// Operands may be of any size, and results are below the modulus. For a run of sums and products,
/// or for an `Integer`, take a [`Residue`]. The forms `2^n` and `k * 2^n ± 1`, for a `k` of one limb,
/// are recognised, and their products are reduced by a few linear passes.
///
/// **Nothing here is constant-time.** Time and memory accesses depend on the values of the modulus,
/// the operands and the exponent, so it is not for secrets.
///
/// ```
/// use digits::{Modulus, Natural};
///
/// let prime = Modulus::new((Natural::ONE << 255) - 19u32)?;
/// let x = Natural::from(9u32);
/// let inverse = prime.pow(&x, &(prime.value() - 2u32));
/// assert_eq!(prime.mul(&x, &inverse), 1);
/// assert_eq!(prime.inverse(&x), Some(inverse));
/// # Ok::<(), digits::ModulusError>(())
/// ```
pub struct Modulus<M: Multiply> {
    value: Natural<M>,
    kept: KeptModulus,
    /// The quick way to work on the residues of `kept`.
    short: Option<ShortRing>,
}

impl<M: Multiply> Modulus<M> {
    /// Does the work that depends on `modulus` alone, which costs a few divisions by it.
    ///
    /// # Errors
    /// If `modulus` is zero.
    pub fn new(modulus: Natural<M>) -> Result<Self, ModulusError> {
        if modulus.is_zero() {
            return Err(ModulusError);
        }
        Ok(Modulus {
            kept: M::run(|cx| KeptModulus::new(cx, modulus.limbs())),
            short: ShortRing::new(Kernels::active(), modulus.limbs()),
            value: modulus,
        })
    }

    /// The modulus as a number.
    pub fn value(&self) -> &Natural<M> {
        &self.value
    }

    /// The remainder of `a`.
    pub fn reduce(&self, a: &Natural<M>) -> Natural<M> {
        if *a < self.value || self.value.small().is_some() {
            return a % &self.value;
        }
        self.result(|cx, out| self.kept.plain.reduce(cx, out, a.limbs()))
    }

    /// The remainder of `a * b`.
    pub fn mul(&self, a: &Natural<M>, b: &Natural<M>) -> Natural<M> {
        let pairs = a.small().zip(b.small());
        match pairs.and_then(|(a, b)| self.kept.product_of_pairs(a, b)) {
            Some(product) => product.into(),
            None => self.product(a, b),
        }
    }

    #[inline(never)]
    fn product(&self, a: &Natural<M>, b: &Natural<M>) -> Natural<M> {
        let (x, y, modulus) = (a.limbs(), b.limbs(), self.value.limbs());
        if x.is_empty() || y.is_empty() || x.len() + y.len() < modulus.len() {
            return a * b;
        }
        if compare(x, modulus).is_ge() || compare(y, modulus).is_ge() {
            return self.product_of_reduced(a, b);
        }
        self.result(|cx, out| self.kept.plain.product(cx, out, x, y))
    }

    #[inline(never)]
    fn product_of_reduced(&self, a: &Natural<M>, b: &Natural<M>) -> Natural<M> {
        match core::ptr::eq(a, b) {
            // One short division costs less than two reductions.
            _ if a.limbs().len() + b.limbs().len() <= 16 => a * b % &self.value,
            true => self.square(&self.reduce(a)),
            false => self.mul(&self.reduced(a), &self.reduced(b)),
        }
    }

    /// The remainder of `a * a`, which costs less than other products.
    pub fn square(&self, a: &Natural<M>) -> Natural<M> {
        self.mul(a, a)
    }

    /// The remainder of `base` to the power `exponent`. Zero to the power zero is one.
    pub fn pow(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        let in_registers = |base| self.kept.power_of_pair(base, exponent.limbs());
        if let Some(power) = base.small().and_then(in_registers) {
            return power.into();
        }
        let (base, exponent) = (base.limbs(), exponent.limbs());
        let len = modular::power_len(base, exponent, self.value.limbs());
        expect_memory(Natural::computed(len, |cx, out| {
            self.kept.power(cx, out, base, exponent)
        }))
    }

    /// The number whose product with `a` leaves 1, or `None` if `a` and the modulus have a common
    /// factor. Modulo 1 it is 0.
    pub fn inverse(&self, a: &Natural<M>) -> Option<Natural<M>> {
        self.reduced(a).modinv(self.value())
    }

    /// The number of the modulus's length that `algorithm` writes.
    #[inline(always)]
    fn result(&self, algorithm: impl FnOnce(&Context<'_>, &mut [u64]) -> Fallible) -> Natural<M> {
        expect_memory(Natural::computed(self.value.limbs().len(), algorithm))
    }

    #[inline]
    fn reduced<'a>(&self, a: &'a Natural<M>) -> Cow<'a, Natural<M>> {
        match a < self.value() {
            true => Cow::Borrowed(a),
            false => Cow::Owned(self.reduce(a)),
        }
    }
}

/// The sign of a modulus does not matter: this is [`Modulus::new`] of its magnitude.
impl<M: Multiply> TryFrom<Integer<M>> for Modulus<M> {
    type Error = ModulusError;

    fn try_from(modulus: Integer<M>) -> Result<Self, ModulusError> {
        Self::new(modulus.into_parts().1)
    }
}

/// A clone does the work of [`Modulus::new`] again. Its residues go together with the original's.
impl<M: Multiply> Clone for Modulus<M> {
    fn clone(&self) -> Self {
        Self::new(self.value.clone()).expect("a modulus is not zero")
    }
}

impl<M: Multiply> fmt::Debug for Modulus<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(self.value()).finish()
    }
}
