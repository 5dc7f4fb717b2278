//! Whether a number is a power of one given degree. Few numbers that are not cost a whole power.

use super::{logarithm, root, root_len};
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::division::remainder_by_limb;
use crate::limbs::power;

/// Whether `a` is a power of the odd prime `degree`. It is trimmed, and has more bits than that.
pub fn is_power(cx: &Context<'_>, a: &[u64], degree: u32) -> Fallible<bool> {
    let bits = slices::bits(a);
    let root_bits = bits.div_ceil(degree.into());
    if root_bits < logarithm::PRECISION {
        let mantissa = match bits.checked_sub(64) {
            Some(start) => slices::window(a, start),
            None => a[0] << (64 - bits),
        };
        let halvings = root_bits * u64::from(degree) - bits;
        // The error is below a half, so a whole root is the nearest whole number.
        let twice = logarithm::root(mantissa, halvings as u32, degree) >> (63 - root_bits);
        return is_root(cx, &[twice.div_ceil(2)], a, degree);
    }
    let has_root_of = |near: &[u64]| {
        let mut floor = cx.take(root_len(near, degree))?;
        root(cx, &mut floor, near, degree)?;
        is_root(cx, slices::trim(&floor), a, degree)
    };
    // A residue costs a pass over `a`, and the root a few products of `a.len() / degree` limbs.
    if u64::from(degree).pow(2) > 32 * a.len() as u64 {
        return has_root_of(a);
    }
    if !has_residues_of_power(a, degree) {
        return Ok(false);
    }
    // Now `a` is likely to be some `r^degree`, whose root would take a power to round. Adding less
    // than `degree * a / r` spares that, and stays below the next power.
    let bit = bits - root_bits + u64::from(degree.ilog2()) - 1;
    let mut raised = cx.take(a.len() + 1)?;
    slices::assign(&mut raised, a);
    slices::add_limb(&mut raised[(bit / 64) as usize..], 1 << (bit % 64));
    has_root_of(slices::trim(&raised))
}

#[inline]
fn is_root(cx: &Context<'_>, root: &[u64], a: &[u64], degree: u32) -> Fallible<bool> {
    if root[0].wrapping_pow(degree) != a[0] {
        return Ok(false);
    }
    let mut whole = cx.take(power::power_len(root, degree.into())?)?;
    power::power(cx, &mut whole, root, degree.into())?;
    Ok(slices::trim(&whole) == a)
}

/// Modulo a prime `1 + m * degree`, the power `m` of a power of that degree is 0 or 1. About one in
/// `degree` other numbers passes, so primes are tried until few do.
fn has_residues_of_power(a: &[u64], degree: u32) -> bool {
    let is_prime = |odd: u32| {
        let mut divisors = (3..=odd.isqrt()).step_by(2);
        divisors.all(|divisor| !odd.is_multiple_of(divisor))
    };
    let candidates = (2..).step_by(2);
    let candidates = candidates.map_while(|m| Some((m, degree.checked_mul(m)? + 1)));
    let primes = candidates.filter(|&(_, prime)| is_prime(prime));
    let passes = |(m, prime): (u32, u32)| {
        let rest = remainder_by_limb(a, prime.into());
        (1..m).fold(rest, |power, _| power * rest % u64::from(prime)) <= 1
    };
    // A longer root is worth more residues.
    let wanted = a.len().div_ceil(degree as usize).ilog2().min(8);
    primes
        .take(1 + (wanted / degree.ilog2()) as usize)
        .all(passes)
}
