//! Random numbers of each type.

use std::slice::{self, from_raw_parts_mut};

use digits::kernels::slices;

use crate::export::*;
use crate::generators::{Global, Random, Source};
use crate::int::{Int, Mpz, Place};
use crate::mpf::float::Float;
use crate::mpf::shift_down;
use crate::mpz::division::nonzero;
use crate::mpz::limbs_for;

export! { "__gmp_"
    fn urandomb_ui(state: Random, bits: u64) -> u64 { limb(state, bits.min(64)) }
    fn urandomm_ui(state: Random, bound: u64) -> u64 { limb_below(state, nonzero(bound)) }
}

export! { "__gmpz_"
    fn urandomb(r: ZOut, state: Random, bits: Bits) { uniform(r, state, bits); }
    fn urandomm(r: ZOut, state: Random, bound: Z) { set_below(r, state, bound.get()) }
    fn rrandomb(r: ZOut, state: Random, bits: Bits) { with_runs(r, state, bits); }
    fn random(r: ZOut, size: Size) {
        r.keep(uniform(r, Global, bits_in(size)).with_sign(size < 0));
    }
    fn random2(r: ZOut, size: Size) {
        r.keep(with_runs(r, Global, some_bits_in(size)).with_sign(size < 0));
    }
}

export! { "__gmpn_"
    fn random(r: LimbsOut, len: Len) {
        let out = from_raw_parts_mut(r, len);
        Global.fill(out, 64 * len as u64);
        out.last_mut().into_iter().for_each(|top| *top = (*top).max(1));
    }
    fn random2(r: LimbsOut, len: Len) {
        runs(from_raw_parts_mut(r, len), Global, some_bits_in(len as isize))
    }
}

export! { "__gmpf_"
    fn urandomb(r: FOut, state: Random, bits: Bits) {
        r.compute(|arena, len| {
            let bits = bits.min(64 * (len as u64 + 1));
            let fraction = Float::of(uniform(arena, state, bits));
            fraction.shifted(shift_down(bits), arena.limbs(len + 2).as_mut_ptr(), len + 1)
        })
    }
    fn random2(r: FOut, size: Size, most: Exp) {
        r.compute(|arena, len| {
            let len = size.unsigned_abs().min(len + 1) as isize;
            let mantissa = with_runs(arena, Global, some_bits_in(len)).with_sign(size < 0);
            let exponent = limb_below(Global, most.unsigned_abs().saturating_mul(2) | 1);
            Float::scaled(mantissa, exponent.wrapping_sub(most.unsigned_abs() + len as u64) as i64)
        })
    }
}

fn bits_in(size: isize) -> u64 {
    (size.unsigned_abs() as u64).saturating_mul(64)
}

/// A random count of bits that takes just so many limbs.
fn some_bits_in(size: isize) -> u64 {
    // SAFETY: this source has no state to be started.
    bits_in(size).saturating_sub(unsafe { limb(Global, 6) })
}

/// For at most 64 bits.
///
/// # Safety
/// `source` is as [`Source::fill`] asks.
#[inline]
unsafe fn limb(source: impl Source, bits: u64) -> u64 {
    let mut limb = 0;
    source.fill(slice::from_mut(&mut limb), bits);
    limb
}

/// # Safety
/// `source` is as [`Source::fill`] asks.
#[inline]
unsafe fn limb_below(source: impl Source, bound: u64) -> u64 {
    let mut limb = [0];
    below(&mut limb, source, &[bound]);
    limb[0]
}

/// # Safety
/// `place` is writable, and `source` is as [`Source::fill`] asks.
#[inline]
unsafe fn uniform(place: impl Place, source: impl Source, bits: u64) -> Int {
    place.fill(limbs_for(bits), [], |out| {
        source.fill(out, bits);
        Int::of(out, false)
    })
}

/// # Safety
/// `r` is writable, `bound` is live, and `source` is as [`Source::fill`] asks.
unsafe fn set_below(r: &Mpz, source: impl Source, bound: Int) {
    r.fill(nonzero(bound.len() as u64) as usize, [bound], |out| {
        below(out, source, bound.limbs());
        Int::of(out, false)
    });
}

/// Fills `out`, which is as long as the trimmed bound, by rejection.
///
/// # Safety
/// `source` is as [`Source::fill`] asks.
#[inline]
unsafe fn below(out: &mut [u64], source: impl Source, bound: &[u64]) {
    /// A try fails less than half the time, so only a broken generator uses them all.
    const TRIES: usize = 128;
    let top = bound.len() - 1;
    let is_power_of_two = bound[top].is_power_of_two() && slices::low_zeros(bound) == top;
    let bits = slices::bits(bound) - u64::from(is_power_of_two);
    out[top] = 0;
    for _ in 0..TRIES {
        source.fill(&mut out[..limbs_for(bits)], bits);
        if slices::compare(out, bound).is_lt() {
            return;
        }
    }
    out[top] %= bound[top];
}

/// # Safety
/// `place` is writable, and `source` is as [`Source::fill`] asks.
unsafe fn with_runs(place: impl Place, source: impl Source, bits: u64) -> Int {
    place.fill(limbs_for(bits), [], |out| {
        runs(out, source, bits);
        Int::of(out, false)
    })
}

/// Fills `out` with just `bits` bits, in runs of ones and zeros by turns.
///
/// # Safety
/// `source` is as [`Source::fill`] asks.
unsafe fn runs(out: &mut [u64], source: impl Source, bits: u64) {
    // Each end of a run is marked, and flips every bit from there down.
    out.fill(0);
    let (longest, mut end) = ((bits >> limb(source, 2)).max(2), bits);
    while end != 0 {
        out[((end - 1) / 64) as usize] |= 1 << ((end - 1) % 64);
        end = end.saturating_sub(1 + limb(source, 40) % longest);
    }
    let mut above = 0;
    for limb in out.iter_mut().rev() {
        *limb = above ^ (0..6).fold(*limb, |marks, step| marks ^ marks >> (1 << step));
        above = (*limb & 1).wrapping_neg();
    }
}
