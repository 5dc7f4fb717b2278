//! Arithmetic modulo a number. In the comments here, `B` is `2^64`.
//!
//! Every operand is trimmed, and a modulus is not zero. A result is below the modulus and has as
//! many limbs, unless a function says otherwise. No output overlaps an input.

mod barrett;
mod even;
mod folding;
mod power;
mod ring;
mod secret;
mod sliding_window;
mod word;

pub use power::{power, power_len};
pub(crate) use ring::{Home, Ring};
pub use secret::secret_power;
pub use word::limb_power;

use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::division;
use power::Powers;

/// A modulus on the heap, on which the work is done once. It serves any context that has the same
/// kernels and multiplier as the one that made it.
pub(crate) struct KeptModulus {
    /// For single products.
    pub(crate) plain: Ring<'static>,
    /// What runs of products use in its place, if that is faster.
    powers: Option<Powers<'static>>,
    /// The same for residues that outlive an operation.
    residues: Option<Ring<'static>>,
}

impl KeptModulus {
    pub(crate) fn new(cx: &Context<'_>, modulus: &[u64]) -> Fallible<Self> {
        Ok(KeptModulus {
            plain: Ring::plain(cx, Home::Heap, modulus)?,
            powers: Powers::new(cx, Home::Heap, modulus, u64::MAX)?,
            residues: Ring::for_residues(cx, modulus)?,
        })
    }

    /// The ring of residues that outlive an operation. They have as many limbs as the modulus.
    #[inline]
    pub(crate) fn residues(&self) -> &Ring<'static> {
        self.residues.as_ref().unwrap_or(&self.plain)
    }

    /// [`power()`] modulo this modulus.
    pub(crate) fn power(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
    ) -> Fallible {
        power::raise(cx, out, base, exponent, self.plain.modulus(), Some(self))
    }

    /// [`Self::power`], if it can be made in registers.
    #[inline]
    pub(crate) fn power_of_pair(&self, base: u128, exponent: &[u64]) -> Option<u128> {
        match (&self.powers, self.plain.modulus()) {
            (Some(Powers::Odd(ring)), _) if base > 1 => ring.power_of_pair(base, exponent),
            (_, &[limb]) => Some(limb_power(&[base.try_into().ok()?], exponent, limb).into()),
            _ => None,
        }
    }

    /// The remainder of `a * b`, if it can be made in registers.
    #[inline]
    pub(crate) fn product_of_pairs(&self, a: u128, b: u128) -> Option<u128> {
        match &self.powers {
            Some(Powers::Odd(ring)) => ring.product_of_pairs(a, b),
            _ => Some(a.checked_mul(b)? % slices::to_u128(self.plain.modulus())?),
        }
    }
}

/// `out = a` modulo `modulus`, by division. `a` may have high zero limbs. If it is the shorter,
/// `out` need only hold it.
fn remainder(cx: &Context<'_>, out: &mut [u64], a: &[u64], modulus: &[u64]) -> Fallible {
    let a = slices::trim(a);
    if slices::compare(a, modulus).is_ge() {
        return division::remainder(cx, out, a, modulus);
    }
    slices::assign(out, a);
    Ok(())
}
