//! Products of polynomials by Kronecker substitution.
//!
//! Let every coefficient of the product be below `2^(width - 1)` in magnitude. Then the coefficients
//! are the signed digits, in base `2^width`, of the product of the two values at `2^width`. A
//! coefficient is a sum of no more products than either polynomial has terms, which bounds it.

use alloc::vec;
use alloc::vec::Vec;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::{Multiply, expect_memory};
use crate::kernels::slices;

/// The `p.len() + q.len() - 1` coefficients of the product, or none if either has none.
pub fn mul_polynomials<M: Multiply>(p: &[Integer<M>], q: &[Integer<M>]) -> Vec<Integer<M>> {
    if p.is_empty() || q.is_empty() {
        return Vec::new();
    }
    let mut out = vec![Integer::ZERO; p.len() + q.len() - 1];
    add_product(&mut out, p, q);
    out
}

/// A polynomial without the zeros at its ends, and the sizes that choose the method.
struct Terms<'a, M> {
    /// The degree of the first coefficient.
    start: usize,
    coefficients: &'a [Integer<M>],
    /// How many of them are not zero.
    count: u64,
    most_bits: u64,
    total_bits: u64,
}

impl<'a, M> Terms<'a, M> {
    /// `None` for the zero polynomial.
    fn of(all: &'a [Integer<M>]) -> Option<Self> {
        let start = all.iter().position(|c| !c.is_zero())?;
        let coefficients = &all[start..=all.iter().rposition(|c| !c.is_zero())?];
        let (mut count, mut most_bits, mut total_bits) = (0, 0, 0);
        for bits in coefficients.iter().map(Integer::bits) {
            count += u64::from(bits != 0);
            (most_bits, total_bits) = (most_bits.max(bits), total_bits + bits);
        }
        Some(Terms {
            start,
            coefficients,
            count,
            most_bits,
            total_bits,
        })
    }

    fn len(&self) -> u128 {
        self.coefficients.len() as u128
    }

    fn nonzero(&self) -> impl Iterator<Item = (usize, &'a Integer<M>)> + use<'a, M> {
        (self.coefficients.iter().enumerate()).filter(|(_, c)| !c.is_zero())
    }
}

/// Roughly the nanoseconds of a product of numbers with so many bits.
fn cost(a_bits: u128, b_bits: u128) -> u128 {
    8 + a_bits.max(b_bits) / 64 * (1 + a_bits.min(b_bits) / 256).min(32)
}

/// `out += p * q`.
fn add_product<M: Multiply>(out: &mut [Integer<M>], p: &[Integer<M>], q: &[Integer<M>]) {
    let (Some(p), Some(q)) = (Terms::of(p), Terms::of(q)) else {
        return;
    };
    let (long, short) = if p.len() >= q.len() { (p, q) } else { (q, p) };
    let out = &mut out[long.start + short.start..];
    let sum_bits = u64::from(long.count.min(short.count).next_power_of_two().ilog2());
    let width = long.most_bits + short.most_bits + sum_bits + 1;

    // A few long coefficients would widen every digit. Between polynomials of like lengths they
    // widen most of the product anyway, so the longer is cut until they are alike, or it is even.
    let mean_width = width - long.most_bits + long.total_bits / long.len() as u64;
    if long.len() > 2 * short.len() && width > 64 + 3 * mean_width {
        let (low, high) = long.coefficients.split_at(long.coefficients.len() / 2);
        add_product(out, low, short.coefficients);
        return add_product(&mut out[low.len()..], high, short.coefficients);
    }

    let [long_bits, short_bits] = [&long, &short].map(|p| p.len() * u128::from(width));
    let packing = (long.len() + short.len()) * (16 + u128::from(width) / 32);
    let [long_mean, short_mean] = [&long, &short].map(|p| u128::from(p.total_bits / p.count));
    let pairs = u128::from(long.count) * u128::from(short.count);
    if pairs * cost(long_mean, short_mean) <= 100 + packing + cost(long_bits, short_bits) {
        let terms = Vec::from_iter(short.nonzero());
        for (i, a) in long.nonzero() {
            terms.iter().for_each(|&(j, b)| add(&mut out[i + j], a * b));
        }
        return;
    }

    let product = match long.coefficients == short.coefficients {
        true => evaluate(&long, width).square(),
        false => evaluate(&long, width) * evaluate(&short, width),
    };
    let len = long.coefficients.len() + short.coefficients.len() - 1;
    add_digits(&mut out[..len], &product, width);
}

#[inline]
fn add<M: Multiply>(sum: &mut Integer<M>, term: Integer<M>) {
    match sum.is_zero() {
        true => *sum = term,
        false => *sum += term,
    }
}

/// The value at `2^width`, which is above every coefficient: the positive terms less the others.
fn evaluate<M: Multiply>(p: &Terms<'_, M>, width: u64) -> Integer<M> {
    let len = usize::try_from(p.len() * u128::from(width) / 64 + 2).unwrap_or(usize::MAX);
    let mut sides = [Vec::new(), Vec::new()];
    for (degree, c) in p.nonzero() {
        let side = &mut sides[usize::from(c.is_negative())];
        if side.is_empty() {
            expect_memory(side.try_reserve_exact(len).map_err(Into::into));
            side.resize(len, 0);
        }
        let start = degree as u64 * width;
        for (index, &limb) in ((start / 64) as usize..).zip(c.magnitude().limbs()) {
            let [low, high] = slices::split(u128::from(limb) << (start % 64));
            side[index] |= low;
            side[index + 1] |= high;
        }
    }
    let [positive, negative] = sides.map(|limbs| Integer::from(Natural::from_limbs(limbs)));
    positive - negative
}

/// Adds to `out` the digits of `value` in base `2^width`, each below `2^(width - 1)` in magnitude.
fn add_digits<M: Multiply>(out: &mut [Integer<M>], value: &Integer<M>, width: u64) {
    let (limbs, len) = (value.magnitude().limbs(), width.div_ceil(64) as usize);
    let mut borrowed = false;
    for (start, sum) in (0..).map(|degree| degree * width).zip(out) {
        // With its top bit set, a field is the complement of a digit that borrows from the next.
        let negative = slices::window(limbs, start + width - 1) & 1 == 1;
        let magnitude = Natural::filled(len, |digit| {
            for (index, limb) in (0..).zip(&mut *digit) {
                *limb =
                    slices::window(limbs, start + 64 * index) ^ u64::from(negative).wrapping_neg();
            }
            digit[len - 1] &= u64::MAX >> (width.wrapping_neg() % 64);
            slices::add_limb(digit, u64::from(negative != borrowed));
        });
        add(
            sum,
            Integer::from_parts(negative != value.is_negative(), magnitude),
        );
        borrowed = negative;
    }
}
