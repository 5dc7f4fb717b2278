//! `toomcook mul`: read, admit, parse, multiply, print, verify, write.

mod method;
mod need;
mod product;
mod verify;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::ValueHint;

use crate::failure::Result;
use crate::job::size::Size;
use crate::job::{self, Input, Job};
use crate::operand::Source;
use verify::Verifier;

const EXAMPLES: &str = "\
Examples:
  toomcook mul 123456789 -987654321
  toomcook mul @x.txt @y.txt -o product.txt --verify
  seq 1000 | toomcook mul --list -
  toomcook mul @x.txt @y.txt --scheme 3,3:0,1,-1,2,inf --depth 2";

/// Multiply integers, and print the product
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A number (-12, 0xFF), @FILE for a file that holds one, or - for standard input
    #[arg(value_name = "OPERAND", required_unless_present = "list")]
    operands: Vec<OsString>,

    /// Further operands, one to a line (- for standard input)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    list: Vec<PathBuf>,

    #[command(flatten)]
    options: job::Options,

    /// Check the digits of the product against those of the operands, modulo random primes
    #[arg(long)]
    verify: bool,

    #[command(flatten)]
    method: method::Args,
}

pub fn run(args: Args) -> Result {
    let radix = args.options.radix;
    let operands = (args.operands.iter()).map(|operand| (Source::operand(operand), false));
    let lists = args.list.iter().map(|path| (Source::file(path), true));
    let input = Input::new(operands.chain(lists).collect(), args.method.plan())?;
    let multiplier = args.method.multiplier()?;
    let mut job = Job::start(&args.options)?;

    let least = |sizes: &[Size]| need::least(sizes, radix);
    let numerals = input.read(&mut job, |sizes| least(sizes).ok())?;
    let sizes: Vec<_> = numerals.iter().map(Size::of).collect();
    job.allowance.admit(least(&sizes)?)?;
    if let Some(multiplier) = &multiplier {
        product::admit(multiplier, &sizes)?;
    }
    let verifier = args.verify.then(|| Verifier::new(&numerals));
    let factors = job.parse(numerals)?;

    job.progress.step("Multiplying");
    let product = product::of(factors, multiplier.as_ref(), job.allowance)?;

    let text = job.print(product);
    if let Some(verifier) = verifier {
        job.progress.step("Verifying");
        verifier.check(&text, radix)?;
    }
    job.write(text)
}
