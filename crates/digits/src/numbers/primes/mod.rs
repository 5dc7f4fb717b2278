//! Probable primes, by the test of Baillie, Pomerance, Selfridge and Wagstaff.
//!
//! The source is Baillie and Wagstaff, "Lucas pseudoprimes", 1980.

mod lucas;
mod miller_rabin;
mod next_prime;
#[cfg(test)]
mod tests;
mod trial_division;

use crate::context::Multiply;
use crate::numbers::modulus::Ring;
use crate::numbers::natural::Natural;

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
        trial_division::verdict(self).unwrap_or_else(|| baillie_psw(self))
    }
}

/// The test itself, for an odd number above 1.
fn baillie_psw<M: Multiply>(odd: &Natural<M>) -> bool {
    let ring = Ring::for_powers(odd, odd.bits());
    miller_rabin::passes_base_two(&ring) && lucas::passes(&ring)
}
