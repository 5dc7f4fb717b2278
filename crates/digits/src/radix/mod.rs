//! Parsing and printing in radix 2 to 36.

use alloc::string::String;
use alloc::vec::Vec;

use crate::error::{ParseError, RadixError};
use crate::multiplier::Multiply;
use crate::natural::Natural;

#[derive(Clone, Copy)]
pub(crate) struct Radix(u32);

impl Radix {
    pub(crate) const BINARY: Radix = Radix(2);
    pub(crate) const OCTAL: Radix = Radix(8);
    pub(crate) const DECIMAL: Radix = Radix(10);
    pub(crate) const HEX: Radix = Radix(16);

    pub(crate) fn new(radix: u32) -> Result<Radix, RadixError> {
        (2..=36)
            .contains(&radix)
            .then_some(Radix(radix))
            .ok_or(RadixError { radix })
    }
}

pub(crate) fn parse<M: Multiply>(
    text: &str,
    start: usize,
    Radix(radix): Radix,
) -> Result<Natural<M>, ParseError> {
    if text.len() == start {
        return Err(ParseError::Empty);
    }
    text.char_indices()
        .skip(start)
        .try_fold(Natural::ZERO, |value, (offset, character)| {
            let digit = character.to_digit(radix);
            Ok(value * radix
                + digit.ok_or(ParseError::InvalidDigit {
                    character,
                    offset,
                    radix,
                })?)
        })
}

pub(crate) fn print<M: Multiply>(negative: bool, limbs: &[u64], Radix(radix): Radix) -> String {
    let mut rest = Natural::<M>::from_slice(limbs);
    let mut digits = Vec::new();
    while digits.is_empty() || !rest.is_zero() {
        let digit;
        (rest, digit) = rest.div_rem(&radix.into());
        digits.extend(
            digit
                .small()
                .and_then(|digit| char::from_digit(digit as u32, radix)),
        );
    }
    digits.extend(negative.then_some('-'));
    digits.iter().rev().collect()
}
