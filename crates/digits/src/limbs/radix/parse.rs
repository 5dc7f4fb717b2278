//! From digits to limbs.

use super::tree::{self, Level};
use super::{Radix, binary, chunk};
use crate::context::{Context, Fallible, Product};
use crate::kernels::{Kernels, slices};

/// Fills `out` with the value of one or more digits that the radix [accepts](Radix::accepts), the
/// highest first. Its length is their [`Radix::max_limbs`].
#[inline]
pub fn parse(cx: &Context<'_>, out: &mut [u64], digits: &[u8], radix: &Radix) -> Fallible {
    match radix.digit_bits() {
        Some(_) => binary::parse(out, digits, radix),
        None if out.len() <= cx.thresholds.parse_whole => horner(cx.kernels, out, digits, radix),
        None => return by_halves(cx, out, digits, radix),
    }
    Ok(())
}

/// The value of a few bytes, if they are digits and it is below `2^128`.
#[inline(never)]
pub fn parse_short(digits: &[u8], radix: &Radix) -> Option<u128> {
    radix.specialised(
        #[inline(always)]
        |radix| {
            let few = (1..=radix.max_digits(128)).contains(&digits.len());
            if !few || !chunk::all_digits(radix, digits) {
                return None;
            }
            let mut value = u128::from(chunk::read_head(radix, digits));
            for &group in digits.as_rchunks().1 {
                value = (value.checked_mul(radix.value.pow(8).into())?)
                    .checked_add(chunk::read_group(radix, group).into())?;
            }
            Some(value)
        },
    )
}

/// [`parse`] in quadratic time.
fn horner(kernels: Kernels, out: &mut [u64], digits: &[u8], radix: &Radix) {
    radix.specialised(
        #[inline(always)]
        |radix| {
            let (first, rest) = digits.split_at(digits.len() % radix.chunk_len);
            out[0] = chunk::read(radix, first);
            let mut len = usize::from(out[0] != 0);
            for piece in rest.chunks_exact(radix.chunk_len) {
                let chunk = chunk::read(radix, piece);
                out[len] = kernels.mul_limb_assign(&mut out[..len], radix.chunk_base, chunk);
                // With a branch, the next pass need not wait for its length.
                match out[len] {
                    0 => core::hint::cold_path(),
                    _ => len += 1,
                }
            }
            out[len..].iter_mut().for_each(|limb| *limb = 0);
        },
    );
}

fn by_halves(cx: &Context<'_>, out: &mut [u64], digits: &[u8], radix: &Radix) -> Fallible {
    // With leaves of whole chunks, the room for a number is just that for its two halves.
    let len = out.len();
    let (levels, leaf_len) = tree::shape(len, cx.thresholds.parse_leaf);
    let shape = (levels, leaf_len * radix.chunk_len);
    tree::with_powers(cx, radix, shape, &mut |cx, top| {
        let whole = |power: &tree::Power<'_>| Product::Whole(power.len());
        tree::with_levels(cx, Some(top), 1, &whole, &mut |level| {
            tree::reserve(cx, len, len, |cx| combine(cx, out, digits, radix, level))
        })
    })
}

/// [`parse`] as the high half times the level's power, plus the low half.
fn combine(
    cx: &Context<'_>,
    out: &mut [u64],
    digits: &[u8],
    radix: &Radix,
    level: Option<&Level<'_>>,
) -> Fallible {
    let Some(&Level {
        power,
        factor,
        lower,
    }) = level
    else {
        horner(cx.kernels, out, digits, radix);
        return Ok(());
    };
    let (high, low) = digits.split_at(digits.len().saturating_sub(power.digit_count));
    if high.is_empty() {
        return combine(cx, out, low, radix, lower);
    }
    let len = out.len();
    let (low_out, high_out) = out.split_at_mut(low.len() / radix.chunk_len);
    let (first, second) = cx.join(
        len,
        |cx| combine(cx, high_out, high, radix, lower),
        |cx| combine(cx, low_out, low, radix, lower),
    );
    first.and(second)?;
    if let high @ [_, ..] = slices::trim(high_out) {
        let product = factor.product(cx, high)?;
        high_out.fill(0);
        slices::add(cx.kernels, &mut out[power.zeros..], &product);
    }
    Ok(())
}
