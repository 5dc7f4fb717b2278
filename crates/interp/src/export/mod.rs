//! Formulas as source code: straight lines, with no branch on the data.

mod c;
mod montgomery;
mod names;
mod python;
mod rust;
mod rust_modular;

use digits::Integer;

use crate::formula::CoefficientRing;
use crate::listing::{Listing, Notation};
use crate::{Formula, FormulaError, Step};

fn check_width(what: &'static str, needed: u64, most: u64) -> Result<(), FormulaError> {
    (needed <= most)
        .then_some(())
        .ok_or(FormulaError::TooWide { what, needed, most })
}

impl Formula {
    /// The sentences that head the code in every language.
    fn heading(&self) -> Vec<String> {
        let mut sentences = vec![
            format!(
                "Generated from the Toom-Cook scheme {}.",
                self.plan.scheme()
            ),
            format!("It computes {}.", self.purpose()),
            format!("Cost: {}.", self.counts()),
        ];
        if self.drops_points() {
            let points = Vec::from_iter(self.points.iter().map(ToString::to_string));
            sentences.push(format!(
                "Of the points it needs only {}.",
                points.join(", ")
            ));
        }
        sentences
    }

    /// The bits of the longest factor or divisor.
    fn constant_bits(&self) -> u64 {
        let steps = self.programs.iter().flat_map(|program| &program.steps);
        steps
            .flat_map(Step::constants)
            .map(Integer::bits)
            .max()
            .unwrap_or(0)
    }

    /// For C and Rust: the bits of the unsigned type that the steps run in, if there is a modulus.
    fn word_bits(&self) -> Result<u64, FormulaError> {
        match self.ring {
            CoefficientRing::Odd(ref modulus) => {
                check_width("residues", modulus.bits(), 64).map(|()| 64)
            }
            CoefficientRing::PowerOfTwo { bits, work_bits } => {
                check_width("residues", bits, 64)?;
                check_width("residues and lost bits", work_bits, 128)?;
                // C would promote anything narrower to a signed `int`.
                Ok(work_bits.next_power_of_two().max(32))
            }
            CoefficientRing::Integers | CoefficientRing::Rationals => Ok(0),
        }
    }

    /// The operands, and the array in which the second factor of each product is found.
    fn operands(&self) -> (&'static [char], char) {
        match self.variant.is_square {
            true => (&['x'], 'p'),
            false => (&['x', 'y'], 'q'),
        }
    }
}

impl Listing<'_> {
    /// What the function of this one program does.
    fn summary(&self) -> String {
        format!("{}: {}.", self.title, self.cost())
    }

    /// The inputs as a pattern of Python or Rust, with `_` for each that is not read.
    fn pattern(&self, notation: &dyn Notation) -> String {
        let inputs = self.inputs(notation).into_iter().enumerate();
        let names = inputs.map(|(index, name)| if self.reads(index) { name } else { "_".into() });
        Vec::from_iter(names).join(", ")
    }
}

/// `lines`, each moved right by one level.
fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines
        .into_iter()
        .map(|line| format!("    {line}").trim_end().to_owned())
}
