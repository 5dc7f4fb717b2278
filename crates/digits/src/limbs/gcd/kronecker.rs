//! The Kronecker symbol, from the quotients of Euclid's algorithm: Möller, "Efficient computation
//! of the Jacobi symbol", 2019.
//!
//! For a pair that is not both even, let `J(a, b)` be the Jacobi symbol `(a / b)` if `b` is odd, and
//! else `(b / a)`. A step to `(b, r)`, with `r = a - q b`, changes at most its sign:
//! - if `b` is odd, when `b` and `r` are both 3 modulo 4, by quadratic reciprocity;
//! - if `b` is 2 modulo 4, once for each of the `q` subtractions from a number that is 3 modulo 4;
//! - if `b` is a multiple of 4, never, as `(b / a)` then has the period `b`.

use super::pair::Pair;
use super::{Tally, binary, euclid};
use crate::context::{Context, Fallible};
use crate::kernels::{Kernels, slices};
use crate::limbs::division;

/// The Kronecker symbol `(a / b)`, as a factor and the operands of a Jacobi symbol. Each number is
/// whether it is negative, and its trimmed limbs. Only their low ends are read.
#[inline]
pub fn kronecker_as_jacobi<'a>(
    (a_negative, a): (bool, &'a [u64]),
    (b_negative, b): (bool, &'a [u64]),
) -> (i32, &'a [u64], &'a [u64]) {
    let (&[a_low, ..], &[b_low, ..]) = (a, b) else {
        return ((a == [1] || b == [1]).into(), &[1], &[1]);
    };
    if (a_low | b_low) % 2 == 0 {
        return (0, &[1], &[1]);
    }
    // `B` is a square and prime to the odd number, so low zero limbs change nothing.
    let (a, b) = (&a[slices::low_zeros(a)..], &b[slices::low_zeros(b)..]);
    let factor = |odd_b: u64| sign(a_negative && b_negative != (odd_b % 4 == 3));
    if b[0] % 2 == 1 {
        return (factor(b[0]), a, b);
    }
    // Reciprocity holds for an even `b` too, by its odd part.
    let odd_b = slices::window(b, (b[0].trailing_zeros() % 64).into());
    (factor(odd_b) * reciprocity(a[0], odd_b), b, a)
}

/// [`jacobi`] where it needs no context: if one number has at most one limb, or both at most two.
#[inline]
pub fn short_jacobi(kernels: Kernels, a: &[u64], b: &[u64]) -> Option<i32> {
    let over_limb = |long: &[u64], limb: u64| match limb {
        1 => 1,
        _ => binary::jacobi(
            kernels,
            division::remainder_by_limb(long, limb).into(),
            limb.into(),
        ),
    };
    Some(match (a, b) {
        (_, [1]) => 1,
        ([], _) => 0,
        (&[a], [b_low, ..]) if a.is_power_of_two() => of_twos(a.ilog2(), *b_low),
        ([_, _, _, ..], &[b]) => over_limb(a, b),
        (&[a], [b_low, _, _, ..]) => {
            let twos = a.trailing_zeros();
            of_twos(twos, *b_low) * reciprocity(a >> twos, *b_low) * over_limb(b, a >> twos)
        }
        _ => binary::jacobi(kernels, slices::to_u128(a)?, slices::to_u128(b)?),
    })
}

/// The Jacobi symbol `(a / b)` of trimmed numbers, where `b` is odd.
pub fn jacobi(cx: &Context<'_>, a: &[u64], b: &[u64]) -> Fallible<i32> {
    if let Some(symbol) = short_jacobi(cx.kernels, a, b) {
        return Ok(symbol);
    }
    if a == b {
        return Ok(0);
    }
    // Under an odd number a remainder serves, and that costs less than a quotient.
    let (factor, a, b) = match a.len() < b.len() && a[0] % 2 == 1 {
        true => (reciprocity(a[0], b[0]), b, a),
        false => (1, a, b),
    };
    let room = &mut cx.take(2 * b.len())?;
    let mut pair = Pair::of(cx, room.split_at_mut(b.len()), a, b)?;
    let mut tally = Sign((pair.a[0] as u8 % 4) << 4 | (b[0] as u8 % 4) << 2);
    euclid::reduce(cx, &mut pair, 2, &mut tally, |_| Ok(()))?;
    let rest = match slices::to_u128(pair.a).zip(slices::to_u128(pair.b)) {
        Some((c, d)) if d % 2 == 1 => binary::jacobi(cx.kernels, c, d),
        Some((c, d)) => binary::jacobi(cx.kernels, d, c),
        None => 0,
    };
    Ok(factor * sign(tally.0 & Sign::NEGATIVE != 0) * rest)
}

/// `(2^twos / b)`, from the low limb of an odd number.
#[inline]
fn of_twos(twos: u32, b: u64) -> i32 {
    sign(twos % 2 == 1 && matches!(b % 8, 3 | 5))
}

/// `(a / b) / (b / a)`, from the low limbs of odd numbers.
#[inline]
fn reciprocity(a: u64, b: u64) -> i32 {
    sign(a & b & 2 != 0)
}

#[inline]
fn sign(negative: bool) -> i32 {
    1 - 2 * i32::from(negative)
}

/// From the top: a bit for the sign, two for `a` modulo 4, two for `b`, and two left for a quotient.
#[derive(Clone, Copy)]
struct Sign(u8);

impl Sign {
    const NEGATIVE: u8 = 1 << 6;

    const NEXT: [u8; 128] = {
        let (mut next, mut index) = ([0; 128], 0u8);
        while index < 128 {
            let (a, b, q) = (index >> 4 & 3, index >> 2 & 3, index & 3);
            let r = a.wrapping_sub(q * b) % 4;
            let flips = match b {
                3 => r == 3,
                2 => (q + a / 2) / 2 == 1,
                _ => false,
            };
            let negative = index & Sign::NEGATIVE ^ if flips { Sign::NEGATIVE } else { 0 };
            next[index as usize] = negative | b << 4 | r << 2;
            index += 1;
        }
        next
    };
}

impl Tally for Sign {
    #[inline]
    fn after(self, quotient: u64) -> Sign {
        Sign(Sign::NEXT[usize::from(self.0 | (quotient as u8 % 4)) % 128])
    }
}
