//! Multifactorials: the products `n (n - step) (n - 2 step) ...`.

use alloc::vec::Vec;

use num_integer::gcd;

use super::factorial::from_primes;
use super::packed::Packed;
use super::sieve::Legendre;
use crate::context::{Context, Fallible, Multiply};
use crate::numbers::natural::Natural;

/// So many factors are multiplied on the stack.
const FEW: u32 = 62;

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
    #[track_caller]
    pub fn multifactorial(n: u32, step: u32) -> Self {
        assert!(step != 0, "the step of a multifactorial is zero");
        let count = n.div_ceil(step);
        if count > FEW {
            return Self::long_multifactorial(n, step, count);
        }
        // So many factors fit in a limb.
        let group = 64 / (n.max(1).ilog2() + 1);
        let mut limbs = [0u64; FEW as usize / 2 + 1];
        let (mut len, mut next, mut left) = (1, n, count);
        limbs[0] = 1;
        while left > 0 {
            let (mut factor, mut carry) = (1, 0);
            for _ in 0..group.min(left) {
                (factor, next) = (factor * u64::from(next), next.wrapping_sub(step));
            }
            for limb in &mut limbs[..len] {
                (*limb, carry) = limb.carrying_mul(factor, carry);
            }
            limbs[len] = carry;
            (len, left) = (len + usize::from(carry != 0), left.saturating_sub(group));
        }
        Self::from_slice(&limbs[..len])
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
    let mut factors = Packed::new((count / (64 / (n.ilog2() + 1))) as usize + 2);
    // A product of two does not wait for the last. Short ones still fill the limbs well.
    let (top, step) = (u64::from(n), u64::from(step));
    let pairs = if n < 1 << 10 { u64::from(count / 2) } else { 0 };
    (0..pairs).for_each(|index| {
        factors.push((top - index * step) * (top - (2 * pairs - 1 - index) * step))
    });
    (2 * pairs..count.into()).for_each(|index| factors.push(top - index * step));
    factors.into_product(cx)
}
