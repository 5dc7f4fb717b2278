//! Reduction by folding: `2^n` is 1 modulo `2^n - 1`, and -1 modulo `2^n + 1`.
//!
//! Each `x` here has twice the limbs of the modulus, and is no more than a product of residues.

use crate::kernels::Kernels;
use crate::limbs::slices;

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

/// `out = x >> bits`, which fits.
#[inline]
pub(super) fn high_part(kernels: Kernels, out: &mut [u64], x: &[u64], bits: u64) {
    let (high, shift, len) = (&x[(bits / 64) as usize..], (bits % 64) as u32, out.len());
    if shift == 0 {
        out.copy_from_slice(&high[..len]);
    } else {
        kernels.shr(out, &high[..len], shift);
        out[len - 1] |= high[len] << (64 - shift);
    }
}

/// `out = x` modulo `modulus = 2^n - 1`. `x` is clobbered.
pub(super) fn mersenne(kernels: Kernels, out: &mut [u64], x: &mut [u64], modulus: &[u64]) {
    let last = modulus.len() - 1;
    high_part(kernels, out, x, slices::bits(modulus));
    x[last] &= modulus[last];
    // The high part is below the modulus, so the carry fits when it comes round.
    let carry = kernels.add_assign(out, &x[..=last]) | u64::from(out[last] > modulus[last]);
    out[last] &= modulus[last];
    slices::add_limb(out, carry);
    zero_if_equal(out, modulus);
}

/// Gives zero its one form.
pub(super) fn zero_if_equal(residue: &mut [u64], modulus: &[u64]) {
    if slices::compare(residue, modulus).is_eq() {
        residue.fill(0);
    }
}

/// `out = x` modulo `modulus = 2^n + 1`. `x` is clobbered.
pub(super) fn fermat(kernels: Kernels, out: &mut [u64], x: &mut [u64], modulus: &[u64]) {
    let last = modulus.len() - 1;
    high_part(kernels, out, x, slices::bits(modulus) - 1);
    x[last] &= modulus[last] - 1;
    // The high part is at most `2^n`, so one modulus makes up for a borrow.
    let borrow = kernels.sub_from(out, &x[..=last]);
    out[last] = out[last].wrapping_add(borrow * modulus[last]);
    slices::add_limb(out, borrow);
}
