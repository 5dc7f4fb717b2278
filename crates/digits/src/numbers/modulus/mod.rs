//! Arithmetic modulo one number, on which the work is done once.

mod barrett;
mod even;
mod fold;
mod ring;
mod sliding_window;
mod word;

use alloc::borrow::Cow;
use core::fmt;

use thiserror::Error;

use crate::context::Multiply;
use crate::numbers::natural::Natural;
use even::Even;
pub(crate) use ring::Ring;

/// A modulus is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("the modulus is zero")]
#[non_exhaustive]
pub struct ModulusError;

/// A modulus, made ready for any count of products, squares, powers and inverses.
///
/// Operands may be of any size, and results are below the modulus. The forms `2^n - 1`, `2^n` and
/// `2^n + 1` are recognised, and their products are reduced by one addition.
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
    plain: Ring<M>,
    /// What powers use in its place, if that is faster.
    powers: Option<Powers<M>>,
}

/// A modulus in a form that costs something to enter and to leave, but less for each product.
enum Powers<M: Multiply> {
    Odd(Ring<M>),
    Even(Even<M>),
}

impl<M: Multiply> Powers<M> {
    fn new(modulus: &Natural<M>, products: u64) -> Option<Self> {
        match modulus.trailing_zeros()? {
            _ if modulus.limbs().len() == 1 => None,
            0 => Ring::montgomery(modulus, products).map(Powers::Odd),
            // Splitting off less than a limb only serves to reach Montgomery's method.
            ..64 if modulus.limbs().len() >= M::thresholds().barrett_power => None,
            twos => Some(Powers::Even(Even::new(modulus, twos, products))),
        }
    }

    fn pow(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        match self {
            Powers::Odd(ring) => ring.pow(base, exponent),
            Powers::Even(even) => even.pow(base, exponent),
        }
    }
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
            plain: Ring::plain(&modulus),
            powers: Powers::new(&modulus, u64::MAX),
        })
    }

    /// The modulus as a number.
    pub fn value(&self) -> &Natural<M> {
        self.plain.modulus()
    }

    /// The remainder of `a`.
    pub fn reduce(&self, a: &Natural<M>) -> Natural<M> {
        self.plain.reduce(a)
    }

    /// The remainder of `a * b`.
    pub fn mul(&self, a: &Natural<M>, b: &Natural<M>) -> Natural<M> {
        if let Some(product) = self.mul_in_registers(a, b) {
            return product.into();
        }
        let first = self.reduced(a);
        if core::ptr::eq(a, b) {
            return self.plain.product(first.limbs(), first.limbs());
        }
        self.plain.product(first.limbs(), self.reduced(b).limbs())
    }

    #[inline]
    fn mul_in_registers(&self, a: &Natural<M>, b: &Natural<M>) -> Option<u128> {
        let (a, b) = (a.small()?, b.small()?);
        match &self.powers {
            Some(Powers::Odd(ring)) => ring.product_of_pairs(a, b),
            _ => Some(a.checked_mul(b)? % self.value().small()?),
        }
    }

    /// The remainder of `a * a`, which costs less than other products.
    pub fn square(&self, a: &Natural<M>) -> Natural<M> {
        self.mul(a, a)
    }

    /// The remainder of `base` to the power `exponent`. Zero to the power zero is one.
    pub fn pow(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        match &self.powers {
            Some(powers) => powers.pow(base, exponent),
            None => self.plain.pow(base, exponent),
        }
    }

    /// The number whose product with `a` leaves 1, or `None` if `a` and the modulus have a common
    /// factor. Modulo 1 it is 0.
    pub fn inverse(&self, a: &Natural<M>) -> Option<Natural<M>> {
        self.reduced(a).modinv(self.value())
    }

    /// [`Self::pow`] for a modulus, not zero, that is used once: only the work that a power needs.
    pub(crate) fn pow_once(
        modulus: &Natural<M>,
        base: &Natural<M>,
        exponent: &Natural<M>,
    ) -> Natural<M> {
        if let [modulus] = *modulus.limbs() {
            return Ring::pow_modulo_limb(base, exponent, modulus);
        }
        // Entering and leaving a ring costs about as much as these few divisions.
        if let Some(exponent @ 1..=4) = exponent.small() {
            let base = base % modulus;
            let power = match exponent {
                1 => return base,
                _ => base.square() % modulus,
            };
            return match exponent {
                2 => power,
                3 => power * base % modulus,
                _ => power.square() % modulus,
            };
        }
        match Powers::new(modulus, exponent.bits()) {
            Some(powers) => powers.pow(base, exponent),
            None => Ring::plain(modulus).pow(base, exponent),
        }
    }

    #[inline]
    fn reduced<'a>(&self, a: &'a Natural<M>) -> Cow<'a, Natural<M>> {
        match a < self.value() {
            true => Cow::Borrowed(a),
            false => Cow::Owned(self.reduce(a)),
        }
    }
}

impl<M: Multiply> fmt::Debug for Modulus<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Modulus").field(self.value()).finish()
    }
}
