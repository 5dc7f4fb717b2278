//! To and from floating point, whatever the rounding mode.

use num_traits::float::FloatCore;

use super::Natural;
use crate::kernels::slices;
use crate::kernels::to_nearest;

impl<M> Natural<M> {
    /// The nearest `f64`, with ties to even as in `as f64`; infinity if it is too large.
    pub fn to_f64(&self) -> f64 {
        f64::from_bits(self.float_bits(f64::MANTISSA_DIGITS, f64::MAX_EXP as u64))
    }

    /// The nearest `f32`, with ties to even as in `as f32`; infinity if it is too large.
    pub fn to_f32(&self) -> f32 {
        f32::from_bits(self.float_bits(f32::MANTISSA_DIGITS, f32::MAX_EXP as u64) as u32)
    }

    /// The bits of the nearest float, in a format of that `precision` for values below `2^most_bits`.
    fn float_bits(&self, precision: u32, most_bits: u64) -> u64 {
        let (bits, unit) = (self.bits(), 1 << (precision - 1));
        if bits == 0 {
            return 0;
        }
        if bits > most_bits {
            return (2 * most_bits - 1) * unit;
        }
        let mantissa = match bits.checked_sub(u64::from(precision) + 1) {
            None => self.limbs()[0] << (u64::from(precision) - bits),
            // `top` is the mantissa and the bit below it.
            Some(below) => {
                let top = slices::window(self.limbs(), below);
                (top + u64::from(top & 2 != 0 || top & 1 != 0 && self.has_one_below(below))) >> 1
            }
        };
        // The leading one counts towards the exponent, and so does a carry: into infinity at last.
        (bits + most_bits - 3) * unit + mantissa
    }

    /// Whether a finite number is below zero, and the whole part of its magnitude.
    pub(crate) fn truncating(value: f64) -> Option<(bool, Self)> {
        // Guarded, since even a comparison can trap.
        let decode = || value.is_finite().then(|| FloatCore::integer_decode(value));
        let (mantissa, exponent, sign) = to_nearest(decode)?;
        let (mantissa, distance) = (Self::from(mantissa), exponent.unsigned_abs().into());
        let magnitude = if exponent < 0 {
            mantissa.shift_right(distance)
        } else {
            mantissa.shift_left(distance)
        };
        Some((sign < 0, magnitude))
    }
}
