//! From limbs to digits, by products alone: Bernstein's scaled remainder tree.
//!
//! A number `x` of `k` digits in radix `R` is held as a binary fraction `y = (x + f) / R^k`, with
//! some `f` strictly between 0 and 1. Then, for halves of `h` digits,
//!
//! - the low half's fraction is the fractional part of `y R^h`, with the same `f`;
//! - the high half's fraction is `y` itself, and its `f` is the low half's fraction.
//!
//! So a split takes one product, of which only the middle is wanted, where a division takes two.
//!
//! Cutting a fraction short must not carry its `f` past 0 or 1. So a high half gets a margin: its
//! `f` moves by 1/8 to 1/4 away from the nearer end, and so is at least 1/8 from both. After that each
//! split moves `f` by at most 2 units in the last place, or `2^(1 - GUARD_BITS)`, which in fewer than
//! 64 levels is far short of 1/8. The digits are thus exact, with nothing to correct afterwards.

use super::print::halves;
use super::tree::{self, Level, Power};
use super::{Radix, chunk};
use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::Buffer;
use crate::kernels::{Kernels, slices};
use crate::limbs::division::LongDivisor;

const GUARD_BITS: u64 = 16;

/// The limbs in the fraction of a number below a power of so many bits.
fn precision(bits: u64) -> usize {
    (bits + GUARD_BITS).div_ceil(64) as usize
}

/// [`super::print`] for a number below the square of `top`.
pub(super) fn print(
    cx: &Context<'_>,
    out: &mut [u8],
    limbs: &[u64],
    radix: &Radix,
    top: &Power<'_>,
) -> Fallible {
    let [mut high, mut low] = top_fractions(cx, limbs, top)?;
    let middle = |power: &Power<'_>| {
        // What wraps round from this length lands below the limbs of the low half.
        let min_len = power.limbs.len() + precision(power.bits());
        let fraction_len = precision(2 * power.bits()) - power.zeros;
        Product::wrapping(cx, power.limbs.len(), fraction_len, min_len)
    };
    tree::with_levels(cx, top.root, 2, &middle, &mut |level| {
        tree::reserve(cx, limbs.len(), 3 * limbs.len() / 2, |cx| {
            write_halves(cx, out, [&mut high, &mut low], radix, top, level)
        })
    })
}

/// The fractions of the two halves. Halving by a division first halves the precision of the
/// reciprocal, and that one reciprocal then serves three times.
fn top_fractions<'s>(
    cx: &Context<'s>,
    limbs: &[u64],
    power: &Power<'_>,
) -> Fallible<[Buffer<'s>; 2]> {
    let divisor = LongDivisor::new(cx, power.limbs, power.len() + 1, 1, 2)?;
    let [high, low] = halves(cx, limbs, power, |quotient, remainder, upper| {
        divisor.div_rem(cx, quotient, remainder, upper)
    })?;
    let fraction = |half: Buffer<'_>| -> Fallible<_> {
        let mut fraction = cx.take(precision(power.bits()))?;
        divisor.fraction(cx, &mut fraction, &half, power.zeros)?;
        add_margin(&mut fraction, power, true);
        Ok(fraction)
    };
    Ok([fraction(high)?, fraction(low)?])
}

/// Moves `f` by 1/8 to 1/4, in the fraction of a number below `power`.
fn add_margin(fraction: &mut [u64], power: &Power<'_>, upwards: bool) {
    let bit = 64 * fraction.len() as u64 - power.bits() - 2;
    let apply = if upwards {
        slices::add_limb
    } else {
        slices::sub_limb
    };
    apply(&mut fraction[(bit / 64) as usize..], 1 << (bit % 64));
}

/// [`write`] for the high and the low half of `out`, each below `power`.
fn write_halves(
    cx: &Context<'_>,
    out: &mut [u8],
    [high, low]: [&mut [u64]; 2],
    radix: &Radix,
    power: &Power<'_>,
    level: Option<&Level<'_>>,
) -> Fallible {
    let (high_out, low_out) = out.split_at_mut(out.len().saturating_sub(power.digit_count));
    let (first, second) = cx.join(
        high.len() + low.len(),
        |cx| write(cx, high_out, high, radix, power, level),
        |cx| write(cx, low_out, low, radix, power, level),
    );
    first.and(second)
}

/// Uses up the fraction of a number below `bound`, to write its digits. Those for which `out` has no
/// room are leading zeros. `level` is that of the root of `bound`.
fn write(
    cx: &Context<'_>,
    out: &mut [u8],
    fraction: &mut [u64],
    radix: &Radix,
    bound: &Power<'_>,
    level: Option<&Level<'_>>,
) -> Fallible {
    // A fraction below `1 / bound` is that of zero, so a run of zeros takes no products.
    if slices::bits(slices::trim(fraction)) + bound.bits() <= 64 * fraction.len() as u64 {
        out.fill(b'0');
        return Ok(());
    }
    let Some(level) = level else {
        let skipped = bound.digit_count - out.len();
        write_leaf(cx.kernels, out, fraction, radix, skipped);
        return Ok(());
    };
    // The power's zero limbs would only move the top of the fraction into the whole part.
    let power = level.power;
    let (half_len, point) = (precision(power.bits()), fraction.len() - power.zeros);
    let mut product = level.factor.product(cx, &fraction[..point])?;
    let low = &mut product[point - half_len..point];

    let high_start = fraction.len() - half_len;
    let high = &mut fraction[high_start..];
    add_margin(high, power, low[half_len - 1] >> 63 == 0);
    write_halves(cx, out, [high, low], radix, power, level.lower)
}

/// In quadratic time: each product with the chunk base carries the next chunk out at the top. So many
/// leading zeros are `skipped`.
fn write_leaf(
    kernels: Kernels,
    out: &mut [u8],
    mut fraction: &mut [u64],
    radix: &Radix,
    mut skipped: usize,
) {
    while let count @ 1.. = skipped.min(radix.chunk_len) {
        kernels.mul_limb_assign(fraction, radix.value.pow(count as u32), 0);
        skipped -= count;
    }
    radix.specialised(
        #[inline(always)]
        |radix| {
            // A chunk uses up at least this many bits. With a limb to spare, the rest can go.
            let chunk_bits = radix.chunk_base.ilog2() as usize;
            let mut needed_bits = 64 * (fraction.len() + 1);

            let mut pieces = out.chunks_exact_mut(radix.chunk_len);
            for digits in &mut pieces {
                chunk::write(
                    radix,
                    digits,
                    kernels.mul_limb_assign(fraction, radix.chunk_base, 0),
                );
                needed_bits -= chunk_bits;
                let dropped = fraction.len().saturating_sub(needed_bits.div_ceil(64));
                fraction = &mut core::mem::take(&mut fraction)[dropped..];
            }
            let last = pieces.into_remainder();
            let base = radix.value.pow(last.len() as u32);
            chunk::write(radix, last, kernels.mul_limb_assign(fraction, base, 0));
        },
    );
}
