//! Whether several lines are one wrapped number, or a list.

use std::ops::RangeInclusive;

use super::error::{Cause, Fault};

/// The widths, in characters, at which people wrap. Shorter and longer lines are whole numbers.
pub const WIDTHS: RangeInclusive<usize> = 40..=256;

/// One line of a number.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    /// Its digits and separators.
    pub width: usize,
    /// The characters of the sign and prefix, which some count in the width and some do not.
    pub head: usize,
    /// Whether a backslash ends it.
    pub continued: bool,
}

/// Compares each line with the first and the one before.
#[derive(Default)]
pub struct Wrapping<'a> {
    first: Option<Line<'a>>,
    previous: Option<Line<'a>>,
    stray: Option<&'a str>,
}

impl<'a> Wrapping<'a> {
    /// Lines that are broken between groups may differ in width by a group, of `group_len` digits.
    pub fn line(&mut self, line: Line<'a>, group_len: usize) {
        let first = *self.first.get_or_insert(line);
        let slack = if group_len == 0 { 0 } else { group_len + 1 };
        let widest = first.width + first.head + slack;
        let follows = |previous: Line<'_>| {
            // Once backslashes are in use, a line without one is the end of its number.
            previous.continued
                || (!first.continued
                    && WIDTHS.contains(&(first.width + first.head))
                    && previous.width + slack >= first.width
                    && line.width <= widest)
        };
        if !self.previous.replace(line).is_none_or(follows) {
            self.stray.get_or_insert(line.text);
        }
    }

    pub fn check(&self) -> Result<(), Fault<'a>> {
        match (self.stray, self.previous) {
            (Some(line), _) => Err(Fault(line, Cause::List)),
            (_, Some(last)) if last.continued => {
                Err(Fault(&last.text[last.text.len() - 1..], Cause::CutShort))
            }
            _ => Ok(()),
        }
    }
}
