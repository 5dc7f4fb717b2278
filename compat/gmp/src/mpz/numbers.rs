//! What exists only on the number types: primes, perfect powers, factors and combinatorics.
//!
//! Their scratch comes from the memory functions, but the numbers themselves are on Rust's heap.

use digits::generic;
use digits::internal::{Context, Multiply, Scratch};
use digits::kernels::slices;
use gmp_shared::host;

use super::arithmetic::sum;
use super::division::{is_multiple, nonzero};
use super::recurrences::*;
use super::shifts::shl;
use crate::export::*;
use crate::generators::split_mix;
use crate::int::{Int, Mpz, Place};
use crate::memory::{Arena, Host, overflow};

export! { "__gmpz_"
    fn probab_prime_p(a: Z, rounds: i32) -> i32 { primality(&natural(a.get()), rounds) }
    fn nextprime(r: ZOut, a: Z) { set(r, &at_least_zero(a.get()).next_prime()) }
    fn prevprime(r: ZOut, a: Z) -> i32 {
        at_least_zero(a.get())
            .prev_prime()
            .inspect(|prime| set(r, prime))
            .map_or(0, |it| certainty(&it))
    }
    fn perfect_power_p(a: Z) -> i32 {
        generic::Integer::from_parts(a.get().is_negative(), natural(a.get()))
            .is_perfect_power()
            .into()
    }
    fn remove(r: ZOut, a: Z, factor: Z) -> Bits { remove_factor(r, a.get(), factor.get()) }

    fn fac_ui(r: ZOut, n: u64) {
        match n {
            ..SHORT_FACTORIALS => short_factorial(r, n, 1, &FACTORIALS),
            _ => set(r, &Natural::factorial(index(n))),
        }
    }
    fn mfac_uiui(r: ZOut, n: u64, step: u64) { set(r, &multifactorial(n, step)) }
    fn primorial_ui(r: ZOut, n: u64) { set(r, &Natural::primorial(index(n))) }
    fn bin_ui(r: ZOut, n: Z, k: u64) { binomial(r, n.get(), k) }
    fn bin_uiui(r: ZOut, n: u64, k: u64) {
        match (u32::try_from(n), u32::try_from(k)) {
            (Ok(n), Ok(k)) => set(r, &Natural::binomial(n, k)),
            _ => binomial(r, Int::of_limb(&n, false), k),
        }
    }
    fn fib_ui(r: ZOut, n: u64) { set(r, &Natural::fibonacci(index(n))) }
    fn lucnum_ui(r: ZOut, n: u64) { set(r, &Natural::lucas(index(n))) }
    fn fib2_ui(r: ZOut, before: ZOut, n: u64) {
        match index(n) {
            0 => _ = (r.set_limb(0, false), before.set_limb(1, false)),
            n @ ..=LAST_SHORT_FIBONACCI => {
                set(r, &Natural::fibonacci(n));
                set(before, &Natural::fibonacci(n - 1));
            }
            n => Arena::with(|arena| {
                let [f, e] = fibonacci_pair(arena, n);
                r.set(f);
                before.set(e);
            }),
        }
    }
    fn lucnum2_ui(r: ZOut, before: ZOut, n: u64) {
        match index(n) {
            0 => _ = (r.set_limb(2, false), before.set_limb(1, true)),
            n @ ..=LAST_SHORT_FIBONACCI => {
                set(r, &Natural::lucas(n));
                set(before, &Natural::lucas(n - 1));
            }
            n => Arena::with(|arena| {
                let [f, e] = fibonacci_pair(arena, n);
                sum(r, f, shl(arena, e, 1));
                sum(before, shl(arena, f, 1), -e);
            }),
        }
    }
}

// The name of `mpz_2fac_ui` goes on with a digit.
export! { "__gmpz_2"
    fn fac_ui(r: ZOut, n: u64) {
        match n {
            ..SHORT_FACTORIALS => short_factorial(r, n, 2, &DOUBLE_FACTORIALS),
            _ => set(r, &multifactorial(n, 2)),
        }
    }
}

/// The automatic multiplier, on the host's terms.
struct Hosted;

impl Multiply for Hosted {
    #[inline]
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        host::context(scratch)
    }

    #[inline(always)]
    fn with_context<T>(work: impl FnOnce(&Context<'_>) -> T) -> T {
        host::run(&Host, |cx| Ok(work(cx)))
    }
}

type Natural = generic::Natural<Hosted>;

/// The magnitude.
///
/// # Safety
/// `a` is live.
#[inline]
unsafe fn natural(a: Int) -> Natural {
    match slices::to_u128(a.limbs()) {
        Some(value) => value.into(),
        None => Natural::from_limbs(a.limbs().to_vec()),
    }
}

/// # Safety
/// `a` is live.
unsafe fn at_least_zero(a: Int) -> Natural {
    natural(if a.is_negative() { Int::ZERO } else { a })
}

/// # Safety
/// `r` is writable.
#[inline(always)]
unsafe fn set(r: &Mpz, value: &Natural) {
    match u128::try_from(value) {
        Ok(value) => r.set_pair(value, false),
        Err(_) => r.set(Int::of(value.limbs(), false)),
    };
}

/// An argument past this makes a number of billions of bits.
#[inline]
fn index(n: u64) -> u32 {
    n.try_into().unwrap_or_else(|_| overflow())
}

/// No composite of one limb passes the Baillie-PSW test. GMP claims that only below this bound, and
/// programs test for its answers.
fn certainty(prime: &Natural) -> i32 {
    1 + i32::from(*prime < 35u64 << 46)
}

/// The Baillie-PSW test counts as 24 rounds. Each of the others is a strong test to another base.
fn primality(n: &Natural, rounds: i32) -> i32 {
    let passes = |round: i32| {
        let below = n - 1u8;
        let twos = below.trailing_zeros().unwrap_or(0);
        let limb = |index: usize| split_mix((round as u64) << 32 | index as u64);
        let random = Natural::from_limbs((0..=n.limbs().len()).map(limb).collect());
        let first = (random % (n - 3u8) + 2u8).modpow(&(&below >> twos), n);
        let is_one = first == 1u8;
        let squares = std::iter::successors(Some(first), |power| Some(power.square() % n));
        is_one || squares.take(twos as usize).any(|power| power == below)
    };
    match n.is_probable_prime() && (n.limbs().len() == 1 || (24..rounds).all(passes)) {
        true => certainty(n),
        false => 0,
    }
}

/// # Safety
/// `r` is writable, and `a` and `factor` are live.
unsafe fn remove_factor(r: &Mpz, a: Int, factor: Int) -> u64 {
    nonzero(factor.len() as u64);
    if a.is_zero() || factor.abs().is_one() || !is_multiple(a, factor) {
        r.set(a);
        return 0;
    }
    let (rest, count) = natural(a).remove_factor(&natural(factor));
    let flips = factor.is_negative() && count % 2 == 1;
    r.set(Int::of(rest.limbs(), a.is_negative() != flips));
    count
}

fn multifactorial(n: u64, step: u64) -> Natural {
    fn terms(top: u64, step: u64, count: u32) -> Natural {
        let half = count / 2;
        match half {
            0 => top.into(),
            _ => terms(top, step, half) * terms(top - u64::from(half) * step, step, count - half),
        }
    }
    match u32::try_from(n) {
        _ if step == 0 || step >= n => n.max(1).into(),
        Ok(n) => Natural::multifactorial(n, step as u32),
        Err(_) => terms(n, step, index(n.div_ceil(step))),
    }
}

/// # Safety
/// `r` is writable, and `n` is live.
unsafe fn binomial(r: &Mpz, n: Int, k: u64) {
    let top = match n.is_negative() {
        true => natural(n) + k - 1u8,
        false => natural(n),
    };
    let value = match top < k {
        true => Natural::ZERO,
        false => top.choose(index(
            u64::try_from(&(&top - k)).map_or(k, |rest| rest.min(k)),
        )),
    };
    r.set(Int::of(value.limbs(), n.is_negative() && k % 2 == 1));
}
