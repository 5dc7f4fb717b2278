//! Multifactorials: the products `n (n - step) (n - 2 step) ...`.

use alloc::vec::Vec;

use num_integer::gcd;

use super::factorial::from_primes;
use super::packed::Packed;
use super::sieve::Legendre;
use crate::context::{Context, Fallible, Multiply};
use crate::numbers::natural::Natural;

impl<M: Multiply> Natural<M> {
    /// The product of `n`, `n - step`, `n - 2 step` and so on, while they are above zero. A `step`
    /// of 2 gives the double factorial `n!!`.
    ///
    /// ```
    /// assert_eq!(digits::Natural::multifactorial(10, 3), 10 * 7 * 4);
    /// ```
    ///
    /// # Panics
    /// If `step` is zero.
    #[inline]
    #[track_caller]
    pub fn multifactorial(n: u32, step: u32) -> Self {
        assert!(step != 0, "the step of a multifactorial is zero");
        let count = n.div_ceil(step);
        // On average, the factors are at most `(n + step) / 2`.
        if count.saturating_mul(n.midpoint(step).max(1).ilog2() + 1) > 128 {
            return Self::long_multifactorial(n, step, count);
        }
        let factors = (0..count).map(|index| u128::from(n - index * step));
        factors.product::<u128>().into()
    }

    #[inline(never)]
    fn long_multifactorial(n: u32, step: u32, count: u32) -> Self {
        // A factor that all have in common makes a power, which costs less.
        let common = if count < 256 { 1 } else { gcd(n, step) };
        let rest = match step / common {
            1 => Self::factorial(n / common),
            step => Self::from_limbs(M::run(|cx| multifactorial(cx, n / common, step, count))),
        };
        match common.is_power_of_two() {
            true => rest << (u64::from(count) * u64::from(common.ilog2())),
            false => rest * Self::from(common).pow(count),
        }
    }
}

fn multifactorial(cx: &Context<'_>, n: u32, step: u32, count: u32) -> Fallible<Vec<u64>> {
    if step == 2 && n % 2 == 1 && count as usize >= cx.thresholds.factorial_primes {
        // That is the odd part of `n! / (n / 2)!`.
        let [mut all, mut even] = [n, n / 2].map(Legendre::new);
        return from_primes(
            cx,
            n,
            |prime| all.exponent(prime) - even.exponent(prime),
            0,
            1,
        );
    }
    let mut factors = Packed::new((count / (64 / (n.ilog2() + 1))) as usize + 1);
    (0..count).for_each(|index| factors.push(n - index * step));
    factors.into_product(cx)
}
