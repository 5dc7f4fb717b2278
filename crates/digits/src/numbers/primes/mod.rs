//! Probable primes, by the test of Baillie, Pomerance, Selfridge and Wagstaff, and what rests on
//! primes: perfect powers, and square roots modulo a prime.
//!
//! The test's source is Baillie and Wagstaff, "Lucas pseudoprimes", 1980.

mod ladder;
mod lucas;
mod miller_rabin;
mod modsqrt;
mod next_prime;
mod perfect_power;
#[cfg(test)]
mod tests;
mod trial_division;

use crate::context::{Context, Fallible, Multiply, Schoolbook};
use crate::kernels::slices;
use crate::limbs::modular::{Home, Ring};
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// The numbers round a test. Beside its products in the ring, even quadratic work on them is nothing,
/// so they need not know the multiplier, and all here is compiled once.
type Number = Natural<Schoolbook>;

impl<M: Multiply> Natural<M> {
    /// Whether this passes the Baillie-PSW test: a strong test to base 2, and a strong Lucas test.
    ///
    /// Every prime passes. No composite below `2^64` does, and no larger one is known to. The time
    /// depends on the value, so it is not for secrets.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// assert!(((Natural::ONE << 127) - 1u32).is_probable_prime());
    /// assert!(!Natural::from(561u32).is_probable_prime());
    /// ```
    pub fn is_probable_prime(&self) -> bool {
        let limbs = self.limbs();
        trial_division::verdict(limbs).unwrap_or_else(|| M::run(|cx| baillie_psw(cx, limbs)))
    }
}

impl<M: Multiply> Integer<M> {
    /// [`Natural::is_probable_prime`]. No negative number is prime.
    pub fn is_probable_prime(&self) -> bool {
        !self.is_negative() && self.magnitude().is_probable_prime()
    }
}

/// The test itself, for an odd number above 1.
fn baillie_psw(cx: &Context<'_>, odd: &[u64]) -> Fallible<bool> {
    let (number, products) = (Number::from_slice(odd), slices::bits(odd));
    cx.reserve(Ring::scratch_len(cx, odd, products, 6), |cx| {
        let ring = Ring::for_powers(cx, Home::Scratch(cx), odd, products)?;
        Ok(
            miller_rabin::passes_base_two(cx, &ring, &number)?
                && lucas::passes(cx, &ring, &number)?,
        )
    })
}
