//! Between this crate's [`Rational`], which is num-rational's `Ratio`, and that of `digits`.
//!
//! Both types are foreign here, and `digits` must not depend on num-rational. So no crate can have
//! an impl of `From`.

use digits::generic;
use digits::internal::Multiply;

use crate::Rational;

/// A `toomcook::Rational` or a [`digits::Rational`] as this crate's, without a copy.
///
/// ```
/// let ratio = interp::to_ratio(digits::Rational::new(6, -8));
/// assert_eq!(ratio, "-3/4".parse().unwrap());
/// let back: digits::Rational = interp::from_ratio(ratio);
/// assert_eq!(back.to_string(), "-3/4");
/// ```
pub fn to_ratio<M>(value: generic::Rational<M>) -> Rational {
    let (numerator, denominator) = value.convert().into_parts();
    Rational::new_raw(numerator, denominator.into())
}

/// This crate's [`Rational`] as a `toomcook::Rational` or a [`digits::Rational`].
///
/// # Panics
/// If the denominator is zero, which only `Ratio::new_raw` allows.
#[track_caller]
pub fn from_ratio<M: Multiply>(value: Rational) -> generic::Rational<M> {
    let (numerator, denominator) = value.into_raw();
    generic::Rational::new(numerator.convert::<M>(), denominator.convert::<M>())
}
