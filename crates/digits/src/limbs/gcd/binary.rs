//! Stein's binary method, for the gcd and the Jacobi symbol of numbers of one or two limbs.
//!
//! Of two odd numbers the greater gives way to their difference, without its factors of two.

use core::hint::{cold_path, select_unpredictable};

use super::word_gcds;
use crate::kernels::Kernels;
use crate::kernels::slices::{join, split};

/// A number this many bits longer than the other is first divided by it.
const UNEVEN_BITS: u32 = 8;

#[inline]
pub fn gcd(kernels: Kernels, a: u128, b: u128) -> u128 {
    if let (Ok(a @ 1..), Ok(b)) = (u64::try_from(a), u64::try_from(b)) {
        return word_gcds([(b, a)])[0].into();
    }
    let (mut a, b) = (a.max(b), a.min(b));
    if a.is_power_of_two() || b.is_power_of_two() {
        return if b == 0 {
            a
        } else {
            1 << (a | b).trailing_zeros()
        };
    }
    if b != 0 && a >> UNEVEN_BITS > b {
        a %= b;
    }
    if a == 0 || b == 0 {
        return a | b;
    }
    let odd = |x: u128| x >> x.trailing_zeros();
    kernels.with_mulx(
        #[inline(always)]
        move || match to_one_limb(odd(a), odd(b), &mut |_, _, _, _| ()) {
            Ok(pair) => word_gcds([pair])[0].into(),
            Err(gcd) => gcd,
        },
    ) << (a | b).trailing_zeros()
}

/// The Jacobi symbol `(a / b)`, for an odd `b`.
pub(super) fn jacobi(kernels: Kernels, mut a: u128, b: u128) -> i32 {
    if b == 1 {
        return 1;
    }
    if a >> UNEVEN_BITS > b {
        a %= b;
    }
    if a == 0 {
        return 0;
    }
    // Bit 1 of `flips` counts the changes of sign.
    let halving = |twos: u32, b: u64| u64::from(twos << 1) & (b ^ b >> 1);
    let twos = a.trailing_zeros();
    if b >> UNEVEN_BITS > a >> twos {
        // By reciprocity, the longer number goes on top.
        let flips = halving(twos, b as u64) ^ ((a >> twos) & b) as u64;
        return (1 - (flips & 2) as i32) * jacobi(kernels, b, a >> twos);
    }
    kernels.with_mulx(
        #[inline(always)]
        move || {
            let mut flips = halving(twos, b as u64);
            let mut watch = |both, swapped, twos, b| {
                flips ^= select_unpredictable(swapped, both, 0) ^ halving(twos, b);
            };
            let Ok((mut a, mut b)) = to_one_limb(a >> twos, b, &mut watch) else {
                return 0;
            };
            while a != b {
                // The lowest bit in which they differ is known before their difference is.
                let (both, swapped, twos) = (a & b, a < b, (a ^ b).trailing_zeros());
                (a, b) = (a.abs_diff(b) >> twos, a.min(b));
                watch(both, swapped, twos, b);
            }
            i32::from(b == 1) * (1 - (flips & 2) as i32)
        },
    )
}

/// Takes odd numbers down to one limb each, or else gives their gcd, which has two. Each round swaps
/// them if `a < b`, and takes `a` to `(a - b) / 2^twos`. `watch` gets the low limb of `a & b`, whether
/// they were swapped, `twos`, and the low limb of `b`.
///
/// Two limbs are held without their lowest bit. A difference then has room for its sign, and
/// flipping its bits is as good as negating it, since its lowest set bit is shifted out.
#[inline(always)]
fn to_one_limb(
    a: u128,
    b: u128,
    watch: &mut impl FnMut(u64, bool, u32, u64),
) -> Result<(u64, u64), u128> {
    let (mut a, mut b, odd) = (a >> 1, b >> 1, |half: u64| half << 1 | 1);
    while (a | b) >> 63 != 0 {
        let (both, difference) = ((a & b) as u64, a.wrapping_sub(b));
        let [low, high] = split(difference);
        let sign = (high.cast_signed() >> 63).cast_unsigned();
        b = select_unpredictable(sign != 0, a, b);
        let twos;
        if low << 1 != 0 {
            // A shift of the pair would compile to SHRD, which is slower.
            twos = low.trailing_zeros() + 1;
            let (low, high) = (low ^ sign, high ^ sign);
            a = join(
                (low >> twos) ^ high.wrapping_shl(twos.wrapping_neg()),
                high >> twos,
            );
        } else if difference != 0 {
            cold_path();
            twos = difference.trailing_zeros() + 1;
            a = (difference ^ join(sign, sign)) >> twos;
        } else {
            return Err(b << 1 | 1);
        }
        watch(odd(both), sign != 0, twos, odd(b as u64));
    }
    Ok((odd(a as u64), odd(b as u64)))
}
