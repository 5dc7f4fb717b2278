//! Cofactors and modular inverses, by back substitution.
//!
//! If `g = ±(x c - y d)` and `(a, b) = M (c, d)`, then `g = ±(x' a - y' b)`, where `(x', y')` is
//! `(x, y)` times the adjugate of `M` without its signs. So the runs of steps are kept, and gone
//! through from the last. That gives both cofactors for the products that one would take forwards.

use core::hint::select_unpredictable;

use super::euclid::{self, Run};
use super::history::History;
use super::matrix::Row;
use super::pair::Pair;
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::division;

/// For numbers `a` and `b`: `gcd = x a - y b`, or `y b - x a` if `odd`.
pub struct Bezout<N> {
    pub gcd: N,
    pub x: N,
    pub y: N,
    pub odd: bool,
}

impl Bezout<u64> {
    /// The cofactors that Euclid's algorithm gives.
    #[inline]
    pub fn of_limbs(mut a: u64, mut b: u64) -> Self {
        let ([mut x, mut y], [mut u, mut v], mut odd) = ([1u64, 0], [0u64, 1], false);
        while b != 0 {
            let (quotient, remainder) = (a / b, a % b);
            let (next_u, next_v) = (x + quotient * u, y + quotient * v);
            // As in Lehmer's method, a next quotient of 1 takes no division.
            let again = remainder > b / 2;
            let pick = |twice: u64, once: u64| select_unpredictable(again, twice, once);
            (a, b) = (pick(remainder, b), pick(b - remainder, remainder));
            (x, u) = (pick(next_u, u), next_u + pick(u, 0));
            (y, v) = (pick(next_v, v), next_v + pick(v, 0));
            odd ^= !again;
        }
        Bezout { gcd: a, x, y, odd }
    }
}

/// Fills in the [`Bezout`] of trimmed numbers that are not zero, and returns its `odd`. The cofactors
/// are those of Euclid's algorithm, which are the least.
///
/// `x` is as long as `b`, `y` as `a`, and `gcd` as the shorter.
pub fn extended(
    cx: &Context<'_>,
    gcd: &mut [u64],
    x: &mut [u64],
    y: &mut [u64],
    a: &[u64],
    b: &[u64],
) -> Fallible<bool> {
    if a.len() < b.len() {
        return Ok(!extended(cx, gcd, y, x, b, a)?);
    }
    // After a first step to `(b, r)` with quotient `q`, cofactors `(u, v)` give `(v, u + q v)`.
    if let &[limb] = b {
        y.copy_from_slice(a);
        let last = Bezout::of_limbs(limb, division::divide_by_limb(cx.kernels, y, limb));
        (gcd[0], x[0]) = (last.gcd, last.y);
        cx.kernels.mul_limb_assign(y, last.y, last.x);
        return Ok(!last.odd);
    }
    if a.len() == b.len() {
        x.copy_from_slice(a);
        y.copy_from_slice(b);
        return in_place(cx, gcd, x, y);
    }
    let mut quotient = cx.take(a.len() - b.len() + 1)?;
    division::div_rem(cx, &mut quotient, x, a, b)?;
    slices::assign(y, b);
    let odd = in_place(cx, gcd, &mut y[..b.len()], x)?;
    let product = cx.product(slices::trim(&quotient), slices::trim(x))?;
    slices::add(cx.kernels, y, slices::trim(&product));
    Ok(!odd)
}

/// [`extended`] on two numbers of one length, each of which gives way to its cofactor. The top limb
/// of the first is not zero.
fn in_place(cx: &Context<'_>, gcd: &mut [u64], x: &mut [u64], y: &mut [u64]) -> Fallible<bool> {
    let len = x.len();
    let (mut pair, mut history) = (Pair { a: x, b: y }, History::new(cx, len)?);
    euclid::reduce(cx, &mut pair, 1, &mut (), |run| history.push(cx, run))?;
    slices::assign(gcd, pair.a);
    let (start, mut odd) = match (&*pair.a, &*pair.b) {
        // Steps from the top bits may end one short, in two equal numbers. The cofactors of each are
        // a column of the whole matrix, and the last run shows which is the less.
        (c, d) if c == d => match history.last() {
            Some(run) if !run.has_lesser_first_column() => ([1, 0], false),
            _ => ([0, 1], true),
        },
        (&[c], &[d]) => {
            let last = Bezout::of_limbs(c, d);
            gcd[0] = last.gcd;
            ([last.x, last.y], last.odd)
        }
        _ => ([1, 0], false),
    };

    let mut row = Row::new([x, y], start);
    cx.reserve(euclid::scratch_len(cx, len), |cx| {
        while let Some(run) = history.pop() {
            match run {
                Run::Short(steps) => {
                    let [[p, q], [r, s]] = steps.rows;
                    row.combine(cx.kernels, [[s, r], [q, p]]);
                    odd ^= steps.odd;
                }
                Run::Division(quotient) => {
                    row.swap();
                    row.add_multiple(cx, quotient)?;
                    odd = !odd;
                }
                Run::Long([[p, q], [r, s]], flips) => {
                    row.times(cx, [[s, r], [q, p]])?;
                    odd ^= flips;
                }
            }
        }
        Ok(odd)
    })
}

/// Writes the inverse of `a` modulo a trimmed `modulus` that is not zero, and says if there is one.
/// `out` is as long as the modulus, and `a` has any length. Modulo 1 the inverse is 0.
pub fn inverse(cx: &Context<'_>, out: &mut [u64], a: &[u64], modulus: &[u64]) -> Fallible<bool> {
    let a = slices::trim(a);
    if modulus == [1] {
        out[0] = 0;
        return Ok(true);
    }
    if a.is_empty() || (a[0] | modulus[0]).is_multiple_of(2) {
        return Ok(false);
    }
    if a.len() > modulus.len() {
        let mut rest = cx.take(modulus.len())?;
        division::remainder(cx, &mut rest, a, modulus)?;
        return inverse(cx, out, &rest, modulus);
    }
    let mut room = cx.take(2 * a.len())?;
    let (gcd, unwanted) = room.split_at_mut(a.len());
    if !extended(cx, gcd, unwanted, out, modulus, a)? {
        cx.kernels.sub_from(out, modulus);
    }
    Ok(slices::trim(gcd) == [1])
}
