//! Logarithms rounded down, from powers of the base that are cut to their leading 64 bits.
//!
//! `base^e` is `e` factors and `e - 1` products, and cutting each loses less than `2^-63` of it. So
//! the cut power is short by less than `8 e` in its last place, for any `e` below `2^58`. Only a
//! number that near to a power is compared with the whole one.

use super::{bits, power, radix::Radix};
use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, split, wide};

/// The greatest `e` for which `base^e` is at most `a`. Both are trimmed, `a` is not zero, and
/// `base` is at least 2.
pub fn ilog(cx: &Context<'_>, a: &[u64], base: &[u64]) -> Fallible<u64> {
    let base_log = slices::bits(base) - 1;
    if !bits::has_one_below(base, base_log) {
        return Ok((slices::bits(a) - 1) / base_log);
    }
    let bound = Leading::of(a);
    let (power, exponent) = Leading::of(base).greatest_power(bound);
    let in_doubt = bound.rank() - power.rank() < 8 * u128::from(exponent);
    Ok(exponent - u64::from(in_doubt && power::exceeds(cx, base, exponent, a)?))
}

/// How many digits the trimmed `a` has. Zero has one.
#[inline]
pub fn digit_count(cx: &Context<'_>, a: &[u64], radix: &Radix) -> Fallible<u64> {
    match a {
        [] => Ok(1),
        _ => Ok(ilog(cx, a, &[radix.value])? + 1),
    }
}

/// `mantissa * 2^(log - 63)`, where the mantissa has its top bit set.
#[derive(Clone, Copy)]
struct Leading {
    log: u64,
    mantissa: u64,
}

impl Leading {
    const ONE: Leading = Leading {
        log: 0,
        mantissa: 1 << 63,
    };

    fn of(limbs: &[u64]) -> Leading {
        let log = slices::bits(limbs) - 1;
        let mantissa = match log.checked_sub(63) {
            Some(start) => slices::window(limbs, start),
            None => limbs[0] << (63 - log),
        };
        Leading { log, mantissa }
    }

    /// Its place in the order of all such numbers, whose steps never shrink.
    fn rank(self) -> u128 {
        (u128::from(self.log) << 63) + u128::from(self.mantissa)
    }

    fn times(self, other: Leading) -> Leading {
        let product = wide(self.mantissa, other.mantissa);
        let carry = (product >> 127) as u64;
        Leading {
            log: self.log + other.log + carry,
            mantissa: split(product << (1 - carry))[1],
        }
    }

    /// A cut power that is at most `bound`, and its exponent. The next one is above `bound`, and so
    /// above any number that is cut to it.
    fn greatest_power(self, bound: Leading) -> (Leading, u64) {
        if self.rank() > bound.rank() {
            return (Leading::ONE, 0);
        }
        let (even, half) = self.times(self).greatest_power(bound);
        let odd = even.times(self);
        let fits = odd.rank() <= bound.rank();
        let power = core::hint::select_unpredictable(fits, odd, even);
        (power, 2 * half + u64::from(fits))
    }
}
