//! Powers.

use super::Natural;
use crate::multiplier::Multiply;

impl<M: Multiply> Natural<M> {
    /// `self` to the power `exponent`. Zero to the power zero is one.
    pub fn pow(&self, exponent: u32) -> Self {
        let mut power = Self::ONE;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.square();
            if exponent >> bit & 1 == 1 {
                power *= self;
            }
        }
        power
    }
}
