//! Division by halves, after Burnikel and Ziegler.
//!
//! A quotient of `m` limbs is found from the top `m + 1` limbs of the divisor alone, and is then
//! right or, rarely, 1 too large. One product with the divisor's other limbs gives the remainder, and
//! shows which.

use super::schoolbook::{self, TopLimbs};
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// [`schoolbook::divide`], by halves if the lengths call for that.
#[inline]
pub(super) fn divide(
    cx: &Context<'_>,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) -> Fallible {
    let threshold = cx.thresholds.recursive_division;
    if divisor.len() < threshold || quotient.len() < threshold / 4 {
        schoolbook::divide(cx.kernels, quotient, rest, divisor, top);
        return Ok(());
    }
    by_halves(cx, quotient, rest, divisor, top)
}

fn by_halves(
    cx: &Context<'_>,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
) -> Fallible {
    let (kernels, len, quotient_len) = (cx.kernels, divisor.len(), quotient.len());
    if 3 * quotient_len > 2 * len {
        let (low, high) = quotient.split_at_mut(quotient_len / 2);
        divide(cx, high, &mut rest[low.len()..], divisor, top)?;
        return divide(cx, low, &mut rest[..quotient_len / 2 + len], divisor, top);
    }

    let (tail, head) = divisor.split_at(len - quotient_len - 1);
    let mut carry = 0;
    if slices::compare(&rest[len - 1..], head).is_eq() {
        // The estimate would not fit. B^m - 1 in its place clears the top and adds the head below.
        quotient.fill(u64::MAX);
        rest[len - 1] = 0;
        carry = kernels.add_assign(&mut rest[tail.len()..len], head);
    } else {
        divide(cx, quotient, &mut rest[tail.len()..], head, top)?;
    }

    let remainder = &mut rest[..len];
    if slices::sub(kernels, remainder, &cx.product(quotient, tail)?) > carry {
        kernels.add_assign(remainder, divisor);
        slices::sub_limb(quotient, 1);
    }
    Ok(())
}
