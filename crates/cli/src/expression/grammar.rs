//! The grammar, a function for each rule. Only parentheses recurse; every chain is a loop.
//!
//! ```text
//! sum       = product (("+" | "-") product)*
//! product   = power (("*" | "/" | "%") power)*
//! power     = "-"* factorial ("^" "-"* factorial)*
//! factorial = atom "!"*
//! atom      = "(" sum ")" | name "(" sum ("," sum)* ")" | "@" file | literal
//! ```

use winnow::combinator::{eof, opt, preceded, separated, terminated};
use winnow::error::{ErrMode, ParserError};
use winnow::stream::{LocatingSlice, Location, Stateful};
use winnow::token::{any, one_of, take_till, take_while};
use winnow::{ModalResult, Parser};

use super::Operation::{self, *};
use super::{Cause, Expression, MOST_DEPTH, Operand, Step, SyntaxError};
use crate::reader::{self, MINUSES, is_padding};

#[derive(Debug, Default)]
struct State<'a> {
    expression: Expression<'a>,
    depth: usize,
    radix: u32,
    /// What ends a file's name within parentheses, beside a space.
    name_ends: &'static [char],
}

type Input<'a> = Stateful<LocatingSlice<&'a str>, State<'a>>;
type Result<T = ()> = ModalResult<T, SyntaxError>;

impl<'a> ParserError<Input<'a>> for SyntaxError {
    type Inner = Self;

    fn from_input(input: &Input<'a>) -> Self {
        unexpected(input, "something else")
    }

    fn into_inner(self) -> std::result::Result<Self, Self> {
        Ok(self)
    }
}

pub fn parse<'a>(
    text: &'a str,
    radix: u32,
    name_ends: &'static [char],
) -> std::result::Result<Expression<'a>, SyntaxError> {
    let mut input = Input {
        input: LocatingSlice::new(text),
        state: State {
            radix,
            name_ends,
            ..State::default()
        },
    };
    match (sum, expected("an operator", eof)).parse_next(&mut input) {
        Ok(_) => Ok(input.state.expression),
        Err(error) => Err(error.into_inner().expect("the text is whole")),
    }
}

fn sum(input: &mut Input<'_>) -> Result {
    chain(input, product, &[Add, Subtract])
}

fn product(input: &mut Input<'_>) -> Result {
    chain(input, power, &[Multiply, Divide, Remainder])
}

/// Operands with `operators` between them, grouped to the left.
fn chain(
    input: &mut Input<'_>,
    operand: fn(&mut Input<'_>) -> Result,
    operators: &[Operation],
) -> Result {
    operand(input)?;
    while let Some(step) = operator(input, operators)? {
        operand(input)?;
        input.state.expression.steps.push(step);
    }
    Ok(())
}

/// Each minus and each `^` applies to all that follows it: `-a^-b^c` is `-(a^(-(b^c)))`.
fn power(input: &mut Input<'_>) -> Result {
    let mut waiting = Vec::new();
    loop {
        while let Some(step) = operator(input, &[Negate])? {
            waiting.push(step);
        }
        factorial(input)?;
        match operator(input, &[Power])? {
            Some(step) => waiting.push(step),
            None => break,
        }
    }
    input.state.expression.steps.extend(waiting.iter().rev());
    Ok(())
}

fn factorial(input: &mut Input<'_>) -> Result {
    atom(input)?;
    while let Some(step) = operator(input, &[Factorial])? {
        input.state.expression.steps.push(step);
    }
    Ok(())
}

fn atom(input: &mut Input<'_>) -> Result {
    let at = blanks(input)?;
    if opt('(').parse_next(input)?.is_some() {
        return nested(input, at, (sum, expected("an operator or `)`", ')')).void());
    }
    let operand = match opt('@').parse_next(input)? {
        Some(_) => Operand::File(file_name(input)?),
        None => {
            let word = take_while(1.., |c: char| c.is_alphanumeric() || "_.".contains(c));
            let word = expected("a number, a function or `(`", word).parse_next(input)?;
            let is_name = word.starts_with(char::is_alphabetic);
            if is_name && opt((blanks, '(')).parse_next(input)?.is_some() {
                return call(input, at, word);
            }
            check_literal(at, word, input.state.radix).map_err(ErrMode::Cut)?;
            Operand::Literal(word)
        }
    };
    let (expression, operation) = (&mut input.state.expression, None);
    expression.operands.push(operand);
    expression.steps.push(Step { operation, at });
    Ok(())
}

/// What follows `name(`.
fn call(input: &mut Input<'_>, at: usize, name: &str) -> Result {
    let refusal = |cause| ErrMode::Cut(SyntaxError { at, cause });
    let function = function_named(name).ok_or_else(|| refusal(Cause::UnknownName))?;
    let arguments = separated(1.., sum, (blanks, ','));
    let end = expected("an operator, `,` or `)`", ')');
    let (count, _): (usize, _) = nested(input, at, (arguments, end))?;
    if count != function.arity() {
        return Err(refusal(Cause::Arguments(function)));
    }
    let operation = Some(function);
    input.state.expression.steps.push(Step { operation, at });
    Ok(())
}

fn function_named(name: &str) -> Option<Operation> {
    (Operation::FUNCTIONS.into_iter()).find(|function| function.name() == name)
}

fn file_name<'a>(input: &mut Input<'a>) -> Result<&'a str> {
    if opt('"').parse_next(input)?.is_some() {
        return terminated(take_till(0.., '"'), expected("a closing `\"`", '"')).parse_next(input);
    }
    let (ends, is_nested) = (input.state.name_ends, input.state.depth > 0);
    let is_end = |c: char| c.is_whitespace() || (is_nested && ends.contains(&c));
    let name = take_till(1.., is_end).parse_next(input);
    let name = name
        .map_err(|_: ErrMode<SyntaxError>| ErrMode::Cut(unexpected(input, "the name of a file")))?;
    match opt(terminated(blanks, one_of(char::is_alphanumeric))).parse_next(input)? {
        None => Ok(name),
        Some(at) => Err(ErrMode::Cut(SyntaxError {
            at,
            cause: Cause::SpaceInName,
        })),
    }
}

fn check_literal(at: usize, word: &str, radix: u32) -> std::result::Result<(), SyntaxError> {
    let Err(error) = reader::read_number(word, radix) else {
        return Ok(());
    };
    let is_name = word.starts_with(char::is_alphabetic);
    let column = word.chars().take(error.position.1 - 1);
    let within: usize = column.map(char::len_utf8).sum();
    let (at, cause) = match (function_named(word), error.cause) {
        (Some(function), _) => (at, Cause::Arguments(function)),
        (_, reader::Cause::BadCharacter { .. }) if is_name && radix <= 10 => {
            (at, Cause::UnknownName)
        }
        (_, reader::Cause::Exponent) => (at + within, Cause::Exponent),
        (_, cause) => (at + within, Cause::Literal(cause)),
    };
    Err(SyntaxError { at, cause })
}

/// The step for the next sign, if that is one of `operators`.
fn operator(input: &mut Input<'_>, operators: &[Operation]) -> Result<Option<Step>> {
    let at = blanks(input)?;
    let find = |sign| {
        let sign = if MINUSES.contains(&sign) { '-' } else { sign };
        (operators.iter().copied()).find(|operator| operator.name().starts_with(sign))
    };
    let operation = opt(any.verify_map(find)).parse_next(input)?;
    Ok(operation.map(|_| Step { operation, at }))
}

/// Runs `inside` one level deeper than the parenthesis or call `at`.
fn nested<'a, T>(
    input: &mut Input<'a>,
    at: usize,
    mut inside: impl Parser<Input<'a>, T, ErrMode<SyntaxError>>,
) -> Result<T> {
    if input.state.depth == MOST_DEPTH {
        let cause = Cause::TooDeep;
        return Err(ErrMode::Cut(SyntaxError { at, cause }));
    }
    input.state.depth += 1;
    let parsed = inside.parse_next(input);
    input.state.depth -= 1;
    parsed
}

/// Passes over blanks, and gives the offset of what follows.
fn blanks(input: &mut Input<'_>) -> Result<usize> {
    take_while(0.., is_padding).parse_next(input)?;
    Ok(input.current_token_start())
}

/// `token` after any blanks, or else an error that says `what` was expected.
fn expected<'a, T>(
    what: &'static str,
    token: impl Parser<Input<'a>, T, ErrMode<SyntaxError>>,
) -> impl Parser<Input<'a>, T, ErrMode<SyntaxError>> {
    let mut token = preceded(blanks, opt(token));
    move |input: &mut Input<'a>| {
        (token.parse_next(input)?).ok_or_else(|| ErrMode::Cut(unexpected(input, what)))
    }
}

fn unexpected(input: &Input<'_>, expected: &'static str) -> SyntaxError {
    let found = input.chars().next();
    SyntaxError {
        at: input.current_token_start(),
        cause: Cause::Unexpected { expected, found },
    }
}
