//! Numbers as people really save them. Where a reading would be a guess, it refuses.
//!
//! ```text
//! bytes -> decode -> label, sign, prefix, suffix -> digits of each line -> line breaks, grouping -> Numeral
//! ```

mod decode;
mod diagnose;
mod error;
mod grouping;
mod line_breaks;
mod lines;
#[cfg(test)]
mod tests;

pub use decode::{Decoder, decode};
pub use error::{Cause, ReadError};

pub(crate) use error::named;
pub(crate) use lines::{is_line_end, is_padding, position};

use error::Flaw;
use grouping::{Groups, Separator};
use line_breaks::{CONTINUERS, Line, LineBreaks};
use lines::{lines, offset, run_len};

/// What OpenSSL's option `-modulus` puts before the number of an RSA and of a DSA key.
const LABELS: [&str; 2] = ["Modulus=", "Public Key="];

/// The hyphen, the true minus, and the dash that word processors make of a hyphen.
pub(crate) const MINUSES: [char; 3] = ['-', '−', '–'];

/// A number in its plainest writing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral {
    /// Whether it has a minus, as a zero may.
    pub negative: bool,
    /// The radix of its prefix or label, or else the one that was asked for.
    pub radix: u32,
    /// One or more digits of that radix, and nothing else.
    pub digits: String,
}

/// The one number in `text`. `radix`, from 2 to 36, applies unless the number has a prefix.
pub fn read_number(text: &str, radix: u32) -> Result<Numeral, ReadError> {
    numeral(text, radix, true).map_err(|fault| fault.within(text))
}

/// The numbers in `text`, one to a line, and at least one. A backslash or a colon continues a line.
pub fn read_list(text: &str, radix: u32) -> impl Iterator<Item = Result<Numeral, ReadError>> {
    list(text, radix, true)
}

/// Refuses the `start` of a number or of a list, if nothing that follows could mend it.
pub fn check_start(start: &str, radix: u32, is_list: bool) -> Result<(), ReadError> {
    match is_list {
        true => list(start, radix, false).try_for_each(|entry| entry.map(drop)),
        false => (numeral(start, radix, false).map(drop)).map_err(|fault| fault.within(start)),
    }
}

fn list(text: &str, radix: u32, ended: bool) -> impl Iterator<Item = Result<Numeral, ReadError>> {
    let mut rest = lines(text).peekable();
    let blank = rest.peek().is_none().then_some((text, ended));
    let entries = std::iter::from_fn(move || {
        let first = rest.next()?;
        let mut last = first;
        while let Some(next) = rest.next_if(|_| last.ends_with(CONTINUERS)) {
            last = next;
        }
        let entry = &text[offset(text, first)..offset(text, last) + last.len()];
        Some((entry, ended || rest.peek().is_some()))
    });
    let entries = entries.chain(blank).enumerate();
    entries.map(move |(index, (entry, ended))| {
        // As in a table with an empty column, or in an array of a program.
        let alone = entry.strip_suffix([',', ';']);
        let entry = alone
            .filter(|rest| !rest.is_empty() && !rest.contains(','))
            .unwrap_or(entry);
        numeral(entry, radix, ended).map_err(|Flaw(at, cause)| {
            // A title shows only beside the lines below it.
            let cause = match cause {
                Cause::BadCharacter { radix, .. } if index == 0 => {
                    diagnose::stray_character(text, at, radix)
                }
                cause => cause,
            };
            Flaw(at, cause).within(text)
        })
    })
}

/// Unless the text has `ended`, this only looks for faults that are final, and keeps no digits.
fn numeral(text: &str, radix: u32, ended: bool) -> Result<Numeral, Flaw<'_>> {
    let whole = match text.trim_matches(is_padding) {
        "" if ended => return Err(Flaw(text, Cause::Empty)),
        trimmed => unquoted(trimmed, ended),
    };
    let (radix, signed) = label(whole, radix, ended)?;
    let (negative, unsigned) = sign(signed);
    let (radix, body) = prefix(unsigned, radix, ended)?;
    let has_prefix = body.len() < unsigned.len();
    let body = without_suffix(body, radix, has_prefix);
    let no_digit = body.starts_with(is_padding) || unsigned.starts_with(['_', '\\']);
    if no_digit || (ended && body.is_empty()) {
        return Err(Flaw(body, Cause::NoDigit));
    }

    let mut digits = String::with_capacity(if ended { body.len() } else { 0 });
    let mut groups = Groups::new(has_prefix);
    let mut line_breaks = LineBreaks::new(radix);
    let head = whole[..offset(whole, body)].chars().count();
    for (index, line) in lines(body).enumerate() {
        if index > 0 {
            if starts_anew(line, radix) {
                return Err(Flaw(line, Cause::List));
            }
            groups.line_end(line);
        }
        let mut rest = line.strip_suffix('\\').unwrap_or(line);
        let mut width = 0;
        loop {
            let run = run_len(rest, |byte| is_digit(byte, radix as u8));
            digits.push_str(if ended { &rest[..run] } else { "" });
            groups.digits(run);
            (rest, width) = (&rest[run..], width + run);
            let Some(next) = rest.chars().next() else {
                break;
            };
            let stray = || Flaw(rest, diagnose::stray_character(body, rest, radix));
            let separator = Separator::of(next, radix).ok_or_else(stray)?;
            groups.separator(separator, rest)?;
            (rest, width) = (&rest[next.len_utf8()..], width + 1);
        }
        if ended || offset(body, line) + line.len() < body.len() {
            let line = Line {
                text: line,
                width,
                head,
            };
            // The rows of a table are no list either, so that is the cause to give.
            let folded = line_breaks.line(line, groups.len());
            folded.or_else(|list| groups.check_columns().and(Err(list)))?;
        }
    }
    if ended {
        line_breaks.check_end()?;
        groups.check(radix)?;
    }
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
fn unquoted(text: &str, ended: bool) -> &str {
    let inner = text
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"').or((!ended).then_some(rest)));
    let inner = inner.filter(|inner| !inner.contains('"'));
    inner.map_or(text, |inner| inner.trim_matches(is_padding))
}

/// The radix of `text`, and what follows any of OpenSSL's labels.
fn label(text: &str, radix: u32, ended: bool) -> Result<(u32, &str), Flaw<'_>> {
    match LABELS.iter().find_map(|label| text.strip_prefix(label)) {
        // A key has too many digits to lack a letter, so this was written by something else.
        Some(rest) if ended && radix != 16 && !rest.contains(char::is_alphabetic) => {
            Err(Flaw(text, Cause::AmbiguousLabel))
        }
        Some(rest) => Ok((16, rest)),
        None if !ended && LABELS.iter().any(|label| label.starts_with(text)) => {
            Ok((radix, &text[text.len()..]))
        }
        None => Ok((radix, text)),
    }
}

/// Without the `L` of a long integer in Python 2, or the `n` of a BigInt in JavaScript.
///
/// Their numbers are decimal or have a prefix, except that Python 2 takes `017L` as octal.
fn without_suffix(body: &str, radix: u32, has_prefix: bool) -> &str {
    let is_plain = |digits: &str| radix == 10 && (digits == "0" || !digits.starts_with('0'));
    body.strip_suffix(['L', 'n'])
        .filter(|digits| digits.ends_with(|c: char| c.is_digit(radix)))
        .filter(|digits| has_prefix || is_plain(digits))
        .unwrap_or(body)
}

/// Whether `text` starts with a minus, and what follows any sign.
fn sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUSES) {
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
        // `0b:` starts bytes in hexadecimal.
        'b' if !text[2..].starts_with(':') => Some((letter, 2)),
        _ => None,
    }
}

/// The radix of `text`, and what follows any prefix.
fn prefix(text: &str, radix: u32, ended: bool) -> Result<(u32, &str), Flaw<'_>> {
    let Some((letter, prefixed)) = prefix_letter(text) else {
        return Ok((radix, text));
    };
    let rest = &text[2..];
    if !letter.is_digit(radix) {
        return Ok((prefixed, rest));
    }
    // With radix 16, `0b3f` can only be hexadecimal, but `0b11` can be either.
    let mut digits = rest.chars().filter(char::is_ascii_alphanumeric).peekable();
    if ended && digits.peek().is_some() && digits.all(|digit| digit.is_digit(prefixed)) {
        return Err(Flaw(text, Cause::AmbiguousPrefix { letter, radix }));
    }
    Ok((radix, text))
}

/// Whether `line` has a sign or a prefix, as only the first line of a number can.
fn starts_anew(line: &str, radix: u32) -> bool {
    sign(line).1.len() < line.len()
        || prefix_letter(line).is_some_and(|(letter, _)| !letter.is_digit(radix))
}
