//! Small operations on slices of limbs, of unequal lengths where the kernels want equal ones.

use core::cmp::Ordering;

use super::Kernels;
pub use super::generic::carry::{add_limb, sub_limb};

/// The low and the high limb.
#[inline]
pub const fn split(value: u128) -> [u64; 2] {
    [value as u64, (value >> 64) as u64]
}

#[inline]
pub const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline]
pub const fn wide(a: u64, b: u64) -> u128 {
    a as u128 * b as u128
}

/// The inverse of an odd limb modulo `2^64`.
#[inline]
pub const fn limb_inverse(odd: u64) -> u64 {
    // `3 odd ^ 2` has five right bits. Each round doubles them, and squares the error beside that.
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let (mut error, mut bits) = (1u64.wrapping_sub(odd.wrapping_mul(inverse)), 5);
    while bits < 64 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        (error, bits) = (error.wrapping_mul(error), 2 * bits);
    }
    inverse
}

/// The value of at most two limbs.
#[inline]
pub fn to_u128(limbs: &[u64]) -> Option<u128> {
    match *limbs {
        [] => Some(0),
        [low] => Some(low.into()),
        [low, high] => Some(join(low, high)),
        _ => None,
    }
}

/// The limbs without the high zeros.
#[inline]
pub fn trim(mut limbs: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = limbs {
        limbs = rest;
    }
    limbs
}

/// How many of the low limbs are zero.
#[inline]
pub fn low_zeros(limbs: &[u64]) -> usize {
    #[inline(never)]
    fn run(limbs: &[u64]) -> usize {
        let is_zero = |group: &&[u64; 8]| group.iter().fold(0, |all, limb| all | limb) == 0;
        let whole = 8 * limbs.as_chunks().0.iter().take_while(is_zero).count();
        whole + limbs[whole..].iter().take_while(|&&limb| limb == 0).count()
    }
    match limbs {
        [0, ..] => run(limbs),
        _ => 0,
    }
}

/// The length in bits of trimmed limbs.
#[inline]
pub fn bits(limbs: &[u64]) -> u64 {
    let unused = limbs.last().map_or(0, |top| top.leading_zeros());
    64 * limbs.len() as u64 - u64::from(unused)
}

/// The 64 bits from bit `start` up, with zeros past the end.
#[inline]
pub fn window(limbs: &[u64], start: u64) -> u64 {
    let limb = |index: usize| limbs.get(index).copied().unwrap_or(0);
    let index = (start / 64) as usize;
    (join(limb(index), limb(index + 1)) >> (start % 64)) as u64
}

/// Compares limbs that are both trimmed, or of equal length.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    if a.len() != b.len() {
        return a.len().cmp(&b.len());
    }
    if a.len() > 8 && a.last() == b.last() {
        return compare_long(a, b);
    }
    compare_limbwise(a, b)
}

#[inline(always)]
fn compare_limbwise(a: &[u64], b: &[u64]) -> Ordering {
    let difference = a.iter().zip(b).rfind(|(a, b)| a != b);
    difference.map_or(Ordering::Equal, |(a, b)| a.cmp(b))
}

#[inline]
fn compare_long(a: &[u64], b: &[u64]) -> Ordering {
    let len = below_equal_groups(a, b);
    compare_limbwise(&a[..len], &b[..len])
}

/// How many limbs are left of two slices of one length, without the groups of four at the top in
/// which they agree. That takes no branch for each limb.
#[inline]
pub(crate) fn below_equal_groups(a: &[u64], b: &[u64]) -> usize {
    let mut len = a.len().min(b.len());
    while let (Some(a), Some(b)) = (a[..len].last_chunk::<4>(), b[..len].last_chunk::<4>())
        && len > 4
        && (0..4).fold(0, |different, i| different | a[i] ^ b[i]) == 0
    {
        len -= 4;
    }
    len
}

/// The limbs from `start` on, of which there may be none.
#[inline]
pub fn above(limbs: &[u64], start: usize) -> &[u64] {
    limbs.get(start..).unwrap_or_default()
}

/// `out = a` modulo `2^(64 * out.len())`.
#[inline]
pub fn assign(out: &mut [u64], a: &[u64]) {
    let (low, high) = out.split_at_mut(a.len().min(out.len()));
    low.copy_from_slice(&a[..low.len()]);
    high.fill(0);
}

/// `acc += b`, for a `b` that is no longer; returns the carry.
#[inline]
pub fn add(kernels: Kernels, acc: &mut [u64], b: &[u64]) -> u64 {
    let (low, high) = acc.split_at_mut(b.len());
    add_limb(high, kernels.add_assign(low, b))
}

/// `acc -= b`, for a `b` that is no longer; returns the borrow.
#[inline]
pub fn sub(kernels: Kernels, acc: &mut [u64], b: &[u64]) -> u64 {
    let (low, high) = acc.split_at_mut(b.len());
    sub_limb(high, kernels.sub_assign(low, b))
}

/// Whether limbs in two's complement are below zero.
#[inline]
pub fn is_negative(limbs: &[u64]) -> bool {
    limbs.last().is_some_and(|top| top >> 63 == 1)
}

/// `acc = -acc` in two's complement.
#[inline]
pub fn negate(acc: &mut [u64]) {
    acc.iter_mut().for_each(|limb| *limb = !*limb);
    add_limb(acc, 1);
}

/// `out = a << bits`, for `bits` in `0..64`; returns the bits shifted out.
#[inline]
pub(crate) fn shl(kernels: Kernels, out: &mut [u64], a: &[u64], bits: u32) -> u64 {
    if bits == 0 {
        out.copy_from_slice(a);
        return 0;
    }
    kernels.shl(out, a, bits)
}

/// `out = a >> bits`, for `bits` in `0..64`.
#[inline]
pub(crate) fn shr(kernels: Kernels, out: &mut [u64], a: &[u64], bits: u32) {
    match bits {
        0 => out.copy_from_slice(a),
        _ => _ = kernels.shr(out, a, bits),
    }
}

/// `acc >>= bits`, for `bits` in `0..64`.
#[inline]
pub(crate) fn shr_assign(kernels: Kernels, acc: &mut [u64], bits: u32) {
    if bits != 0 {
        kernels.shr_assign(acc, bits);
    }
}

/// `out = a` modulo `2^(64 * out.len()) - 1`, where zero may come out as all ones.
pub fn fold(kernels: Kernels, out: &mut [u64], a: &[u64]) {
    assign(out, a);
    for piece in above(a, out.len()).chunks(out.len()) {
        // A sum that overflowed is below all ones, so its carry fits when it comes round.
        let carry = add(kernels, out, piece);
        add_limb(out, carry);
    }
}
