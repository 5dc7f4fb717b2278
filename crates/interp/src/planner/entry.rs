//! The two number types that the planner works in.

use digits::Integer;
use num_traits::{Signed, ToPrimitive};

/// A matrix entry: `i64` where that suffices, because the search is then many times faster, and
/// otherwise [`Integer`]. An operation that overflows gives `None`.
pub(crate) trait Entry: Clone + num_integer::Integer + Signed + Into<Integer> {
    fn narrow(value: &Integer) -> Option<Self>;

    fn times(&self, other: &Self) -> Option<Self>;

    /// `a * x + b * y`.
    fn mix(a: &Self, x: &Self, b: &Self, y: &Self) -> Option<Self>;

    /// The quotient by a known divisor.
    fn over(&self, divisor: &Self) -> Self;

    /// The greatest common divisor, quickly when `self` is small or divides `other`.
    fn common(&self, other: &Self) -> Self;

    /// The count of bits in the magnitude.
    fn bit_len(&self) -> u64;

    /// The exponent of the largest power of two that divides this non-zero value.
    fn twos(&self) -> u64;

    /// A digest that is the same on every platform, as the order of the search depends on it.
    fn digest(&self) -> u64;

    /// Whether the magnitude is 1, 2, 4, ...
    fn is_power_of_two(&self) -> bool {
        self.twos() + 1 == self.bit_len()
    }

    /// Whether the magnitude is 1.
    fn is_unit(&self) -> bool {
        self.bit_len() == 1
    }

    /// The largest power of two that divides this non-zero value.
    fn even_part(&self) -> Self {
        num_traits::pow(Self::one() + Self::one(), self.twos() as usize)
    }
}

/// Leaves out `i64::MIN`, so that every value has a negation.
fn fit(value: i128) -> Option<i64> {
    i64::try_from(value).ok().filter(|&value| value != i64::MIN)
}

impl Entry for i64 {
    fn narrow(value: &Integer) -> Option<Self> {
        fit(value.to_i128()?)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Self::mix(self, other, &0, &0)
    }

    fn mix(a: &Self, x: &Self, b: &Self, y: &Self) -> Option<Self> {
        fit(i128::from(*a) * i128::from(*x) + i128::from(*b) * i128::from(*y))
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn common(&self, other: &Self) -> Self {
        let (mut divisor, mut rest) = (self.abs(), other.abs());
        while divisor > 1 {
            (divisor, rest) = (rest % divisor, divisor);
        }
        if divisor == 1 { 1 } else { rest }
    }

    fn bit_len(&self) -> u64 {
        (Self::BITS - self.unsigned_abs().leading_zeros()).into()
    }

    fn twos(&self) -> u64 {
        self.trailing_zeros().into()
    }

    fn digest(&self) -> u64 {
        self.unsigned_abs()
    }
}

impl Entry for Integer {
    fn narrow(value: &Integer) -> Option<Self> {
        Some(value.clone())
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }

    fn mix(a: &Self, x: &Self, b: &Self, y: &Self) -> Option<Self> {
        Some(a * x + b * y)
    }

    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }

    fn common(&self, other: &Self) -> Self {
        num_integer::Integer::gcd(self, other)
    }

    fn bit_len(&self) -> u64 {
        self.bits()
    }

    fn twos(&self) -> u64 {
        self.trailing_zeros().unwrap_or(0)
    }

    fn digest(&self) -> u64 {
        let limbs = self.magnitude().limbs().iter();
        limbs.fold(0, |digest, limb| digest.rotate_left(7) ^ limb)
    }
}
