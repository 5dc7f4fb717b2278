//! The sieve of Eratosthenes, and the powers of its primes in a factorial.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

/// The marks of the odd numbers below 4,096, for which a sieve would cost more than its primes do.
static MARKS: [u64; 32] = {
    let (mut marks, mut factor) = ([0; 32], 3);
    marks[0] = 1;
    while factor < 64 {
        let mut bit = factor * factor / 2;
        while bit < 64 * marks.len() {
            marks[bit / 64] |= 1 << (bit % 64);
            bit += factor;
        }
        factor += 2;
    }
    marks
};

/// The odd primes up to a limit, in order.
pub(crate) struct OddPrimes {
    /// Bit `i` stands for `2i + 1`, and is set if that is not prime.
    marks: Cow<'static, [u64]>,
    limit: u32,
    index: usize,
    /// The primes of the limb at `index` that are still to come.
    left: u64,
}

impl OddPrimes {
    #[inline]
    pub(crate) fn up_to(limit: u32) -> OddPrimes {
        let marks = match MARKS.get(..=limit as usize / 128) {
            Some(marks) => Cow::Borrowed(marks),
            None => Cow::Owned(sieve(limit)),
        };
        OddPrimes {
            left: !marks[0],
            index: 0,
            limit,
            marks,
        }
    }
}

impl Iterator for OddPrimes {
    type Item = u32;

    #[inline]
    fn next(&mut self) -> Option<u32> {
        while self.left == 0 {
            self.left = !*self.marks.get(self.index + 1)?;
            self.index += 1;
        }
        let bit = self.left.trailing_zeros();
        self.left &= self.left - 1;
        Some(128 * self.index as u32 + 2 * bit + 1).filter(|&prime| prime <= self.limit)
    }
}

/// Marks that are right up to `limit`.
fn sieve(limit: u32) -> Vec<u64> {
    let mut marks = vec![0; limit as usize / 128 + 1];
    marks[0] = 1;
    for prime in (3..limit.isqrt() as usize + 1).step_by(2) {
        if marks[prime / 128] >> (prime / 2 % 64) & 1 == 0 {
            strike(&mut marks, prime);
        }
    }
    marks
}

/// Marks the odd multiples of `prime`, from its square.
fn strike(marks: &mut [u64], prime: usize) {
    let start = prime * prime / 2;
    if prime > 64 {
        for bit in (start..64 * marks.len()).step_by(prime) {
            marks[bit / 64] |= 1 << (bit % 64);
        }
        return;
    }
    // A small prime marks each limb with the same comb, at a different offset.
    let comb = (0..64)
        .step_by(prime)
        .fold(0u64, |comb, bit| comb | 1 << bit);
    marks[start / 64] |= comb << (start % 64);
    let (mut offset, drift) = (start % 64 % prime, 64 % prime);
    for limb in &mut marks[start / 64 + 1..] {
        offset = offset.wrapping_sub(drift).min(offset + prime - drift);
        *limb |= comb << offset;
    }
}

/// Legendre's formula for the exponents of primes in `n!`, for primes that come in order.
pub(super) struct Legendre {
    n: u32,
    exponent: u32,
    /// The last exponent is that of all primes up to this.
    holds_to: u32,
}

impl Legendre {
    pub(super) fn new(n: u32) -> Legendre {
        Legendre {
            n,
            exponent: 0,
            holds_to: 0,
        }
    }

    #[inline]
    pub(super) fn exponent(&mut self, prime: u32) -> u32 {
        if prime > self.holds_to {
            let mut term = self.n / prime;
            // Past the square root there is one term, which long runs of primes share.
            if term < prime {
                self.holds_to = self.n.checked_div(term).unwrap_or(u32::MAX);
            }
            self.exponent = term;
            while term >= prime {
                term /= prime;
                self.exponent += term;
            }
        }
        self.exponent
    }

    /// The greatest number up to which primes are known to have the last exponent.
    #[inline]
    pub(super) fn holds_to(&self) -> u32 {
        self.holds_to
    }
}
