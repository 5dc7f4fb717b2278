//! Signed integers, as a sign and a magnitude.

mod arithmetic;
mod bits;
mod convert;
mod powers;

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use crate::numbers::natural::Natural;

/// A signed integer of any size, whose products are made by the multiplier `M`.
///
/// It behaves as a signed built-in integer that never overflows: division rounds towards zero,
/// and shifts and bitwise operators act as in two's complement. Magnitudes below `2^128` do not
/// allocate.
///
/// ```
/// use digits::Integer;
///
/// let x: Integer = "-123456789012345678901234567890".parse()?;
/// assert_eq!(&x % 1000, -890);
/// assert_eq!(format!("{:+.3e}", &x * &x), "+1.524e58");
/// # Ok::<(), digits::ParseError>(())
/// ```
pub struct Integer<M> {
    /// Never set for zero.
    negative: bool,
    magnitude: Natural<M>,
}

impl<M> Integer<M> {
    // The constants are literals, as `Natural`'s are.

    /// The number 0.
    pub const ZERO: Self = Integer {
        negative: false,
        magnitude: Natural::ZERO,
    };

    /// The number 1.
    pub const ONE: Self = Integer {
        negative: false,
        magnitude: Natural::ONE,
    };

    /// The number -1, for the stand-in for num-bigint. It is not public API.
    #[doc(hidden)]
    pub const NEG_ONE: Self = Integer {
        negative: true,
        magnitude: Natural::ONE,
    };

    /// The integer with this sign and magnitude. A negative zero is zero.
    #[inline]
    pub const fn from_parts(negative: bool, magnitude: Natural<M>) -> Self {
        Integer {
            negative: negative && !magnitude.is_zero(),
            magnitude,
        }
    }

    /// Whether this is negative, and its magnitude.
    #[inline]
    pub fn into_parts(self) -> (bool, Natural<M>) {
        (self.negative, self.magnitude)
    }

    /// The absolute value, borrowed.
    #[inline]
    pub const fn magnitude(&self) -> &Natural<M> {
        &self.magnitude
    }

    /// The same number over another multiplier, without a copy: `digits::Integer` to
    /// `toomcook::Integer`, or back.
    #[inline]
    pub fn convert<N>(self) -> Integer<N> {
        Integer::from_parts(self.negative, self.magnitude.convert())
    }

    /// Whether this is 0.
    #[inline]
    pub const fn is_zero(&self) -> bool {
        self.magnitude.is_zero()
    }

    /// Whether this is below 0.
    #[inline]
    pub const fn is_negative(&self) -> bool {
        self.negative
    }

    /// Whether this is above 0.
    #[inline]
    pub const fn is_positive(&self) -> bool {
        !self.negative && !self.is_zero()
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        Self::from_parts(false, self.magnitude.clone())
    }

    /// -1, 0 or 1, as this is negative, zero or positive.
    pub fn signum(&self) -> Self {
        Self::from_parts(self.negative, Natural::from_u128((!self.is_zero()).into()))
    }

    /// The distance between `self` and `other`.
    pub fn abs_diff(&self, other: &Self) -> Natural<M> {
        self.minus(other).magnitude
    }

    /// Whether this is negative, and the limbs of its magnitude.
    #[inline]
    pub(crate) fn signed_limbs(&self) -> (bool, &[u64]) {
        (self.negative, self.magnitude.limbs())
    }

    /// Changes the magnitude in place, and sets the sign.
    #[inline]
    fn update(&mut self, negative: bool, change: impl FnOnce(&mut Natural<M>)) {
        change(&mut self.magnitude);
        self.negative = negative && !self.is_zero();
    }
}

impl<M> Default for Integer<M> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<M> Clone for Integer<M> {
    #[inline]
    fn clone(&self) -> Self {
        Self::from_parts(self.negative, self.magnitude.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.negative = source.negative;
        self.magnitude.clone_from(&source.magnitude);
    }
}

impl<M> PartialEq for Integer<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.negative == other.negative && self.magnitude == other.magnitude
    }
}

impl<M> Eq for Integer<M> {}

impl<M> PartialOrd for Integer<M> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<M> Ord for Integer<M> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.magnitude.cmp(&other.magnitude),
            (true, true) => other.magnitude.cmp(&self.magnitude),
            (false, true) => Ordering::Greater,
            (true, false) => Ordering::Less,
        }
    }
}

impl<M> Hash for Integer<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.negative, &self.magnitude).hash(state);
    }
}
