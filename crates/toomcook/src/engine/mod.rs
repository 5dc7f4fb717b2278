//! The engine: one Toom-Cook step by any plan, on limb slices, in scratch space handed down.
//!
//! ```text
//! scratch  | products | values of x | values of y | for the subproblems ...
//! out      | values of x | values of y |    then    | w(0) |      | w(inf) |
//! ```
//!
//! The products at 0 and infinity are already coefficients, so they are made in their places in
//! `out`. A serial step makes them last, and until then keeps there whatever values fit. A
//! parallel step deals the rest of the scratch out in equal shares, one to a subproblem.

mod evaluate;
mod execute;
mod lower;
mod raise;
mod recompose;
mod routine;
mod shape;
mod step;
pub(crate) mod wrapping;

pub use routine::{Code, Factor, Op, Place, Routine};
pub(crate) use shape::Shape;
pub(crate) use step::Step;

use crate::memory::Allocated;

/// Whatever multiplies the subproblems of a step: `(out, a, b, scratch)`, where `out` is exactly
/// as long as the operands together, and neither of those is empty or has a high zero limb.
pub(crate) trait Recurse:
    Fn(&mut [u64], &[u64], &[u64], &mut [u64]) -> Allocated + Sync
{
}

impl<F: Fn(&mut [u64], &[u64], &[u64], &mut [u64]) -> Allocated + Sync> Recurse for F {}

/// Panics unless `out` is as long as both operands together.
#[inline]
#[track_caller]
pub(crate) fn assert_product_fits(out: &[u64], a: &[u64], b: &[u64]) {
    assert!(
        out.len() == a.len() + b.len(),
        "the output must be as long as both operands together"
    );
}

/// `limbs` without its high zeros.
#[inline]
fn trim(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

/// Fills all of `out` with `a * b`, giving `recurse` only the significant limbs.
#[inline(always)]
pub(crate) fn mul_trimmed(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    scratch: &mut [u64],
    recurse: &impl Recurse,
) -> Allocated {
    let (a, b) = (trim(a), trim(b));
    if a.is_empty() || b.is_empty() {
        out.fill(0);
        return Ok(());
    }
    let (product, padding) = out.split_at_mut(a.len() + b.len());
    wrapping::clear(padding);
    recurse(product, a, b, scratch)
}
