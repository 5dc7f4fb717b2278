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
//! Cutting a fraction short must not carry its `f` past 0 or 1. A high half is therefore nudged: its
//! `f` moves by 1/8 to 1/4 away from the nearer end, and so is at least 1/8 from both. After that each
//! split moves `f` by at most 2 units in the last place, or `2^(1 - GUARD_BITS)`, which in fewer than
//! 64 levels is far short of 1/8. The digits are thus exact, with nothing to correct afterwards.

use alloc::vec::Vec;

use super::powers::Power;
use super::print::halves;
use super::{Radix, chunk};
use crate::context::{Multiply, join_if_large};
use crate::kernels::Kernels;
use crate::limbs::division::LongDivisor;
use crate::limbs::factor::Factor;
use crate::limbs::slices;

const GUARD_BITS: u64 = 16;

/// The limbs in the fraction of a number below `power`.
fn precision(power: &Power) -> usize {
    (power.bits() + GUARD_BITS).div_ceil(64) as usize
}

/// One level of the tree, where fractions are split into halves below `power`.
struct FractionLevel<'a, M: Multiply> {
    power: &'a Power,
    factor: Factor<'a, M>,
}

impl<'a, M: Multiply> FractionLevel<'a, M> {
    fn new(power: &'a Power, square: &Power, uses: usize) -> Self {
        // What wraps round from this length lands below the limbs of the low half.
        let min_len = power.limbs.len() + precision(power);
        let fraction_len = precision(square) - power.zeros;
        FractionLevel {
            power,
            factor: Factor::wrapping(&power.limbs, fraction_len, min_len, uses),
        }
    }
}

/// Fills `out` with the digits of a number below the square of the last power.
pub(super) fn print<M: Multiply>(out: &mut [u8], limbs: &[u64], radix: &Radix, powers: &[Power]) {
    let top = &powers[powers.len() - 1];
    let (mut high, mut low) = top_fractions::<M>(limbs, top);
    let levels: Vec<FractionLevel<'_, M>> = (powers.windows(2).rev().enumerate())
        .map(|(depth, pair)| FractionLevel::new(&pair[0], &pair[1], 2 << depth))
        .collect();
    write_halves(out, (&mut high, &mut low), radix, &levels);
}

/// The fractions of the two halves. Halving by a division first halves the precision of the
/// reciprocal, and that one reciprocal then serves three times.
fn top_fractions<M: Multiply>(limbs: &[u64], power: &Power) -> (Vec<u64>, Vec<u64>) {
    M::run(|cx| {
        let divisor = LongDivisor::new(cx, &power.limbs, power.len() + 1, 1, 2)?;
        let (high, low) = halves(limbs, power, |upper| {
            let len = power.limbs.len();
            let (mut q, mut r) = (slices::buffer(upper.len() + 1 - len), slices::buffer(len));
            crate::context::expect_memory(divisor.div_rem(cx, &mut q, &mut r, upper));
            (q, r)
        });
        let fraction = |half: Vec<u64>| -> crate::context::Fallible<_> {
            let mut fraction = slices::zeroed(precision(power));
            divisor.fraction(cx, &mut fraction, &half, power.zeros)?;
            nudge(&mut fraction, power, true);
            Ok(fraction)
        };
        Ok((fraction(high)?, fraction(low)?))
    })
}

/// Moves `f` by 1/8 to 1/4, in the fraction of a number below `power`.
fn nudge(fraction: &mut [u64], power: &Power, upwards: bool) {
    let bit = 64 * fraction.len() as u64 - power.bits() - 2;
    let apply = if upwards {
        slices::add_limb
    } else {
        slices::sub_limb
    };
    apply(&mut fraction[(bit / 64) as usize..], 1 << (bit % 64));
}

fn write_halves<M: Multiply>(
    out: &mut [u8],
    (high, low): (&mut [u64], &mut [u64]),
    radix: &Radix,
    levels: &[FractionLevel<'_, M>],
) {
    let (high_out, low_out) = out.split_at_mut(out.len() / 2);
    join_if_large::<M, _, _>(
        high.len() + low.len(),
        || write(high_out, high, radix, levels),
        || write(low_out, low, radix, levels),
    );
}

/// Fills `out` with the digits of a fraction, which it uses up.
fn write<M: Multiply>(
    out: &mut [u8],
    fraction: &mut [u64],
    radix: &Radix,
    levels: &[FractionLevel<'_, M>],
) {
    let [FractionLevel { power, factor }, lower @ ..] = levels else {
        return write_leaf(out, fraction, radix);
    };
    // The power's zero limbs would only move the top of the fraction into the whole part.
    let (half_len, point) = (precision(power), fraction.len() - power.zeros);
    let mut product = factor.mul(&fraction[..point]);
    let low = &mut product[point - half_len..point];

    let high_start = fraction.len() - half_len;
    let high = &mut fraction[high_start..];
    nudge(high, power, low[half_len - 1] >> 63 == 0);
    write_halves(out, (high, low), radix, lower);
}

/// In quadratic time: each product with the chunk base carries the next chunk out at the top.
fn write_leaf(out: &mut [u8], mut fraction: &mut [u64], radix: &Radix) {
    let kernels = Kernels::active();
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
