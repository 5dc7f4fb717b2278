//! Numbers from text, and text from numbers.

use alloc::string::String;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::Multiply;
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
        radix::parse(text, sign_len, Radix::new(radix)?)
    }

    /// The digits in `radix`, with lower-case letters and no prefix.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> Result<String, RadixError> {
        Ok(radix::print::<M>(false, self.limbs(), Radix::new(radix)?))
    }

    /// An upper bound on the bytes that parsing `digit_count` digits has allocated at any one time,
    /// with the threads now at hand: the result included, the text not. It saturates, and takes a
    /// bad radix as the nearest good one.
    pub fn parse_memory(digit_count: usize, radix: u32) -> usize {
        radix::parse_memory::<M>(digit_count, Radix::nearest(radix))
    }

    /// An upper bound on the bytes that printing `limb_count` limbs has allocated at any one time,
    /// with the threads now at hand: the text included, the number not. It saturates, and takes a
    /// bad radix as the nearest good one.
    pub fn print_memory(limb_count: usize, radix: u32) -> usize {
        radix::print_memory::<M>(limb_count, Radix::nearest(radix))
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
        let magnitude = radix::parse(text, sign_len, Radix::new(radix)?)?;
        Ok(Self::from_parts(text.starts_with('-'), magnitude))
    }

    /// A `-` if negative, and the digits in `radix`, with lower-case letters and no prefix.
    ///
    /// # Errors
    /// If the radix is not one from 2 to 36.
    pub fn to_string_radix(&self, radix: u32) -> Result<String, RadixError> {
        Ok(radix::print::<M>(
            self.is_negative(),
            self.magnitude().limbs(),
            Radix::new(radix)?,
        ))
    }
}
