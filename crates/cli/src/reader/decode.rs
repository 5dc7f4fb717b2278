//! From bytes to text, in any encoding that a number is likely to be saved in.

use std::char::REPLACEMENT_CHARACTER;

use super::lines::is_padding;

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16(fn([u8; 2]) -> u16),
    Utf32(fn([u8; 4]) -> u32),
}

/// By the byte-order mark, or else by the zero bytes, which a number in UTF-8 never has.
fn encoding(bytes: &[u8]) -> Encoding {
    match bytes {
        [_, _, 0, 0, ..] => Encoding::Utf32(u32::from_le_bytes),
        [0, 0, _, _, ..] => Encoding::Utf32(u32::from_be_bytes),
        [0xFF, 0xFE, ..] | [_, 0] | [_, _, _, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, _] | [_, _, 0, _, ..] => Encoding::Utf16(u16::from_be_bytes),
        _ => Encoding::Utf8,
    }
}

/// The text of a file. What cannot be decoded becomes U+FFFD, which the reader then points to.
pub fn decode(bytes: Vec<u8>) -> String {
    match encoding(&bytes) {
        Encoding::Utf8 => String::from_utf8(bytes).unwrap_or_else(|error| {
            let bytes = error.as_bytes();
            collect(bytes.len(), &[], with_code_page(bytes))
        }),
        Encoding::Utf16(unit) => {
            let (units, rest) = bytes.as_chunks();
            let characters = char::decode_utf16(units.iter().copied().map(unit));
            collect(units.len(), rest, characters.map(Result::ok))
        }
        Encoding::Utf32(unit) => {
            let (units, rest) = bytes.as_chunks();
            collect(
                units.len(),
                rest,
                units.iter().copied().map(unit).map(char::from_u32),
            )
        }
    }
}

/// Whether a file that starts with `head` may be text. If not, its error is in `head` already.
pub fn may_be_text(head: &[u8]) -> bool {
    !decode(head.to_vec()).contains(|c: char| c.is_control() && !is_padding(c))
}

/// UTF-8, and the two group separators of the Windows code pages. No code page has a digit outside
/// ASCII, so a wrong guess cannot change a value.
fn with_code_page(bytes: &[u8]) -> impl Iterator<Item = Option<char>> {
    bytes.utf8_chunks().flat_map(|chunk| {
        let legacy = chunk.invalid().iter().map(|byte| match byte {
            0xA0 => Some(' '),
            0x92 => Some('\''),
            _ => None,
        });
        chunk.valid().chars().map(Some).chain(legacy)
    })
}

fn collect(
    capacity: usize,
    cut_short: &[u8],
    characters: impl Iterator<Item = Option<char>>,
) -> String {
    let mut text = String::with_capacity(capacity);
    let last = (!cut_short.is_empty()).then_some(None);
    text.extend(
        characters
            .chain(last)
            .map(|c| c.unwrap_or(REPLACEMENT_CHARACTER)),
    );
    text
}
