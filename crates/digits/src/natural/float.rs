//! To and from floating point.

use num_traits::float::FloatCore;

use super::Natural;

impl<M> Natural<M> {
    /// The nearest `f64`, with ties to even as in `as f64`; infinity if it is too large.
    pub fn to_f64(&self) -> f64 {
        let (top, shift) = self.top_bits();
        // A biased exponent of all ones, with no mantissa, is infinity.
        top as f64 * f64::from_bits((shift.min(1024) + 1023) << 52)
    }

    /// The nearest `f32`, with ties to even as in `as f32`; infinity if it is too large.
    pub fn to_f32(&self) -> f32 {
        self.small().map_or(f32::INFINITY, |value| value as f32)
    }

    /// The top 128 bits, and how many are below them. If any of those is set, so is the lowest of
    /// the top bits, which then round as the whole number does.
    fn top_bits(&self) -> (u128, u64) {
        let shift = self.bits().saturating_sub(128);
        let inexact = self.trailing_zeros().is_some_and(|zeros| zeros < shift);
        let top = self.shift_right(shift).small().unwrap_or(u128::MAX);
        (top | u128::from(inexact), shift)
    }

    /// The whole part of a finite number's magnitude.
    pub(crate) fn truncating(value: f64) -> Option<Self> {
        let (mantissa, exponent, _) = value
            .is_finite()
            .then(|| FloatCore::integer_decode(value))?;
        let (mantissa, distance) = (Self::from(mantissa), exponent.unsigned_abs().into());
        Some(if exponent < 0 {
            mantissa.shift_right(distance)
        } else {
            mantissa.shift_left(distance)
        })
    }
}
