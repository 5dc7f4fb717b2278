//! Reciprocals by Newton's iteration.
//!
//! For a divisor `d` of `n` limbs, let `y` be within 2 of `B^(n + h) / d`, and `e = B^(n + h) - d y`,
//! so that `|e| < 2 d`. Then exactly
//!
//! ```text
//! B^(n + k) / d  =  B^(k - h) (y + e / d)
//! ```
//!
//! and putting `y / B^(n + h)` for `1 / d` on the right errs by less than `4 B^(k - 2h)`, which is
//! nothing once `2h > k`. So each step all but doubles the precision.

use super::{TopLimbs, limb_folding, recursive};
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Buffer;
use crate::kernels::slices;
use crate::limbs::prepared::Prepared;

/// A trimmed number that is within 2 of `B^(divisor.len() + precision) / divisor`, and so has about
/// `precision + 1` limbs. The divisor is trimmed and not zero.
pub(super) fn reciprocal<'a>(
    cx: &Context<'a>,
    divisor: &[u64],
    precision: usize,
) -> Fallible<Buffer<'a>> {
    // The limbs below these change the result by less than 1 / B.
    let divisor = &divisor[divisor.len().saturating_sub(precision + 3)..];
    let mut result = cx.take(precision + 2)?;
    if precision < cx.thresholds.newton_reciprocal {
        by_division(cx, &mut result, divisor)?;
    } else {
        newton_step(cx, &mut result, divisor)?;
    }
    result.truncate(slices::trim(&result).len());
    Ok(result)
}

fn by_division(cx: &Context<'_>, out: &mut [u64], divisor: &[u64]) -> Fallible {
    let mut power = cx.zeros(divisor.len() + out.len())?;
    let place = power.len() - 2;
    if let [limb] = *divisor {
        power[place] = 1;
        limb_folding::divide(cx.kernels, out, &power[..=place], limb);
        return Ok(());
    }
    let (mut shifted, shift) = (
        cx.take(divisor.len())?,
        divisor[divisor.len() - 1].leading_zeros(),
    );
    slices::shl(cx.kernels, &mut shifted, divisor, shift);
    power[place] = 1 << shift;
    recursive::divide(cx, out, &mut power, &shifted, TopLimbs::of(&shifted))
}

fn newton_step(cx: &Context<'_>, out: &mut [u64], divisor: &[u64]) -> Fallible {
    let (len, precision) = (divisor.len(), out.len() - 2);
    let half = precision / 2 + 1;
    let rough = reciprocal(cx, divisor, half)?;
    out[..precision - half].fill(0);
    slices::assign(&mut out[precision - half..], &rough);

    // These low limbs of the error, too, change the result by less than 1 / B.
    let dropped = (len + half).saturating_sub(precision + 2);
    // Both products are by `rough`. At this length the first may wrap and the second does not.
    let min_len = (len + 1).max(len + 2 - dropped + rough.len());
    let kind = Product::wrapping(cx, rough.len(), len + 1, min_len);
    let rough = Prepared::new(cx, rough, kind, 2)?;

    let mut error = cx.zeros(len + half + 1)?;
    error[len + half] = 1;
    rough.subtract_product(cx, &mut error, divisor, len + 1)?;
    let error = &mut error[..len + 1];
    let too_large = slices::is_negative(error);
    if too_large {
        slices::negate(error);
    }
    // A wrapped zero may come out as all ones.
    if let error @ [_, ..] = slices::trim(&error[dropped..]) {
        let product = rough.product(cx, error)?;
        let correction = slices::above(&product, len + 2 * half - precision - dropped);
        let apply = if too_large { slices::sub } else { slices::add };
        apply(cx.kernels, out, slices::trim(correction));
    }
    Ok(())
}
