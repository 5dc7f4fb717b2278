//! Greatest common divisors, cofactors and the Kronecker symbol, all by Euclid's algorithm.
//!
//! A step takes `(a, b)` to `(b, a - q b)`, for any `q` that leaves no negative number; with a `q`
//! of zero it is a swap. A run of steps from `(a, b)` to `(c, d)` has a matrix `M` with
//! `(a, b) = M (c, d)`. Its entries are not negative, and its determinant is -1 if the steps are odd
//! in number and else 1.
//!
//! Steps are found from the top bits alone, by this lemma. Let `M` take the numbers without their low
//! `k` bits to `(c, d)`, and let its entries be at most `m`. Then it takes the whole numbers to within
//! `2^k m` of `2^k (c, d)`. So if `c` and `d` exceed `m`, its steps are steps of the whole numbers.
//!
//! No output may overlap an input or another output.

pub mod binary;
mod euclid;
mod extended;
mod half;
mod history;
mod kronecker;
mod lehmer;
mod matrix;
mod pair;
mod word;

pub use extended::{Bezout, extended, inverse};
pub use kronecker::{jacobi, kronecker_as_jacobi, short_jacobi};
pub(crate) use word::word_gcds;

use self::pair::Pair;
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// Writes the gcd of trimmed numbers that are not zero to the low limbs of `out`, and returns its
/// trimmed length. `out` is as long as the shorter number.
pub fn gcd(cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible<usize> {
    let (a_zeros, b_zeros) = (slices::low_zeros(a), slices::low_zeros(b));
    if a_zeros + b_zeros == 0 {
        return by_steps(cx, out, a, b);
    }
    // Without their low zero limbs, the numbers have a gcd that lacks only factors of two.
    let lowest_bit = |limbs: &[u64], zeros: usize| (zeros, limbs[zeros].trailing_zeros());
    let (zeros, twos) = lowest_bit(a, a_zeros).min(lowest_bit(b, b_zeros));
    let (low, out) = out.split_at_mut(zeros);
    low.fill(0);
    let mut len = by_steps(cx, out, &a[a_zeros..], &b[b_zeros..])?;
    if let shift @ 1.. = twos - out[0].trailing_zeros()
        && let high @ 1.. = cx.kernels.shl_assign(&mut out[..len], shift)
    {
        (out[len], len) = (high, len + 1);
    }
    Ok(zeros + len)
}

/// [`gcd`] by Euclid's algorithm alone. `out` may be longer.
#[inline]
fn by_steps(cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible<usize> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (out, rest) = (&mut out[..b.len()], &mut *cx.take(b.len())?);
    let mut pair = Pair::of(cx, (rest, out), a, b)?;
    if pair.len() > 2 {
        euclid::reduce(cx, &mut pair, 2, &mut (), |_| Ok(()))?;
    }
    let len = pair.len();
    let (out, rest) = (&mut out[..len], &rest[..len]);
    match slices::to_u128(out).zip(slices::to_u128(rest)) {
        Some((c, d)) => slices::assign(out, &slices::split(binary::gcd(cx.kernels, c, d))),
        // They are equal, or one of them is zero.
        None => out.iter_mut().zip(rest).for_each(|(c, d)| *c |= d),
    }
    Ok(slices::trim(out).len())
}

/// What is kept of the quotients of the steps, which it sees in turn and modulo `2^64`.
trait Tally: Copy {
    fn after(self, quotient: u64) -> Self;
}

impl Tally for () {
    #[inline]
    fn after(self, _: u64) {}
}
