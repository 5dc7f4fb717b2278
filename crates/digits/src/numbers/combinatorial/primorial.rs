//! Primorials.

use alloc::vec::Vec;

use super::packed::Packed;
use super::sieve::OddPrimes;
use crate::context::{Context, Fallible, Multiply};
use crate::numbers::natural::Natural;

/// The primorials that fit in two limbs.
static INLINE: [u128; 103] = {
    let (mut table, mut n) = ([1; 103], 2);
    while n < table.len() {
        let mut divisor = 2;
        while n % divisor != 0 {
            divisor += 1;
        }
        table[n] = table[n - 1] * if divisor == n { n as u128 } else { 1 };
        n += 1;
    }
    table
};

impl<M: Multiply> Natural<M> {
    /// `n#`, the product of the primes up to `n`.
    ///
    /// ```
    /// assert_eq!(digits::Natural::primorial(12), 2 * 3 * 5 * 7 * 11);
    /// ```
    #[inline]
    pub fn primorial(n: u32) -> Self {
        match INLINE.get(n as usize) {
            Some(&value) => value.into(),
            None => Self::long_primorial(n),
        }
    }

    #[inline(never)]
    fn long_primorial(n: u32) -> Self {
        Self::from_limbs(M::run(|cx| primorial(cx, n)))
    }
}

fn primorial(cx: &Context<'_>, n: u32) -> Fallible<Vec<u64>> {
    // The result has about `n / ln 2` bits, and no limb is packed less than two thirds full.
    let mut factors = Packed::new(n as usize / 30 + 2);
    factors.push(2u8);
    OddPrimes::up_to(n).for_each(|prime| factors.push(prime));
    factors.into_product(cx)
}
