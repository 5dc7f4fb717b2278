//! The next prime, by sieving a run of odd numbers and testing those that are left.

use alloc::vec;
use alloc::vec::Vec;

use super::trial_division::{remainders, verdict};
use super::{Number, baillie_psw};
use crate::context::{Context, Fallible, Multiply};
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
        M::run(|cx| next_prime(cx, self.limbs())).convert()
    }
}

fn next_prime(cx: &Context<'_>, number: &[u64]) -> Fallible<Number> {
    if matches!(number, [] | [1]) {
        return Ok(2u8.into());
    }
    let mut start = Number::from_slice(number) + (1 + number[0] % 2);
    if start.small().is_some() {
        while !verdict(start.limbs()).map_or_else(|| baillie_psw(cx, start.limbs()), Ok)? {
            start += 2u8;
        }
        return Ok(start);
    }
    // One more prime `p` costs a division, and spares one test in `p`. There are about as many
    // tests as bits, and each costs about `bits^2` divisions.
    let bits = start.bits();
    let capped = bits.min(1 << 13);
    let limit = (capped.pow(3) >> 15).max(2 * capped) as u32;
    let primes = Vec::from_iter(OddPrimes::up_to(limit));
    let run = 2 * bits as usize;
    loop {
        let struck = sieve(start.limbs(), run, &primes);
        for index in (0..run).filter(|&index| !struck[index]) {
            let candidate = &start + 2 * index;
            if baillie_psw(cx, candidate.limbs())? {
                return Ok(candidate);
            }
        }
        start += 2 * run;
    }
}

/// Which of the `run` odd numbers from `start` are multiples of one of `primes`.
fn sieve(start: &[u64], run: usize, primes: &[u32]) -> Vec<bool> {
    let mut struck = vec![false; run];
    for (primes, rest) in remainders(start, primes, |&prime| prime.into()) {
        for prime in primes.iter().map(|&prime| u64::from(prime)) {
            // The distance to the first multiple that is odd too.
            let distance = match rest % prime {
                0 => 0,
                rest => prime - rest + (1 - rest % 2) * prime,
            };
            for index in (distance as usize / 2..run).step_by(prime as usize) {
                struck[index] = true;
            }
        }
    }
    struck
}
