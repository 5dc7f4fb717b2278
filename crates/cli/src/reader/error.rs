//! Why a text is not read as a number.

use std::fmt;

use super::line_breaks::{LEAST_HEX_WIDTH, WIDTHS};

/// A cause, and where in the text it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    /// The line and the column, from 1, in characters.
    pub position: (usize, usize),
    /// What is wrong there.
    pub cause: Cause,
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.cause, self.position) {
            (Cause::Empty, _) => self.cause.fmt(f),
            (cause, (line, column)) => write!(f, "line {line}, column {column}: {cause}"),
        }
    }
}

impl std::error::Error for ReadError {}

/// What is wrong with a text. Each message says it in full.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error("it is empty: expected a number")]
    Empty,
    #[error("expected a digit")]
    NoDigit,
    #[error("{} is not a digit in radix {radix}", named(*.found))]
    BadCharacter { found: char, radix: u32 },
    #[error("found bytes that are not text in UTF-8, UTF-16 or UTF-32")]
    NotText,
    #[error(
        "`{found}` is not a digit in radix {radix}; \
         a hexadecimal number needs the prefix 0x, or --input-radix 16"
    )]
    HexWithoutPrefix { found: char, radix: u32 },
    #[error(
        "exponent notation is not read, as it may be rounded: \
         write out every digit (or, for a hexadecimal number, the prefix 0x)"
    )]
    Exponent,
    #[error(
        "{} is not a digit; if this line is a title, remove it",
        named(*.0)
    )]
    Title(char),
    #[error(
        "`0{letter}` is ambiguous, as it is a prefix and also two digits in radix {radix}: \
         drop the leading zero, or drop --input-radix"
    )]
    AmbiguousPrefix { letter: char, radix: u32 },
    #[error(
        "this label is OpenSSL's, for hexadecimal, but no digit is a letter: \
         remove the label if the number is decimal, or else use --input-radix 16"
    )]
    AmbiguousLabel,
    #[error("the number ends in a separator: remove that, unless digits are missing after it")]
    Dangling,
    #[error("`{0}` starts a fraction, but only whole numbers are read")]
    Fraction(char),
    #[error(
        "a single `{0}` is ambiguous, as it starts a fraction in some countries and parts \
         thousands in others: remove it if this is one whole number"
    )]
    AmbiguousMark(char),
    #[error(
        "the digits between the `{0}` marks are not in groups of three; \
         for several numbers, put one to a line and use --list"
    )]
    IrregularMarks(char),
    #[error(
        "the spaces do not part the digits into regular groups, so these may be several numbers: \
         put one to a line and use --list, or remove the spaces"
    )]
    IrregularSpaces,
    #[error(
        "two groups of digits on a line are ambiguous, as they may be two columns: \
         keep only the column that you want, or remove the space if they are one number"
    )]
    Columns,
    #[error("the digits between the colons are not in pairs, as bytes are")]
    IrregularBytes,
    #[error("bytes between colons are hexadecimal, and need --input-radix 16")]
    BytesWithoutRadix,
    #[error(
        "the digits are parted in two different ways; \
         for several numbers, put one to a line and use --list"
    )]
    MixedSeparators,
    #[error(
        "these lines may be one number or several. If one, join them, or fold them evenly at {} \
         to {} characters (from {LEAST_HEX_WIDTH} in hexadecimal); if several, use --list",
        WIDTHS.start(),
        WIDTHS.end()
    )]
    List,
    #[error("a backslash promises another line, but none follows: the number may be cut short")]
    CutShort,
}

/// A character as a message shows it: by its code too, unless it is plain to see.
pub fn named(c: char) -> String {
    match c {
        '\t' => "a tab".to_owned(),
        _ if c.is_ascii_graphic() => format!("`{c}`"),
        _ if c.escape_debug().len() == 1 => format!("`{c}` (U+{:04X})", u32::from(c)),
        _ => format!("U+{:04X}", u32::from(c)),
    }
}

/// A cause, at the start of a part of the text. Its line is counted only if it is reported.
pub struct Flaw<'a>(pub &'a str, pub Cause);

impl Flaw<'_> {
    pub fn within(self, text: &str) -> ReadError {
        ReadError {
            position: super::lines::position(text, self.0),
            cause: self.1,
        }
    }
}
