//! Stein's binary method, for the gcd and the Jacobi symbol of numbers of one or two limbs.
//!
//! Of two odd numbers the greater gives way to their difference, without its factors of two.

use core::hint::select_unpredictable;

use crate::kernels::slices::{join, split};

/// A number this many bits longer than the other is first divided by it.
const UNEVEN_BITS: u32 = 8;

#[inline]
pub(crate) fn gcd(a: u128, b: u128) -> u128 {
    let (mut a, b) = (a.max(b), a.min(b));
    if b != 0 && a >> UNEVEN_BITS > b {
        a %= b;
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let odd = |x: u128| x >> x.trailing_zeros();
    odd_gcd(odd(a), odd(b), |_, _, _, _| ()) << (a | b).trailing_zeros()
}

/// The Jacobi symbol `(a / b)`, for an odd `b`.
pub(crate) fn jacobi(mut a: u128, b: u128) -> i32 {
    if a >> UNEVEN_BITS > b {
        a %= b;
    }
    if a == 0 {
        return (b == 1).into();
    }
    // Bit 1 of `flips` counts the changes of sign.
    let halving = |twos: u32, b: u64| u64::from(twos << 1) & (b ^ b >> 1);
    let twos = a.trailing_zeros();
    let mut flips = halving(twos, b as u64);
    let gcd = odd_gcd(a >> twos, b, |both, swapped, twos, b| {
        flips ^= select_unpredictable(swapped, both, 0) ^ halving(twos, b);
    });
    i32::from(gcd == 1) * (1 - (flips & 2) as i32)
}

/// The gcd of odd numbers. Each round swaps them if `a < b`, and takes `a` to `(a - b) / 2^twos`.
/// `watch` gets the low limb of `a & b`, whether they were swapped, `twos`, and the low limb of `b`.
#[inline(always)]
fn odd_gcd(mut a: u128, mut b: u128, mut watch: impl FnMut(u64, bool, u32, u64)) -> u128 {
    while (a | b) >> 64 != 0 {
        let (both, (difference, swapped)) = ((a & b) as u64, a.overflowing_sub(b));
        let [low, high] = split(select_unpredictable(swapped, b.wrapping_sub(a), difference));
        b = select_unpredictable(swapped, a, b);
        let twos;
        if difference as u64 != 0 {
            twos = (difference as u64).trailing_zeros();
            a = join((join(low, high) >> (twos % 64)) as u64, high >> twos);
        } else if high != 0 {
            twos = high.trailing_zeros();
            a = (high >> twos).into();
        } else {
            return b;
        }
        watch(both, swapped, twos, b as u64);
    }
    let (mut a, mut b) = (a as u64, b as u64);
    while a != b {
        let (both, (difference, swapped)) = (a & b, a.overflowing_sub(b));
        let twos = difference.trailing_zeros();
        (a, b) = (
            select_unpredictable(swapped, b.wrapping_sub(a), difference) >> twos,
            select_unpredictable(swapped, a, b),
        );
        watch(both, swapped, twos, b);
    }
    b.into()
}
