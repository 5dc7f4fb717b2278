//! The next prime in either direction, by sieving a run of odd numbers and testing those that are left.

use alloc::vec;
use alloc::vec::Vec;

use super::trial_division::{remainders, verdict};
use super::{Number, baillie_psw};
use crate::context::{Context, Fallible, Multiply};
use crate::numbers::combinatorial::sieve::OddPrimes;
use crate::numbers::integer::Integer;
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
            return 2u8.into();
        }
        M::run(|cx| search(cx, self.limbs(), true)).convert()
    }

    /// The greatest number below `self` for which [`Self::is_probable_prime`] holds, if `self` is
    /// above 2.
    pub fn prev_prime(&self) -> Option<Self> {
        match self.small() {
            Some(..=2) => None,
            Some(3) => Some(2u8.into()),
            _ => Some(M::run(|cx| search(cx, self.limbs(), false)).convert()),
        }
    }
}

impl<M: Multiply> Integer<M> {
    /// [`Natural::next_prime`], which is 2 for a negative number.
    pub fn next_prime(&self) -> Self {
        match self.is_negative() {
            true => 2.into(),
            false => self.magnitude().next_prime().into(),
        }
    }

    /// [`Natural::prev_prime`], which is `None` for a negative number.
    pub fn prev_prime(&self) -> Option<Self> {
        (!self.is_negative()).then(|| self.magnitude().prev_prime().map(Self::from))?
    }
}

/// The nearest odd prime on one side of a number that is at least 2, where there is one.
fn search(cx: &Context<'_>, number: &[u64], upwards: bool) -> Fallible<Number> {
    let moved = |from: &Number, by: usize| if upwards { from + by } else { from - by };
    let mut start = moved(&Number::from_slice(number), 1 + number[0] as usize % 2);
    if start.small().is_some() {
        while !verdict(start.limbs()).map_or_else(|| baillie_psw(cx, start.limbs()), Ok)? {
            start = moved(&start, 2);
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
        let struck = sieve(start.limbs(), upwards, run, &primes);
        for index in (0..run).filter(|&index| !struck[index]) {
            let candidate = moved(&start, 2 * index);
            if baillie_psw(cx, candidate.limbs())? {
                return Ok(candidate);
            }
        }
        start = moved(&start, 2 * run);
    }
}

/// Which of the `run` odd numbers from `start` are multiples of one of `primes`.
fn sieve(start: &[u64], upwards: bool, run: usize, primes: &[u32]) -> Vec<bool> {
    let mut struck = vec![false; run];
    for (primes, rest) in remainders(start, primes, |&prime| prime.into()) {
        for prime in primes.iter().map(|&prime| u64::from(prime)) {
            // The distance to the first multiple that is odd too.
            let distance = match rest % prime {
                rest @ 1.. if upwards => prime - rest,
                rest => rest,
            };
            let distance = distance + distance % 2 * prime;
            for index in (distance as usize / 2..run).step_by(prime as usize) {
                struck[index] = true;
            }
        }
    }
    struck
}
