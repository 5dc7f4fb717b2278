//! The first limb of a root of any degree, as the exponential of a logarithm's share.
//!
//! All is in fractions of 64 bits, and errors are in units of their last place. Each series is summed
//! by Horner's rule at a point `z <= 0.7`. A term adds an error below 2, which the later ones scale
//! by `z`, so a sum is off by less than 6 in a table, and by less than 2 at the small `z` of a call.

use crate::kernels::divide_wide;
use crate::kernels::slices::{split, wide};

/// The bits of [`root`] that are right: its error is below `2^(64 - PRECISION)`.
pub(super) const PRECISION: u64 = 58;

const TERMS: usize = 64;

/// `1 / n` and `1 / n!`, for `n` from 2.
const COEFFICIENTS: [[u64; TERMS]; 2] = {
    let mut both = [[1 << 63; TERMS]; 2];
    let mut index = 1;
    while index < TERMS {
        both[0][index] = u64::MAX / (index as u64 + 2);
        both[1][index] = both[1][index - 1] / (index as u64 + 2);
        index += 1;
    }
    both
};

/// `-ln(1 - i / 128)` and `1 - exp(-i / 64)`. The second is used only up to `i = 44`.
static TABLES: [[u64; 65]; 2] = {
    let mut both = [[0; 65]; 2];
    let mut index = 0;
    while index < 65 {
        both[0][index] = logarithm((index as u64) << 57, TERMS);
        both[1][index] = exponential((index as u64 % 64) << 58, TERMS);
        index += 1;
    }
    both
};

const fn times(a: u64, b: u64) -> u64 {
    split(wide(a, b))[1]
}

/// `-ln(1 - z)`, by `z` and so many more terms.
#[inline(always)]
const fn logarithm(z: u64, mut terms: usize) -> u64 {
    let mut sum = 0;
    while terms > 0 {
        terms -= 1;
        sum = times(z, COEFFICIENTS[0][terms] + sum);
    }
    z + times(z, sum)
}

/// `1 - exp(-z)`, by `z` and so many more terms.
#[inline(always)]
const fn exponential(z: u64, mut terms: usize) -> u64 {
    let mut sum = 0;
    while terms > 0 {
        terms -= 1;
        sum = times(z, COEFFICIENTS[1][terms] - sum);
    }
    z - times(z, sum)
}

/// The root of `mantissa / 2^halvings`, where the mantissa is a fraction with its top bit set, cut
/// off from a longer one, and `halvings < degree`.
///
/// The logarithm is off by less than 2 for the cut, 2 for `z`, 6 for the table and 3 for the series
/// and its tail; its share by less than 14. The exponential adds 6, 3 and 2, which leaves it below 32.
#[inline]
pub(super) fn root(mantissa: u64, halvings: u32, degree: u32) -> u64 {
    // mantissa = (1 - index / 128) * (1 - z), with z <= 1 / 64.
    let shortfall = mantissa.wrapping_neg();
    let index = shortfall >> 57;
    let z = (shortfall % (1 << 57) * 128) / (128 - index);
    let total = wide(halvings.into(), TABLES[0][64])
        + u128::from(TABLES[0][index as usize] + logarithm(z, 9));
    let [low, high] = split(total);
    let share = divide_wide(low, high, degree.into()).0;

    let coarse = TABLES[1][(share >> 58) as usize];
    let fine = exponential(share % (1 << 58), 7);
    !(coarse + fine - times(coarse, fine))
}
