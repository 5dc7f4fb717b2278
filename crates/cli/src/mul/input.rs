//! The operands of a job, read to their digits within the job's memory.

use std::io::{self, IsTerminal};

use toomcook_cli::reader::{self, Numeral};

use super::Args;
use super::need::{self, Size};
use crate::failure::{Failure, Result};
use crate::memory::Allowance;
use crate::operand::Source;
use crate::progress::Progress;

/// The sources of the operands, in order.
pub struct Input<'a> {
    args: &'a Args,
    /// Each with whether it is a list.
    sources: Vec<(Source<'a>, bool)>,
}

impl<'a> Input<'a> {
    pub fn new(args: &'a Args) -> Result<Input<'a>> {
        let operands = args
            .operands
            .iter()
            .map(|operand| (Source::operand(operand), false));
        let lists = args.list.iter().map(|path| (Source::file(path), true));
        let sources: Vec<_> = operands.chain(lists).collect();

        let all = sources
            .iter()
            .map(|&(source, _)| source)
            .chain(args.method.plan());
        if all
            .filter(|&source| source == Source::StandardInput)
            .count()
            > 1
        {
            return Err(Failure::bad_input(
                "standard input can be read only once; for several numbers on it, use --list -",
            ));
        }
        Ok(Input { args, sources })
    }

    /// Whether reading waits for someone to type.
    pub fn is_typed(&self) -> bool {
        let mut sources = self.sources.iter();
        io::stdin().is_terminal() && sources.any(|&(source, _)| source == Source::StandardInput)
    }

    pub fn read(&self, allowance: Allowance, progress: &Progress) -> Result<Vec<Numeral>> {
        let radix = self.args.input_radix;
        let mut numerals = Vec::new();
        let mut held = 0;
        for &(source, is_list) in &self.sources {
            progress.step(format_args!("Reading {source}"));
            let most = allowance.beside(held) / need::READING_COPIES;
            let text = source.numbers(radix, is_list, most)?;
            let text = text.ok_or_else(|| self.too_large(allowance))?;
            let mut keep = |numeral: std::result::Result<Numeral, _>| {
                let numeral = numeral.map_err(|error| source.refusal(&error))?;
                held += Size::of(&numeral).as_text();
                numerals.push(numeral);
                match allowance.beside(held) >= text.len() {
                    true => Ok(()),
                    false => Err(self.too_large(allowance)),
                }
            };
            match is_list {
                true => reader::read_list(&text, radix).try_for_each(keep)?,
                false => keep(reader::read_number(&text, radix))?,
            }
        }
        Ok(numerals)
    }

    /// The refusal of an input that cannot even be read. Where each source is one number of known
    /// length, that bounds its digits, and so what the whole job needs.
    fn too_large(&self, allowance: Allowance) -> Failure {
        let needed_in = |radix| {
            let size = |&(source, is_list): &(Source<'_>, bool)| {
                source
                    .len()
                    .filter(|_| !is_list)
                    .map(|len| Size::at_most(len, radix))
            };
            let sizes: Option<Vec<_>> = self.sources.iter().map(size).collect();
            need::least(&sizes?, self.args.radix).ok()
        };
        // Unread, any of them may have the prefix 0x.
        allowance.refusal(needed_in(self.args.input_radix).max(needed_in(16)))
    }
}
