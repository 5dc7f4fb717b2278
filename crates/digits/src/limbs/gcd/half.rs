//! The half-gcd, after Möller, "On Schönhage's algorithm and subquadratic integer gcd computation",
//! 2008.
//!
//! Only the matrix is returned, and the caller applies it to its own longer numbers. So the second
//! half of the steps is never applied here.

use super::Tally;
use super::matrix::Matrix;
use super::pair::Pair;
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// Lehmer's steps drop low limbs this many at a time or more, as each time costs them a bit.
const DROPPED_AT_ONCE: u64 = 4;

/// Finds steps that leave `a >= b` with over half the bits of `a`: at least `2^floor`, for a `floor`
/// of `bits / 2 + 1`, rounded up. It stops when a remainder comes near that. `total` is the identity
/// on entry, and stays so if it finds none. The numbers have one length, and `a` is trimmed.
///
/// The entries are below `2^(floor - 2)`. So if `a` and `b` are longer numbers without their low
/// `k` bits, the lemma shows that the steps leave those above `2^(k + bits / 2)`.
pub(super) fn steps<T: Tally>(
    cx: &Context<'_>,
    total: &mut Matrix<'_>,
    a: &[u64],
    b: &[u64],
    tally: &mut T,
) -> Fallible {
    let floor = slices::bits(a).div_ceil(2) + 1;
    if slices::bits(slices::trim(b)) <= floor {
        return Ok(());
    }
    let room = &mut cx.take(2 * a.len())?;
    let pair = Pair::of(cx, room.split_at_mut(a.len()), a, b)?;
    if pair.len() < cx.thresholds.half_gcd {
        by_lehmer(cx, total, pair, floor, tally)
    } else {
        by_halves(cx, total, pair, floor, tally)
    }
}

fn by_halves<T: Tally>(
    cx: &Context<'_>,
    total: &mut Matrix<'_>,
    mut pair: Pair<'_>,
    floor: u64,
    tally: &mut T,
) -> Fallible {
    let len = pair.len();
    loop {
        // With this many limbs dropped, the steps of the rest end at the floor.
        let least = (2 * floor - slices::bits(pair.a)).div_ceil(64) as usize;
        let last = 4 * (pair.len() - least) <= 3 * len;
        let dropped = if last {
            least
        } else {
            pair.len() - len.div_ceil(2)
        };
        let room = &mut cx.take(Matrix::room(pair.len() - dropped))?;
        let mut run = Matrix::identity(room);
        steps(cx, &mut run, &pair.a[dropped..], &pair.b[dropped..], tally)?;
        total.append_run(cx, &run)?;
        if last {
            return Ok(());
        } else if !run.is_identity() {
            run.reduce(cx, &mut pair)?;
        } else if let Some(quotient) = pair.divide(cx, floor + 1, tally)? {
            total.append_step(cx, &quotient)?;
        } else {
            return Ok(());
        }
        if pair.order(tally).is_lt() {
            total.append_swap();
        }
    }
}

fn by_lehmer<T: Tally>(
    cx: &Context<'_>,
    total: &mut Matrix<'_>,
    mut pair: Pair<'_>,
    mut floor: u64,
    tally: &mut T,
) -> Fallible {
    let kernels = cx.kernels;
    while slices::bits(pair.a) >= floor + 64 {
        if let Some(steps) = pair.lehmer(kernels, tally) {
            total.append(kernels, steps);
        } else if let Some(quotient) = pair.divide(cx, floor + 1, tally)? {
            total.append_step(cx, &quotient)?;
        } else {
            break;
        }
        if pair.order(tally).is_lt() {
            total.append_swap();
        }
        // The steps to come have entries below 2^(bits - floor). With one bit more in the floor, the
        // lemma lets them ignore this many limbs.
        let idle = (2 * floor - slices::bits(pair.a)) / 64;
        if idle >= DROPPED_AT_ONCE && slices::bits(slices::trim(pair.b)) > floor + 64 {
            pair.drop_low(idle as usize);
            floor = floor + 1 - 64 * idle;
        }
    }
    Ok(())
}
