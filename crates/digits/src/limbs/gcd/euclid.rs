//! Euclid's algorithm, which takes its steps by the half-gcd, by Lehmer's method or by division.

use core::cmp::Ordering;

use super::lehmer::Steps;
use super::matrix::Matrix;
use super::pair::Pair;
use super::{Tally, half};
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;
use crate::numbers::natural::Natural;

/// Steps that were taken together.
pub(super) enum Run {
    Short(Steps),
    Long(Matrix),
}

/// Takes steps until the numbers have at most `len >= 1` limbs, or are equal, or the second is zero,
/// and returns them, the greater first.
#[inline]
pub(super) fn reduce<M: Multiply, T: Tally>(
    a: &[u64],
    b: &[u64],
    len: usize,
    tally: &mut T,
    mut record: impl FnMut(Run),
) -> (Natural<M>, Natural<M>) {
    let (kernels, threshold) = (Kernels::active(), M::thresholds().recursive_gcd);
    Pair::with(a, b, |mut pair| {
        loop {
            let order = pair.order(tally);
            if order == Ordering::Less {
                record(Run::Short(Steps::SWAP));
            }
            if pair.len() <= len || order == Ordering::Equal {
                break;
            }
            if pair.len() >= threshold {
                // A longer matrix would cost more to make than it saved in passes over the numbers.
                let dropped = pair.len() - (2 * pair.len() / 5).max(threshold / 2);
                if let Some(matrix) =
                    half::steps::<M, T>(&pair.a[dropped..], &pair.b[dropped..], tally)
                {
                    matrix.reduce::<M>(&mut pair);
                    record(Run::Long(matrix));
                    continue;
                }
            }
            if let Some(steps) = pair.lehmer(kernels, tally) {
                record(Run::Short(steps));
            } else if slices::trim(pair.b).is_empty() {
                break;
            } else if let Some(quotient) = pair.divide::<M, T>(0, tally) {
                record(Run::Long(Matrix::step(quotient)));
            }
        }
        (Natural::from_slice(pair.a), Natural::from_slice(pair.b))
    })
}
