//! Square roots by halves: Zimmermann, "Karatsuba square root" (1999).
//!
//! Write the number as `top K^2 + a K + b`, with `top = s^2 + r`. If `r K + a = 2 s q + u`, the
//! number is `(s K + q)^2 + u K + b - q^2`. As `top` is at least `K^2 / 4`, `s K + q` is the root or
//! one more. A `q` of `K` is always too large, and `K - 1` takes its place.

use super::small_sqrt::normalized_pair;
use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, join, split, wide};
use crate::kernels::{Kernels, divide_wide};
use crate::limbs::division::{self, TopLimbs};

/// A root shorter than this has too short a last step to save on.
const LEAST_ESTIMATED: usize = 7;

/// `root` = the square root of `a`, rounded down. `a` is trimmed and has three limbs or more, and
/// `root` half as many, rounded up.
#[inline]
pub fn sqrt(cx: &Context<'_>, root: &mut [u64], a: &[u64]) -> Fallible {
    let [low, high] = root else {
        return long_sqrt(cx, root, a);
    };
    let limb = |index: usize| a.get(index).copied().unwrap_or(0);
    let (lower, upper) = (join(a[0], a[1]), join(a[2], limb(3)));
    let shift = upper.leading_zeros() / 2;
    let upper = upper << (2 * shift) | lower.unbounded_shr(128 - 2 * shift);
    [*low, *high] = split(of_four_limbs(lower << (2 * shift), upper).0 >> shift);
    Ok(())
}

fn long_sqrt(cx: &Context<'_>, root: &mut [u64], a: &[u64]) -> Fallible {
    let certain = with_scaled(cx, a, |cx, rest, shift| {
        let certain = match root.len() {
            LEAST_ESTIMATED.. => estimate(cx, root, rest)?,
            _ => exact(cx, root, rest).map(|_| true)?,
        };
        slices::shr_assign(cx.kernels, root, shift);
        Ok(certain)
    })?;
    if !certain && slices::compare(slices::trim(&cx.product(root, root)?), a).is_gt() {
        slices::sub_limb(root, 1);
    }
    Ok(())
}

/// [`sqrt`], and `remainder = a - root^2`, in one limb more than the root.
pub fn sqrt_rem(cx: &Context<'_>, root: &mut [u64], remainder: &mut [u64], a: &[u64]) -> Fallible {
    let (kernels, len) = (cx.kernels, root.len());
    with_scaled(cx, a, |cx, rest, shift| {
        exact(cx, root, rest)?;
        // With root = s 2^shift + t, the scaled remainder of s is rest + 2 root t - t^2, and leaving
        // out t^2 adds less than 4^shift.
        let rest = &mut rest[..len + 2];
        rest[len + 1] = 0;
        let carry = kernels.add_mul_limb(&mut rest[..len], root, 2 * (root[0] % (1 << shift)));
        slices::add_limb(&mut rest[len..], carry);
        slices::shr_assign(kernels, root, shift);
        slices::shr(
            kernels,
            remainder,
            &rest[shift as usize / 32..][..=len],
            2 * shift % 64,
        );
        Ok(())
    })
}

/// Runs `work`, in one block of scratch, on `shift` and on `a * 4^shift`: an even count of limbs,
/// with one of the top two bits set.
#[inline]
fn with_scaled<T>(
    cx: &Context<'_>,
    a: &[u64],
    work: impl FnOnce(&Context<'_>, &mut [u64], u32) -> Fallible<T>,
) -> Fallible<T> {
    let (zeros, bits) = (a.len() % 2, a[a.len() - 1].leading_zeros() & !1);
    let quarter = a.len() / 4 + 1;
    cx.reserve(
        a.len() + 16 + division::scratch_len(cx, quarter, quarter).max(2 * quarter),
        |cx| {
            let mut scaled = cx.take(zeros + a.len())?;
            scaled[0] = 0;
            slices::shl(cx.kernels, &mut scaled[zeros..], a, bits);
            work(cx, &mut scaled, 32 * zeros as u32 + bits / 2)
        },
    )
}

/// The root of four scaled limbs, and the remainder in three.
#[inline]
fn of_four_limbs(lower: u128, upper: u128) -> (u128, [u64; 3]) {
    let (s, [b, a]) = (normalized_pair(upper), split(lower));
    let [half_low, half_high] = split((upper - wide(s, s)) << 63 | u128::from(a >> 1));
    let q = match half_high < s {
        true => divide_wide(half_low, half_high, s).0,
        false => u64::MAX,
    };
    let u = (join(half_low, half_high) - wide(s, q)) << 1 | u128::from(a & 1);
    let (rest, borrow) = join(b, u as u64).overflowing_sub(wide(q, q));
    let (top, too_large) = split(u)[1].overflowing_sub(borrow.into());

    // One less leaves `2 * root - 1` more.
    let root = join(q, s) - u128::from(too_large);
    let gain = if too_large { root << 1 | 1 } else { 0 };
    let (rest, carry) = rest.overflowing_add(gain);
    let [low, high] = split(rest);
    let top = top.wrapping_add(u64::from(too_large) + u64::from(carry));
    (root, [low, high, top])
}

/// Writes the root, two limbs or more, of the scaled `rest`, and leaves the remainder in the low
/// `root.len() + 1` limbs of `rest`. Every level divides by the same top limbs, which it returns.
fn exact(cx: &Context<'_>, root: &mut [u64], rest: &mut [u64]) -> Fallible<TopLimbs> {
    let (kernels, len, low_len) = (cx.kernels, root.len(), root.len() / 2);
    if len == 2 {
        let (whole, remainder) = of_four_limbs(join(rest[0], rest[1]), join(rest[2], rest[3]));
        root.copy_from_slice(&split(whole));
        rest[..3].copy_from_slice(&remainder);
        return Ok(TopLimbs::of(root));
    }
    let (low, high) = root.split_at_mut(low_len);
    let top = exact(cx, high, &mut rest[2 * low_len..])?;

    let excess = reduce(cx.kernels, &mut rest[2 * low_len..=len + low_len], high);
    division::divide_in_place(cx, low, &mut rest[low_len..len + low_len], high, top)?;
    let remainder = &mut rest[..=len];
    remainder[len] = 0;
    for _ in 0..halve(cx.kernels, low, excess) {
        slices::add(kernels, &mut remainder[low_len..], high);
    }
    slices::sub(kernels, remainder, &cx.product(low, low)?);
    if slices::is_negative(remainder) {
        slices::add(kernels, remainder, root);
        slices::sub_limb(root, 1);
        slices::add(kernels, remainder, root);
    }
    Ok(top)
}

/// Writes the root of the scaled `rest` or one more, and tells if it is the root beyond doubt.
///
/// With `s` a limb longer than `q`, a certain quotient leaves `u > 4 s / B >= 2 K`, so `u K > q^2`.
/// In any case the real root is less than `1 / B` below `s K + (r K + a) / 2 s`.
fn estimate(cx: &Context<'_>, root: &mut [u64], rest: &mut [u64]) -> Fallible<bool> {
    let (len, low_len) = (root.len(), (root.len() - 1) / 2);
    let (low, high) = root.split_at_mut(low_len);
    let top = exact(cx, high, &mut rest[2 * low_len..])?;
    let excess = reduce(cx.kernels, &mut rest[2 * low_len..=len + low_len], high);
    let window = &mut rest[low_len..len + low_len];
    let certain = division::estimate_in_place(cx, low, window, high, top)?;
    halve(cx.kernels, low, excess);
    Ok(certain)
}

/// Takes `s` from `r`, which is a limb longer and at most `2 s`, while it can. Returns how often.
#[inline]
fn reduce(kernels: Kernels, r: &mut [u64], s: &[u64]) -> u64 {
    let mut count = 0;
    while r[s.len()] != 0 || slices::compare(&r[..s.len()], s).is_ge() {
        slices::sub(kernels, r, s);
        count += 1;
    }
    count
}

/// Turns the quotient by `s`, with `excess` above it, into `q`. Returns how many times `s` that adds
/// to the remainder.
#[inline]
fn halve(kernels: Kernels, quotient: &mut [u64], excess: u64) -> u64 {
    let odd = quotient[0] % 2;
    if excess == 2 {
        // Then `r` is `2 s`, and the quotient of `a` alone is 0 or 1.
        quotient.fill(u64::MAX);
        return odd + 2;
    }
    kernels.shr_assign(quotient, 1);
    quotient[quotient.len() - 1] |= excess << 63;
    odd
}
