//! The command's lenient reader loses no digit, invents none, and points into the text on an error.

#![no_main]

use toomcook_cli::reader::{Numeral, ReadError, check_start, decode, read_list, read_number};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [radix, bytes @ ..] = data else {
        return;
    };
    let radix = 2 + u32::from(radix % 35);
    let text = decode(bytes.to_vec());

    let number = read_number(&text, radix);
    match &number {
        Ok(numeral) => check_digits(std::slice::from_ref(numeral), &text),
        Err(error) => check_error(error, &text),
    }
    match read_list(&text, radix).collect::<Result<Vec<_>, _>>() {
        Ok(numerals) => check_digits(&numerals, &text),
        Err(error) => check_error(&error, &text),
    }

    // What is refused by its start must be refused whole.
    let start = &text[..text.floor_char_boundary(usize::from(data[0]) % (text.len() + 1))];
    assert!(check_start(start, radix, false).is_ok() || number.is_err());
    let is_list = read_list(&text, radix).all(|entry| entry.is_ok());
    assert!(check_start(start, radix, true).is_ok() || !is_list);

    // As Windows saves it, the file must read the same; but its mark and a NUL are UTF-32's mark.
    if text.starts_with('\0') {
        return;
    }
    let windows = format!(
        "\u{feff}{}",
        text.replace("\r\n", "\n").replace('\n', "\r\n")
    );
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(read_number(&decode(utf16), radix).ok(), number.ok());
});

/// The letters and digits of `text` must be those of the numerals, each with its label, prefix
/// and suffix, if any.
fn check_digits(numerals: &[Numeral], text: &str) {
    assert!(!numerals.is_empty());
    let written: String = text.chars().filter(|c| c.is_alphanumeric()).collect();
    let mut rests = vec![written.as_str()];
    for Numeral { radix, digits, .. } in numerals {
        assert!(!digits.is_empty() && digits.chars().all(|c| c.is_digit(*radix)));
        let prefixes: &[&str] = match radix {
            2 => &["", "0b", "0B"],
            8 => &["", "0o", "0O"],
            16 => &["", "0x", "0X"],
            _ => &[""],
        };
        for choices in [
            &["", "Modulus", "PublicKey"],
            prefixes,
            &[digits],
            &["", "L", "n"],
        ] {
            let after = |rest| (choices.iter()).flat_map(move |part| str::strip_prefix(rest, part));
            rests = rests.into_iter().flat_map(after).collect();
            rests.sort_unstable();
            rests.dedup();
        }
    }
    assert!(
        rests.contains(&""),
        "{numerals:?} are not the digits of {text:?}"
    );

    let negatives = numerals.iter().filter(|numeral| numeral.negative).count();
    assert_eq!(negatives, text.matches(['-', '−', '–']).count());
}

fn check_error(error: &ReadError, text: &str) {
    let (line, column) = error.position;
    let past_the_end = text.chars().count() + 1;
    assert!(line >= 1 && column >= 1 && line + column - 1 <= past_the_end);
    assert!(!error.to_string().contains(char::is_control));
}
