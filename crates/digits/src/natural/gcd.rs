//! Greatest common divisors.

use super::Natural;
use crate::multiplier::Multiply;

impl<M: Multiply> Natural<M> {
    /// The greatest common divisor. That of zero and zero is zero.
    pub fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            a %= &b;
            core::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// The least common multiple, which is zero if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        self / self.gcd(other) * other
    }
}
