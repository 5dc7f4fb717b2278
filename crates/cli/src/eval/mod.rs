//! `toomcook eval`: parse, read, rehearse, compute, print, write.

mod cost;
mod machine;
mod magnitude;
#[cfg(test)]
mod tests;
mod value;

use std::path::Path;

use toomcook_cli::expression::{Expression, Operand, point_at};

use crate::failure::{Failure, Result};
use crate::job::size::{self, Size};
use crate::job::{self, Input, Job};
use crate::operand::Source;

const HELP: &str = "\
Operands:   12, 0xFF, @FILE (the name ends at a space) or @\"A FILE\", @- for standard input
Operators:  + -    * / %    unary -    ^ (to the right)    !    from the loosest; and ( )
            / rounds towards zero, and % has the sign of the dividend
Functions:  gcd(x, y)  lcm(x, y)  modpow(x, exponent, modulus)  modinv(x, modulus)
            sqrt(x)  root(x, degree)  binomial(n, k)  fibonacci(n)
            isprime(x)  nextprime(x)  digits(x)  bits(x)

Examples:
  toomcook eval '2^136279841 - 1' -o m.txt
  toomcook eval 'digits(1000000!)'
  toomcook eval 'gcd(@x.txt, @y.txt)' --radix 16";

/// Evaluate an expression on integers, and print its value
#[derive(clap::Args)]
#[command(after_help = HELP)]
pub struct Args {
    /// The expression, in single quotes so that the shell leaves it alone
    expression: String,

    /// What a shell makes of an expression with no quotes.
    #[arg(hide = true)]
    rest: Vec<String>,

    #[command(flatten)]
    options: job::Options,
}

pub fn run(args: Args) -> Result {
    if !args.rest.is_empty() {
        return Err(Failure::bad_input(
            "the expression must be one argument: put it in quotes, as in toomcook eval '2 * 3'",
        ));
    }
    let text = &args.expression;
    let expression = Expression::parse(text, args.options.input_radix)
        .map_err(|error| Failure::bad_input(point_at(text, error.at, &error.cause.to_string())))?;
    let input = Input::new(sources(text, &expression)?, None).map_err(no_list)?;
    let mut job = Job::start(&args.options)?;

    let numerals = input.read(&mut job, |sizes| size::least_to_load(sizes).ok());
    let numerals = numerals.map_err(no_list)?;
    let sizes: Vec<_> = numerals.iter().map(Size::of).collect();
    job.allowance.admit(size::least_to_load(&sizes)?)?;
    let operands = job.parse(numerals)?;

    let value = machine::evaluate(&job, text, &expression.steps, operands)?;
    let digits = job.print(value);
    job.write(digits)
}

/// The reader's advice is written for `mul`, which alone takes lists.
fn no_list(failure: Failure) -> Failure {
    failure.reworded(|message| message.replace("use --list", "use toomcook mul --list"))
}

/// Where each operand is read from. None is a list.
fn sources<'a>(text: &str, expression: &Expression<'a>) -> Result<Vec<(Source<'a>, bool)>> {
    let places = (expression.steps.iter()).filter(|step| step.operation.is_none());
    let source = |operand| match operand {
        Operand::Literal(digits) => Some(Source::Literal(digits.as_ref())),
        Operand::File(name) => {
            let swallows_sign = name.contains(['+', '*', '%', '^', '!', ',', ')']);
            (!swallows_sign || Path::new(name).exists()).then(|| Source::file(name.as_ref()))
        }
    };
    let missing = "there is no such file; its name ends at a space, so put one before an operator";
    (expression.operands.iter().zip(places))
        .map(|(&operand, step)| match source(operand) {
            Some(source) => Ok((source, false)),
            None => Err(Failure::bad_input(point_at(text, step.at, missing))),
        })
        .collect()
}
