//! Powers modulo `odd * 2^twos`, from those modulo each factor, by the Chinese remainder theorem.
//!
//! The method is from Koç, "Montgomery reduction with even modulus", 1994.

use super::ring::{Home, Ring};
use super::word::{self, low_pair, pair_inverse};
use crate::context::{Context, Fallible};
use crate::kernels::scratch::Buffer;
use crate::kernels::slices::{self, split};

/// An even modulus, in its two factors.
pub(super) struct Even<'a> {
    odd: Ring<'a>,
    twos: u64,
    /// The inverse of the odd factor modulo `B^len`, for the `len` limbs that hold `twos` bits.
    inverse: Buffer<'a>,
}

impl<'a> Even<'a> {
    /// For runs of about so many `products`.
    pub(super) fn new(
        cx: &Context<'_>,
        home: Home<'a>,
        modulus: &[u64],
        products: u64,
    ) -> Fallible<Self> {
        let high = &modulus[slices::low_zeros(modulus)..];
        let shift = high[0].trailing_zeros();
        let twos = 64 * (modulus.len() - high.len()) as u64 + u64::from(shift);
        let mut inverse = home.take(twos.div_ceil(64) as usize)?;
        let mut odd = cx.take(high.len())?;
        slices::shr(cx.kernels, &mut odd, high, shift);
        match slices::trim(&odd) {
            [1] => slices::assign(&mut inverse, &[1]),
            odd => invert(cx, &mut inverse, odd)?,
        }
        let odd = Ring::for_powers(cx, home, slices::trim(&odd), products)?;
        Ok(Even { odd, twos, inverse })
    }

    /// About the scratch of a power on so many `residues`, beyond that of the odd factor's ring.
    pub(super) fn scratch_len(cx: &Context<'_>, modulus: &[u64], residues: usize) -> usize {
        let len = slices::low_zeros(modulus) + 1;
        (residues + 7) * len + 2 * modulus.len() + cx.mul_scratch(len, len) + 8 * Buffer::SLACK
    }

    /// `out = base^exponent`, for an exponent that is not zero.
    pub(super) fn power(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
    ) -> Fallible {
        let (odd, len) = (self.odd.modulus(), self.inverse.len());
        self.power_by_twos(cx, out, base, exponent)?;
        if odd == [1] {
            return Ok(());
        }
        let mut by_odd = cx.take(odd.len())?;
        self.odd.power(cx, &mut by_odd, base, exponent)?;
        // The result is `by_odd` and the multiple of the odd factor that gives it these low bits.
        slices::sub(cx.kernels, &mut out[..len], &by_odd[..len.min(odd.len())]);
        let mut multiple = cx.product(&out[..len], &self.inverse)?;
        slices::assign(out, &cx.product(self.low_bits(&mut multiple), odd)?);
        slices::add(cx.kernels, out, &by_odd);
        Ok(())
    }

    /// `out = base^exponent` modulo `2^twos`.
    fn power_by_twos(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        base: &[u64],
        exponent: &[u64],
    ) -> Fallible {
        let (len, width) = (self.inverse.len(), (self.twos / 64) as usize + 1);
        out.fill(0);
        if low_pair(base).is_multiple_of(2) && slices::compare(exponent, &[self.twos]).is_ge() {
            return Ok(());
        }
        // The order of an odd base divides `2^twos`, and an even one has a lesser exponent.
        let mut low_exponent = cx.take(len)?;
        slices::assign(&mut low_exponent, exponent);
        let exponent = self.low_bits(&mut low_exponent);
        if len <= 2 {
            let low = word::power(1, low_pair(base), exponent, u128::wrapping_mul);
            slices::assign(&mut out[..len], &split(low));
            self.low_bits(out);
            return Ok(());
        }
        let (mut low_base, mut modulus) = (cx.take(len)?, cx.zeros(width)?);
        slices::assign(&mut low_base, base);
        modulus[width - 1] = 1 << (self.twos % 64);
        let ring = Ring::plain(cx, Home::Scratch(cx), &modulus)?;
        ring.power(
            cx,
            &mut out[..width],
            self.low_bits(&mut low_base),
            exponent,
        )
    }

    /// The low `twos` bits, trimmed. The rest of their top limb is cleared.
    fn low_bits<'l>(&self, limbs: &'l mut [u64]) -> &'l [u64] {
        let low = &mut limbs[..self.inverse.len()];
        low[low.len() - 1] &= u64::MAX >> (self.twos.wrapping_neg() % 64);
        slices::trim(low)
    }
}

/// `out = 1 / odd` modulo `B^out.len()`. If `odd y = 1 + e B^k`, then Newton's step `y - y e B^k`
/// has `2 k` right limbs.
fn invert(cx: &Context<'_>, out: &mut [u64], odd: &[u64]) -> Fallible {
    slices::assign(out, &split(pair_inverse(low_pair(odd))));
    let mut done = 2;
    while done < out.len() {
        let next = out.len().min(2 * done);
        let near_one = cx.product(&odd[..next.min(odd.len())], &out[..done])?;
        let error = &near_one[done..next.min(near_one.len())];
        let correction = cx.product(&out[..next - done], error)?;
        slices::assign(&mut out[done..next], &correction);
        slices::negate(&mut out[done..next]);
        done = next;
    }
    Ok(())
}
