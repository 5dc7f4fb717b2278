//! Perfect powers. The degree divides the count of each prime factor, so small factors decide most
//! numbers. What they leave is tried at each prime degree that is still possible.

use num_integer::gcd;

use super::trial_division::{PRIMES, remainders};
use crate::context::{Context, Fallible, Multiply};
use crate::kernels::slices;
use crate::limbs::roots;
use crate::numbers::combinatorial::sieve::OddPrimes;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// How many odd primes there are up to 29, and the product of their squares.
const FIRST: usize = 9;
const SQUARES: u64 = (3u64 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29).pow(2);

impl<M: Multiply> Natural<M> {
    /// Whether this is `a^k` for some whole numbers `a` and `k > 1`. Both 0 and 1 are.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let power = Natural::from(1_000_003u32).pow(77);
    /// assert!(power.is_perfect_power() && !(power + 2u8).is_perfect_power());
    /// ```
    #[inline]
    pub fn is_perfect_power(&self) -> bool {
        self.is_power(false)
    }

    /// Whether this is a power of some degree above 1, which may have to be `odd`.
    #[inline]
    fn is_power(&self, odd: bool) -> bool {
        let Some(twos) = self.find_one(0).filter(|_| *self != 1u8) else {
            return true;
        };
        match usable(twos, odd) {
            1 => false,
            _ if twos + 1 == self.bits() => true,
            degrees if twos >= 64 => (self >> twos).is_power_within(degrees, odd),
            degrees => self.is_power_within(degrees, odd),
        }
    }

    /// [`Self::is_power`] for the odd part, which is above 1, and a degree that divides `degrees`.
    fn is_power_within(&self, mut degrees: u64, odd: bool) -> bool {
        let low = self.mod_u64(SQUARES);
        if PRIMES[..FIRST].iter().any(|prime| prime.divides_once(low)) {
            return false;
        }
        let mut rest = self >> self.trailing_zeros().unwrap_or(0);
        // Short numbers have few degrees, so their primes end at 53, and those of others at 251.
        let (count, least_root_log) = if rest.bits() <= 512 { (15, 5) } else { (53, 8) };
        let more = remainders(self.limbs(), &PRIMES[FIRST..count], |prime| prime.value);
        for (primes, remainder) in [(&PRIMES[..FIRST], low)].into_iter().chain(more) {
            for prime in primes.iter().filter(|prime| prime.divides(remainder)) {
                let times;
                (rest, times) = rest.remove_factor(&prime.value.into());
                degrees = gcd(degrees, usable(times, odd));
                if degrees == 1 {
                    return false;
                }
            }
        }
        rest == 1u8 || M::run(|cx| has_root(cx, rest.limbs(), least_root_log, degrees, odd))
    }
}

impl<M: Multiply> Integer<M> {
    /// Whether this is `a^k` for some integers `a` and `k > 1`. So -8 is, and -4 is not.
    #[inline]
    pub fn is_perfect_power(&self) -> bool {
        self.magnitude().is_power(self.is_negative())
    }
}

/// The part of a factor's count that a degree may divide.
#[inline]
fn usable(count: u64, odd: bool) -> u64 {
    count.unbounded_shr(if odd { count.trailing_zeros() } else { 0 })
}

/// Whether `a`, whose prime factors are all above `2^least_log`, has a root whose degree is a prime
/// that divides `degrees`.
fn has_root(
    cx: &Context<'_>,
    a: &[u64],
    least_log: u64,
    degrees: u64,
    odd: bool,
) -> Fallible<bool> {
    if !odd && degrees.is_multiple_of(2) && roots::is_square(cx, a)? {
        return Ok(true);
    }
    let mut most = (slices::bits(a) - 1) / least_log;
    if degrees != 0 {
        most = most.min(degrees);
    }
    // A greater degree would take a number of more than four gigabytes.
    let most = u32::try_from(most).expect("the number is too long to test for a power");
    for degree in OddPrimes::up_to(most) {
        if degrees.is_multiple_of(degree.into()) && roots::is_power(cx, a, degree)? {
            return Ok(true);
        }
    }
    Ok(false)
}
