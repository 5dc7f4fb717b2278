//! Where numbers and plans come from: an argument, a file or standard input.

use std::ffi::OsStr;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use clap_lex::OsStrExt;
use toomcook::{Integer, Natural, Plan};
use toomcook_cli::reader::{self, ReadError};

use crate::failure::{Failure, Result};
use crate::memory::Allowance;

/// So much of a file is read first, to stop early if it is not text, as `/dev/zero` is not.
const HEAD_BYTES: u64 = 4096;
/// A message quotes at most so many characters of an argument.
const QUOTED_CHARACTERS: usize = 40;

/// A place to read from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source<'a> {
    Literal(&'a OsStr),
    File(&'a Path),
    StandardInput,
}

impl<'a> Source<'a> {
    /// An operand: `-`, `@FILE`, or else the number itself.
    pub fn operand(argument: &'a OsStr) -> Source<'a> {
        match argument.strip_prefix("@") {
            Some(path) => Source::file(path.as_ref()),
            None if argument == "-" => Source::StandardInput,
            None => Source::Literal(argument),
        }
    }

    /// The value of an option that names a file, or `-`.
    pub fn file(path: &'a Path) -> Source<'a> {
        match path == "-" {
            true => Source::StandardInput,
            false => Source::File(path),
        }
    }

    /// Its length in bytes, if that shows without reading it.
    pub fn len(self) -> Option<usize> {
        match self {
            Source::Literal(text) => Some(text.len()),
            Source::File(path) => {
                let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
                Some(usize::try_from(metadata.len()).unwrap_or(usize::MAX))
            }
            Source::StandardInput => None,
        }
    }

    /// Its text, or `None` if it has more than `most` bytes.
    pub fn text(self, most: usize) -> Result<Option<String>> {
        let bytes = match self {
            Source::Literal(text) => read_up_to(text.as_encoded_bytes(), self.len(), most),
            Source::File(path) => {
                File::open(path).and_then(|file| read_up_to(file, self.len(), most))
            }
            Source::StandardInput => read_up_to(io::stdin().lock(), None, most),
        };
        let bytes = bytes.map_err(|error| {
            use io::ErrorKind::{
                InvalidFilename, IsADirectory, NotADirectory, NotFound, PermissionDenied,
            };
            let message = format!("cannot read {self}: {error}");
            match error.kind() {
                NotFound | IsADirectory | NotADirectory | InvalidFilename | PermissionDenied => {
                    Failure::BadInput(message)
                }
                _ => Failure::Other(message),
            }
        })?;
        Ok(bytes.map(reader::decode))
    }

    /// The failure for a fault in its text.
    pub fn refusal(self, error: &ReadError) -> Failure {
        let hint = match self {
            Source::Literal(text) if Path::new(text).is_file() => {
                format!("\nTo read the file of that name, write @{}", text.display())
            }
            _ => String::new(),
        };
        Failure::bad_input(format!("{self}: {error}{hint}"))
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Source::Literal(text) => {
                // As it was typed: `negatives` changed the hyphen.
                let text = text.to_string_lossy().replacen('−', "-", 1);
                let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
                let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
                let more = characters.next().map_or("", |_| "...");
                write!(f, "operand `{start}{more}`")
            }
            Source::File(path) if path.as_os_str().is_empty() => f.write_str("a file with no name"),
            Source::File(path) => path.display().fmt(f),
            Source::StandardInput => f.write_str("standard input"),
        }
    }
}

/// All of `input`, which is known to have `len` bytes or not, unless that is more than `most`.
fn read_up_to(input: impl Read, len: Option<usize>, most: usize) -> io::Result<Option<Vec<u8>>> {
    let mut input = input.take((most as u64).saturating_add(1));
    let mut bytes = Vec::new();
    let head_len = input.by_ref().take(HEAD_BYTES).read_to_end(&mut bytes)?;
    // On a terminal, reading past the end would wait for a second end.
    if head_len as u64 == HEAD_BYTES && reader::may_be_text(&bytes) {
        if len.is_some_and(|len| len > most) {
            return Ok(None);
        }
        bytes.try_reserve_exact(len.unwrap_or(0).saturating_sub(head_len))?;
        input.read_to_end(&mut bytes)?;
        bytes.shrink_to_fit();
    }
    Ok((bytes.len() <= most).then_some(bytes))
}

/// The value of a numeral's digits, or of some of them.
pub fn magnitude(digits: &str, radix: u32) -> Natural {
    Natural::from_str_radix(digits, radix).expect("a numeral has only digits of its radix")
}

/// The number that one operand stands for. `radix` applies unless it has a prefix.
pub fn read(argument: impl AsRef<OsStr>, radix: u32) -> Result<Integer> {
    let source = Source::operand(argument.as_ref());
    let allowance = Allowance::new(None, 1);
    let text = source.text(allowance.beside(0) / 2)?;
    let text = text.ok_or_else(|| allowance.refusal(None))?;
    let numeral = reader::read_number(&text, radix).map_err(|error| source.refusal(&error))?;
    let parsing = Natural::parse_memory(numeral.digits.len(), numeral.radix);
    allowance.admit(parsing.saturating_add(2 * text.len()))?;
    let magnitude = magnitude(&numeral.digits, numeral.radix);
    Ok(Integer::from_parts(numeral.negative, magnitude))
}

/// A saved plan, which has passed the checker.
pub fn read_plan(source: Source<'_>) -> Result<Plan> {
    // In UTF-16, as PowerShell saves it, a plan has twice the bytes.
    let Some(text) = source.text(2 * Plan::MAX_JSON_BYTES)? else {
        let most = Plan::MAX_JSON_BYTES;
        return Err(Failure::bad_input(format!(
            "{source}: a plan has at most {most} bytes"
        )));
    };
    let plan = Plan::from_json(text.trim_start_matches('\u{FEFF}'));
    plan.map_err(|error| Failure::bad_input(format!("{source}: {error}")))
}
