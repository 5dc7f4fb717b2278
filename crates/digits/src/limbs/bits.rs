//! Finding and counting bits. All limbs are trimmed.
//!
//! A number with a sign is read in two's complement. There a negative one has the bits of its
//! magnitude up to the lowest one, and their opposites above it.

use super::pass::Pass;
use crate::arch::Vectors;
use crate::kernels::{Kernels, slices};

/// Whether a bit below that of weight `2^index` is set, in limbs that are not zero.
#[inline]
pub fn has_one_below(limbs: &[u64], index: u64) -> bool {
    let Some((low, [limb, ..])) = limbs.split_at_checked(place(index)) else {
        return true;
    };
    // A long run of zeros may start at either end, so the search starts at both.
    let mut ends = low[..low.len().div_ceil(2)].iter().zip(low.iter().rev());
    limb & ((1 << (index % 64)) - 1) != 0 || ends.any(|(a, b)| a | b != 0)
}

/// The index of the first bit from `start` up that is `value`, in a number with a sign.
#[inline]
pub fn find((negative, limbs): (bool, &[u64]), start: u64, value: bool) -> Option<u64> {
    if !negative {
        return scan(limbs, start, value);
    }
    if has_one_below(limbs, start) {
        return scan(limbs, start, !value);
    }
    match value {
        true => scan(limbs, start, true),
        false if slices::window(limbs, start).is_multiple_of(2) => Some(start),
        false => scan(limbs, start + 1, true),
    }
}

#[inline]
fn scan(limbs: &[u64], start: u64, value: bool) -> Option<u64> {
    let (at, other) = (place(start), if value { 0 } else { u64::MAX });
    let Some(first) = limbs.get(at) else {
        return (!value).then_some(start);
    };
    if let wanted @ 1.. = (first ^ other) >> (start % 64) {
        return Some(start + u64::from(wanted.trailing_zeros()));
    }
    let at = at + 1 + run_len(&limbs[at + 1..], other);
    let wanted = limbs.get(at).unwrap_or(&0) ^ other;
    (wanted != 0).then(|| 64 * at as u64 + u64::from(wanted.trailing_zeros()))
}

/// How many of the low limbs are `limb`.
#[inline]
pub(crate) fn run_len(limbs: &[u64], limb: u64) -> usize {
    // Whole groups are passed over without a branch for each limb.
    let mut len = 0;
    while let Some(group) = limbs[len..].first_chunk::<8>()
        && group.iter().fold(0, |any, x| any | x ^ limb) == 0
    {
        len += 8;
    }
    while limbs.get(len) == Some(&limb) {
        len += 1;
    }
    len
}

/// The limb that holds a bit. It saturates, past any real length.
#[inline]
fn place(index: u64) -> usize {
    usize::try_from(index / 64).unwrap_or(usize::MAX)
}

/// The number of bits that are set.
#[inline]
pub fn count_ones(kernels: Kernels, limbs: &[u64]) -> u64 {
    distance(kernels, limbs, &[])
}

/// The number of places in which two numbers with signs differ, unless it is infinite.
#[inline]
pub fn hamming_distance(
    kernels: Kernels,
    (a_negative, a): (bool, &[u64]),
    (b_negative, b): (bool, &[u64]),
) -> Option<u64> {
    match (a_negative, b_negative) {
        (false, false) => Some(distance(kernels, a, b)),
        (true, true) => Some(negated_distance(kernels, a, b)),
        _ => None,
    }
}

/// The distance between `-a` and `-b`, limb by limb: each is zeros, a negated limb, then inverted ones.
fn negated_distance(kernels: Kernels, a: &[u64], b: &[u64]) -> u64 {
    let [a, b] = [a, b].map(|limbs| (run_len(limbs, 0), limbs));
    let ((first, a), (last, b)) = if a.0 <= b.0 { (a, b) } else { (b, a) };
    let mut count = distance(kernels, slices::above(a, last + 1), &b[last + 1..]);
    let mut beside = a[first].wrapping_neg();
    if first < last {
        let between = &a[first + 1..last.min(a.len())];
        count += 64 * (last - first - 1) as u64 - count_ones(kernels, between);
        count += u64::from(beside.count_ones());
        beside = !a.get(last).unwrap_or(&0);
    }
    count + u64::from((beside ^ b[last].wrapping_neg()).count_ones())
}

/// The number of bits that are set in `a ^ b`.
#[inline]
pub(crate) fn distance(kernels: Kernels, a: &[u64], b: &[u64]) -> u64 {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    Distance { long, short }.run(kernels)
}

struct Distance<'a> {
    long: &'a [u64],
    short: &'a [u64],
}

impl Pass for Distance<'_> {
    #[inline(always)]
    fn on<V: Vectors<L>, const L: usize>(self, _: V) -> u64 {
        let (ones, (low, high)) = (
            |limb: u64| u64::from(limb.count_ones()),
            self.long.split_at(self.short.len()),
        );
        let both: u64 = low.iter().zip(self.short).map(|(a, b)| ones(a ^ b)).sum();
        both + high.iter().copied().map(ones).sum::<u64>()
    }
}
