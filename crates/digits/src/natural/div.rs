//! Quotients and remainders.

use super::Natural;
use crate::division;
use crate::multiplier::Multiply;

impl<M: Multiply> Natural<M> {
    /// The quotient, rounded down, and the remainder.
    ///
    /// # Panics
    /// If `divisor` is zero.
    #[track_caller]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        assert!(!divisor.is_zero(), "attempt to divide by zero");
        if let (Some(a), Some(b)) = (self.small(), divisor.small()) {
            return (Self::from_u128(a / b), Self::from_u128(a % b));
        }
        if self < divisor {
            return (Self::ZERO, self.clone());
        }
        let (quotient, remainder) = division::div_rem::<M>(self.limbs(), divisor.limbs());
        (Self::from_limbs(quotient), Self::from_limbs(remainder))
    }

    #[track_caller]
    pub(crate) fn over(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }

    #[track_caller]
    pub(crate) fn over_assign(&mut self, divisor: &Self) {
        *self = self.over(divisor);
    }

    #[track_caller]
    pub(crate) fn modulo(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).1
    }

    #[track_caller]
    pub(crate) fn modulo_assign(&mut self, divisor: &Self) {
        *self = self.modulo(divisor);
    }
}
