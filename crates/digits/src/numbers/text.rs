//! Numbers from text, and text from numbers.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::{Multiply, expect_memory};
use crate::error::{ParseError, RadixError};
use crate::limbs::radix::{self, Radix};

impl<M: Multiply> Natural<M> {
    /// Parses an optional `+` and then digits in `radix`, with letters in either case: exactly
    /// what [`u128::from_str_radix`] accepts.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36, there is no digit, or a character is not a digit.
    #[inline]
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        let sign_len = usize::from(text.starts_with('+'));
        parse(text, sign_len, Radix::new(radix)?)
    }

    /// The digits in `radix`, with lower-case letters and no prefix.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> Result<String, RadixError> {
        Ok(print::<M>(false, self.limbs(), Radix::new(radix)?))
    }

    /// An upper bound on the bytes that parsing `digit_count` digits has allocated at any one time,
    /// with the threads now at hand: the result included, the text not. It saturates, and takes a
    /// bad radix as the nearest good one.
    pub fn parse_memory(digit_count: usize, radix: u32) -> usize {
        M::with_context(|cx| radix::parse_memory(cx, digit_count, Radix::nearest(radix)))
    }

    /// An upper bound on the bytes that printing `limb_count` limbs has allocated at any one time,
    /// with the threads now at hand: the text included, the number not. It saturates, and takes a
    /// bad radix as the nearest good one.
    pub fn print_memory(limb_count: usize, radix: u32) -> usize {
        M::with_context(|cx| radix::print_memory(cx, limb_count, Radix::nearest(radix)))
    }
}

impl<M: Multiply> Integer<M> {
    /// Parses an optional `+` or `-` and then digits in `radix`, with letters in either case:
    /// exactly what [`i128::from_str_radix`] accepts.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36, there is no digit, or a character is not a digit.
    #[inline]
    pub fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
        let sign_len = usize::from(text.starts_with(['+', '-']));
        let magnitude = parse(text, sign_len, Radix::new(radix)?)?;
        Ok(Self::from_parts(text.starts_with('-'), magnitude))
    }

    /// A `-` if negative, and the digits in `radix`, with lower-case letters and no prefix.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> Result<String, RadixError> {
        Ok(print::<M>(
            self.is_negative(),
            self.magnitude().limbs(),
            Radix::new(radix)?,
        ))
    }
}

/// The number whose digits follow the first `sign_len` bytes of `text`.
#[inline]
fn parse<M: Multiply>(
    text: &str,
    sign_len: usize,
    radix: &Radix,
) -> Result<Natural<M>, ParseError> {
    match radix::parse_short(&text.as_bytes()[sign_len..], radix) {
        Some(value) => Ok(Natural::from_u128(value)),
        None => parse_long(text, sign_len, radix),
    }
}

#[inline(never)]
fn parse_long<M: Multiply>(
    text: &str,
    sign_len: usize,
    radix: &Radix,
) -> Result<Natural<M>, ParseError> {
    let digits = &text[sign_len..];
    if digits.is_empty() || !radix.accepts(digits.as_bytes()) {
        return Err(parse_error(text, sign_len, radix));
    }
    let digits = digits.trim_start_matches('0').as_bytes();
    if digits.is_empty() {
        return Ok(Natural::ZERO);
    }
    if let Some(value) = radix::parse_short(digits, radix) {
        return Ok(Natural::from_u128(value));
    }
    let len = radix.max_limbs(digits.len());
    let number = Natural::computed(len, |cx, out| radix::parse(cx, out, digits, radix));
    Ok(expect_memory(number))
}

/// What is wrong with digits that are missing or not all valid.
#[cold]
fn parse_error(text: &str, sign_len: usize, radix: &Radix) -> ParseError {
    let radix = radix.value as u32;
    let mut characters = text.char_indices().skip(sign_len);
    match characters.find(|(_, character)| !character.is_digit(radix)) {
        Some((offset, character)) => ParseError::InvalidDigit {
            character,
            offset,
            radix,
        },
        None => ParseError::Empty,
    }
}

/// A sign if `negative`, and the digits of trimmed limbs.
pub(crate) fn print<M: Multiply>(negative: bool, limbs: &[u64], radix: &Radix) -> String {
    let sign_len = usize::from(negative);
    if let (10, &[limb]) = (radix.value, limbs) {
        let mut digits = radix::decimal(limb);
        let (digits, first) = (digits.as_flattened_mut(), 23 - limb.ilog10() as usize);
        digits[first - 1] = b'-';
        return ascii(digits[first - sign_len..].to_vec());
    }
    let mut bytes = vec![b'-'; radix.digits_for(limbs).saturating_add(sign_len)];
    let digits = &mut bytes[sign_len..];
    write_digits::<M>(digits, limbs, radix);
    let zeros = digits.iter().position(|&digit| digit != b'0');
    if let zeros @ 1.. = zeros.unwrap_or(digits.len() - 1) {
        bytes.drain(sign_len..sign_len + zeros);
    }
    ascii(bytes)
}

#[inline(never)]
fn write_digits<M: Multiply>(out: &mut [u8], limbs: &[u64], radix: &Radix) {
    M::run(|cx| radix::print(cx, out, limbs, radix));
}

#[inline]
fn ascii(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).expect("digits are ASCII")
}
