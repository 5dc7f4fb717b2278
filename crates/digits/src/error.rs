//! The errors of parsing, printing, converting and allocating.

use alloc::collections::TryReserveError;

use thiserror::Error;

/// Why a string is not a number.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum ParseError {
    /// The string is empty, or only a sign.
    #[error("the number has no digits")]
    Empty,
    /// A character is not a digit of the radix.
    #[error("{character:?} at byte {offset} is not a digit in radix {radix}")]
    #[non_exhaustive]
    InvalidDigit {
        /// The first such character.
        character: char,
        /// Where it starts, in bytes from the start of the string.
        offset: usize,
        /// The radix that was asked for.
        radix: u32,
    },
    /// The radix is not one from 2 to 36.
    #[error(transparent)]
    Radix(#[from] RadixError),
}

impl ParseError {
    /// The byte offset of the bad character, if one is the cause.
    pub fn offset(&self) -> Option<usize> {
        match *self {
            ParseError::InvalidDigit { offset, .. } => Some(offset),
            _ => None,
        }
    }
}

/// A radix is not one from 2 to 36.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("radix {radix} is not one from 2 to 36")]
pub struct RadixError {
    pub(crate) radix: u32,
}

/// A result, or the scratch space to compute it, does not fit in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("the result is too large to compute in the available memory")]
#[non_exhaustive]
pub struct CapacityError;

impl From<TryReserveError> for CapacityError {
    fn from(_: TryReserveError) -> CapacityError {
        CapacityError
    }
}

/// A number is outside the range of the type that it was to be converted to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Error)]
#[error("the number is out of range for {target}")]
pub struct RangeError {
    pub(crate) target: &'static str,
}
