//! Powers modulo `odd * 2^twos`, from those modulo each factor, by the Chinese remainder theorem.
//!
//! The method is from Koç, "Montgomery reduction with even modulus", 1994.

use super::ring::Ring;
use super::word::{pair_inverse, power};
use crate::context::Multiply;
use crate::limbs::slices::{self, join};
use crate::numbers::natural::Natural;

/// An even modulus, in its two factors.
pub(super) struct Even<M: Multiply> {
    odd: Ring<M>,
    twos: u64,
    /// `2^twos - 1`.
    mask: Natural<M>,
    /// The inverse of the odd factor modulo `2^twos`.
    inverse: Natural<M>,
}

fn low_pair<M>(number: &Natural<M>) -> u128 {
    let limb = |start| slices::window(number.limbs(), start);
    join(limb(0), limb(64))
}

impl<M: Multiply> Even<M> {
    /// For a modulus with `twos > 0` factors of two, and runs of about so many `products`.
    pub(super) fn new(modulus: &Natural<M>, twos: u64, products: u64) -> Self {
        let odd = modulus >> twos;
        let ones = |bits: u64| (Natural::ONE << bits) - 1u8;
        // Newton's step `y (2 - odd y)` doubles the bits that are right.
        let (mut inverse, mut bits) = (Natural::from(pair_inverse(low_pair(&odd))), 128);
        while bits < twos {
            bits = twos.min(2 * bits);
            let mask = ones(bits);
            let near_one = ((&odd & &mask) * &inverse) & &mask;
            inverse = ((&mask - near_one + 3u8) * inverse) & mask;
        }
        let mask = ones(twos);
        Even {
            odd: Ring::for_powers(&odd, products),
            twos,
            inverse: inverse & &mask,
            mask,
        }
    }

    pub(super) fn pow(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        let (by_twos, mask) = (self.pow_by_twos(base, exponent), &self.mask);
        if *self.odd.modulus() == 1u8 {
            return by_twos;
        }
        let by_odd = self.odd.pow(base, exponent);
        let difference = (by_twos + (mask - (&by_odd & mask)) + 1u8) & mask;
        ((difference * &self.inverse) & mask) * self.odd.modulus() + by_odd
    }

    fn pow_by_twos(&self, base: &Natural<M>, exponent: &Natural<M>) -> Natural<M> {
        if !base.bit(0) && *exponent >= self.twos {
            return Natural::ZERO;
        }
        // The order of an odd base divides `2^twos`, and an even one has a lesser exponent.
        let exponent = exponent & &self.mask;
        if self.twos <= 128 {
            let low = power(1, low_pair(base), exponent.limbs(), u128::wrapping_mul);
            return Natural::from(low) & &self.mask;
        }
        Ring::plain(&(&self.mask + 1u8)).pow(&(base & &self.mask), &exponent)
    }
}
