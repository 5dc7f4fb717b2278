//! Quotients without their remainders.
//!
//! The last `m` limbs of a quotient hardly depend on more than the top `m + 1` of the divisor.
//! Dropping the others, and as many of the dividend, never lowers the quotient, and raises the ratio
//! by less than `2 / B`. So the divisor is cut short each time that half of the quotient is found,
//! and in the last 64 rows at each. That is at most 125 rounds, which add less than `250 / B`.
//!
//! An *estimate* is thus the quotient, or 1 more where the ratio is within `250 / B` below a whole
//! number. It is *certain* only if the ratio is more than `4 / B` above it, and otherwise the two
//! are within `512 / B`.

use super::normalized::{take_top_bit, with_normalized};
use super::{LongDivisor, TopLimbs, div_rem, newton, recursive, schoolbook, short};
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// The most rows that each cut the divisor short.
const MOST_TRUNCATED: usize = 64;

/// Writes an estimate, for the operands of [`div_rem`]. Tells if it is the quotient beyond doubt,
/// which a certain one is.
#[inline]
pub(crate) fn estimate(
    cx: &Context<'_>,
    quotient: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible<bool> {
    #[inline(never)]
    fn long(cx: &Context<'_>, quotient: &mut [u64], a: &[u64], divisor: &[u64]) -> Fallible<bool> {
        with_normalized(cx, a, divisor, 0, |cx, rest, divisor, _, _| {
            estimate_in_place(cx, quotient, rest, divisor, TopLimbs::of(divisor))
        })
    }
    // The top limb may be all but empty, so one more is kept.
    let dropped = divisor.len().saturating_sub(quotient.len() + 2);
    let (a, divisor) = (&a[dropped..], &divisor[dropped..]);
    if divisor.len() > short::LONGEST {
        return long(cx, quotient, a, divisor);
    }
    let mut remainder = [0; short::LONGEST];
    div_rem(cx, quotient, &mut remainder[..divisor.len()], a, divisor)?;
    // The dropped limbs take less than the quotient from that remainder.
    Ok(dropped == 0 || remainder[quotient.len()] | remainder[quotient.len() + 1] != 0)
}

/// The quotient, if the top 64 bits of `a` decide it, as they nearly always do for one of a few bits.
/// The operands are trimmed.
#[inline]
pub(crate) fn tiny_quotient(a: &[u64], divisor: &[u64]) -> Option<u64> {
    let start = slices::bits(a)
        .max(slices::bits(divisor))
        .saturating_sub(64);
    let (top, by) = (slices::window(a, start), slices::window(divisor, start));
    // The ratio is above `top / (by + 1)`, and below `(top + 1) / by`.
    let quotient = (by >> 32 != 0).then(|| top / by)?;
    (top % by >= quotient).then_some(quotient)
}

/// Writes an estimate, on the terms of [`super::schoolbook::divide`], and tells if it is certain.
pub(crate) fn estimate_in_place(
    cx: &Context<'_>,
    quotient: &mut [u64],
    rest: &mut [u64],
    mut divisor: &[u64],
    top: TopLimbs,
) -> Fallible<bool> {
    let (mut quotient, mut rest) = take_top_bit(cx.kernels, quotient, rest, divisor);
    if let Some(blocks) = newton::blocks(cx, quotient.len(), divisor.len()) {
        return LongDivisor::once(cx, quotient, rest, divisor, blocks, false);
    }
    while !quotient.is_empty() {
        let len = quotient.len();
        let dropped = divisor.len().saturating_sub(len + 1);
        (divisor, rest) = (&divisor[dropped..], &mut rest[dropped..]);
        if slices::compare(&rest[len..], divisor).is_eq() {
            quotient.fill(u64::MAX);
            return Ok(true);
        }
        let low_len = match len.min(divisor.len()) {
            _ if divisor.len() <= short::LONGEST => 0,
            shorter if shorter > MOST_TRUNCATED.min(3 * cx.thresholds.recursive_division) => {
                shorter / 2
            }
            _ if len > divisor.len() => divisor.len() - 1,
            _ => {
                return Ok(
                    schoolbook::divide_truncated(cx.kernels, quotient, rest, divisor, top) >= 256,
                );
            }
        };
        let (low, high) = quotient.split_at_mut(low_len);
        recursive::divide(cx, high, &mut rest[low_len..], divisor, top)?;
        (quotient, rest) = (low, &mut rest[..low_len + divisor.len()]);
    }
    Ok(rest[divisor.len() - 1] >= 256)
}

/// The longest quotient of [`div_rem_by_estimate`].
pub(super) const FEW: usize = 3;

/// [`div_rem`] for a quotient of a few limbs, which is not worth shifting both operands for.
#[inline(never)]
pub(super) fn div_rem_by_estimate(
    cx: &Context<'_>,
    quotient: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible {
    match tiny_quotient(slices::trim(a), divisor) {
        Some(1) => {
            slices::assign(quotient, &[1]);
            cx.kernels.sub(remainder, &a[..divisor.len()], divisor);
            return Ok(());
        }
        Some(limb) => slices::assign(quotient, &[limb]),
        None => _ = estimate(cx, quotient, a, divisor)?,
    }
    // The difference is from `-divisor` to below it, so one more limb shows its sign.
    let len = divisor.len();
    let mut above = a.get(len).copied().unwrap_or(0);
    remainder.copy_from_slice(&a[..len]);
    for (place, &digit) in quotient
        .iter()
        .enumerate()
        .filter(|(_, digit)| **digit != 0)
    {
        let borrow =
            cx.kernels
                .sub_mul_limb(&mut remainder[place..], &divisor[..len - place], digit);
        let next = divisor
            .get(len - place)
            .map_or(0, |limb| limb.wrapping_mul(digit));
        above = above.wrapping_sub(borrow).wrapping_sub(next);
    }
    if above != 0 {
        cx.kernels.add_assign(remainder, divisor);
        slices::sub_limb(quotient, 1);
    }
    Ok(())
}

/// Makes an estimate that is not certain the quotient. The remainder that it leaves is far smaller
/// than the divisor, so as many limbs show its sign.
#[cold]
pub(super) fn settle(
    cx: &Context<'_>,
    estimate: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible {
    let len = divisor.len();
    let mut rest = cx.product(&estimate[..len.min(estimate.len())], divisor)?;
    cx.kernels.sub_from(&mut rest[..len], &a[..len]);
    if slices::is_negative(&rest[..len]) {
        slices::sub_limb(estimate, 1);
    }
    Ok(())
}
