//! Euclid's algorithm, which takes its steps by the half-gcd, by Lehmer's method or by division.

use core::cmp::Ordering;

use super::lehmer::Steps;
use super::matrix::{self, Entries, Matrix};
use super::pair::Pair;
use super::{Tally, half};
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// Steps that were taken together.
pub(super) enum Run<'a> {
    Short(Steps),
    /// One step, with this quotient.
    Division(&'a [u64]),
    /// A matrix, and whether its steps are odd in number.
    Long(Entries<'a>, bool),
}

impl Run<'_> {
    /// Unless the run is a swap, one column of its matrix is nowhere above the other. That order
    /// stays when earlier steps are put before it.
    pub(super) fn has_lesser_first_column(&self) -> bool {
        match self {
            Run::Short(steps) => steps.rows.iter().any(|[x, y]| x < y),
            Run::Division(_) => false,
            Run::Long(rows, _) => rows.iter().any(|[x, y]| slices::compare(x, y).is_lt()),
        }
    }
}

/// Takes steps until the numbers have at most `len >= 1` limbs, or are equal, or the second is zero.
/// The greater is then first.
#[inline]
pub(super) fn reduce<T: Tally>(
    cx: &Context<'_>,
    pair: &mut Pair<'_>,
    len: usize,
    tally: &mut T,
    mut record: impl FnMut(Run<'_>) -> Fallible,
) -> Fallible {
    let (kernels, threshold) = (cx.kernels, cx.thresholds.recursive_gcd);
    cx.reserve(scratch_len(cx, pair.len()), |cx| {
        loop {
            let order = pair.order(tally);
            if order == Ordering::Less {
                record(Run::Short(Steps::SWAP))?;
            }
            if pair.len() <= len || order == Ordering::Equal {
                return Ok(());
            }
            if pair.len() >= threshold && take_long_run(cx, pair, tally, &mut record)? {
                continue;
            }
            if let Some(steps) = pair.lehmer(kernels, tally) {
                record(Run::Short(steps))?;
            } else if slices::trim(pair.b).is_empty() {
                return Ok(());
            } else if let Some(quotient) = pair.divide(cx, 0, tally)? {
                record(Run::Division(&quotient))?;
            }
        }
    })
}

/// Takes the steps that the half-gcd finds from the top limbs, and says if there were any.
#[inline(never)]
fn take_long_run<T: Tally>(
    cx: &Context<'_>,
    pair: &mut Pair<'_>,
    tally: &mut T,
    record: &mut impl FnMut(Run<'_>) -> Fallible,
) -> Fallible<bool> {
    let top = top_len(cx, pair.len());
    let (dropped, room) = (pair.len() - top, &mut cx.take(Matrix::room(top))?);
    let mut run = Matrix::identity(room);
    half::steps(cx, &mut run, &pair.a[dropped..], &pair.b[dropped..], tally)?;
    if run.is_identity() {
        return Ok(false);
    }
    run.reduce(cx, pair)?;
    record(Run::Long(run.entries(), run.odd))?;
    Ok(true)
}

/// How many of `len` limbs go to the half-gcd. A longer matrix would cost more to make than it saved
/// in passes over the numbers.
fn top_len(cx: &Context<'_>, len: usize) -> usize {
    (2 * len / 5).max(cx.thresholds.recursive_gcd / 2)
}

/// About the scratch of the first long run on `len` limbs, which serves the others too. It also
/// serves to multiply their cofactors by such a matrix.
#[inline]
pub(super) fn scratch_len(cx: &Context<'_>, len: usize) -> usize {
    if len < cx.thresholds.recursive_gcd {
        return 0;
    }
    let top = top_len(cx, len);
    Matrix::room(top) + matrix::scratch_len(cx, len + 1 - top / 2, top / 2)
}
