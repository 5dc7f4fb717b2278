//! To and from doubles, by their bits alone, so that no rounding mode matters.

use digits::kernels::slices;
use gmp_shared::host::arithmetic_fault;

use super::float::Float;
use crate::int::Int;

const FRACTION_BITS: u64 = 52;
/// What is added to the exponent of a double from 1/2 to 1.
const BIAS: i64 = 1022;
const INFINITE: u64 = 2047;

/// Lends `work` the exact value. An infinity or a NaN raises `SIGFPE`.
#[inline(always)]
pub fn with_double<T>(value: f64, work: impl FnOnce(Float) -> T) -> T {
    let (biased, fraction) = (
        value.to_bits() >> FRACTION_BITS & INFINITE,
        value.to_bits() % (1 << FRACTION_BITS),
    );
    if biased == INFINITE {
        arithmetic_fault();
    }
    let mantissa = fraction | u64::from(biased != 0) << FRACTION_BITS;
    let low_bit = biased.max(1) as i64 - BIAS - 1 - FRACTION_BITS as i64;
    let limbs = slices::split(u128::from(mantissa) << (low_bit & 63));
    work(Float::scaled(
        Int::of(&limbs, value.is_sign_negative()),
        low_bit >> 6,
    ))
}

/// A NaN raises `SIGFPE`.
///
/// # Safety
/// `a` is live.
#[inline(always)]
pub unsafe fn compare(a: Float, b: f64) -> i32 {
    match b.is_infinite() {
        true if b.is_sign_negative() => 1,
        true => -1,
        false => with_double(b, |b| a.compare(b) as i32),
    }
}

/// Rounded towards zero, but infinite if it is too large.
///
/// # Safety
/// `a` is live.
#[inline(always)]
pub unsafe fn truncated(a: Float) -> f64 {
    match a.is_zero() {
        true => 0.0,
        false => with_bits(
            a,
            Float {
                exponent: a.exponent.clamp(-99, 99),
                ..a
            }
            .bits(),
        ),
    }
}

/// The same, scaled to a magnitude from 1/2 to 1 by a power of two that it stores.
///
/// # Safety
/// `a` is live, and `exponent` may be written.
#[inline(always)]
pub unsafe fn fraction(exponent: *mut i64, a: Float) -> f64 {
    let value;
    (*exponent, value) = match a.is_zero() {
        true => (0, 0.0),
        false => (a.bits(), with_bits(a, 0)),
    };
    value
}

/// The top of the mantissa, scaled to just below `2^bits`.
///
/// # Safety
/// `a` is live, and not zero.
#[inline(always)]
unsafe fn with_bits(a: Float, bits: i64) -> f64 {
    let top = a.mantissa.start.add(a.mantissa.len() - 1);
    let next = if a.mantissa.len() > 1 { *top.sub(1) } else { 0 };
    let shift = 63 - (*top | 1).ilog2();
    let mantissa = (*top << shift | next >> 1 >> (63 - shift)) >> (63 - FRACTION_BITS);
    let magnitude = match bits + BIAS {
        // The leading one of the mantissa completes the exponent.
        biased @ 1..2047 => ((biased as u64 - 1) << FRACTION_BITS) + mantissa,
        2047.. => INFINITE << FRACTION_BITS,
        biased => mantissa.unbounded_shr((1 - biased) as u32),
    };
    f64::from_bits(magnitude | u64::from(a.is_negative() && magnitude != 0) << 63)
}
