//! Roots of degree 3 and more by Newton's iteration, on numbers cut to the precision of each step.
//!
//! The number is scaled to `A`, from `2^-k` to below 1, so that its root of degree `k` is a fraction
//! from 1/2 to below 1. If `x` is within `e` of it, and `k e < 1/8`, then
//!
//! ```text
//! x + (A - x^k) / (k x^(k - 1))
//! ```
//!
//! is within `2 k e^2`. A step works to `n` limbs, and keeps at least `n + 1` of every other number,
//! of which the top one is not zero. So a cut changes a number by less than `B^-n` of itself, and the
//! cuts change `x^k` by less than `k` times that. Those move the result by 1 in its last place, the
//! cuts of `A` and of the difference by 3, that of the divisor by 1, and the quotient's rounding by 1:
//! less than 8 in all. See Brent and Zimmermann, *Modern Computer Arithmetic* (2010), section 4.2.

use core::mem;

use super::logarithm;
use crate::context::{Context, Fallible};
use crate::kernels::slices;
use crate::limbs::{division, power};

/// The bits below the point to which the root is found before it is rounded.
const FRACTION_BITS: u64 = 14;

/// The limbs of the root of `a`.
#[inline]
pub fn root_len(a: &[u64], degree: u32) -> usize {
    slices::bits(a).div_ceil(64 * u64::from(degree)) as usize
}

/// `out` = the root of `a`, rounded down, in [`root_len`] limbs. `a` is trimmed, and has more than
/// `degree` bits, which is at least 3.
pub fn root(cx: &Context<'_>, out: &mut [u64], a: &[u64], degree: u32) -> Fallible {
    let bits = slices::bits(a);
    let root_bits = bits.div_ceil(degree.into());
    let (precision, scaled_bits) = (root_bits + FRACTION_BITS, root_bits * u64::from(degree));
    let mantissa = match bits.checked_sub(64) {
        Some(start) => slices::window(a, start),
        None => a[0] << (64 - bits),
    };
    let seed = logarithm::root(mantissa, (scaled_bits - bits) as u32, degree);
    if precision <= logarithm::PRECISION {
        return round(cx, out, (&[seed], 64 - precision), a, degree);
    }

    let len = limbs_for(precision);
    let own = (len + 2) + 6 * (len + 3);
    let below =
        (2 * len + division::scratch_len(cx, len / 2, len / 2)).max(cx.mul_scratch(len, len));
    let mut root = cx.zeros(len)?;
    root[len - 1] = seed;
    cx.reserve(own + below, |cx| {
        let mut scratch = cx.take(own)?;
        let (scaled, scratch) = scratch.split_at_mut(len + 2);
        // The top limbs of `a`, shifted so that the point is between two limbs.
        let shift = scaled_bits.wrapping_neg() % 64;
        let top = (bits + shift).div_ceil(64) as i64;
        let lowest = top - scaled.len() as i64;
        Scaled::new(a, 0).copy_from_place(scaled, lowest);
        if shift != 0 {
            cx.kernels.shl_assign(scaled, shift as u32);
        }
        let scaled = Scaled::new(scaled, lowest - scaled_bits.div_ceil(64) as i64);
        refine(cx, &mut root, precision, scaled, degree, scratch)
    })?;
    round(cx, out, (&root, 64 * len as u64 - precision), a, degree)
}

/// Writes the root of `a`, from a number that without its `extra` low bits is that root times
/// `2^FRACTION_BITS`, to within 2.
#[inline]
fn round(
    cx: &Context<'_>,
    out: &mut [u64],
    (near, extra): (&[u64], u64),
    a: &[u64],
    degree: u32,
) -> Fallible {
    for (index, limb) in (0..).zip(&mut *out) {
        *limb = slices::window(near, extra + FRACTION_BITS + 64 * index);
    }
    // Only next to a whole number does it take a power to tell on which side it is.
    let too_large = match slices::window(near, extra).wrapping_add(2) % (1 << FRACTION_BITS) {
        4.. => false,
        ..2 if slices::add_limb(out, 1) != 0 => true,
        _ => power::exceeds(cx, slices::trim(out), degree.into(), a)?,
    };
    slices::sub_limb(out, too_large.into());
    Ok(())
}

/// The limbs in which an error of 8 is at most half of what `precision` bits allow.
fn limbs_for(precision: u64) -> usize {
    (precision + 4).div_ceil(64) as usize
}

/// `limbs * B^exponent`, with trimmed limbs.
#[derive(Clone, Copy)]
struct Scaled<'a> {
    limbs: &'a [u64],
    exponent: i64,
}

impl<'a> Scaled<'a> {
    #[inline]
    fn new(limbs: &'a [u64], exponent: i64) -> Self {
        let limbs = slices::trim(limbs);
        Scaled { limbs, exponent }
    }

    /// The place above its top limb.
    #[inline]
    fn end(self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }

    /// Its top `len` limbs at most.
    #[inline]
    fn cut(self, len: usize) -> Self {
        let dropped = self.limbs.len().saturating_sub(len);
        Scaled {
            limbs: &self.limbs[dropped..],
            exponent: self.exponent + dropped as i64,
        }
    }

    /// Its limbs from the place `lowest` up, and how many zeros come below them.
    #[inline]
    fn above(self, lowest: i64) -> (&'a [u64], usize) {
        let zeros = self.exponent - lowest;
        let limbs = slices::above(self.limbs, (-zeros).max(0) as usize);
        (limbs, zeros.max(0) as usize)
    }

    /// Fills `out` with its limbs from the place `lowest` up.
    #[inline]
    fn copy_from_place(self, out: &mut [u64], lowest: i64) {
        let (limbs, zeros) = self.above(lowest);
        out.fill(0);
        out[zeros..][..limbs.len()].copy_from_slice(limbs);
    }

    /// The product, in `out`.
    #[inline]
    fn times<'b>(
        self,
        cx: &Context<'_>,
        other: Scaled<'_>,
        out: &'b mut [u64],
    ) -> Fallible<Scaled<'b>> {
        let out = &mut out[..self.limbs.len() + other.limbs.len()];
        cx.mul(out, self.limbs, other.limbs)?;
        Ok(Scaled::new(out, self.exponent + other.exponent))
    }
}

/// Takes the seed in the top limb of `root`, over zeros, to within `2^-precision` of the root of `a`.
fn refine(
    cx: &Context<'_>,
    root: &mut [u64],
    precision: u64,
    a: Scaled<'_>,
    degree: u32,
    scratch: &mut [u64],
) -> Fallible {
    let (kernels, len) = (cx.kernels, root.len());
    let known = (precision + u64::from(degree.ilog2()) + 3).div_ceil(2);
    let mut known_len = 1;
    if known > logarithm::PRECISION {
        known_len = limbs_for(known);
        refine(cx, &mut root[len - known_len..], known, a, degree, scratch)?;
    }
    let x = Scaled::new(&root[len - known_len..], -(known_len as i64));
    let (mut here, scratch) = scratch.split_at_mut(2 * (len + 3));
    let (mut there, scratch) = scratch.split_at_mut(2 * (len + 3));
    let (difference, divisor) = scratch.split_at_mut(len + 3);

    // x^(k - 1) moves between the two buffers, and is known by its place in `here`.
    let mut power = x.times(cx, x, here)?.cut(len + 1);
    let squarings = (degree - 1).ilog2();
    for step in (0..2 * squarings - 1).rev() {
        let by_x = step % 2 == 0;
        if !by_x || (degree - 1) >> (step / 2) & 1 == 1 {
            let factor = if by_x { x } else { power };
            let next = power.times(cx, factor, there)?;
            let (next_len, exponent) = (next.limbs.len(), next.exponent);
            mem::swap(&mut here, &mut there);
            power = Scaled::new(&here[..next_len], exponent).cut(len + 1);
        }
    }

    // |A - x^k|, in units of the place `lowest`. The power is less than twice `A`.
    let lowest = a.end() - (len as i64 + 1);
    power
        .times(cx, x, there)?
        .copy_from_place(difference, lowest);
    let too_small = slices::sub(kernels, difference, a.cut(len + 1).limbs) != 0;
    if too_small {
        slices::negate(difference);
    }

    // The correction is below `2^(1 - known)`, so the divisor needs no more bits than it has.
    let power = power.cut((64 * len as u64 + 1 - known).div_ceil(64) as usize + 1);
    let divisor = &mut divisor[..=power.limbs.len()];
    let (low, high) = divisor.split_at_mut(power.limbs.len());
    high[0] = kernels.mul_limb(low, power.limbs, degree.into());
    let divisor = slices::trim(divisor);
    let scaled = Scaled::new(difference, lowest + len as i64 - power.exponent);
    if scaled.limbs.is_empty() || scaled.end() < divisor.len() as i64 {
        return Ok(());
    }
    let dividend = &mut there[..scaled.end() as usize];
    scaled.copy_from_place(dividend, 0);
    let correction = &mut difference[..dividend.len() - divisor.len() + 1];
    division::estimate(cx, correction, dividend, divisor)?;

    if !too_small {
        slices::sub(kernels, root, slices::trim(correction));
    } else if slices::add(kernels, root, slices::trim(correction)) != 0 {
        root.fill(u64::MAX);
    }
    Ok(())
}
