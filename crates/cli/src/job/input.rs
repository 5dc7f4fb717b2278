//! The operands of a job, read to their digits within the job's memory.

use std::io::{self, IsTerminal};

use toomcook_cli::reader::{self, Numeral};

use super::Job;
use super::size::{READING_COPIES, Size};
use crate::failure::{Failure, Result};
use crate::operand::Source;
use crate::progress::Progress;

/// The sources of the operands, in order, each with whether it is a list.
pub struct Input<'a>(Vec<(Source<'a>, bool)>);

impl<'a> Input<'a> {
    /// The job reads these `sources`, and perhaps one `other`.
    pub fn new(sources: Vec<(Source<'a>, bool)>, other: Option<Source<'a>>) -> Result<Input<'a>> {
        let all = sources.iter().map(|&(source, _)| source).chain(other);
        match all.filter(|&source| source == Source::StandardInput).nth(1) {
            None => Ok(Input(sources)),
            Some(_) => Err(Failure::bad_input(
                "standard input can be read only once; for several numbers on it, use --list -",
            )),
        }
    }

    /// Whether reading waits for someone to type.
    fn is_typed(&self) -> bool {
        let mut sources = self.0.iter();
        io::stdin().is_terminal() && sources.any(|&(source, _)| source == Source::StandardInput)
    }

    /// `need` gives the memory for operands of some sizes, for the refusal of those that cannot
    /// even be read.
    pub fn read(
        &self,
        job: &mut Job<'_>,
        need: impl Fn(&[Size]) -> Option<usize>,
    ) -> Result<Vec<Numeral>> {
        let (radix, allowance) = (job.options.input_radix, job.allowance);
        let too_large = || {
            let needed_in = |radix| need(&self.largest_sizes(radix)?);
            // Unread, any of them may have the prefix 0x.
            allowance.refusal(needed_in(radix).max(needed_in(16)))
        };
        if self.is_typed() {
            job.progress = Progress::when(false);
        }
        let mut numerals = Vec::new();
        let mut held = 0;
        for &(source, is_list) in &self.0 {
            job.progress.step(format_args!("Reading {source}"));
            let most = allowance.beside(held) / READING_COPIES;
            let text = source.numbers(radix, is_list, most)?;
            let text = text.ok_or_else(too_large)?;
            let mut keep = |numeral: std::result::Result<Numeral, _>| {
                let numeral = numeral.map_err(|error| source.refusal(&error))?;
                held += Size::of(&numeral).as_text();
                numerals.push(numeral);
                match allowance.beside(held) >= text.len() {
                    true => Ok(()),
                    false => Err(too_large()),
                }
            };
            match is_list {
                true => reader::read_list(&text, radix).try_for_each(keep)?,
                false => keep(reader::read_number(&text, radix))?,
            }
        }
        if self.is_typed() {
            job.progress = Progress::new();
        }
        Ok(numerals)
    }

    /// Where each source is one number of known length, that bounds its digits.
    fn largest_sizes(&self, radix: u32) -> Option<Vec<Size>> {
        let size = |&(source, is_list): &(Source<'_>, bool)| {
            let len = source.len().filter(|_| !is_list)?;
            Some(Size::at_most(len, radix))
        };
        self.0.iter().map(size).collect()
    }
}
