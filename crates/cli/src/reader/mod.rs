//! Numbers as people really save them. Where a reading would be a guess, it refuses.
//!
//! ```text
//! bytes -> decode -> sign, prefix -> digits of each line -> wrapping, grouping -> Numeral
//! ```

mod decode;
mod diagnose;
mod error;
mod grouping;
mod lines;
#[cfg(test)]
mod tests;
mod wrapping;

pub use decode::{decode, may_be_text};
pub use error::{Cause, ReadError};

use error::Fault;
use grouping::{Groups, Separator};
use lines::{is_padding, lines, offset, run_len};
use wrapping::{Line, Wrapping};

/// A number in its plainest writing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral {
    /// Whether it has a minus, as a zero may.
    pub negative: bool,
    /// The radix of its prefix, or else the one that was asked for.
    pub radix: u32,
    /// One or more digits of that radix, and nothing else.
    pub digits: String,
}

/// The one number in `text`. `radix`, from 2 to 36, applies unless the number has a prefix.
pub fn read_number(text: &str, radix: u32) -> Result<Numeral, ReadError> {
    numeral(text, radix).map_err(|fault| fault.within(text))
}

/// The numbers in `text`, one to a line, and at least one. A backslash continues a line.
pub fn read_list(text: &str, radix: u32) -> impl Iterator<Item = Result<Numeral, ReadError>> {
    let mut rest = lines(text).peekable();
    let blank = rest.peek().is_none().then_some(text);
    let entries = std::iter::from_fn(move || {
        let first = rest.next()?;
        let mut last = first;
        while let Some(next) = rest.next_if(|_| last.ends_with('\\')) {
            last = next;
        }
        Some(&text[offset(text, first)..offset(text, last) + last.len()])
    });
    entries.chain(blank).enumerate().map(move |(index, entry)| {
        numeral(entry, radix).map_err(|Fault(at, cause)| {
            // A title shows only beside the lines below it.
            let cause = match cause {
                Cause::BadCharacter { .. } if index == 0 => {
                    diagnose::stray_character(text, at, radix)
                }
                cause => cause,
            };
            Fault(at, cause).within(text)
        })
    })
}

fn numeral(text: &str, radix: u32) -> Result<Numeral, Fault<'_>> {
    let whole = match text.trim_matches(is_padding) {
        "" => return Err(Fault(text, Cause::Empty)),
        trimmed => unquoted(trimmed),
    };
    let (negative, unsigned) = sign(whole);
    let (radix, body) = prefix(unsigned, radix)?;
    if body.is_empty() || body.starts_with(is_padding) || unsigned.starts_with(['_', '\\']) {
        return Err(Fault(body, Cause::NoDigit));
    }

    let mut digits = String::with_capacity(body.len());
    let (mut groups, mut wrapping) = (Groups::default(), Wrapping::default());
    let head = whole[..offset(whole, body)].chars().count();
    for (index, line) in lines(body).enumerate() {
        if index > 0 {
            if starts_anew(line, radix) {
                return Err(Fault(line, Cause::List));
            }
            groups.line_end(line);
        }
        let mut rest = line.strip_suffix('\\').unwrap_or(line);
        let continued = rest.len() < line.len();
        let mut width = 0;
        loop {
            let run = run_len(rest, |byte| is_digit(byte, radix as u8));
            digits.push_str(&rest[..run]);
            groups.digits(run);
            (rest, width) = (&rest[run..], width + run);
            let Some(next) = rest.chars().next() else {
                break;
            };
            let stray = || Fault(rest, diagnose::stray_character(body, rest, radix));
            let separator = Separator::of(next, radix).ok_or_else(stray)?;
            groups.separator(separator, rest)?;
            (rest, width) = (&rest[next.len_utf8()..], width + 1);
        }
        wrapping.line(
            Line {
                text: line,
                width,
                head,
                continued,
            },
            groups.len(),
        );
    }
    wrapping.check()?;
    groups.check(radix)?;
    Ok(Numeral {
        negative,
        radix,
        digits,
    })
}

/// As [`char::is_digit`], but without a branch.
fn is_digit(byte: u8, radix: u8) -> bool {
    let letter = (byte | 0x20).wrapping_sub(b'a');
    (byte.wrapping_sub(b'0') < radix.min(10)) | (letter < radix.saturating_sub(10))
}

/// Without the quotes that spreadsheets and JSON put around a long number.
fn unquoted(text: &str) -> &str {
    let inner = text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let inner = inner.filter(|inner| !inner.contains('"'));
    inner.map_or(text, |inner| inner.trim_matches(is_padding))
}

/// Whether `text` starts with a minus, and what follows any sign.
fn sign(text: &str) -> (bool, &str) {
    // The hyphen, the true minus, and the dash that word processors make of a hyphen.
    match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The letter and radix of the prefix that `text` seems to start with.
fn prefix_letter(text: &str) -> Option<(char, u32)> {
    let letter = text.strip_prefix('0')?.chars().next()?;
    match letter.to_ascii_lowercase() {
        'x' => Some((letter, 16)),
        'o' => Some((letter, 8)),
        'b' => Some((letter, 2)),
        _ => None,
    }
}

/// The radix of `text`, and what follows any prefix.
fn prefix(text: &str, radix: u32) -> Result<(u32, &str), Fault<'_>> {
    let Some((letter, prefixed)) = prefix_letter(text) else {
        return Ok((radix, text));
    };
    let rest = &text[2..];
    if !letter.is_digit(radix) {
        return Ok((prefixed, rest));
    }
    // With radix 16, `0b3f` can only be hexadecimal, but `0b11` can be either.
    let mut digits = rest.chars().filter(char::is_ascii_alphanumeric).peekable();
    if digits.peek().is_some() && digits.all(|digit| digit.is_digit(prefixed)) {
        return Err(Fault(text, Cause::AmbiguousPrefix { letter, radix }));
    }
    Ok((radix, text))
}

/// Whether `line` has a sign or a prefix, as only the first line of a number can.
fn starts_anew(line: &str, radix: u32) -> bool {
    sign(line).1.len() < line.len()
        || prefix_letter(line).is_some_and(|(letter, _)| !letter.is_digit(radix))
}
