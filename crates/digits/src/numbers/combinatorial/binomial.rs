//! Binomial coefficients.
//!
//! Each method takes `k <= n / 2`, and puts the odd part of `n! / (k! (n - k)!)` with the factors of
//! two, which Kummer's theorem counts.

use alloc::vec::Vec;

use super::factorial::{RUNS_END, odd_factors};
use super::packed::{Packed, odd_part};
use super::sieve::{Legendre, OddPrimes};
use crate::context::{Context, Fallible, Multiply};
use crate::kernels::slices::{join, limb_inverse};
use crate::numbers::natural::Natural;

/// All coefficients of an `n` below this fit in two limbs.
const INLINE: usize = 132;

/// The odd part of `n!`, modulo `2^128`.
static ODD_FACTORIALS: [u128; INLINE] = {
    let (mut table, mut n) = ([1u128; INLINE], 1);
    while n < INLINE {
        table[n] = table[n - 1].wrapping_mul(odd_part(n as u32) as u128);
        n += 1;
    }
    table
};

/// The inverse of the odd part of `k!`, modulo `2^512`. Each is the one before, divided exactly.
static INVERSES: [[u64; 8]; INLINE] = {
    let (mut table, mut k) = ([[1u64, 0, 0, 0, 0, 0, 0, 0]; INLINE], 1);
    while k < INLINE {
        let (divisor, mut owed, mut index) = (odd_part(k as u32), 0, 0);
        while index < 8 {
            let (rest, borrow) = table[k - 1][index].overflowing_sub(owed);
            table[k][index] = rest.wrapping_mul(limb_inverse(divisor));
            owed = ((table[k][index] as u128 * divisor as u128) >> 64) as u64 + borrow as u64;
            index += 1;
        }
        k += 1;
    }
    table
};

impl<M: Multiply> Natural<M> {
    /// The number of ways to choose `k` things from `n`, which is zero if `k > n`.
    ///
    /// ```
    /// assert_eq!(digits::Natural::binomial(52, 5), 2_598_960u32);
    /// ```
    pub fn binomial(n: u32, k: u32) -> Self {
        let Some(rest) = n.checked_sub(k) else {
            return Self::ZERO;
        };
        let twos = k.count_ones() + rest.count_ones() - n.count_ones();
        if let Some(odd) = ODD_FACTORIALS.get(n as usize) {
            let inverse = |k: u32| join(INVERSES[k as usize][0], INVERSES[k as usize][1]);
            return (odd.wrapping_mul(inverse(k)).wrapping_mul(inverse(rest)) << twos).into();
        }
        let k = k.min(rest);
        // The result is at most (e n / k)^k, and below 2^n.
        let bits = k.saturating_mul((n / k.max(1)).ilog2() + 3).min(n);
        match (bits, INVERSES.get(k as usize)) {
            (..=128, Some(inverse)) => Self::from_slice(&by_inverse::<2>(n, k, twos, inverse)),
            (..=256, Some(inverse)) => Self::from_slice(&by_inverse::<4>(n, k, twos, inverse)),
            (..=512, Some(inverse)) => Self::from_slice(&by_inverse::<8>(n, k, twos, inverse)),
            _ => Self::long_binomial(n, k, twos, bits),
        }
    }

    #[inline(never)]
    fn long_binomial(n: u32, k: u32, twos: u32, bits: u32) -> Self {
        Self::from_limbs(M::run(|cx| binomial(cx, n, k, twos, bits)))
    }

    /// [`Self::binomial`] for a number of any size.
    ///
    /// ```
    /// let n = digits::Natural::from(10u32).pow(30);
    /// assert_eq!(n.choose(2), &n * (&n - 1u8) / 2u8);
    /// ```
    pub fn choose(&self, k: u32) -> Self {
        if let Ok(n) = u32::try_from(self) {
            return Self::binomial(n, k);
        }
        let rest = self - k;
        let k = u32::try_from(&rest).map_or(k, |rest| rest.min(k));
        // The factors `n - i` and `n - k + 1 + i` make a pair, and the next is `k - 2 - 2 i` more.
        let mut pair = match k {
            0 => return Self::ONE,
            1 => return self.clone(),
            _ => self * (self - (k - 1)),
        };
        let pairs = (0..k / 2).map(|i| {
            let next = &pair + (k - 2 - 2 * i);
            core::mem::replace(&mut pair, next)
        });
        let middle = (k % 2 == 1).then(|| self - k / 2);
        let product: Self = pairs.chain(middle).product();
        product.div_exact(&Self::factorial(k))
    }
}

/// A coefficient that has so many factors of two, and at most `bits`.
fn binomial(cx: &Context<'_>, n: u32, k: u32, twos: u32, bits: u32) -> Fallible<Vec<u64>> {
    let mut factors = Packed::new((k / 2).min(n / 32) as usize + 2);
    factors.push(1u64 << twos);
    if (k as usize) < cx.thresholds.binomial_primes.min(RUNS_END) {
        by_division(cx, n, k, bits, factors)
    } else if ((n / k) as usize) < cx.thresholds.binomial_window {
        from_primes(n, k, factors).into_product(cx)
    } else {
        by_cancelling(n, k, factors).into_product(cx)
    }
}

/// Visits limbs whose product is the odd part of the top `k` factors of `n!`.
#[inline(always)]
fn for_top_limbs(n: u32, k: u32, mut visit: impl FnMut(u64)) {
    let (group, end) = (u64::from(64 / (n.ilog2() + 1)), u64::from(n) + 1);
    let mut next = end - u64::from(k);
    while next < end {
        let stop = end.min(next + group);
        let limb: u64 = (next..stop).product();
        visit(limb >> limb.trailing_zeros());
        next = stop;
    }
}

/// The top `k` factors of `n!` times the inverse of `k!`, for a result that fits in `N` limbs.
#[inline]
fn by_inverse<const N: usize>(n: u32, k: u32, twos: u32, inverse: &[u64; 8]) -> [u64; N] {
    let mut product: [u64; N] = core::array::from_fn(|index| inverse[index]);
    let mut multiply = |factor: u64| {
        let mut carry = 0;
        for limb in &mut product {
            (*limb, carry) = limb.carrying_mul(factor, carry);
        }
    };
    multiply(1 << twos);
    for_top_limbs(n, k, multiply);
    product
}

/// The top `k` factors of `n!`, divided exactly by each limb of factors of `k!`. The result has at
/// most `bits`.
#[inline]
fn by_division(
    cx: &Context<'_>,
    n: u32,
    k: u32,
    bits: u32,
    mut factors: Packed,
) -> Fallible<Vec<u64>> {
    for_top_limbs(n, k, |limb| factors.push(limb));
    // Exact division works from the low end, so it needs only the limbs that the result has.
    let mut limbs = factors.into_product(cx)?;
    limbs.truncate(bits.div_ceil(64) as usize);
    let (runs, last) = odd_factors(k);
    for &divisor in runs.iter().chain([&last]) {
        cx.kernels.div_exact_assign(&mut limbs, divisor);
    }
    Ok(limbs)
}

/// The powers of all primes up to `n`: Goetgheluck, "Computing binomial coefficients", 1987.
fn from_primes(n: u32, k: u32, mut factors: Packed) -> Packed {
    let (mut parts, mut exponent, mut holds_to) = ([n, k, n - k].map(Legendre::new), 0, 0);
    for prime in OddPrimes::up_to(n) {
        if prime > holds_to {
            let [whole, chosen, rest] = &mut parts;
            exponent = whole.exponent(prime) - chosen.exponent(prime) - rest.exponent(prime);
            holds_to = whole.holds_to().min(chosen.holds_to()).min(rest.holds_to());
        }
        // No power of a prime in the result exceeds n.
        match exponent {
            0 => {}
            1 => factors.push(prime),
            _ => factors.push(prime.pow(exponent)),
        }
    }
    factors
}

/// The top `k` factors of `n!`, from which the primes of `k!` are taken out one by one.
fn by_cancelling(n: u32, k: u32, mut factors: Packed) -> Packed {
    let first = n - k + 1;
    let mut window = Vec::from_iter((0..k).map(|index| first + index));
    for prime in OddPrimes::up_to(k) {
        // Among any k numbers in a row, at least k / power are multiples of a power.
        let (mut next, inverse) = (Some(prime), limb_inverse(prime.into()) as u32);
        while let Some(power) = next.filter(|&power| power <= k) {
            let start = (power - 1 - (first - 1) % power) as usize;
            let multiples = window[start..].iter_mut().step_by(power as usize);
            multiples
                .take((k / power) as usize)
                .for_each(|factor| *factor = factor.wrapping_mul(inverse));
            next = power.checked_mul(prime);
        }
    }
    for factor in window {
        factors.push(odd_part(factor));
    }
    factors
}
