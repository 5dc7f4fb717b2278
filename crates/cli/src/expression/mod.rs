//! The expressions of `toomcook eval`, from text to the steps of a stack machine.
//!
//! The steps are a flat list, so nothing that walks or drops them recurses.

mod error;
mod grammar;
mod operation;
#[cfg(test)]
mod tests;

pub use error::{Cause, SyntaxError, point_at};
pub use operation::Operation;

/// Parentheses and calls nest at most so deep.
pub const MOST_DEPTH: usize = 256;

/// An expression in postfix order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Expression<'a> {
    /// The operands, from left to right, which is the order in which the steps take them.
    pub operands: Vec<Operand<'a>>,
    /// The steps, which leave one value.
    pub steps: Vec<Step>,
}

/// Where a number comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand<'a> {
    /// Text that the reader accepts.
    Literal(&'a str),
    /// The name after an `@`.
    File(&'a str),
}

/// One step, and the place that stands for it in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// What replaces the top of the stack, or `None` to push the next operand.
    pub operation: Option<Operation>,
    /// The offset of its sign or name, in bytes.
    pub at: usize,
}

impl Expression<'_> {
    /// Parses `text`. `radix` applies to the literals that have no prefix.
    pub fn parse(text: &str, radix: u32) -> Result<Expression<'_>, SyntaxError> {
        // A file's name may hold any sign. But `gcd(@x, @y)` makes sense only if these end it.
        grammar::parse(text, radix, &[]).or_else(|_| grammar::parse(text, radix, &[',', ')']))
    }
}
