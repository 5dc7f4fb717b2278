//! The half-gcd, after Möller, "On Schönhage's algorithm and subquadratic integer gcd computation",
//! 2008.
//!
//! Only the matrix is returned, and the caller applies it to its own longer numbers. So the second
//! half of the steps is never applied here.

use super::Tally;
use super::matrix::Matrix;
use super::pair::Pair;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;

/// Lehmer's steps drop low limbs this many at a time or more, as each time costs them a bit.
const DROPPED_AT_ONCE: u64 = 4;

/// Steps, if it finds any, that leave `a >= b` with over half the bits of `a`: at least `2^floor`,
/// for a `floor` of `bits / 2 + 1`, rounded up. It stops when a remainder comes near that.
///
/// The entries are then below `2^(floor - 2)`. So if `a` and `b` are longer numbers without their low
/// `k` bits, the lemma shows that the steps leave those above `2^(k + bits / 2)`.
pub(super) fn steps<M: Multiply, T: Tally>(a: &[u64], b: &[u64], tally: &mut T) -> Option<Matrix> {
    let floor = slices::bits(a).div_ceil(2) + 1;
    if slices::bits(slices::trim(b)) <= floor {
        return None;
    }
    Pair::with(a, b, |pair| {
        if pair.len() < M::thresholds().half_gcd {
            by_lehmer::<M, T>(pair, floor, tally)
        } else {
            by_halves::<M, T>(pair, floor, tally)
        }
    })
}

fn by_halves<M: Multiply, T: Tally>(
    mut pair: Pair<'_>,
    floor: u64,
    tally: &mut T,
) -> Option<Matrix> {
    let (len, mut total) = (pair.len(), None::<Matrix>);
    loop {
        // With this many limbs dropped, the steps of the rest end at the floor.
        let least = (2 * floor - slices::bits(pair.a)).div_ceil(64) as usize;
        let last = 4 * (pair.len() - least) <= 3 * len;
        let dropped = if last {
            least
        } else {
            pair.len() - len.div_ceil(2)
        };
        let run = match steps::<M, T>(&pair.a[dropped..], &pair.b[dropped..], tally) {
            run if last => return Matrix::join::<M>(total, run),
            Some(run) => {
                run.reduce::<M>(&mut pair);
                run
            }
            None => match pair.divide::<M, T>(floor + 1, tally) {
                Some(quotient) => Matrix::step(quotient),
                None => return total,
            },
        };
        let swapped = pair.order(tally).is_lt();
        total = Matrix::join::<M>(total, Some(if swapped { run.swapped() } else { run }));
    }
}

fn by_lehmer<M: Multiply, T: Tally>(
    mut pair: Pair<'_>,
    mut floor: u64,
    tally: &mut T,
) -> Option<Matrix> {
    let kernels = Kernels::active();
    let (mut total, mut found) = (Matrix::identity(pair.len() / 2 + 2), false);
    while slices::bits(pair.a) >= floor + 64 {
        if let Some(steps) = pair.lehmer(kernels, tally) {
            total.append(kernels, steps);
        } else if let Some(quotient) = pair.divide::<M, T>(floor + 1, tally) {
            total = total.times::<M>(&Matrix::step(quotient));
        } else {
            break;
        }
        found = true;
        if pair.order(tally).is_lt() {
            total = total.swapped();
        }
        // The steps to come have entries below 2^(bits - floor). With one bit more in the floor, the
        // lemma lets them ignore this many limbs.
        let idle = (2 * floor - slices::bits(pair.a)) / 64;
        if idle >= DROPPED_AT_ONCE && slices::bits(slices::trim(pair.b)) > floor + 64 {
            pair.drop_low(idle as usize);
            floor = floor + 1 - 64 * idle;
        }
    }
    found.then_some(total)
}
