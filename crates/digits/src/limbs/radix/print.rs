//! From limbs to digits, by division.

use super::tree::{self, Power};
use super::{Radix, binary, chunk, fractions};
use crate::context::{Context, Fallible};
use crate::kernels::scratch::Buffer;
use crate::kernels::slices;
use crate::limbs::division;

/// Fills `out` with the lower-case digits of trimmed limbs, after as many zeros as that takes. It has
/// room for them all, as it does with [`Radix::digits_for`].
#[inline]
pub fn print(cx: &Context<'_>, out: &mut [u8], limbs: &[u64], radix: &Radix) -> Fallible {
    if let Some(digit_bits) = radix.digit_bits() {
        binary::print(out, limbs, digit_bits);
    } else if limbs.len() <= cx.thresholds.print_whole {
        let mut rest = cx.take(limbs.len())?;
        rest.copy_from_slice(limbs);
        by_chunks(out, &mut rest, radix);
    } else {
        by_tree(cx, out, limbs, radix)?;
    }
    Ok(())
}

/// [`print`] in quadratic time, for limbs that it uses up.
fn by_chunks(out: &mut [u8], rest: &mut [u64], radix: &Radix) {
    const AT_ONCE: usize = 3;
    radix.specialised(
        #[inline(always)]
        |radix| {
            let mut len = rest.len();
            let mut pieces = out.rchunks_mut(radix.chunk_len);
            while len > 0 {
                let chunks = radix.chunk_divisor.divide::<AT_ONCE>(&mut rest[..len]);
                for (chunk, digits) in chunks.into_iter().zip(&mut pieces) {
                    chunk::write(radix, digits, chunk);
                }
                len = slices::trim(&rest[..len]).len();
            }
            pieces.for_each(|digits| digits.fill(b'0'));
        },
    );
}

fn by_tree(cx: &Context<'_>, out: &mut [u8], limbs: &[u64], radix: &Radix) -> Fallible {
    let (len, thresholds) = (limbs.len(), cx.thresholds);
    let use_fractions = len >= thresholds.print_fractions;
    let leaf_len = match use_fractions {
        true => thresholds.fraction_leaf,
        false => thresholds.print_leaf,
    };
    let shape = tree::shape(out.len(), leaf_len * radix.chunk_len);
    tree::with_powers(cx, radix, shape, &mut |cx, top| match use_fractions {
        true => fractions::print(cx, out, limbs, radix, top),
        false => tree::reserve(cx, len, 2 * len, |cx| by_halves(cx, out, limbs, radix, top)),
    })
}

/// [`print`] for a number below the square of `power`.
fn by_halves(
    cx: &Context<'_>,
    out: &mut [u8],
    limbs: &[u64],
    radix: &Radix,
    power: &Power<'_>,
) -> Fallible {
    let [mut high, mut low] = halves(cx, limbs, power, |quotient, remainder, upper| {
        division::div_rem(cx, quotient, remainder, upper, power.limbs)
    })?;
    let (high_out, low_out) = out.split_at_mut(out.len().saturating_sub(power.digit_count));
    let Some(root) = power.root else {
        by_chunks(high_out, &mut high, radix);
        by_chunks(low_out, &mut low, radix);
        return Ok(());
    };
    let (first, second) = cx.join(
        limbs.len(),
        |cx| by_halves(cx, high_out, &high, radix, root),
        |cx| by_halves(cx, low_out, &low, radix, root),
    );
    first.and(second)
}

/// The trimmed quotient and remainder of `limbs` by `power`, given a division by its `limbs`.
pub(super) fn halves<'s>(
    cx: &Context<'s>,
    limbs: &[u64],
    power: &Power<'_>,
    div_rem: impl FnOnce(&mut [u64], &mut [u64], &[u64]) -> Fallible,
) -> Fallible<[Buffer<'s>; 2]> {
    let mut high = cx.take((limbs.len() + 1).saturating_sub(power.len()))?;
    let mut low = cx.take(limbs.len().min(power.len()))?;
    if high.is_empty() {
        low.copy_from_slice(limbs);
    } else {
        let (bottom, upper) = limbs.split_at(power.zeros);
        low[..power.zeros].copy_from_slice(bottom);
        div_rem(&mut high, &mut low[power.zeros..], upper)?;
    }
    high.truncate(slices::trim(&high).len());
    low.truncate(slices::trim(&low).len());
    Ok([high, low])
}
