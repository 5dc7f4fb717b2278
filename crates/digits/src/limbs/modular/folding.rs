//! Reduction by folding, modulo `k 2^n + 1` or `k 2^n - 1` for a `k` of one limb.
//!
//! Write `x` as `(q k + r) 2^n + low`. As `k 2^n` is -1 or 1, `x` is `r 2^n + low`, less `q` or plus
//! `q`. The first part is below `k 2^n`, and for a product of residues `q` is below the modulus. So
//! adding the modulus once, or taking it off once, leaves a residue.

use crate::kernels::{Kernels, slices};
use crate::limbs::division::divide_by_limb;

/// The modulus `factor * 2^bits + 1`, or `- 1`.
#[derive(Clone, Copy)]
pub(super) struct Folding {
    /// It is odd.
    pub(super) factor: u64,
    pub(super) bits: u64,
    pub(super) plus: bool,
}

impl Folding {
    /// The form of trimmed limbs that are not zero, if they have one. Any odd number of one limb
    /// has, so a factor above 1 counts only from three limbs.
    #[inline]
    pub(super) fn of(modulus: &[u64]) -> Option<Folding> {
        let plus = modulus[0] == 1 && modulus.len() > 1;
        // The run of equal bits above the lowest, which are zeros or ones.
        let (start, flip) = if plus { (1, 0) } else { (0, u64::MAX) };
        let run = modulus[start..].iter().take_while(|&&limb| limb == flip);
        let whole = start + run.count();
        let part = modulus.get(whole).unwrap_or(&0) ^ flip;
        let bits = 64 * whole as u64 + u64::from(part.trailing_zeros());
        let factor = slices::window(modulus, bits) | 1;
        let fits = slices::bits(modulus) <= bits + 64 && bits > 0;
        (fits && (factor == 1 || modulus.len() > 2)).then_some(Folding { factor, bits, plus })
    }

    /// `out = x` modulo `modulus`. `x` has at least the limbs of the modulus, and is no more than a
    /// product of residues. `spare` is longer than the modulus.
    pub(super) fn reduce(
        self,
        kernels: Kernels,
        out: &mut [u64],
        x: &[u64],
        modulus: &[u64],
        spare: &mut [u64],
    ) {
        let (whole, shift) = ((self.bits / 64) as usize, self.bits % 64);
        let quotient = &mut spare[..=modulus.len()];
        high_part(kernels, quotient, x, self.bits);
        let rest = match self.factor {
            1 => 0,
            factor => divide_by_limb(kernels, quotient, factor),
        };
        // Above the whole limbs of `2^n`, each term is at most `top`, which is below `2^127`.
        let above = |limbs: &[u64], limb: u64| slices::window(limbs, 64 * (whole as u64 + limb));
        let top = u128::from(self.factor) << shift;
        let first = u128::from(rest) << shift | u128::from(above(x, 0) & ((1 << shift) - 1));
        let second = slices::join(above(quotient, 0), above(quotient, 1));
        let (low, high) = out.split_at_mut(whole);
        let upper = if self.plus {
            let second = second + u128::from(kernels.sub(low, &x[..whole], &quotient[..whole]));
            let raised = || first + top + u128::from(slices::add_limb(low, 1)) - second;
            first.checked_sub(second).unwrap_or_else(raised)
        } else {
            let sum =
                first + second + u128::from(kernels.add(low, &x[..whole], &quotient[..whole]));
            let lowered = |less| less + u128::from(slices::add_limb(low, 1));
            sum.checked_sub(top).map_or(sum, lowered)
        };
        high.iter_mut()
            .zip(slices::split(upper))
            .for_each(|(limb, value)| *limb = value);
        zero_if_equal(out, modulus);
    }
}

/// Whether trimmed limbs are `2^n`.
pub(super) fn is_power_of_two(limbs: &[u64]) -> bool {
    matches!(limbs, [low @ .., top] if top.is_power_of_two() && low.iter().all(|&limb| limb == 0))
}

/// `out = x >> bits`, which fits.
#[inline]
pub(super) fn high_part(kernels: Kernels, out: &mut [u64], x: &[u64], bits: u64) {
    let (high, shift) = (&x[(bits / 64) as usize..], (bits % 64) as u32);
    let (low, zeros) = out.split_at_mut(high.len().min(out.len()));
    let len = low.len();
    slices::shr(kernels, low, &high[..len], shift);
    if let Some(next) = high.get(len) {
        low[len - 1] |= next.unbounded_shl(64 - shift);
    } else if !zeros.is_empty() {
        zeros.fill(0);
    }
}

/// Gives zero its one form.
pub(super) fn zero_if_equal(residue: &mut [u64], modulus: &[u64]) {
    if slices::compare(residue, modulus).is_eq() {
        residue.fill(0);
    }
}
