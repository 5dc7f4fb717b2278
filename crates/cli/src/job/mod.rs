//! What `mul` and `eval` share: their options, and the phases on each side of the arithmetic.

pub mod convert;
mod input;
pub mod size;

use std::path::PathBuf;

use clap::builder::RangedI64ValueParser;
use clap::{ValueHint, value_parser};
use toomcook::Integer;
use toomcook_cli::reader::Numeral;

use crate::failure::Result;
use crate::memory::Allowance;
use crate::output::Destination;
use crate::progress::Progress;
use crate::{threads, values};
pub use input::Input;
use size::Size;

#[derive(clap::Args)]
pub struct Options {
    /// Radix of the output, 2 to 36
    #[arg(long, value_name = "R", default_value_t = 10, value_parser = radix())]
    pub radix: u32,

    /// Radix of the operands that have no prefix, 2 to 36
    #[arg(long, value_name = "R", default_value_t = 10, value_parser = radix())]
    pub input_radix: u32,

    /// Write the result to this file, whole or not at all
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Memory for the whole job, operands and result included: bytes, or with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = values::byte_count)]
    max_memory: Option<usize>,

    /// Threads to use [default: RAYON_NUM_THREADS, or one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=threads::MOST.into()))]
    threads: Option<u16>,
}

fn radix() -> RangedI64ValueParser<u32> {
    value_parser!(u32).range(2..=36)
}

/// The way from some operands to one number that is written out.
pub struct Job<'a> {
    pub options: &'a Options,
    pub allowance: Allowance,
    pub progress: Progress,
    destination: Destination<'a>,
}

impl Job<'_> {
    /// Checks the destination, takes stock of the memory, and starts the threads.
    pub fn start(options: &Options) -> Result<Job<'_>> {
        let destination = Destination::new(options.output.as_deref())?;
        let threads = threads::count(options.threads);
        let allowance = Allowance::new(options.max_memory, threads);
        threads::start(threads);
        Ok(Job {
            options,
            allowance,
            progress: Progress::new(),
            destination,
        })
    }

    /// The values of `numerals`, each of which is freed in its turn.
    pub fn parse(&self, numerals: Vec<Numeral>) -> Result<Vec<Integer>> {
        self.progress.step("Parsing the operands");
        let sizes: Vec<_> = numerals.iter().map(Size::of).collect();
        let mut held: usize = sizes.iter().map(Size::as_text).sum();
        let mut numbers = Vec::with_capacity(numerals.len());
        for (numeral, size) in numerals.into_iter().zip(sizes) {
            numbers.push(convert::parse(&numeral, self.allowance.beside(held))?);
            held = held - size.as_text() + size.as_number();
        }
        Ok(numbers)
    }

    /// The sign and digits of the result, in pieces.
    pub fn print(&self, result: Integer) -> Vec<String> {
        self.progress.step("Printing the result");
        convert::print(result, self.options.radix, self.allowance.beside(0))
    }

    /// Writes `text` and a newline.
    pub fn write(self, mut text: Vec<String>) -> Result {
        text.push("\n".to_owned());
        if self.destination.is_regular_file() {
            self.progress.step("Saving the result");
        } else {
            // The result may be on its way to the same terminal.
            drop(self.progress);
        }
        self.destination.write(&text)
    }
}
