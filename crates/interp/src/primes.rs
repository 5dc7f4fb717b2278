//! The primes that a plan divides by.

use std::collections::BTreeSet;
use std::fmt;

use digits::Integer;
use num_traits::{One, ToPrimitive};

use crate::{Plan, Step};

/// Trial division stops here, so a cofactor below the square of this is prime.
const TRIAL_LIMIT: u32 = 1 << 16;

/// The prime factors of a plan's divisors. The plan works modulo any number that has none of them.
///
/// Huge points give divisors that nobody can factor, so what trial division leaves is listed apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DivisorPrimes {
    primes: Vec<u32>,
    unfactored: Vec<Integer>,
}

impl DivisorPrimes {
    /// The primes found, in rising order.
    pub fn primes(&self) -> &[u32] {
        &self.primes
    }

    /// The factors above 2^32 that remain, in rising order. None has a prime factor below 2^16.
    pub fn unfactored(&self) -> &[Integer] {
        &self.unfactored
    }
}

impl Plan {
    /// The primes that this plan divides by.
    ///
    /// ```
    /// let plan = interp::Plan::new(&"toom4".parse()?);
    /// assert_eq!(plan.divisor_primes().primes(), [2, 3, 5]);
    /// # Ok::<(), interp::SchemeError>(())
    /// ```
    pub fn divisor_primes(&self) -> DivisorPrimes {
        let steps = self.programs().into_iter().flat_map(|p| p.steps());
        let divisors = steps.filter_map(|step| match step {
            Step::Divide { divisor, .. } => Some(divisor),
            Step::Combine { .. } | Step::Scale { .. } => None,
        });
        let (mut primes, mut unfactored) = (BTreeSet::new(), BTreeSet::new());
        for divisor in divisors.collect::<BTreeSet<_>>() {
            let cofactor = remove_small_primes(divisor.clone(), &mut primes);
            match cofactor.to_u32() {
                Some(1) => {}
                Some(prime) => primes.extend([prime]),
                None => unfactored.extend([cofactor]),
            }
        }
        DivisorPrimes {
            primes: primes.into_iter().collect(),
            unfactored: unfactored.into_iter().collect(),
        }
    }
}

/// Moves the primes below [`TRIAL_LIMIT`] from `value` to `primes`.
fn remove_small_primes(mut value: Integer, primes: &mut BTreeSet<u32>) -> Integer {
    // A composite candidate never divides, as its primes have gone before it.
    for candidate in std::iter::once(2).chain((3..TRIAL_LIMIT).step_by(2)) {
        if value.is_one() {
            break;
        }
        let divisor = Integer::from(candidate);
        while let (quotient, remainder) = value.div_rem(&divisor)
            && remainder.is_zero()
        {
            primes.insert(candidate);
            value = quotient;
        }
    }
    value
}

impl fmt::Display for DivisorPrimes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let primes = self.primes.iter().map(u32::to_string);
        let unfactored = self.unfactored.iter().map(|n| format!("those of {n}"));
        let all: Vec<String> = primes.chain(unfactored).collect();
        if all.is_empty() {
            f.pad("none")
        } else {
            f.pad(&all.join(", "))
        }
    }
}
