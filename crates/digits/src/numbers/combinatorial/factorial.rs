//! Factorials from their primes, by nested squares: Schönhage, Grotefeld and Vetter, "Fast
//! Algorithms", 1994.
//!
//! Let `P[k]` be the product of the odd primes whose exponent in `n!` has bit `k` set. Then the odd
//! part of `n!` is `P[0] (P[1] (P[2] ...)^2)^2`.

use alloc::vec::Vec;

use super::packed::{Packed, multiply_out, odd_part};
use super::sieve::{Legendre, OddPrimes};
use crate::context::{Context, Fallible, Multiply};
use crate::kernels::slices;
use crate::kernels::vector::Vector;
use crate::numbers::natural::Natural;

/// The factorials that fit in two limbs.
const INLINE: [u128; 35] = {
    let (mut table, mut n) = ([1; 35], 1);
    while n < table.len() {
        table[n] = table[n - 1] * n as u128;
        n += 1;
    }
    table
};

/// The numbers below this have their odd parts in [`RUNS`].
pub(super) const RUNS_END: usize = 1600;

/// The odd parts of 1, 2, 3, ... packed into limbs.
struct Runs {
    /// Room for five numbers to a limb, which is the least that fit.
    limbs: [u64; RUNS_END / 5],
    /// For each number, the index of its limb and how many numbers that limb holds up to it.
    places: [[u8; 2]; RUNS_END],
}

static RUNS: Runs = {
    let (mut limbs, mut places) = ([1u64; RUNS_END / 5], [[0; 2]; RUNS_END]);
    let (mut index, mut held, mut n) = (0u8, 0, 1);
    while n < RUNS_END {
        match limbs[index as usize].checked_mul(odd_part(n as u32)) {
            Some(product) => {
                (limbs[index as usize], places[n]) = (product, [index, held + 1]);
                (held, n) = (held + 1, n + 1);
            }
            None => (index, held) = (index + 1, 0),
        }
    }
    Runs { limbs, places }
};

impl<M: Multiply> Natural<M> {
    /// `n!`, the product of the numbers from 1 to `n`.
    ///
    /// ```
    /// assert_eq!(digits::Natural::factorial(20), 2_432_902_008_176_640_000u64);
    /// ```
    #[inline]
    pub fn factorial(n: u32) -> Self {
        match INLINE.get(n as usize) {
            Some(&value) => value.into(),
            None => Self::long_factorial(n),
        }
    }

    #[inline(never)]
    fn long_factorial(n: u32) -> Self {
        Self::from_limbs(M::run(|cx| factorial(cx, n)))
    }
}

fn factorial(cx: &Context<'_>, n: u32) -> Fallible<Vec<u64>> {
    // Of the factors of two, whole limbs are zeros and the rest are one more factor.
    let twos = n - n.count_ones();
    let (zeros, power) = (twos as usize / 64, 1u64 << (twos % 64));
    if n as usize >= cx.thresholds.factorial_primes.min(RUNS_END) {
        let mut legendre = Legendre::new(n);
        return from_primes(cx, n, |prime| legendre.exponent(prime), zeros, power);
    }
    let (runs, last) = odd_factors(n);
    let mut limbs = Vec::with_capacity(zeros + runs.len() + 2);
    limbs.resize(zeros, 0);
    limbs.extend_from_slice(runs);
    limbs.extend([last, power]);
    multiply_out(cx, &mut limbs[zeros..])?;
    Ok(limbs)
}

/// Limbs, and one more, whose product is the odd part of `n!`, for an `n` below [`RUNS_END`].
#[inline]
pub(super) fn odd_factors(n: u32) -> (&'static [u64], u64) {
    let [index, held] = RUNS.places[n as usize];
    let last = (0..held).map(|back| odd_part(n - u32::from(back)));
    (&RUNS.limbs[..index.into()], last.product())
}

/// A divisor of the odd part of `n!`, in which each prime in turn has the `exponent`. It comes times
/// `power`, above so many zero limbs.
pub(super) fn from_primes(
    cx: &Context<'_>,
    n: u32,
    mut exponent: impl FnMut(u32) -> u32,
    zeros: usize,
    power: u64,
) -> Fallible<Vec<u64>> {
    // No odd prime has an exponent of n / 2 or more, and `P[k]` has about n / 2^k bits.
    let layer = |bit| Packed::new((n >> bit) as usize / 40 + 2);
    let mut layers = Vec::from_iter((0..n.ilog2()).map(layer));
    layers[0].push(power);
    for prime in OddPrimes::up_to(n) {
        let mut exponent = exponent(prime);
        while exponent != 0 {
            layers[exponent.trailing_zeros() as usize].push(prime);
            exponent &= exponent - 1;
        }
    }
    nested_squares(cx, layers, zeros)
}

fn nested_squares(cx: &Context<'_>, mut layers: Vec<Packed>, zeros: usize) -> Fallible<Vec<u64>> {
    let mut product = Vec::from([1]);
    while let Some(layer) = layers.pop() {
        let inner = slices::trim(&product);
        let mut square = cx.take(2 * inner.len())?;
        let (squared, layer) = cx.join(
            inner.len(),
            |cx| cx.mul(&mut square, inner, inner),
            |cx| layer.into_product(cx),
        );
        let layer = squared.and(layer)?;
        let (square, layer) = (slices::trim(&square), slices::trim(&layer));
        let start = if layers.is_empty() { zeros } else { 0 };
        product = Vector::new(start + square.len() + layer.len())?.into_vec();
        product[..start].fill(0);
        cx.mul(&mut product[start..], square, layer)?;
    }
    Ok(product)
}
