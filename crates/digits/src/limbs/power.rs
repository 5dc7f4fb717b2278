//! Powers, by squaring from the exponent's top bit down. The base is trimmed and not zero, and the
//! exponent is at least 1. The base's factors of two become one shift at the end.

use crate::context::{Context, Fallible};
use crate::error::CapacityError;
use crate::kernels::slices;

/// The limbs that [`power`] writes: those of the value, and at least one more.
#[inline]
pub fn power_len(base: &[u64], exponent: u64) -> Fallible<usize> {
    let bits = slices::bits(base);
    let most = match bits.checked_mul(exponent) {
        Some(most @ ..=4096) => most.into(),
        _ => log2_bound(base, bits).saturating_mul(exponent.into()) >> LOG_BITS,
    };
    // A product is written with up to one limb more than its value has, and so is the shift.
    let len = usize::try_from(most / 64 + 2).ok();
    len.filter(|&len| len <= usize::MAX / 16)
        .ok_or(CapacityError)
}

/// The bits below the point of [`log2_bound`].
const LOG_BITS: u32 = 16;

/// A bound above the logarithm. Squaring the mantissa doubles its logarithm, and so shows the next
/// bit. Each square is rounded up.
fn log2_bound(base: &[u64], bits: u64) -> u128 {
    let mut mantissa = match bits.checked_sub(31) {
        Some(start) => slices::window(base, start) + 1,
        None => base[0] << (31 - bits),
    };
    let mut log = u128::from(bits - 1);
    for _ in 0..LOG_BITS {
        // It stands for a number from 1 to 2, with 30 bits below the point.
        let square = mantissa * mantissa;
        let past_two = u32::from(square >> 61 != 0);
        mantissa = square.div_ceil(1 << (30 + past_two));
        log = 2 * log + u128::from(past_two);
    }
    log + u128::from(mantissa > 1 << 30)
}

/// `out = base^exponent`, in [`power_len`] limbs. If the scratch for the last product cannot be
/// had, it fails before the squarings that lead up to it.
pub fn power(cx: &Context<'_>, out: &mut [u64], base: &[u64], exponent: u64) -> Fallible {
    let zeros = slices::low_zeros(base);
    let (base, bits) = (&base[zeros..], base[zeros].trailing_zeros());
    let shift = (64 * zeros as u64 + u64::from(bits)) * exponent;
    let (low, out) = out.split_at_mut((shift / 64) as usize);
    let mut shifted = cx.take(if bits == 0 { 0 } else { base.len() })?;
    let odd = match bits {
        0 => base,
        _ => {
            cx.kernels.shr(&mut shifted, base, bits);
            slices::trim(&shifted)
        }
    };
    let len = odd_power(cx, out, odd, if odd == [1] { 1 } else { exponent })?;
    low.fill(0);
    out[len..].fill(0);
    if !shift.is_multiple_of(64) {
        cx.kernels.shl_assign(&mut out[..=len], (shift % 64) as u32);
    }
    Ok(())
}

/// Whether `base^exponent` is above the trimmed `bound`.
pub fn exceeds(cx: &Context<'_>, base: &[u64], exponent: u64, bound: &[u64]) -> Fallible<bool> {
    if base.is_empty() {
        return Ok(false);
    }
    let mut value = cx.take(power_len(base, exponent)?)?;
    power(cx, &mut value, base, exponent)?;
    Ok(slices::compare(slices::trim(&value), bound).is_gt())
}

/// Writes the power to the start of `out`, and returns its length. Products go to `out` and to a
/// spare buffer in turn, so that the spare one holds only the operand of the last.
#[inline]
fn odd_power(cx: &Context<'_>, out: &mut [u64], odd: &[u64], exponent: u64) -> Fallible<usize> {
    let (mut steps, mut start, pair) = (exponent.ilog2(), odd, &mut [0; 2]);
    if let [limb] = *odd {
        // As long as the power fits two limbs, it needs no buffer.
        let (mut low, bits) = (u128::from(limb), slices::bits(odd));
        while steps > 0 && (exponent >> (steps - 1)) * bits <= 128 {
            steps -= 1;
            let factor = if exponent >> steps & 1 == 1 { limb } else { 1 };
            low = u128::from(low as u64).pow(2) * u128::from(factor);
        }
        *pair = slices::split(low);
        start = slices::trim(pair);
    }
    if steps == 0 {
        out[..start.len()].copy_from_slice(start);
        return Ok(start.len());
    }
    // A product by one limb is made in place.
    let by_odd = if odd.len() > 1 {
        exponent % (1 << steps)
    } else {
        0
    };
    let half = out.len() / 2 + 1;
    let spare_len = if by_odd % 2 == 1 { out.len() } else { half };
    let last = match half {
        ..=Context::SHORT => 0,
        _ => (cx.multiplier.square_scratch_len(cx, half))
            .max(cx.mul_scratch(spare_len, odd.len() * (by_odd % 2) as usize)),
    };
    cx.reserve(spare_len + 8 + last, |cx| {
        let mut spare = cx.take(spare_len)?;
        drop(cx.take(last)?);
        let (mut power, mut spare) = match (steps + by_odd.count_ones()) % 2 {
            0 => (out, &mut *spare),
            _ => (&mut *spare, out),
        };
        let mut len = start.len();
        power[..len].copy_from_slice(start);
        for step in (0..steps).rev() {
            cx.mul(&mut spare[..2 * len], &power[..len], &power[..len])?;
            (power, spare) = (spare, power);
            len = 2 * len - usize::from(power[2 * len - 1] == 0);
            if exponent >> step & 1 == 0 {
                continue;
            }
            if let [limb] = *odd {
                power[len] = mul_limb_assign(cx, &mut power[..len], limb);
            } else {
                cx.mul(&mut spare[..len + odd.len()], &power[..len], odd)?;
                (power, spare) = (spare, power);
            }
            len += odd.len() - usize::from(power[len + odd.len() - 1] == 0);
        }
        Ok(len)
    })
}

/// The kernel of that name, whose call costs more than four limbs do.
#[inline(always)]
fn mul_limb_assign(cx: &Context<'_>, limbs: &mut [u64], factor: u64) -> u64 {
    if limbs.len() > 4 {
        return cx.kernels.mul_limb_assign(limbs, factor, 0);
    }
    limbs.iter_mut().fold(0, |mut carry, limb| {
        (*limb, carry) = limb.carrying_mul(factor, carry);
        carry
    })
}
