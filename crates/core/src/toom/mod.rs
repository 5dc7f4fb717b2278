//! Toom-Cook: one step by any routine, on limb slices, in scratch from the context.
//!
//! The method is that of Toom ("The complexity of a scheme of functional elements realizing the
//! multiplication of integers", 1963) and Cook ("On the minimum computation time of functions",
//! 1966). A *plan* is three *programs* of steps on integers, which `interp` derives and checks. A
//! *routine* is a plan lowered to operations on registers of fixed width, which is what runs here.
//!
//! ```text
//! scratch  | products | values of x | values of y |
//! out      | values of x | values of y |    then    | w(0) |      | w(inf) |
//! ```
//!
//! The products at 0 and infinity are already coefficients, so they are made in their places in
//! `out`. A serial step makes them last, and until then keeps there whatever values fit. The
//! subproblems of a parallel step each take scratch of their own.

mod evaluate;
mod execute;
pub mod generated;
mod recompose;
pub(crate) mod register;
mod routine;
mod step;
pub mod vectors;

use digits::internal::slices::trim;
use digits::internal::{Context, Fallible};

pub use routine::{Code, Constant, Op, Place, Routine};
pub use step::ToomStep;

/// Whatever multiplies the subproblems of a step: `(cx, out, a, b)`, where `out` is exactly
/// as long as the operands together, and neither of those is empty or has a high zero limb.
pub trait Recurse: Fn(&Context<'_>, &mut [u64], &[u64], &[u64]) -> Fallible + Sync {}

impl<F: Fn(&Context<'_>, &mut [u64], &[u64], &[u64]) -> Fallible + Sync> Recurse for F {}

/// Fills all of `out` with `a * b`, giving `mul` only the significant limbs.
#[inline(always)]
pub fn mul_trimmed(
    out: &mut [u64],
    a: &[u64],
    b: &[u64],
    mul: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Fallible,
) -> Fallible {
    let (a, b) = (trim(a), trim(b));
    if a.is_empty() || b.is_empty() {
        out.fill(0);
        return Ok(());
    }
    let (product, padding) = out.split_at_mut(a.len() + b.len());
    register::clear(padding);
    mul(product, a, b)
}
