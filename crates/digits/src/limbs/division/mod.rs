//! Division. In the comments here, `B` is `2^64`.
//!
//! The four entries take a trimmed `divisor` that is not zero, and an `a` that is no shorter. A
//! quotient has `a.len() - divisor.len() + 1` limbs, and a remainder as many as the divisor. The
//! divisor's low zero limbs cost no arithmetic.

mod estimate;
mod exact;
mod limb;
mod limb_folding;
mod narrow_limb;
mod newton;
mod normalized;
mod reciprocal;
mod recursive;
mod remainder_folding;
mod schoolbook;
mod short;

pub(crate) use estimate::{estimate, estimate_in_place, tiny_quotient};
pub use exact::by_limb as exact_quotient_by_limb;
pub use limb::LimbDivisor;
pub use limb_folding::{divide as div_rem_by_limb, divide_by_limb, remainder_by_limb};
pub(crate) use newton::LongDivisor;
pub(crate) use normalized::{divide_in_place, scratch_len};
pub(crate) use schoolbook::TopLimbs;
pub use short::{LONGEST as LONGEST_SHORT, div_rem as short_div_rem};

use self::estimate::{FEW, div_rem_by_estimate};
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// `quotient = a / divisor` and `remainder = a % divisor`.
#[inline]
pub fn div_rem(
    cx: &Context<'_>,
    quotient: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible {
    let (remainder, a, divisor) = above_zeros(remainder, a, divisor);
    match divisor.len() {
        1 => remainder[0] = limb_folding::divide(cx.kernels, quotient, a, divisor[0]),
        ..=short::LONGEST => short::div_rem(cx.kernels, quotient, remainder, a, divisor),
        _ if quotient.len() <= FEW => {
            return div_rem_by_estimate(cx, quotient, remainder, a, divisor);
        }
        _ => return normalized::div_rem(cx, Some(quotient), remainder, a, divisor),
    }
    Ok(())
}

/// `quotient = a / divisor`.
#[inline]
pub fn quotient(cx: &Context<'_>, quotient: &mut [u64], a: &[u64], divisor: &[u64]) -> Fallible {
    let (_, a, divisor) = above_zeros(&mut [], a, divisor);
    match estimate(cx, quotient, a, divisor)? {
        true => Ok(()),
        false => estimate::settle(cx, quotient, a, divisor),
    }
}

/// `remainder = a % divisor`.
#[inline]
pub fn remainder(cx: &Context<'_>, remainder: &mut [u64], a: &[u64], divisor: &[u64]) -> Fallible {
    let (remainder, a, divisor) = above_zeros(remainder, a, divisor);
    match divisor.len() {
        1 => remainder[0] = remainder_by_limb(a, divisor[0]),
        len if remainder_folding::pays(cx, a.len(), len) => {
            return remainder_folding::remainder(cx, remainder, a, divisor);
        }
        len @ ..=short::LONGEST => {
            let quotient = &mut cx.take(a.len() - len + 1)?;
            short::div_rem(cx.kernels, quotient, remainder, a, divisor);
        }
        len if let Some(quotient) = [0; FEW].get_mut(..=a.len() - len) => {
            return div_rem_by_estimate(cx, quotient, remainder, a, divisor);
        }
        _ => return normalized::div_rem(cx, None, remainder, a, divisor),
    }
    Ok(())
}

/// [`quotient()`] where the remainder is known to be zero. Otherwise it writes some number.
#[inline]
pub fn exact_quotient(cx: &Context<'_>, out: &mut [u64], a: &[u64], divisor: &[u64]) -> Fallible {
    let (_, a, divisor) = above_zeros(&mut [], a, divisor);
    let len = out.len() - usize::from(a.last() < divisor.last());
    if len.min(divisor.len()) < cx.thresholds.exact_division {
        out[len..].fill(0);
        exact::divide(cx, &mut out[..len], a, divisor)
    } else {
        estimate(cx, out, a, divisor).map(drop)
    }
}

/// Whether `a` is a multiple of `divisor`. Both are trimmed, and either may be zero.
pub fn is_multiple(cx: &Context<'_>, a: &[u64], divisor: &[u64]) -> Fallible<bool> {
    let Some((a, divisor)) = left_to_divide(a, divisor) else {
        return Ok(a.is_empty());
    };
    if a.len() == divisor.len() && a[a.len() - 1] / 2 < divisor[a.len() - 1] {
        // The quotient is below 2.
        return Ok(a == divisor);
    }
    let mut rest = cx.take(divisor.len())?;
    remainder(cx, &mut rest, a, divisor)?;
    Ok(slices::trim(&rest).is_empty())
}

/// The operands of [`is_multiple`] without the low limbs that are zero in both, unless their ends
/// show that only an `a` of zero is a multiple.
#[inline]
pub(crate) fn left_to_divide<'a>(
    a: &'a [u64],
    divisor: &'a [u64],
) -> Option<(&'a [u64], &'a [u64])> {
    if divisor.is_empty() || (a.len(), a.last()) < (divisor.len(), divisor.last()) {
        return None;
    }
    let zeros = a.iter().zip(divisor).position(|(a, b)| a | b != 0)?;
    let (a, divisor) = (&a[zeros..], &divisor[zeros..]);
    (a[0].trailing_zeros() >= divisor[0].trailing_zeros()).then_some((a, divisor))
}

/// The three without as many low limbs as are zero in the divisor. Those limbs of `a` are the
/// remainder's, if it is not empty.
#[inline(always)]
fn above_zeros<'r, 'a>(
    remainder: &'r mut [u64],
    a: &'a [u64],
    divisor: &'a [u64],
) -> (&'r mut [u64], &'a [u64], &'a [u64]) {
    if divisor[0] != 0 {
        return (remainder, a, divisor);
    }
    core::hint::cold_path();
    let zeros = slices::low_zeros(divisor);
    let (low, high) = remainder.split_at_mut(zeros.min(remainder.len()));
    low.copy_from_slice(&a[..low.len()]);
    (high, &a[zeros..], &divisor[zeros..])
}
