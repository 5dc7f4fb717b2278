//! Montgomery's method on one or two limbs, in registers.

use core::hint::select_unpredictable;

use crate::context::{Context, Fallible};
use crate::kernels::slices::{self, join, limb_inverse, split};
use crate::limbs::division::remainder_by_limb;

#[inline]
pub(super) fn low_pair(limbs: &[u64]) -> u128 {
    join(slices::window(limbs, 0), slices::window(limbs, 64))
}

/// The inverse of an odd number modulo `2^128`.
#[inline]
pub(super) fn pair_inverse(odd: u128) -> u128 {
    let low = u128::from(limb_inverse(odd as u64));
    low.wrapping_mul(2u128.wrapping_sub(odd.wrapping_mul(low)))
}

#[inline(always)]
fn limb_product(a: u64, b: u64) -> (u64, u64) {
    a.carrying_mul(b, 0)
}

#[inline(always)]
fn pair_product(a: u128, b: u128) -> (u128, u128) {
    let ([a_low, a_high], [b_low, b_high]) = (split(a), split(b));
    let (lowest, carry) = a_low.carrying_mul(b_low, 0);
    let (middle, top) = a_high.carrying_mul(b_low, carry);
    let (middle, carry) = a_low.carrying_mul(b_high, middle);
    let (third, fourth) = a_high.carrying_mul_add(b_high, carry, top);
    (join(lowest, middle), join(third, fourth))
}

/// `start * base^exponent` under `mul`, from the lowest bit up. Only the squares wait for one
/// another, so the other products are free, and making all of them spares a branch on each bit.
#[inline(always)]
pub(super) fn power<T: Copy>(
    start: T,
    mut base: T,
    exponent: &[u64],
    mul: impl Fn(T, T) -> T,
) -> T {
    let (mut power, bits) = (start, slices::bits(exponent));
    for (index, mut limb) in exponent.iter().copied().enumerate() {
        for _ in 0..(bits - 64 * index as u64).min(64) {
            let square = mul(base, base);
            power = select_unpredictable(limb & 1 == 1, mul(power, base), power);
            (base, limb) = (square, limb >> 1);
        }
    }
    power
}

macro_rules! montgomery {
    ($Name:ident, $Word:ty, $inverse:ident, $product:ident) => {
        /// An odd modulus. `R` is one more than the largest word.
        #[derive(Clone, Copy)]
        pub(super) struct $Name {
            modulus: $Word,
            inverse: $Word,
        }

        impl $Name {
            #[inline]
            pub(super) fn new(modulus: $Word) -> Self {
                let inverse = $inverse(modulus);
                $Name { modulus, inverse }
            }

            /// `a + b`, reduced if both are.
            #[inline(always)]
            pub(super) fn add(self, a: $Word, b: $Word) -> $Word {
                let (difference, borrow) = a.overflowing_sub(self.modulus - b);
                select_unpredictable(borrow, a.wrapping_add(b), difference)
            }

            /// `a * b / R`, reduced if either factor is.
            #[inline(always)]
            pub(super) fn mul(self, a: $Word, b: $Word) -> $Word {
                let (low, high) = $product(a, b);
                // This multiple of the modulus has the same low word.
                let (_, multiple) = $product(low.wrapping_mul(self.inverse), self.modulus);
                let raised = high.wrapping_add(self.modulus).wrapping_sub(multiple);
                select_unpredictable(high < multiple, raised, high.wrapping_sub(multiple))
            }

            /// `base^exponent` modulo `2^twos` times this modulus, split as in `even.rs`. `residue` is
            /// that of the base, and the exponent is not zero.
            #[inline(always)]
            fn power(self, base: $Word, residue: $Word, exponent: &[u64], twos: u32) -> $Word {
                // Products with residues keep the power free of `R`.
                let by_odd = match residue {
                    0 => 0,
                    _ => power(1, residue, exponent, |a, b| self.mul(a, b)),
                };
                if twos == 0 {
                    return by_odd;
                }
                let mask: $Word = (1 << twos) - 1;
                let by_twos = match *exponent {
                    _ if base % 2 == 1 => {
                        let low = split(low_pair(exponent) & u128::from(mask));
                        power(1, base, slices::trim(&low), <$Word>::wrapping_mul)
                    }
                    [0..128] => power(1, base, exponent, <$Word>::wrapping_mul),
                    _ => 0,
                };
                let multiple = by_twos.wrapping_sub(by_odd).wrapping_mul(self.inverse);
                by_odd + self.modulus * (multiple & mask)
            }
        }
    };
}

montgomery!(OneLimb, u64, limb_inverse, limb_product);
montgomery!(TwoLimbs, u128, pair_inverse, pair_product);

/// `base^exponent` modulo a limb that is not zero.
pub fn limb_power(base: &[u64], exponent: &[u64], modulus: u64) -> u64 {
    let base = match *base {
        _ if exponent.is_empty() => 1,
        [] => 0,
        [limb] => limb,
        _ => remainder_by_limb(base, modulus),
    };
    if base <= 1 {
        return if modulus == 1 { 0 } else { base };
    }
    let twos = modulus.trailing_zeros();
    let residue = (join(0, base) % u128::from(modulus >> twos)) as u64;
    OneLimb::new(modulus >> twos).power(base, residue, exponent, twos)
}

/// [`limb_power`] for two limbs, and an exponent that is not zero.
#[inline]
pub(super) fn pair_power(
    cx: &Context<'_>,
    base: u128,
    exponent: &[u64],
    modulus: u128,
) -> Fallible<u128> {
    let twos = modulus.trailing_zeros();
    let (odd, [low, high], mut residue) = (split(modulus >> twos), split(base), [0; 2]);
    let odd = slices::trim(&odd);
    super::remainder(cx, &mut residue[..odd.len()], &[0, 0, low, high], odd)?;
    Ok(TwoLimbs::new(modulus >> twos).power(base, join(residue[0], residue[1]), exponent, twos))
}
