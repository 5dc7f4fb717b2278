//! Lines, the blanks around them, and places within them.

/// Every line end in use. A CRLF is two of them with a blank line between, which does no harm.
pub fn is_line_end(c: char) -> bool {
    matches!(
        c,
        '\n' | '\r' | '\x0B' | '\x0C' | '\u{85}' | '\u{2028}' | '\u{2029}'
    )
}

/// What may stand around a number: blanks, a byte-order mark, the end-of-file mark of DOS, and the
/// invisible marks of direction that calculators and web pages copy along.
pub fn is_padding(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{FEFF}' | '\x1A' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}')
}

/// The lines that are not blank, without their padding.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        text = text.trim_start_matches(is_padding);
        let plain = run_len(text, |byte| (b' '..=b'~').contains(&byte));
        let len = text[plain..]
            .find(is_line_end)
            .map_or(text.len(), |more| plain + more);
        let line;
        (line, text) = text.split_at(len);
        (len > 0).then(|| line.trim_end_matches(is_padding))
    })
}

/// How many bytes at the start of `text` pass `test`, which must pass only ASCII.
pub fn run_len(text: &str, test: impl Fn(u8) -> bool) -> usize {
    // A block at a time, with no early exit within one, so that the compiler uses vectors.
    const BLOCK: usize = 16;
    let passes = |block: &&[u8; BLOCK]| block.iter().fold(true, |all, &byte| all & test(byte));
    let whole = BLOCK
        * text
            .as_bytes()
            .as_chunks()
            .0
            .iter()
            .take_while(passes)
            .count();
    whole + text[whole..].bytes().take_while(|&byte| test(byte)).count()
}

/// How many bytes into `text` its `part` starts.
pub fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// The line and column, from 1, at which `part` of `text` starts.
pub fn position(text: &str, part: &str) -> (usize, usize) {
    let before = text[..offset(text, part)].trim_start_matches('\u{FEFF}');
    let line_ends = before.matches(is_line_end).count() - before.matches("\r\n").count();
    let start_of_line = before.rsplit(is_line_end).next().unwrap_or_default();
    (line_ends + 1, start_of_line.chars().count() + 1)
}
