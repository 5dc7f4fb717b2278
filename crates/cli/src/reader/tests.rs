use super::Cause::*;
use super::*;

/// 150 digits with no pattern that line breaks or grouping could hide a slip in.
const LONG: &str = "314159265358979323846264338327950288419716939937510582097494459230781640628\
                    620899862803482534211706798214808651328230664709384460955058223172535940812";

fn numeral(negative: bool, radix: u32, digits: &str) -> Result<Numeral, ReadError> {
    Ok(Numeral {
        negative,
        radix,
        digits: digits.into(),
    })
}

fn read(text: &str) -> Result<Numeral, ReadError> {
    read_number(text, 10)
}

/// `text` in pieces of `len` characters, with `between` between them.
fn cut(text: &str, len: usize, between: &str) -> String {
    let characters: Vec<_> = text.chars().collect();
    let pieces: Vec<_> = characters.chunks(len).map(String::from_iter).collect();
    pieces.join(between)
}

#[test]
fn padding_signs_and_groups_leave_the_value_alone() {
    for text in [
        "1234567",
        "+1234567",
        "\u{FEFF}1234567\r\n",
        "\n\n  \t1234567 \u{A0}\n\n\x1A",
        "\u{202D}1,234,567\u{202C}",
        "\"1234567\"\n",
        "1_234_567",
        "12_34__567",
        "1 234 567",
        "1\u{A0}234\u{202F}567",
        "1\u{2009}234  567",
        "123 456 7",
        "1,234,567",
        "1.234.567",
        "1'234’567",
        "123\\\n45\\\r\n67",
    ] {
        assert_eq!(read(text), numeral(false, 10, "1234567"), "{text:?}");
    }
    for text in ["-1234", "−1234", "–1'234", " -1\u{202F}234\n"] {
        assert_eq!(read(text), numeral(true, 10, "1234"), "{text:?}");
    }
    assert_eq!(read("-007"), numeral(true, 10, "007"));
}

#[test]
fn two_groups_are_one_number_only_where_more_shows_it() {
    assert_eq!(read("12 000"), numeral(false, 10, "12000"));
    assert_eq!(read("5\u{A0}120"), numeral(false, 10, "5120"));
    assert_eq!(read("0xdead beef"), numeral(false, 16, "deadbeef"));
    let wide = format!("{0} {0}\n{0} {0}", &LONG[..32]);
    for (text, radix) in [
        ("5 120\n6 720", 10),
        ("10 0", 10),
        ("a 375f00", 16),
        (&wide, 16),
    ] {
        assert_eq!(read_number(text, radix).unwrap_err().cause, Columns);
        assert_eq!(
            read_list(text, radix).next().unwrap().unwrap_err().cause,
            Columns
        );
    }
}

#[test]
fn hexadecimal_is_read_as_tools_print_it() {
    let hex = format!("0b01{}", LONG.replace('3', "c"));
    let openssl = format!("    {}\n", cut(&cut(&hex, 2, ":"), 45, "\n    "));
    for text in [&openssl, &cut(&hex, 32, "\n"), &cut(&hex, 2, ":")] {
        assert_eq!(read_number(text, 16), numeral(false, 16, &hex), "{text}");
    }
    let twice = openssl.repeat(2);
    let list: Vec<_> = read_list(&twice, 16).collect();
    assert_eq!(list, vec![numeral(false, 16, &hex); 2]);
    assert_eq!(read_number(&twice, 16).unwrap_err().cause, List);
    let titled = format!("Modulus:\n{openssl}");
    assert_eq!(read_number(&titled, 16).unwrap_err().cause, Title('M'));
}

#[test]
fn the_label_of_openssl_shows_hexadecimal_where_a_letter_bears_it_out() {
    assert_eq!(read("Modulus=C3A1\r\n"), numeral(false, 16, "C3A1"));
    assert_eq!(read("Public Key=12E4"), numeral(false, 16, "12E4"));
    assert_eq!(read("Modulus=3233").unwrap_err().cause, AmbiguousLabel);
    assert_eq!(read("Modulus=0x3233"), numeral(false, 16, "3233"));
    assert_eq!(read_number("Modulus=3233", 16), numeral(false, 16, "3233"));
    let list = Vec::from_iter(read_list("Modulus=C3\nModulus=A1\n", 10));
    assert_eq!(list, [numeral(false, 16, "C3"), numeral(false, 16, "A1")]);
    assert_eq!(read_number("Modulus=C3", 36), numeral(false, 16, "C3"));
}

#[test]
fn the_suffixes_of_python_2_and_javascript_are_dropped_where_they_leave_no_doubt() {
    assert_eq!(read("123L\n"), numeral(false, 10, "123"));
    assert_eq!(read("-1_000n"), numeral(true, 10, "1000"));
    assert_eq!(read("0n"), numeral(false, 10, "0"));
    assert_eq!(read("0x0fL"), numeral(false, 16, "0f"));
    assert_eq!(read_number("12n", 36), numeral(false, 36, "12n"));
    for text in ["017L", "L", "0xn", "12 L", "12LL", "12l", "1L2"] {
        assert!(read(text).is_err(), "{text}");
    }
    assert!(read_number("12L", 16).is_err());
}

#[test]
fn no_start_of_a_good_text_is_refused() {
    let folded = |separator| cut(&cut(LONG, 3, separator), 41, "\r\n");
    let quoted = format!(" \"-0x{}\" \n", cut(LONG, 64, "\\\n"));
    for (text, radix, is_list) in [
        (&*folded(","), 10, false),
        (&folded(" "), 10, false),
        (&quoted, 10, false),
        ("0b11f", 16, false),
        ("-123L\n", 10, false),
        ("Modulus=19C3\nPublic Key=A1\n", 8, true),
        ("\n\"12\"\n-0b:01:\n02\n1 234 567\n", 16, true),
    ] {
        for len in 0..=text.len() {
            assert_eq!(
                check_start(&text[..len], radix, is_list),
                Ok(()),
                "{text:?} {len}"
            );
        }
    }
}

#[test]
fn a_prefix_overrides_the_radix() {
    assert_eq!(read("-0xdeAD_BEef"), numeral(true, 16, "deADBEef"));
    assert_eq!(read("0X_1F"), numeral(false, 16, "1F"));
    assert_eq!(read("0xDE AD BE"), numeral(false, 16, "DEADBE"));
    assert_eq!(read("+0o17"), numeral(false, 8, "17"));
    assert_eq!(read("0B1010 0101"), numeral(false, 2, "10100101"));
    assert_eq!(read_number("0x1e5", 2), numeral(false, 16, "1e5"));
    assert_eq!(read_number("1e5", 16), numeral(false, 16, "1e5"));
}

#[test]
fn a_prefix_that_is_also_digits_is_read_only_where_one_reading_works() {
    assert_eq!(read_number("0b3f", 16), numeral(false, 16, "0b3f"));
    assert_eq!(read_number("0b", 16), numeral(false, 16, "0b"));
    let ambiguous = AmbiguousPrefix {
        letter: 'b',
        radix: 16,
    };
    assert_eq!(read_number("0b11", 16).unwrap_err().cause, ambiguous);
}

#[test]
fn a_long_number_is_read_however_it_is_folded_and_grouped() {
    let groupings = [
        (150, ""),
        (3, " "),
        (5, " "),
        (10, " "),
        (3, ","),
        (3, "."),
        (4, "_"),
    ];
    for (group_len, separator) in groupings {
        let grouped = cut(LONG, group_len, separator);
        for width in 40..=120 {
            for line_end in ["\n", "\r\n", "\r", "\r\r\n", "\\\n", " \n  ", "\u{2028}"] {
                let inside = cut(&format!("-{grouped}"), width, line_end);
                let outside = format!("-{}\n", cut(&grouped, width, line_end));
                for text in [inside, outside] {
                    assert_eq!(read(&text), numeral(true, 10, LONG), "{text:?}");
                }
            }
        }
    }
    let hex = cut(&format!("0x{LONG}"), 64, "\n");
    assert_eq!(read(&hex), numeral(false, 16, LONG));
}

#[test]
fn lines_that_are_not_evenly_folded_are_a_list() {
    for (text, line) in [
        ("12\n34\n".to_owned(), 2),
        ("12\r\n\r\n34".to_owned(), 3),
        ("1,234,567\n7,654,321".to_owned(), 2),
        (cut(LONG, 39, "\n"), 2),
        (format!("{}\n{}", &LONG[..50], &LONG[..60]), 2),
        (format!("{}\n{}\n5", &LONG[..60], &LONG[..50]), 3),
        (format!("{LONG}\n-{LONG}"), 2),
        (format!("0x{LONG}\n0x{LONG}"), 2),
        (format!("{LONG}{LONG}\n{LONG}{LONG}"), 2),
        (format!("{0}\n{0}", cut(LONG, 50, "\\\n")), 4),
    ] {
        let expected = ReadError {
            position: (line, 1),
            cause: List,
        };
        assert_eq!(read(&text), Err(expected), "{text:?}");
    }
}

#[test]
fn a_guess_is_refused_with_its_cause_and_place() {
    let bad = |found| BadCharacter { found, radix: 10 };
    for (text, position, cause) in [
        ("1,234", (1, 2), AmbiguousMark(',')),
        ("-1.234", (1, 3), AmbiguousMark('.')),
        ("1.5", (1, 2), Fraction('.')),
        (".5", (1, 1), Fraction('.')),
        ("12.", (1, 3), Dangling),
        ("1234,567", (1, 5), Fraction(',')),
        ("1,234.567", (1, 6), Fraction('.')),
        ("1 234,567", (1, 6), Fraction(',')),
        ("12,34,567", (1, 3), IrregularMarks(',')),
        ("1,234,56,789", (1, 9), IrregularMarks(',')),
        ("1,234,567,", (1, 10), Dangling),
        (",234,567", (1, 1), IrregularMarks(',')),
        ("1, 2, 3", (1, 3), MixedSeparators),
        ("12 34 56", (1, 3), IrregularSpaces),
        ("12 34", (1, 3), Columns),
        ("5 120", (1, 2), Columns),
        ("10   3628800", (1, 3), Columns),
        ("5 120\n6 720\n", (1, 2), Columns),
        ("00:c3:5f", (1, 3), BytesWithoutRadix),
        ("  0b:c3:\n  5f", (1, 4), BytesWithoutRadix),
        ("0xc3:5:f0", (1, 5), IrregularBytes),
        ("0xc3:5f:\n", (1, 8), Dangling),
        ("1 2345 678 9", (1, 11), IrregularSpaces),
        ("123456789012 210987654321", (1, 13), Columns),
        ("123\t456", (1, 4), bad('\t')),
        ("1e100", (1, 2), Exponent),
        ("1.23457E+19", (1, 8), Exponent),
        (
            "12ff",
            (1, 3),
            HexWithoutPrefix {
                found: 'f',
                radix: 10,
            },
        ),
        ("The modulus:\n\n1234\n", (1, 1), Title('T')),
        ("2048-bit key\r\n-1234\n", (1, 5), Title('-')),
        ("\u{FEFF}12x4", (1, 3), bad('x')),
        ("\r\n\r\n\u{A0}−12\\\r\n3４", (4, 2), bad('４')),
        ("--5", (1, 2), bad('-')),
        (
            "0b102",
            (1, 5),
            BadCharacter {
                found: '2',
                radix: 2,
            },
        ),
        ("-", (1, 2), NoDigit),
        ("- 5", (1, 2), NoDigit),
        ("0x", (1, 3), NoDigit),
        ("0x_", (1, 3), Dangling),
        ("\"\"", (1, 2), NoDigit),
        ("１２\n34", (1, 1), bad('１')),
        ("_1", (1, 1), NoDigit),
        ("1_", (1, 2), Dangling),
        ("12\\\n", (1, 3), CutShort),
        ("12\0", (1, 3), NotText),
    ] {
        assert_eq!(read(text), Err(ReadError { position, cause }), "{text:?}");
    }
    for text in ["", " \r\n\n", "\u{FEFF}"] {
        assert_eq!(read(text).unwrap_err().cause, Empty, "{text:?}");
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    for text in [
        "7",
        "12",
        "−1\u{A0}234\r\n",
        "\u{FEFF}−1\u{A0}234\r\n",
        "\u{FEFF}",
    ] {
        let units = || text.encode_utf16();
        let points = || text.chars().map(u32::from);
        let encoded: [Vec<u8>; 5] = [
            text.into(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
            points().flat_map(u32::to_le_bytes).collect(),
            points().flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in encoded {
            assert_eq!(decode(bytes.clone()), text, "{bytes:x?}");
            let (mut decoder, mut held, mut found) = (Decoder::default(), vec![], String::new());
            for block in bytes.chunks(4).chain([&[][..]]) {
                held.extend(block);
                decoder.drain(&mut held, block.len() < 4, &mut found);
            }
            assert_eq!(found, text, "{bytes:x?}");
        }
    }
}

/// In UTF-16 with a mark, that text starts with the mark of UTF-32.
#[test]
fn a_leading_null_is_refused_in_every_encoding() {
    for bytes in [
        &b"\x0012"[..],
        b"\xFF\xFE\x00\x001\x002\x00",
        b"\xFE\xFF\x00\x00\x001\x002",
    ] {
        assert!(read(&decode(bytes.into())).is_err(), "{bytes:x?}");
    }
}

#[test]
fn a_code_page_may_part_digits_and_nothing_else() {
    assert_eq!(
        read(&decode(b"1\xA0234".into())),
        numeral(false, 10, "1234")
    );
    assert_eq!(
        read(&decode(b"1\x92234".into())),
        numeral(false, 10, "1234")
    );
    for broken in [
        &b"12\xE9"[..],
        b"\xFF\xFE1\x002\x003",
        b"\xFF\xFE1\x002\x00\x00\xD8",
    ] {
        let expected = ReadError {
            position: (1, 3),
            cause: NotText,
        };
        assert_eq!(read(&decode(broken.into())), Err(expected));
    }
}

#[test]
fn a_list_has_one_number_to_a_line() {
    let list = |text| read_list(text, 10).collect::<Vec<_>>();
    let expected = [
        numeral(false, 10, "12"),
        numeral(true, 16, "F"),
        numeral(false, 10, "1234"),
    ];
    assert_eq!(
        list("\u{FEFF}12\r\n\r\n -0xF \r\n\u{FEFF}12\\\r\n34"),
        expected
    );
    assert_eq!(list("12,\r\n\"-0xF\";\n1234L,"), expected);

    let error = |text| list(text).into_iter().find_map(Result::err).unwrap();
    assert_eq!(
        error("1\n2\n3.5"),
        ReadError {
            position: (3, 2),
            cause: Fraction('.')
        }
    );
    assert_eq!(
        error("primes\n2\n3"),
        ReadError {
            position: (1, 1),
            cause: Title('p')
        }
    );
    assert_eq!(error("1,234,567,\n890").cause, Dangling);
    assert_eq!(error("\n\n").cause, Empty);
}

#[test]
fn whatever_is_read_has_the_digits_of_its_text_in_order() {
    let parts = [
        "1", "234", "0", "0x", "f", "-", " ", ",", ".", "'", "_", "\\", "\n", "\"", "é", "e",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..100_000 {
        let text: String = (0..rng.usize(..7))
            .map(|_| parts[rng.usize(..parts.len())])
            .collect();
        if let Ok(Numeral {
            negative,
            radix,
            digits,
        }) = read(&text)
        {
            let prefix = if radix == 16 { "0x" } else { "" };
            assert_eq!(
                format!("{prefix}{digits}"),
                text.replace(|c: char| !c.is_alphanumeric(), "")
            );
            assert!(u128::from_str_radix(&digits, radix).is_ok(), "{text:?}");
            assert_eq!(negative, text.contains('-'), "{text:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}

#[test]
fn the_digits_of_each_radix_are_those_of_the_standard_library() {
    for radix in 2..=36 {
        for byte in 0..=255 {
            assert_eq!(
                is_digit(byte, radix),
                char::from(byte).is_digit(radix.into()),
                "{byte} in {radix}"
            );
        }
    }
}
