//! Trial division by small primes, as many at a time as fit in a limb.

use alloc::vec::Vec;

use crate::kernels::slices::{self, limb_inverse};
use crate::limbs::division::{LimbDivisor, remainder_by_limb};
use crate::numbers::combinatorial::sieve::OddPrimes;

/// An odd prime. Its multiples are the limbs that its inverse maps to their quotients.
#[derive(Clone, Copy)]
pub(super) struct SmallPrime {
    pub(super) value: u64,
    inverse: u64,
    largest_quotient: u64,
}

const TABLE_LIMIT: u32 = 4096;

/// The odd primes below [`TABLE_LIMIT`].
pub(super) static PRIMES: [SmallPrime; 563] = {
    let mut primes = [SmallPrime::new(3); 563];
    let (mut found, mut candidate) = (1, 5);
    while found < primes.len() {
        let mut index = 0;
        while primes[index].value.pow(2) < candidate && !primes[index].divides(candidate) {
            index += 1;
        }
        if !primes[index].divides(candidate) {
            primes[found] = SmallPrime::new(candidate);
            found += 1;
        }
        candidate += 2;
    }
    primes
};

impl SmallPrime {
    const fn new(value: u64) -> Self {
        SmallPrime {
            value,
            inverse: limb_inverse(value),
            largest_quotient: u64::MAX / value,
        }
    }

    #[inline]
    pub(super) const fn divides(&self, limb: u64) -> bool {
        limb.wrapping_mul(self.inverse) <= self.largest_quotient
    }

    /// Whether it divides `limb`, and its square does not.
    #[inline]
    pub(super) const fn divides_once(&self, limb: u64) -> bool {
        self.divides(limb) & !self.divides(limb.wrapping_mul(self.inverse))
    }
}

/// Whether a trimmed number is prime, if small factors decide it.
pub(super) fn verdict(limbs: &[u64]) -> Option<bool> {
    match *limbs {
        [2] => Some(true),
        [] | [1] => Some(false),
        _ if limbs[0].is_multiple_of(2) => Some(false),
        // A number that all the primes can decide costs less that way than by the test.
        [limb] => PRIMES[..if limb < 1 << 22 { PRIMES.len() } else { 64 }]
            .iter()
            .find_map(|prime| match prime.value * prime.value > limb {
                true => Some(true),
                false => prime.divides(limb).then_some(false),
            }),
        _ => has_small_factor(limbs).then_some(false),
    }
}

/// A division costs the length and a test its cube, so longer numbers get more of them.
fn has_small_factor(limbs: &[u64]) -> bool {
    let bits = slices::bits(limbs);
    // The first run decides most numbers, so its divisor is made beforehand.
    const FIRST: usize = 15;
    const DIVISOR: LimbDivisor = {
        let (mut product, mut index) = (1, 0);
        while index < FIRST {
            (product, index) = (product * PRIMES[index].value, index + 1);
        }
        LimbDivisor::constant(product)
    };
    let rest = DIVISOR.remainder(limbs);
    if PRIMES[..FIRST].iter().any(|prime| prime.divides(rest)) {
        return true;
    }
    let table = &PRIMES[FIRST..(bits / 2).min(PRIMES.len() as u64) as usize];
    if remainders(limbs, table, |prime| prime.value)
        .any(|(run, rest)| run.iter().any(|prime| prime.divides(rest)))
    {
        return true;
    }
    // Up to this limit, all the divisions cost about a hundredth of the test. The sieve grows in
    // steps, so that a factor just past the table does not wait for all of it.
    let limit = u32::try_from(bits.saturating_mul((bits / 256).min(64))).unwrap_or(u32::MAX);
    let mut done = TABLE_LIMIT;
    while done < limit {
        let next = limit.min(done.saturating_mul(4));
        let primes = Vec::from_iter(OddPrimes::up_to(next).skip_while(|&prime| prime <= done));
        if remainders(limbs, &primes, |&prime| prime.into())
            .any(|(run, rest)| run.iter().any(|&prime| rest.is_multiple_of(prime.into())))
        {
            return true;
        }
        done = next;
    }
    false
}

/// The runs of `primes` whose products fit in a limb, each with `number` modulo its product.
pub(super) fn remainders<'p, P>(
    number: &[u64],
    mut primes: &'p [P],
    value: impl Fn(&P) -> u64,
) -> impl Iterator<Item = (&'p [P], u64)> {
    core::iter::from_fn(move || {
        let mut product = 1u64;
        let fits = |prime: &&P| {
            product
                .checked_mul(value(prime))
                .map(|larger| product = larger)
                .is_some()
        };
        let count = primes.iter().take_while(fits).count();
        let run = primes.split_off(..count).filter(|_| count > 0)?;
        Some((run, remainder_by_limb(number, product)))
    })
}
