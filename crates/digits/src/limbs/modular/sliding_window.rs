//! Powers by sliding windows, from the top bit down.
//!
//! The method is algorithm 14.85 of Menezes, van Oorschot and Vanstone, "Handbook of Applied
//! Cryptography", 1996.

use super::ring::Ring;
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// The most limbs in a table of more than four powers.
const TABLE_LIMBS: usize = 1 << 22;

/// The width of window that takes the fewest products, for residues of `len` limbs.
fn best_width(base: &[u64], exponent: &[u64], len: usize) -> u64 {
    // A product with 2 is a sum, and needs no table.
    if base == [2] {
        return 1;
    }
    let bits = slices::bits(exponent);
    let ones: u64 = exponent.iter().map(|&x| u64::from(x.count_ones())).sum();
    // One more bit doubles the table, and takes the windows from `bits / (width + 1)` down to
    // `bits / (width + 2)`. There are never more windows than ones.
    let mut width = 1;
    while ((width + 1) * (width + 2)) << (width - 1) < bits
        && (2 << width) < ones
        && (width < 3 || len <= TABLE_LIMBS >> width)
    {
        width += 1;
    }
    width
}

/// How many residues of `len` limbs a [`power`] holds.
pub(super) fn residues(base: &[u64], exponent: &[u64], len: usize) -> usize {
    1 + (1 << (best_width(base, exponent, len) - 1))
}

/// `out = base^exponent` modulo the ring's modulus, for an exponent that is not zero.
pub(super) fn power(
    cx: &Context<'_>,
    ring: &Ring<'_>,
    out: &mut [u64],
    base: &[u64],
    exponent: &[u64],
) -> Fallible {
    let len = ring.width();
    let width = best_width(base, exponent, len);
    ring.with_room(cx, 1 + (1 << (width - 1)), |cx, room, spare| {
        // Entry `i` of the table is `base^(2 i + 1)`.
        let (acc, table) = room.split_at_mut(len);
        ring.enter(cx, &mut table[..len], base)?;
        if width > 1 {
            acc.copy_from_slice(&table[..len]);
            ring.mul(cx, acc, None, spare)?;
        }
        for start in (len..table.len()).step_by(len) {
            table.copy_within(start - len..start, start);
            ring.mul(cx, &mut table[start..][..len], Some(acc), spare)?;
        }

        // The odd window whose top bit is the one just below `end`, and the place of its lowest.
        let window = |end: u64| {
            let start = end.saturating_sub(width);
            let digit = slices::window(exponent, start) & ((1 << (end - start)) - 1);
            let zeros = digit.trailing_zeros();
            let entry = &table[(digit >> zeros >> 1) as usize * len..][..len];
            (entry, start + u64::from(zeros))
        };
        let (entry, mut end) = window(slices::bits(exponent));
        acc.copy_from_slice(entry);
        while end > 0 {
            let next = top_one(exponent, end).map(|one| window(one + 1));
            let start = next.map_or(0, |(_, start)| start);
            for _ in start..end {
                ring.mul(cx, acc, None, spare)?;
            }
            match next {
                Some(_) if base == [2] => ring.add(cx.kernels, acc, None),
                Some((entry, _)) => ring.mul(cx, acc, Some(entry), spare)?,
                None => {}
            }
            end = start;
        }
        ring.leave(cx, out, acc, spare)
    })
}

/// The place of the highest one below bit `end`.
#[inline]
fn top_one(limbs: &[u64], mut end: u64) -> Option<u64> {
    while end > 0 {
        let start = end.saturating_sub(64);
        let bits = slices::window(limbs, start) << (64 - (end - start));
        if bits != 0 {
            return Some(end - 1 - u64::from(bits.leading_zeros()));
        }
        end = start;
    }
    None
}
