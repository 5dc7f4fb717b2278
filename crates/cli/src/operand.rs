//! Where numbers and plans come from: an argument, a file or standard input.

use std::ffi::OsStr;
use std::fmt;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use clap_lex::OsStrExt;
use toomcook::{Integer, Natural, Plan};
use toomcook_cli::expression::Expression;
use toomcook_cli::reader::{self, Decoder, ReadError};

use crate::failure::{Failure, Result};
use crate::memory::Allowance;

/// A file is read and decoded in blocks of this size.
const BLOCK_BYTES: usize = 1 << 16;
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

    /// The text of a number or a list in `radix`, or `None` if it has more than `most` bytes.
    pub fn numbers(self, radix: u32, is_list: bool, most: usize) -> Result<Option<String>> {
        self.text(most, |start| {
            reader::check_start(start, radix, is_list).map_err(|error| self.refusal(&error))
        })
    }

    /// Its text, or `None` if that has more than `most` bytes. Each time that the text has doubled,
    /// `check` may refuse it, so that garbage is not read to its end.
    fn text(self, most: usize, check: impl Fn(&str) -> Result) -> Result<Option<String>> {
        let unreadable = |error| self.unreadable(&error);
        let mut input: Box<dyn Read> = match self {
            Source::Literal(text) => Box::new(text.as_encoded_bytes()),
            Source::File(path) => Box::new(File::open(path).map_err(unreadable)?),
            Source::StandardInput => Box::new(io::stdin().lock()),
        };
        let len = self.len().unwrap_or(0);
        let (mut decoder, mut block, mut text) = (Decoder::default(), Vec::new(), String::new());
        let mut checked = 0;
        loop {
            let mut next = input.by_ref().take(BLOCK_BYTES as u64);
            // On a terminal, reading past the end would wait for a second end.
            let ended = next.read_to_end(&mut block).map_err(unreadable)? < BLOCK_BYTES;
            decoder.drain(&mut block, ended, &mut text);
            let too_long = text.len().max(len) > most;
            if too_long || (!ended && text.len() >= 2 * checked) {
                check(&text)?;
                checked = text.len();
            }
            if too_long || ended {
                text.shrink_to_fit();
                return Ok((!too_long).then_some(text));
            }
            let room = len.saturating_sub(text.len()) + BLOCK_BYTES;
            (text.try_reserve(room)).map_err(|error| unreadable(error.into()))?;
        }
    }

    fn unreadable(self, error: &io::Error) -> Failure {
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
    }

    /// The failure for a fault in its text.
    pub fn refusal(self, error: &ReadError) -> Failure {
        let hint = match self {
            Source::Literal(text) if Path::new(text).is_file() => {
                format!("\nTo read the file of that name, write @{}", text.display())
            }
            Source::Literal(text) if let Some(line) = eval_line(text) => {
                format!("\nFor the value of an expression, write {line}")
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

/// The command line that evaluates `argument`, if that is an expression and more than a number.
fn eval_line(argument: &OsStr) -> Option<String> {
    let text = argument.to_str()?;
    let expression = Expression::parse(text, 10).ok()?;
    let is_short = text.len() <= QUOTED_CHARACTERS && !text.contains(char::is_control);
    let shown = if is_short { text } else { "EXPRESSION" }.replace('−', "-");
    (expression.steps.len() > 1).then(|| format!("toomcook eval '{shown}'"))
}

/// The value of a numeral's digits, or of some of them.
pub fn magnitude(digits: &str, radix: u32) -> Natural {
    Natural::from_str_radix(digits, radix).expect("a numeral has only digits of its radix")
}

/// The number that one operand stands for. `radix` applies unless it has a prefix.
pub fn read(argument: impl AsRef<OsStr>, radix: u32) -> Result<Integer> {
    let source = Source::operand(argument.as_ref());
    let allowance = Allowance::new(None, 1);
    let text = source.numbers(radix, false, allowance.beside(0) / 2)?;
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
    let Some(text) = source.text(2 * Plan::MAX_JSON_BYTES, |_| Ok(()))? else {
        let most = Plan::MAX_JSON_BYTES;
        return Err(Failure::bad_input(format!(
            "{source}: a plan has at most {most} bytes"
        )));
    };
    let plan = Plan::from_json(text.trim_start_matches('\u{FEFF}'));
    plan.map_err(|error| Failure::bad_input(format!("{source}: {error}")))
}
