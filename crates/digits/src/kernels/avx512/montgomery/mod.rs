//! Montgomery products on 52-bit digits, with a table in place of the chain of quotient digits.
//!
//! Montgomery ("Modular multiplication without trial division", 1985) divides a product by `R`
//! modulo `m`. Here `R = D^k` for `D = 2^52`, and the product is `H R + sum of t[i] D^i`. So
//!
//! ```text
//! product / R  =  H + sum of t[i] * (D^(i - k) mod m)
//! ```
//!
//! and with those powers in a table, no multiplication waits for another. A long product is reduced
//! in stages of fewer digits, so that the table stays in the cache.
//!
//! The price is a residue that is longer than `m`. The sum is below `S = k D m`, and `k` is such
//! that `R >= 16 S`. Then factors below `4 S` give `H < S`, and so a result below `2 S`: the sum of
//! two results is a factor again.

mod columns;
mod reduce;
#[cfg(test)]
mod tests;

use super::digit_vectors::Lanes;
use super::radix52::FULL;
use crate::arch::Ifma;
use crate::kernels::generic::reduced_radix::Spread;
use crate::kernels::scratch::Buffer;
use crate::kernels::slices;
use columns::Carries;

/// The longest modulus, in limbs. That is under 800 digits. A column sums two halves of products
/// for each digit when multiplying and two when reducing, so it stays below `4096 * 2^52`.
pub const MAX_LEN: usize = 640;

/// The vectors of a table that leave room for the operands in a first-level cache of 32 KiB.
const TABLE_VECTORS: usize = 384;

/// An odd modulus, ready for products. A residue is [`Self::width`] digits, each below `D`.
pub struct Montgomery<'a, E> {
    e: E,
    /// The `k` of `R = D^k`.
    digits: usize,
    /// The vectors of the modulus, and so of a row.
    row_len: usize,
    /// The digits that one stage removes: all of them, or whole vectors and no more than a row.
    stage: usize,
    /// Row `i` is `D^(i - stage)` modulo `m`, and at most `m`.
    table: Buffer<'a>,
}

impl<'a, E: Ifma> Montgomery<'a, E> {
    /// For a trimmed, odd `modulus` of at most [`MAX_LEN`] limbs, whose low limb times `inverse` is
    /// -1 modulo `2^64`. `table` has the length that [`table_len`] gives.
    pub fn new(e: E, modulus: &[u64], inverse: u64, mut table: Buffer<'a>) -> Self {
        assert!((1..=MAX_LEN).contains(&modulus.len()));
        assert_eq!(table.len(), table_len(modulus));
        let (digits, row_len, stage) = sizes(modulus);
        e.enter(
            #[inline(always)]
            || {
                let mut rows = table.as_chunks_mut().0.chunks_exact_mut(row_len).rev();
                let spread = rows.next().expect("the modulus follows the rows");
                to_digits(spread.as_flattened_mut(), modulus);
                let mut above = rows.next().expect("the last row is 1");
                slices::assign(above.as_flattened_mut(), &[1]);
                for row in rows {
                    divide_by_radix(e, row, above, spread, inverse);
                    above = row;
                }
            },
        );
        Montgomery {
            e,
            digits,
            row_len,
            stage,
            table,
        }
    }

    /// The logarithm of `R`.
    pub fn shift(&self) -> u64 {
        52 * self.digits as u64
    }

    /// The length of a residue, which is best aligned to 64 bytes.
    pub fn width(&self) -> usize {
        self.digits.next_multiple_of(8)
    }

    /// `acc = acc * factor / R`, or its square without a factor, with `2 * width + 8` of scratch.
    #[inline(always)]
    pub fn mul(&self, acc: &mut [u64], factor: Option<&[u64]>, scratch: &mut [u64]) {
        let (e, width) = (self.e, self.width());
        assert!(acc.len() == width && factor.is_none_or(|factor| factor.len() == width));
        let product = scratch[..2 * width + 8].as_mut_ptr().cast::<Lanes>();
        let (acc, ready) = (acc.as_mut_ptr().cast::<Lanes>(), self.stage.div_ceil(8));
        let (a, count) = (Spread(acc.cast(), self.digits), width / 4);
        // SAFETY: the lengths were just checked, and a residue is whole vectors.
        unsafe {
            match factor.map(|b| Spread(b.as_ptr(), self.digits)) {
                Some(b) => columns::write(
                    e,
                    product,
                    count,
                    ready,
                    #[inline(always)]
                    move |scanner, index| scanner.product(a, b, index),
                ),
                None => columns::write(
                    e,
                    product,
                    count,
                    ready,
                    #[inline(always)]
                    move |scanner, index| scanner.square(a, index),
                ),
            }
            self.reduce(acc, product);
        }
    }

    /// `acc += addend`, or twice `acc` without one.
    pub fn add(&self, acc: &mut [u64], addend: Option<&[u64]>) {
        let e = self.e;
        e.enter(
            #[inline(always)]
            || {
                let mut carries = Carries::new(e, usize::MAX);
                for (index, lanes) in acc.as_chunks_mut().0.iter_mut().enumerate() {
                    let other = addend.map_or(*lanes, |addend| addend.as_chunks().0[index]);
                    *lanes = e.words(carries.pass(e.add(e.vector(*lanes), e.vector(other))));
                }
            },
        );
    }
}

/// The `digits`, `row_len` and `stage` of a [`Montgomery`].
fn sizes(modulus: &[u64]) -> (usize, usize, usize) {
    let bits = slices::bits(modulus) as usize;
    let log_digits = (bits / 52 + 3).next_power_of_two().ilog2() as usize;
    let digits = (bits + 52 + 4 + log_digits).div_ceil(52);
    let row_len = bits.div_ceil(8 * 52);
    let stage = match TABLE_VECTORS / row_len {
        rows if rows >= digits => digits,
        rows => (rows / 8).clamp(2, row_len) * 8,
    };
    (digits, row_len, stage)
}

/// The limbs of the table for a modulus, with the two rows that it is made from.
pub fn table_len(modulus: &[u64]) -> usize {
    let (_, row_len, stage) = sizes(modulus);
    8 * row_len * (stage + 2)
}

/// `out = (a + q m) / D`, for the digit `q` that makes it exact. If `a <= m`, so is `out`.
#[inline(always)]
fn divide_by_radix<E: Ifma>(e: E, out: &mut [Lanes], a: &[Lanes], modulus: &[Lanes], inverse: u64) {
    let (lowest, zero) = (a[0][0], e.splat(0));
    let quotient = e.splat(lowest.wrapping_mul(inverse));
    let down = e.vector([1, 2, 3, 4, 5, 6, 7, 8]);
    // The column that is dropped is `D`, unless both of its terms are zero.
    let mut carry = e.select(1, e.splat((lowest != 0).into()), zero);
    let mut low = e.mul_low(e.vector(a[0]), quotient, e.vector(modulus[0]));
    let mut carries = Carries::new(e, usize::MAX);
    for (index, (out, &lanes)) in out.iter_mut().zip(modulus).enumerate() {
        let above = match modulus.get(index + 1) {
            Some(&next) => e.mul_low(e.vector(a[index + 1]), quotient, e.vector(next)),
            None => zero,
        };
        let high = e.mul_high(carry, quotient, e.vector(lanes));
        *out = e.words(carries.pass(e.add(high, e.permute(down, low, above))));
        (low, carry) = (above, zero);
    }
}

/// Fills `digits` with the low digits of `limbs`.
pub fn to_digits(digits: &mut [u64], limbs: &[u64]) {
    for (index, digit) in digits.iter_mut().enumerate() {
        *digit = slices::window(limbs, 52 * index as u64) & FULL;
    }
}

/// Writes the number with these digits in `limbs`, which are more than they are.
pub fn to_limbs(limbs: &mut [u64], digits: &[u64]) {
    limbs.fill(0);
    for (index, &digit) in digits.iter().enumerate() {
        let [low, high] = slices::split(u128::from(digit) << (52 * index % 64));
        limbs[52 * index / 64] |= low;
        limbs[52 * index / 64 + 1] = high;
    }
}
