//! Reduction by folding: `2^n` is 1 modulo `2^n - 1`, and -1 modulo `2^n + 1`.
//!
//! Each `x` here has at least the limbs of the modulus, and is no more than a product of residues.

use crate::kernels::{Kernels, slices};

/// Whether trimmed limbs are `2^n - 1`.
pub(super) fn is_mersenne(limbs: &[u64]) -> bool {
    matches!(limbs, [low @ .., top]
        if top & top.wrapping_add(1) == 0 && low.iter().all(|&limb| limb == u64::MAX))
}

/// Whether trimmed limbs, two or more, are `2^n + 1`.
pub(super) fn is_fermat(limbs: &[u64]) -> bool {
    matches!(limbs, [1, middle @ .., top]
        if top.is_power_of_two() && middle.iter().all(|&limb| limb == 0))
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

/// `out = x` modulo `modulus = 2^n - 1`.
pub(super) fn mersenne(kernels: Kernels, out: &mut [u64], x: &[u64], modulus: &[u64]) {
    let last = modulus.len() - 1;
    high_part(kernels, out, x, slices::bits(modulus));
    let carry = kernels.add_assign(&mut out[..last], &x[..last]);
    let (top, carry) = out[last].carrying_add(x[last] & modulus[last], carry == 1);
    out[last] = top & modulus[last];
    // The high part is below the modulus, so the carry fits when it comes round.
    slices::add_limb(out, (carry | (top > modulus[last])).into());
    zero_if_equal(out, modulus);
}

/// Gives zero its one form.
pub(super) fn zero_if_equal(residue: &mut [u64], modulus: &[u64]) {
    if slices::compare(residue, modulus).is_eq() {
        residue.fill(0);
    }
}

/// `out = x` modulo `modulus = 2^n + 1`.
pub(super) fn fermat(kernels: Kernels, out: &mut [u64], x: &[u64], modulus: &[u64]) {
    let last = modulus.len() - 1;
    high_part(kernels, out, x, slices::bits(modulus) - 1);
    let borrow = kernels.sub_from(&mut out[..last], &x[..last]);
    let (top, borrow) = (x[last] & (modulus[last] - 1)).borrowing_sub(out[last], borrow == 1);
    // The high part is at most `2^n`, so one modulus makes up for a borrow.
    out[last] = top.wrapping_add(u64::from(borrow) * modulus[last]);
    slices::add_limb(out, borrow.into());
}
