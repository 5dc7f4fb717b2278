//! The recursion, from vectors of digits to vectors of columns.
//!
//! ```text
//! columns  | value of x | value of y |    then    | w(0) | w(inf) |
//! scratch  | w(-1) | for the subproblems ...
//! ```
//!
//! A result has *weight* `w` if no column exceeds `w * 2^52` in magnitude. Every product returns
//! its weight, and none is above [`MOST_WEIGHT`], so no lane overflows.

use digits::arch::{Ifma, ripple};
use digits::kernels::avx512::digit_vectors::{
    Lanes, UNROLLED_PRODUCT, UNROLLED_SQUARE, schoolbook,
};

use super::plan::{GAIN, INTERPOLATION, X};

/// The largest weight that a signed lane holds, with room for the bias of a `Writer`.
pub const MOST_WEIGHT: usize = (1 << 11) - 1;

/// The weight of a schoolbook product, for each vector of its shorter operand.
const SCHOOLBOOK_WEIGHT: usize = 16;

/// The weight of columns after `carry`.
pub const CARRIED_WEIGHT: usize = 2;

/// The vectors of the longest shorter operand: any product may fall to the schoolbook method.
pub const MOST_VECTORS: usize = MOST_WEIGHT / SCHOOLBOOK_WEIGHT;

const _: () = assert!(CARRIED_WEIGHT <= MOST_WEIGHT / GAIN);

const DIGIT_MASK: u64 = (1 << 52) - 1;

/// The scratch of [`product`], for a longer operand of `len` vectors. A step takes two chunks, at
/// most `len + 1` vectors, and hands down one. The chunks of all levels together are shorter than
/// `len`, as each is half of the one before, rounded up, and none is below four.
pub const fn scratch_len(len: usize) -> usize {
    2 * len
}

/// The columns of `long * short`, and their weight, which is at most `limit`.
#[cfg_attr(not(unoptimized), inline(always))]
pub fn product<E: Ifma>(
    e: E,
    columns: &mut [Lanes],
    (long, short): (&[Lanes], &[Lanes]),
    scratch: &mut [Lanes],
    limit: usize,
) -> usize {
    let direct = match core::ptr::eq(long, short) {
        true => UNROLLED_SQUARE,
        false => UNROLLED_PRODUCT.max(long.len().div_ceil(2)),
    };
    let weight = if short.len() <= direct {
        schoolbook(e, columns, long, short);
        SCHOOLBOOK_WEIGHT * short.len()
    } else {
        step(e, columns, long, short, scratch)
    };
    assert!(weight <= MOST_WEIGHT);
    if weight <= limit {
        return weight;
    }
    carry(e, columns);
    CARRIED_WEIGHT
}

/// One step of the plan, for a `y` that is longer than a chunk of `x`. Returns the weight.
#[inline(never)]
fn step<E: Ifma>(
    e: E,
    columns: &mut [Lanes],
    x: &[Lanes],
    y: &[Lanes],
    scratch: &mut [Lanes],
) -> usize {
    e.enter(
        #[inline(always)]
        move || {
            // 1. Split.
            let chunk_len = x.len().div_ceil(2);
            let ((x_low, x_high), (y_low, y_high)) = (x.split_at(chunk_len), y.split_at(chunk_len));
            let (at_zero, at_infinity) = columns.split_at_mut(2 * chunk_len);
            let (middle, scratch) = scratch.split_at_mut(2 * chunk_len);

            // 2. Evaluate.
            let (p, q) = at_zero.split_at_mut(chunk_len);
            let p_negative = evaluate(e, p, x_low, x_high);
            let (negative, values) = match core::ptr::eq(x, y) {
                true => (0, (&*p, &*p)),
                false => (p_negative ^ evaluate(e, q, y_low, y_high), (&*p, &*q)),
            };

            // 3. Multiply. The first product runs while the values are still on their way.
            let limit = MOST_WEIGHT / GAIN;
            let weight = product(e, at_infinity, (x_high, y_high), scratch, limit)
                .max(product(e, middle, values, scratch, limit))
                .max(product(e, at_zero, (x_low, y_low), scratch, limit));

            // 4. Interpolate, and 5. recompose.
            interpolate(e, at_zero, (middle, negative), at_infinity);
            GAIN * weight
        },
    )
}

/// The sum of `values` with the signs of `row`.
#[cfg_attr(not(unoptimized), inline(always))]
fn combine<E: Ifma, const N: usize>(e: E, row: [i64; N], values: [E::Vector; N]) -> E::Vector {
    let mut sum = e.splat(0);
    for index in 0..N {
        match row[index] {
            1 => sum = e.add(sum, values[index]),
            -1 => sum = e.sub(sum, values[index]),
            _ => {}
        }
    }
    sum
}

#[cfg_attr(not(unoptimized), inline(always))]
fn or_zeros<E: Ifma>(e: E, vectors: &[Lanes], index: usize) -> E::Vector {
    match vectors.get(index) {
        Some(lanes) => e.vector(*lanes),
        None => e.splat(0),
    }
}

/// `vector`, negated in the lanes of `mask`.
#[cfg_attr(not(unoptimized), inline(always))]
fn negate<E: Ifma>(e: E, mask: u8, vector: E::Vector) -> E::Vector {
    e.select(mask, e.sub(e.splat(0), vector), vector)
}

/// Lanes of the value at the middle point, with no borrow between them yet.
#[cfg_attr(not(unoptimized), inline(always))]
fn value<E: Ifma>(e: E, low: &[Lanes], high: &[Lanes], index: usize) -> E::Vector {
    let mask = e.splat(DIGIT_MASK);
    let (low, high) = (e.vector(low[index]), or_zeros(e, high, index));
    combine(e, X[1], [e.and(low, mask), e.and(high, mask)])
}

/// Writes the magnitude of the value at the middle point. Returns all ones if it is negative.
#[cfg_attr(not(unoptimized), inline(always))]
fn evaluate<E: Ifma>(e: E, digits: &mut [Lanes], low: &[Lanes], high: &[Lanes]) -> u8 {
    let (zero, mut negative) = (e.splat(0), 0);
    for index in (0..low.len()).rev() {
        let lanes = value(e, low, high, index);
        let (below, above) = (e.less_signed(lanes, zero), e.less_signed(zero, lanes));
        if below != above {
            negative = u8::from(below > above).wrapping_neg();
            break;
        }
    }
    let mut borrow = 0;
    for (index, digits) in digits.iter_mut().enumerate().take(low.len()) {
        let lanes = negate(e, negative, value(e, low, high, index));
        let borrows = ripple(
            e.less_signed(lanes, zero),
            e.equal(lanes, zero),
            &mut borrow,
        );
        *digits = e.words(e.select(borrows, e.sub(lanes, e.splat(1)), lanes));
    }
    negative
}

/// Turns the products into the coefficients, and adds those up where the first and last stand.
///
/// ```text
/// |  at_zero  | at_infinity |     at least a chunk of the last is there
///       |  middle  |
/// ```
#[cfg_attr(not(unoptimized), inline(always))]
fn interpolate<E: Ifma>(
    e: E,
    at_zero: &mut [Lanes],
    (middle, negative): (&[Lanes], u8),
    at_infinity: &mut [Lanes],
) {
    let chunk_len = middle.len() / 2;
    let (zero_low, zero_high) = at_zero.split_at_mut(chunk_len);
    let (middle_low, middle_high) = middle.split_at(chunk_len);
    let (top_low, top_high) = at_infinity.split_at_mut(chunk_len);
    let (zero_high, middle_high) = (&mut zero_high[..chunk_len], &middle_high[..chunk_len]);
    for index in 0..chunk_len {
        let lows = [
            e.vector(zero_low[index]),
            negate(e, negative, e.vector(middle_low[index])),
            e.vector(top_low[index]),
        ];
        let highs = [
            e.vector(zero_high[index]),
            negate(e, negative, e.vector(middle_high[index])),
            or_zeros(e, top_high, index),
        ];
        zero_high[index] = e.words(e.add(highs[0], combine(e, INTERPOLATION[1], lows)));
        top_low[index] = e.words(e.add(lows[2], combine(e, INTERPOLATION[1], highs)));
    }
}

/// Moves what is above 52 bits in each column to the next, once, for the columns of a product.
///
/// Every column but the top one is then within `2^11` of a digit. The top one keeps its own
/// excess, but the product is not negative and fits the columns, so it too is that close.
#[inline(never)]
fn carry<E: Ifma>(e: E, columns: &mut [Lanes]) {
    e.enter(
        #[inline(always)]
        move || {
            let mut below = e.splat(0);
            let last = columns.len() - 1;
            for (index, lanes) in columns.iter_mut().enumerate() {
                let mut kept = [DIGIT_MASK; 8];
                if index == last {
                    kept[7] = !0;
                }
                let vector = e.vector(*lanes);
                let excess = e.shr_signed(vector, 52);
                *lanes = e.words(e.add(e.and(vector, e.vector(kept)), e.shift_in(excess, below)));
                below = excess;
            }
        },
    );
}
