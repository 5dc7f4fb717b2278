//! The types that a plan can be applied to.

use digits::internal::Multiply;
use digits::{Integer, generic};
use num_rational::Ratio;
use num_traits::ToPrimitive;

/// A polynomial coefficient: an element of a commutative ring, with exact division by constants.
///
/// Each operation gives the true result or `None`, so that overflow is an error and never a wrong
/// product. That is why `Wrapping` is no coefficient: its top bits are lost in a division by 2.
/// [`Plan::mul_polynomials_wrapping`](crate::Plan::mul_polynomials_wrapping) serves in its place.
pub trait Coefficient: Clone {
    /// `self + other`.
    fn plus(&self, other: &Self) -> Option<Self>;

    /// `self - other`.
    fn minus(&self, other: &Self) -> Option<Self>;

    /// `self * other`.
    fn times(&self, other: &Self) -> Option<Self>;

    /// `self * factor`, for a constant of either sign.
    fn scaled(&self, factor: &Integer) -> Option<Self>;

    /// The one value that gives `self` when it is scaled by the positive `divisor`.
    fn divided(&self, divisor: &Integer) -> Option<Self>;
}

macro_rules! primitive_coefficients {
    ($($primitive:ty),*) => {$(
        impl Coefficient for $primitive {
            fn plus(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            fn minus(&self, other: &Self) -> Option<Self> {
                self.checked_sub(*other)
            }

            fn times(&self, other: &Self) -> Option<Self> {
                self.checked_mul(*other)
            }

            fn scaled(&self, factor: &Integer) -> Option<Self> {
                if *self == 0 {
                    return Some(0);
                }
                i128::from(*self).checked_mul(factor.to_i128()?)?.try_into().ok()
            }

            fn divided(&self, divisor: &Integer) -> Option<Self> {
                if *self == 0 || !divisor.is_positive() {
                    return divisor.is_positive().then_some(0);
                }
                let (dividend, divisor) = (i128::from(*self), divisor.to_i128()?);
                let exact = dividend % divisor == 0;
                exact.then(|| (dividend / divisor).try_into().ok())?
            }
        }
    )*};
}

primitive_coefficients!(i8, i16, i32, i64, i128);

/// The operations of a type that never overflows.
macro_rules! unbounded_ring {
    () => {
        fn plus(&self, other: &Self) -> Option<Self> {
            Some(self + other)
        }

        fn minus(&self, other: &Self) -> Option<Self> {
            Some(self - other)
        }

        fn times(&self, other: &Self) -> Option<Self> {
            Some(self * other)
        }

        fn scaled(&self, factor: &Integer) -> Option<Self> {
            Some(self * factor.clone().convert::<M>())
        }
    };
}

impl<M: Multiply> Coefficient for generic::Integer<M> {
    unbounded_ring!();

    fn divided(&self, divisor: &Integer) -> Option<Self> {
        let divisor = divisor.clone().convert();
        let (quotient, remainder) = divisor.is_positive().then(|| self.div_rem(&divisor))?;
        remainder.is_zero().then_some(quotient)
    }
}

impl<M: Multiply> Coefficient for Ratio<generic::Integer<M>> {
    unbounded_ring!();

    fn divided(&self, divisor: &Integer) -> Option<Self> {
        let divisor = divisor.clone().convert::<M>();
        divisor.is_positive().then(|| self / divisor)
    }
}
