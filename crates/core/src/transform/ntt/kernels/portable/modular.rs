//! Modular arithmetic on one signed word. It has no casts or branches, so that it runs on terms too.

use super::{Wide, Word, low, wide};

#[inline(always)]
fn high(a: Word, b: Word) -> Word {
    low((wide(a) * wide(b)) >> 64)
}

#[inline(always)]
pub fn reduce(p: Word, a: Word) -> Word {
    // Adding a half rounds the quotient to the nearest.
    a - ((a + (1 << 47)) >> 48) * p
}

#[inline(always)]
pub fn canonical(p: Word, a: Word) -> Word {
    let near = reduce(p, a);
    near + (near >> 63 & p)
}

/// The residue nearest zero, and that times `2^64 / p`.
#[inline(always)]
pub fn twiddle(p: Word, a: Word) -> [Word; 2] {
    let centred = a - (((p >> 1) - a) >> 63 & p);
    [centred, low((wide(centred) << 64) / wide(p))]
}

#[inline(always)]
pub fn mul(p: Word, a: Word, [w, quotient]: [Word; 2]) -> Word {
    // `quotient` is off by under 1 and `|a| < 2^52`, so the multiple is the floor of a number
    // within `2^-12` of `a * w / p`: the result is above `-0.001p` and within a unit.
    a.wrapping_mul(w)
        .wrapping_sub(high(a, quotient).wrapping_mul(p))
}

#[inline(always)]
pub fn mul_add(sum: Wide, a: Word, b: Word) -> Wide {
    sum + wide(a) * wide(b)
}

#[inline(always)]
pub fn reduce_sum(p: Word, inverse: Word, sum: Wide) -> Word {
    // Montgomery: take off the multiple of `p` with the same low word.
    low(sum >> 64) - high(low(sum).wrapping_mul(inverse), p)
}
