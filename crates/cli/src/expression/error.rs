//! Why a text is no expression, and how a message points into one.

use super::{MOST_DEPTH, Operation};
use crate::reader::{self, is_line_end, named, position};

/// A message quotes at most so many characters on each side of the place.
const QUOTED_CHARACTERS: usize = 36;

/// A cause, and where in the text it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The offset, in bytes.
    pub at: usize,
    /// What is wrong there.
    pub cause: Cause,
}

/// What is wrong with an expression. Each message says it in full.
#[allow(missing_docs)]
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Cause {
    #[error(
        "expected {expected}, but {}",
        found.map_or("the expression ends".to_owned(), |c| format!("found {}", named(c)))
    )]
    Unexpected {
        expected: &'static str,
        found: Option<char>,
    },
    #[error(
        "unknown name: the functions are {}; a file is written @FILE",
        Operation::FUNCTIONS.map(Operation::name).join(", ")
    )]
    UnknownName,
    #[error("expected {}({})", .0.name(), .0.signature().1.join(", "))]
    Arguments(Operation),
    #[error("exponent notation is not read, as it may be rounded: write 3e20 as 3*10^20")]
    Exponent,
    #[error(transparent)]
    Literal(reader::Cause),
    #[error("expected an operator; if the file's name has a space, write it as @\"a name\"")]
    SpaceInName,
    #[error("parentheses nest deeper than {MOST_DEPTH} levels")]
    TooDeep,
}

/// `message`, after the line and column of the offset `at`, and above the text with a mark there.
pub fn point_at(text: &str, at: usize, message: &str) -> String {
    let (before, after) = text.split_at(at);
    let (line, column) = position(text, after);
    let before: String = excerpt(before.chars().rev()).chars().rev().collect();
    let (after, indent) = (excerpt(after.chars()), before.chars().count());
    let quoted = before + &after;
    format!(
        "line {line}, column {column}: {message}\n  {}\n  {:indent$}^",
        quoted.trim_end(),
        ""
    )
}

/// The first of `characters` on their line, as a terminal can show them.
fn excerpt(characters: impl Iterator<Item = char>) -> String {
    let mut shown = (characters.take_while(|&c| !is_line_end(c))).map(|c| match c {
        // As it was typed: the command changes a leading hyphen.
        '−' => '-',
        _ if c.is_control() => ' ',
        _ => c,
    });
    let start: String = shown.by_ref().take(QUOTED_CHARACTERS).collect();
    start + shown.next().map_or("", |_| "...")
}
