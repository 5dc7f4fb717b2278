//! Exact division from the low end: Jebelean, "An algorithm for exact division" (1993).
//!
//! A quotient of `m` limbs is the dividend over the divisor modulo `B^m`, once their common factors
//! of two are out. So only their low `m` limbs matter, and no limb is ever guessed or corrected.

use core::array::from_fn;

use super::short::{LONGEST, for_length, subtract_multiple};
use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, join, limb_inverse, split, wide};
use crate::kernels::{Kernels, unroll};

/// Writes `a / divisor` modulo `B^quotient.len()`, where the division is exact and the divisor's
/// lowest limb is not zero.
#[inline]
pub(super) fn divide(
    cx: &Context<'_>,
    quotient: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) -> Fallible {
    let shift = divisor[0].trailing_zeros();
    match quotient.len() {
        0 => {}
        5.. if let [limb] = *divisor => by_limb(cx.kernels, quotient, a, limb),
        5.. if let [low, high] = *divisor => cx.kernels.with_mulx(
            #[inline(always)]
            || by_pair(quotient, a, split(join(low, high) >> shift), shift),
        ),
        1..=LONGEST => short(cx.kernels, quotient, a, divisor, shift),
        _ => return by_blocks(cx, quotient, a, divisor, shift),
    }
    Ok(())
}

/// `out = a / divisor`, modulo `B^out.len()`, where that is exact. A step of
/// two limbs waits on no more products than a step of one does.
pub fn by_limb(kernels: Kernels, out: &mut [u64], a: &[u64], divisor: u64) {
    shift_low_limbs(kernels, out, a, divisor.trailing_zeros());
    let odd = divisor >> divisor.trailing_zeros();
    let low_inverse = limb_inverse(odd);
    let inverse = u128::from(low_inverse).wrapping_mul(2u128.wrapping_sub(wide(odd, low_inverse)));
    let ((pairs, top), mut owed) = (out.as_chunks_mut(), 0);
    for pair in pairs {
        let (rest, borrow) = join(pair[0], pair[1]).overflowing_sub(u128::from(owed));
        *pair = split(rest.wrapping_mul(inverse));
        // The pair times `odd` ends in `rest`, which shows whether its second limb carried.
        let [middle, above] = split(wide(pair[1], odd));
        owed = above + u64::from(borrow) + u64::from(middle > split(rest)[1]);
    }
    if let [limb] = top {
        *limb = limb.wrapping_sub(owed).wrapping_mul(low_inverse);
    }
}

/// Divides `a >> shift` by two `odd` limbs. What the limbs to come still owe is at most the divisor.
#[inline(always)]
fn by_pair(quotient: &mut [u64], a: &[u64], [low, high]: [u64; 2], shift: u32) {
    let (inverse, mut owed) = (limb_inverse(low), [0; 2]);
    for (index, (digit, &limb)) in quotient.iter_mut().zip(a).enumerate() {
        let above = a.get(index + 1).copied().unwrap_or(0);
        let (rest, borrow) = ((join(limb, above) >> (shift % 64)) as u64).overflowing_sub(owed[0]);
        *digit = rest.wrapping_mul(inverse);
        let carried = (wide(*digit, low) >> 64) + u128::from(borrow) + u128::from(owed[1]);
        owed = split(wide(*digit, high) + carried);
    }
}

/// Divides `a >> shift` by the odd `divisor >> shift`, for a quotient of a few limbs.
fn short(kernels: Kernels, quotient: &mut [u64], a: &[u64], divisor: &[u64], shift: u32) {
    match quotient.len() {
        1 => in_registers::<1>(quotient, a, divisor, shift),
        len => for_length!(kernels, len, in_registers(quotient, a, divisor, shift)),
    }
}

#[cfg_attr(not(unoptimized), inline(always))]
fn in_registers<const N: usize>(quotient: &mut [u64], a: &[u64], divisor: &[u64], shift: u32) {
    let low_limbs = |limbs: &[u64]| -> [u64; N] {
        let limb = |index| limbs.get(index).copied().unwrap_or(0);
        match (limbs.first_chunk(), shift % 64) {
            (Some(&first), 0) => first,
            (_, shift) => from_fn(|index| (join(limb(index), limb(index + 1)) >> shift) as u64),
        }
    };
    let (mut rest, odd, quotient) = (low_limbs(a), low_limbs(divisor), &mut quotient[..N]);
    let inverse = limb_inverse(odd[0]);
    unroll!(index < N => {
        let digit = rest[index].wrapping_mul(inverse);
        subtract_multiple(&mut rest[index..], &odd, digit);
        quotient[index] = digit;
    });
}

/// [`short`] for any length. Each block of the quotient clears as many limbs, and takes their place.
fn by_blocks(
    cx: &Context<'_>,
    quotient: &mut [u64],
    a: &[u64],
    divisor: &[u64],
    shift: u32,
) -> Fallible {
    let (kernels, len) = (cx.kernels, divisor.len().min(quotient.len()));
    let mut scratch = cx.take(2 * len + LONGEST)?;
    let (shifted, product) = scratch.split_at_mut(len);
    shift_low_limbs(kernels, quotient, a, shift);
    let mut odd = &divisor[..len];
    if shift != 0 {
        shift_low_limbs(kernels, shifted, divisor, shift);
        odd = shifted;
    }
    // The limbs that make no whole block go first, one at a time. The last block takes no product,
    // and one before it alone would not pay for its own.
    let singles = match quotient.len() / LONGEST {
        2 => quotient.len() - LONGEST,
        _ => quotient.len() % LONGEST,
    };
    let inverse = limb_inverse(odd[0]);
    for index in 0..singles {
        let digit = quotient[index].wrapping_mul(inverse);
        let used = len.min(quotient.len() - index);
        let (low, high) = quotient[index..].split_at_mut(used);
        slices::sub_limb(high, kernels.sub_mul_limb(low, &odd[..used], digit));
        quotient[index] = digit;
    }
    let mut rest = &mut quotient[singles..];
    while let Some(&lowest) = rest.first_chunk::<LONGEST>() {
        let block;
        (block, rest) = rest.split_at_mut(LONGEST);
        short(kernels, block, &lowest, odd, 0);
        if !rest.is_empty() {
            let used = len.min(LONGEST + rest.len());
            kernels.mul(&mut product[..used + LONGEST], &odd[..used], block);
            slices::sub(kernels, rest, &product[LONGEST..][..used.min(rest.len())]);
        }
    }
    Ok(())
}

/// Writes the low limbs of `a >> shift`, where `a` is at least as long as `out`.
#[inline]
fn shift_low_limbs(kernels: Kernels, out: &mut [u64], a: &[u64], shift: u32) {
    let len = out.len();
    slices::shr(kernels, out, &a[..len], shift);
    out[len - 1] = slices::window(&a[len - 1..], shift.into());
}
