//! The functions of `digits::limbs`, on their terms. Short operands take no context.

use digits::internal::Allocator;
use digits::kernels::{Kernels, divide_wide, mul_if_small, slices};
use digits::limbs::division::{self, LONGEST_SHORT};
use digits::limbs::gcd::{self, Bezout, binary};
use digits::limbs::{bits, modular};
use toomcook_core::internal::ALWAYS_BASE_BELOW;

use crate::host::{has_popcnt, run, run_with_stack};
use crate::passes;

/// `out = a * b`.
#[inline(always)]
pub fn mul(memory: &dyn Allocator, out: &mut [u64], a: &[u64], b: &[u64]) {
    #[inline(never)]
    fn long(out: &mut [u64], a: &[u64], b: &[u64], memory: &dyn Allocator) {
        match out.len() < ALWAYS_BASE_BELOW {
            true => Kernels::active().mul_or_square(out, a, b),
            false => run_with_stack::<0, _>(memory, |cx| cx.multiplier.mul(cx, out, a, b)),
        }
    }
    if !mul_if_small(out, a, b) {
        long(out, a, b, memory);
    }
}

/// `a % divisor`, which is not zero.
#[inline(always)]
pub fn remainder_by_limb(a: &[u64], divisor: u64) -> u64 {
    match a.split_last() {
        None => 0,
        Some((&top, rest @ ([] | [_] | [_, _] | [_, _, _]))) => {
            let top = if top < divisor { top } else { top % divisor };
            (rest.iter()).rfold(top, |high, &limb| divide_wide(limb, high, divisor).1)
        }
        _ => division::remainder_by_limb(a, divisor),
    }
}

/// [`division::div_rem`].
#[inline(always)]
pub fn div_rem(
    memory: &dyn Allocator,
    quotient: &mut [u64],
    remainder: &mut [u64],
    a: &[u64],
    divisor: &[u64],
) {
    #[inline(never)]
    fn long(memory: &dyn Allocator, q: &mut [u64], r: &mut [u64], a: &[u64], divisor: &[u64]) {
        run(memory, |cx| division::div_rem(cx, q, r, a, divisor));
    }
    match divisor.len() {
        2..=LONGEST_SHORT => {
            division::short_div_rem(Kernels::active(), quotient, remainder, a, divisor)
        }
        _ => long(memory, quotient, remainder, a, divisor),
    }
}

/// [`division::quotient`].
#[inline(never)]
pub fn quotient(memory: &dyn Allocator, out: &mut [u64], a: &[u64], divisor: &[u64]) {
    match divisor.len() {
        2 => div_rem(memory, out, &mut [0; 2], a, divisor),
        _ => run(memory, |cx| division::quotient(cx, out, a, divisor)),
    }
}

/// [`division::remainder`].
#[inline(always)]
pub fn remainder(memory: &dyn Allocator, out: &mut [u64], a: &[u64], divisor: &[u64]) {
    #[inline(never)]
    fn long(memory: &dyn Allocator, out: &mut [u64], a: &[u64], divisor: &[u64]) {
        run(memory, |cx| division::remainder(cx, out, a, divisor));
    }
    let mut quotient = [0; LONGEST_SHORT];
    match (divisor.len(), quotient.get_mut(..=a.len() - divisor.len())) {
        (2..=LONGEST_SHORT, Some(quotient)) => div_rem(memory, quotient, out, a, divisor),
        _ => long(memory, out, a, divisor),
    }
}

/// [`division::exact_quotient`].
#[inline(never)]
pub fn exact_quotient(memory: &dyn Allocator, out: &mut [u64], a: &[u64], divisor: &[u64]) {
    run(memory, |cx| division::exact_quotient(cx, out, a, divisor));
}

/// The gcd of any limbs and one that is not zero.
#[inline]
pub fn gcd_with_limb(a: &[u64], limb: u64) -> u64 {
    let rest = match *a {
        [a] => a,
        _ => remainder_by_limb(a, limb),
    };
    binary::gcd(Kernels::active(), rest.into(), limb.into()) as u64
}

/// [`gcd::gcd`].
#[inline]
pub fn gcd(memory: &dyn Allocator, out: &mut [u64], a: &[u64], b: &[u64]) -> usize {
    #[inline(never)]
    fn long(memory: &dyn Allocator, out: &mut [u64], a: &[u64], b: &[u64]) -> usize {
        run(memory, |cx| gcd::gcd(cx, out, a, b))
    }
    match (a, b) {
        (other, &[limb]) | (&[limb], other) => {
            out[0] = gcd_with_limb(other, limb);
            1
        }
        (&[a_low, a_high], &[b_low, b_high]) => {
            let (a, b) = (slices::join(a_low, a_high), slices::join(b_low, b_high));
            [out[0], out[1]] = slices::split(binary::gcd(Kernels::active(), a, b));
            1 + usize::from(out[1] != 0)
        }
        _ => long(memory, out, a, b),
    }
}

/// The [`Bezout`] of trimmed numbers that are not zero, trimmed, and lent to `take`.
#[inline(always)]
pub fn with_cofactors<T>(
    memory: &dyn Allocator,
    (a, b): (&[u64], &[u64]),
    take: impl FnOnce(Bezout<&[u64]>) -> T,
) -> T {
    let take = |parts: [&[u64]; 3], odd| {
        let [gcd, x, y] = parts.map(slices::trim);
        take(Bezout { gcd, x, y, odd })
    };
    if let (&[a], &[b]) = (a, b) {
        let Bezout { gcd, x, y, odd } = Bezout::of_limbs(a, b);
        return take([&[gcd], &[x], &[y]], odd);
    }
    run(memory, |cx| {
        let mut room = cx.take(a.len() + b.len() + a.len().min(b.len()))?;
        let (x, rest) = room.split_at_mut(b.len());
        let (y, gcd) = rest.split_at_mut(a.len());
        let odd = gcd::extended(cx, gcd, x, y, a, b)?;
        Ok(take([gcd, x, y], odd))
    })
}

/// [`modular::power`].
#[inline]
pub fn modular_power(
    memory: &dyn Allocator,
    out: &mut [u64],
    (base, exponent): (&[u64], &[u64]),
    modulus: &[u64],
) {
    match *modulus {
        [limb] => out[0] = modular::limb_power(base, exponent, limb),
        _ => run(memory, |cx| {
            modular::power(cx, out, base, exponent, modulus)
        }),
    }
}

/// The count of the bits that are set in `a`, or in `a ^ b` for a `b` of the same length.
#[inline(always)]
pub fn count_ones(a: &[u64], b: Option<&[u64]>) -> u64 {
    #[inline(never)]
    fn long(a: &[u64], b: Option<&[u64]>) -> u64 {
        let on_vectors = || {
            let b = (false, b.unwrap_or_default());
            bits::hamming_distance(Kernels::active(), (false, a), b).unwrap_or(0)
        };
        match b {
            _ if a.len() >= 256 => None,
            None => by_popcnt::<4>(a, None),
            Some(b) => by_popcnt::<4>(a, Some(b)),
        }
        .unwrap_or_else(on_vectors)
    }
    let short = (a.len() < 8).then(|| by_popcnt::<1>(a, b));
    short.flatten().unwrap_or_else(|| long(a, b))
}

/// [`count_ones`], in a loop over `GROUP` limbs at a time, if the CPU has the instruction.
#[inline(always)]
fn by_popcnt<const GROUP: usize>(a: &[u64], b: Option<&[u64]>) -> Option<u64> {
    let (b, mut sum) = (b.map(|b| &b[..a.len()]), 0);
    let mut count = |index: usize| {
        // SAFETY: the index is below the length of both.
        let limb = unsafe { a.get_unchecked(index) ^ b.map_or(0, |b| *b.get_unchecked(index)) };
        #[cfg(target_arch = "x86_64")]
        // SAFETY: this runs only if the CPU has the instruction.
        unsafe {
            std::arch::asm!(
                "popcnt {limb}, {limb}", "add {sum}, {limb}",
                limb = inout(reg) limb => _, sum = inout(reg) sum, options(nomem, nostack),
            );
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            sum += u64::from(limb.count_ones());
        }
    };
    has_popcnt().then_some(())?;
    let singles = a.len() % GROUP;
    (0..singles).for_each(&mut count);
    for start in (0..a.len() / GROUP).map(|group| singles + GROUP * group) {
        (0..GROUP).for_each(|index| count(start + index));
    }
    Some(sum)
}

/// Writes `limbs` to `out`, and returns their count.
///
/// # Safety
/// `out` must have room for them.
#[inline(always)]
pub unsafe fn store(out: *mut u64, limbs: &[u64]) -> usize {
    // SAFETY: the contract is the same.
    unsafe { passes::copy(out, limbs.as_ptr(), limbs.len()) };
    limbs.len()
}
