//! Negative operands, and expressions that start with a minus, without `--`.
//!
//! clap can pass `-12` as a value, but not `-0xFF` or `-1_000`, short of also taking every option
//! after the first operand for an operand. So their hyphen becomes a true minus before clap looks.

use std::ffi::OsString;

use clap::{Arg, Command};

/// `arguments`, with `−` for the hyphen of each negative operand.
pub fn protect(command: &Command, arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut arguments: Vec<_> = arguments.collect();
    let Some(subcommand) = arguments
        .get(1)
        .and_then(|name| command.find_subcommand(name))
    else {
        return arguments;
    };
    let option = |word: &str| subcommand.get_arguments().find(|arg| is_named(arg, word));
    let takes_value = |word: &str| option(word).is_some_and(|arg| arg.get_action().takes_values());
    // Only with this option can a number start with a letter.
    let radix_given = |word: &OsString| word.as_encoded_bytes().starts_with(b"--input-radix");
    let letters_are_digits = arguments.iter().any(radix_given);
    let is_expression = subcommand.get_name() == "eval";

    let mut protected: Vec<OsString> = arguments.drain(..2).collect();
    let mut arguments = arguments.into_iter();
    while let Some(argument) = arguments.next() {
        let word = argument.to_str().unwrap_or_default();
        let starts_operand = |c: char| {
            let short = format!("-{c}");
            let is_option = c == 'h' || option(&short).is_some();
            match c {
                '0'..='9' | '.' => true,
                'a'..='z' | 'A'..='Z' => (letters_are_digits || is_expression) && !is_option,
                '-' => is_expression && !is_like_long_option(word),
                _ => is_expression,
            }
        };
        if word == "--" {
            protected.push(argument);
            protected.extend(arguments.by_ref());
        } else if takes_value(word) {
            // Joined, a value such as `-3` reaches its own parser, and is refused by name.
            let is_negative =
                |value: &OsString| matches!(value.as_encoded_bytes(), [b'-', b'0'..=b'9', ..]);
            match arguments.next() {
                Some(value) if is_negative(&value) => {
                    protected.push([argument, value].join("=".as_ref()));
                }
                value => protected.extend([argument].into_iter().chain(value)),
            }
        } else if let Some(digits) = word
            .strip_prefix('-')
            .filter(|rest| rest.starts_with(starts_operand))
        {
            protected.push(format!("−{digits}").into());
        } else {
            protected.push(argument);
        }
    }
    protected
}

fn is_named(arg: &Arg, word: &str) -> bool {
    arg.get_long()
        .is_some_and(|long| word.strip_prefix("--") == Some(long))
        || arg
            .get_short()
            .is_some_and(|short| word == format!("-{short}"))
}

/// Whether `word` is only letters and hyphens up to any `=`, as a misspelt option is too.
fn is_like_long_option(word: &str) -> bool {
    (word.chars().take_while(|&c| c != '=')).all(|c| c.is_alphabetic() || c == '-')
}
