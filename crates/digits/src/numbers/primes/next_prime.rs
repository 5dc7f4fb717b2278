//! The next prime, by sieving a run of odd numbers and testing those that are left.

use alloc::vec;
use alloc::vec::Vec;

use super::baillie_psw;
use super::trial_division::{limb_product, remainder};
use crate::context::Multiply;
use crate::numbers::combinatorial::sieve::OddPrimes;
use crate::numbers::natural::Natural;

impl<M: Multiply> Natural<M> {
    /// The least number above `self` for which [`Self::is_probable_prime`] holds.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let googol = Natural::from(10u32).pow(100);
    /// assert_eq!(googol.next_prime() - &googol, 267);
    /// ```
    pub fn next_prime(&self) -> Self {
        if *self < 2u8 {
            return Self::from(2u8);
        }
        let mut start = self + (1 + u8::from(self.bit(0)));
        if start.small().is_some() {
            while !start.is_probable_prime() {
                start += 2u8;
            }
            return start;
        }
        // One more prime `p` costs a division, and spares one test in `p`. There are about as many
        // tests as bits, and each costs about `bits^2` divisions.
        let bits = start.bits();
        let capped = bits.min(1 << 13);
        let limit = (capped.pow(3) >> 15).max(2 * capped) as u32;
        let primes = Vec::from_iter(OddPrimes::up_to(limit));
        let run = 2 * bits as usize;
        loop {
            let struck = sieve(&start, run, &primes);
            let left = (0..run).filter(|&index| !struck[index]);
            if let Some(prime) = left.map(|index| &start + 2 * index).find(baillie_psw) {
                return prime;
            }
            start += 2 * run;
        }
    }
}

/// Which of the `run` odd numbers from `start` are multiples of one of `primes`.
fn sieve<M: Multiply>(start: &Natural<M>, run: usize, mut primes: &[u32]) -> Vec<bool> {
    let mut struck = vec![false; run];
    while !primes.is_empty() {
        let (product, count) = limb_product(primes.iter().map(|&prime| prime.into()));
        let rest = remainder(start, product);
        for &prime in &primes[..count] {
            let prime = u64::from(prime);
            // The distance to the first multiple that is odd too.
            let distance = match rest % prime {
                0 => 0,
                rest => prime - rest + (1 - rest % 2) * prime,
            };
            for index in (distance as usize / 2..run).step_by(prime as usize) {
                struck[index] = true;
            }
        }
        primes = &primes[count..];
    }
    struck
}
