//! Whether several lines are one folded number, or a list.

use std::ops::RangeInclusive;

use super::error::{Cause, Flaw};

/// The widths, in characters, at which people fold. Shorter and longer lines are whole numbers.
pub const WIDTHS: RangeInclusive<usize> = 40..=256;
/// Hexadecimal is also folded at 16 bytes to the line.
pub const LEAST_HEX_WIDTH: usize = 32;
/// What promises another line: the backslash of `bc`, and the colon between bytes of OpenSSL.
pub const CONTINUERS: [char; 2] = ['\\', ':'];

/// One line of a number.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    /// Its digits and separators.
    pub width: usize,
    /// The characters of the sign and prefix, which some count in the width and some do not.
    pub head: usize,
}

impl Line<'_> {
    fn is_continued(self) -> bool {
        self.text.ends_with(CONTINUERS)
    }
}

/// Compares each line with the first and the one before.
pub struct LineBreaks<'a> {
    widths: RangeInclusive<usize>,
    first: Option<Line<'a>>,
    previous: Option<Line<'a>>,
}

impl<'a> LineBreaks<'a> {
    pub fn new(radix: u32) -> LineBreaks<'a> {
        LineBreaks {
            widths: match radix {
                16 => LEAST_HEX_WIDTH..=*WIDTHS.end(),
                _ => WIDTHS,
            },
            first: None,
            previous: None,
        }
    }

    /// Lines that are broken between groups may differ in width by a group, of `group_len` digits.
    pub fn line(&mut self, line: Line<'a>, group_len: usize) -> Result<(), Flaw<'a>> {
        let first = *self.first.get_or_insert(line);
        let slack = if group_len == 0 { 0 } else { group_len + 1 };
        let widest = first.width + first.head + slack;
        let follows = |previous: Line<'_>| {
            // Once lines are continued, one that is not is the end of its number.
            previous.is_continued()
                || (!first.is_continued()
                    && self.widths.contains(&(first.width + first.head))
                    && previous.width + slack >= first.width
                    && line.width <= widest)
        };
        match self.previous.replace(line).is_none_or(follows) {
            true => Ok(()),
            false => Err(Flaw(line.text, Cause::List)),
        }
    }

    pub fn check_end(&self) -> Result<(), Flaw<'a>> {
        match self.previous {
            Some(Line { text, .. }) if text.ends_with('\\') => {
                Err(Flaw(&text[text.len() - 1..], Cause::CutShort))
            }
            _ => Ok(()),
        }
    }
}
