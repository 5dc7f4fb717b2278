//! Trial division by small primes, as many at a time as fit in a limb.

use crate::context::Multiply;
use crate::limbs::slices::{self, limb_inverse};
use crate::numbers::natural::Natural;

/// An odd prime. Its multiples are the limbs that its inverse maps to their quotients.
#[derive(Clone, Copy)]
struct SmallPrime {
    value: u64,
    inverse: u64,
    largest_quotient: u64,
}

/// The odd primes below 4,096.
static PRIMES: [SmallPrime; 563] = {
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
    const fn divides(&self, limb: u64) -> bool {
        limb.wrapping_mul(self.inverse) <= self.largest_quotient
    }
}

/// Whether `number` is prime, if small factors decide it.
pub(super) fn verdict<M: Multiply>(number: &Natural<M>) -> Option<bool> {
    let limbs = number.limbs();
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
        _ => {
            // A division costs the length and a test its cube, so longer numbers get more of them.
            let mut primes = &PRIMES[..PRIMES.len().min(slices::bits(limbs) as usize / 2)];
            while !primes.is_empty() {
                let (product, count) = limb_product(primes.iter().map(|prime| prime.value));
                let rest = remainder(number, product);
                if primes[..count].iter().any(|prime| prime.divides(rest)) {
                    return Some(false);
                }
                primes = &primes[count..];
            }
            None
        }
    }
}

/// The product of as many of the first `factors` as fit in a limb, and their count.
pub(super) fn limb_product(factors: impl Iterator<Item = u64>) -> (u64, usize) {
    let (mut product, mut count) = (1u64, 0);
    for factor in factors {
        let Some(larger) = product.checked_mul(factor) else {
            break;
        };
        (product, count) = (larger, count + 1);
    }
    (product, count)
}

/// `number` modulo `divisor`.
pub(super) fn remainder<M: Multiply>(number: &Natural<M>, divisor: u64) -> u64 {
    slices::window((number % divisor).limbs(), 0)
}
