//! Rationals from text, and text from rationals.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{self, Formatter};
use core::ops::Range;
use core::str::FromStr;

use thiserror::Error;

use super::Rational;
use super::round::nearest_even;
use crate::context::Multiply;
use crate::error::{ParseError, RadixError};
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// The greatest exponent in a text, of either sign. Ten to this power takes 415 kB.
const MAX_EXPONENT: u32 = 1_000_000;

/// Why a string is not a rational number.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// A part has no digits or a bad character, or the radix is bad. An offset counts from the
    /// start of the whole string.
    #[error(transparent)]
    Digits(#[from] ParseError),
    /// The denominator is zero.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// The exponent is not one from -1,000,000 to 1,000,000.
    #[error("the exponent is not one from -{MAX_EXPONENT} to {MAX_EXPONENT}")]
    ExponentOutOfRange,
}

impl<M: Multiply> Rational<M> {
    /// Parses an optional `+` or `-`, and then digits in `radix` as in `7`, `3/4`, `1.25`, `1.` or
    /// `.5`. In radix 10 an exponent may follow any but a fraction, as in `1e-9` or `2.5E+3`.
    ///
    /// # Errors
    /// If the text has none of these forms, the radix is not one from 2 to 36, the denominator is
    /// zero, or the exponent is not one from -1,000,000 to 1,000,000.
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseRationalError> {
        let marker = text.find(['/', 'e', 'E']);
        let Some(marker) = marker.filter(|&at| radix == 10 && !text[at..].starts_with('/')) else {
            return Self::without_exponent(text, radix);
        };
        let (mantissa, places) = positional::<M>(&text[..marker], radix)?;
        let start = marker + 1 + sign_len(&text[marker + 1..]);
        let exponent = u32::try_from(digits::<M>(text, start..text.len(), radix)?);
        let Ok(exponent @ ..=MAX_EXPONENT) = exponent else {
            return Err(ParseRationalError::ExponentOutOfRange);
        };
        let (up, down) = match text[marker + 1..].starts_with('-') {
            true => (0, places + u128::from(exponent)),
            false => (u128::from(exponent), places),
        };
        let [up, down] = [up, down].map(|n| Integer::from(radix).power(n - up.min(down)));
        Ok(Self::new(mantissa * up, down))
    }

    /// [`Self::from_str_radix`] for the forms whose value is no longer than their text.
    pub(super) fn without_exponent(text: &str, radix: u32) -> Result<Self, ParseRationalError> {
        let Some(slash) = text.find('/') else {
            let (mantissa, places) = positional::<M>(text, radix)?;
            return Ok(Self::new(mantissa, Integer::from(radix).power(places)));
        };
        let numerator = Integer::from_str_radix(&text[..slash], radix)?;
        match digits(text, slash + 1..text.len(), radix)? {
            denominator if denominator.is_zero() => Err(ParseRationalError::ZeroDenominator),
            denominator => Ok(Self::new(numerator, denominator)),
        }
    }

    /// The numerator in `radix`, then `/` and the denominator unless that is 1.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> Result<String, RadixError> {
        let mut text = self.numerator.to_string_radix(radix)?;
        if !self.is_integer() {
            text.extend(["/", &self.denominator.to_string_radix(radix)?]);
        }
        Ok(text)
    }
}

fn sign_len(text: &str) -> usize {
    text.starts_with(['+', '-']).into()
}

/// A signed number without its point, and how many digits followed that.
fn positional<M: Multiply>(text: &str, radix: u32) -> Result<(Integer<M>, u128), ParseError> {
    let Some(point) = text.find('.') else {
        return Ok((Integer::from_str_radix(text, radix)?, 0));
    };
    let (whole, fraction) = (sign_len(text)..point, point + 1..text.len());
    // One side may be empty, but not both.
    let side = |side: &Range<usize>, other: &Range<usize>| match side.is_empty() {
        true if !other.is_empty() => Ok(Natural::ZERO),
        _ => digits(text, side.clone(), radix),
    };
    let (high, low) = (side(&whole, &fraction)?, side(&fraction, &whole)?);
    let places = fraction.len() as u128;
    let magnitude = high * Natural::from(radix).power(places) + low;
    Ok((
        Integer::from_parts(text.starts_with('-'), magnitude),
        places,
    ))
}

/// The number in a `range` of `text`, which has no sign.
fn digits<M: Multiply>(
    text: &str,
    range: Range<usize>,
    radix: u32,
) -> Result<Natural<M>, ParseError> {
    let (start, text) = (range.start, &text[range]);
    let (character, offset) = match Natural::from_str_radix(text, radix) {
        Err(error @ ParseError::Radix(_)) => return Err(error),
        _ if text.starts_with('+') => ('+', start),
        Err(ParseError::InvalidDigit {
            character, offset, ..
        }) => (character, start + offset),
        parsed => return parsed,
    };
    Err(ParseError::InvalidDigit {
        character,
        offset,
        radix,
    })
}

/// As [`Rational::from_str_radix`] in radix 10.
impl<M: Multiply> FromStr for Rational<M> {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, ParseRationalError> {
        Self::from_str_radix(text, 10)
    }
}

/// `-3/4`, or `5` for a whole number. With a precision it is a decimal of so many places, rounded
/// half to even as a float is.
impl<M: Multiply> fmt::Display for Rational<M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (a, b) = (self.numerator.magnitude(), &self.denominator);
        let text = match f.precision() {
            None if self.is_integer() => a.to_string(),
            None => format!("{a}/{b}"),
            Some(places) => {
                let scaled = Natural::from(10u8).power(places as u128) * a;
                let digits = nearest_even(&scaled, b).to_string();
                let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
                if places > 0 {
                    text.insert(text.len() - places, '.');
                }
                text
            }
        };
        f.pad_integral(!self.is_negative(), "", &text)
    }
}

impl<M: Multiply> fmt::Debug for Rational<M> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
