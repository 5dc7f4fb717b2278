//! The tables of the comparison.

mod loops;
pub mod memory;
mod products;
mod rationals;
mod scaling;
mod scheme;
mod shapes;
mod threads;
pub mod versus_rug;

use anyhow::Result;

use crate::Bench;
use crate::report::Report;

/// A table.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Group {
    /// Products of equal lengths, against GMP and the peers
    Balanced,
    /// Squares, against the same
    Square,
    /// Products of unequal lengths, against the same
    Uneven,
    /// `&a * &b`, allocation included, against rug
    Operator,
    /// Every other operation and short programs, against rug and the peers
    Operations,
    /// The same on zero, powers of two and other special operands, against rug
    Shapes,
    /// Inner loops on numbers of 2 to 16 limbs, against rug
    Loops,
    /// Programs on fractions, against rug
    Rationals,
    /// Programs on millions of digits, against rug
    Workloads,
    /// Two threads and all, against one
    Threads,
    /// A scheme given at run time, against the same built in
    Scheme,
    /// Peak memory
    Memory,
    /// A square's time over a product's, and the growth with size
    Scaling,
    /// The worst steps in time for one more limb
    Sweep,
}

impl Group {
    pub fn run(self, bench: &Bench, report: &mut Report) -> Result<()> {
        match self {
            Group::Balanced => products::balanced(bench, report),
            Group::Square => products::square(bench, report),
            Group::Uneven => products::uneven(bench, report),
            Group::Operator => versus_rug::operator(bench, report),
            Group::Operations => crate::operations::run(bench, report),
            Group::Shapes => shapes::run(bench, report),
            Group::Loops => loops::run(bench, report),
            Group::Rationals => rationals::run(bench, report),
            Group::Workloads => versus_rug::workloads(bench, report),
            Group::Threads => threads::run(bench, report),
            Group::Scheme => scheme::run(bench, report),
            Group::Memory => memory::run(bench, report),
            Group::Scaling => scaling::ratios(bench, report),
            Group::Sweep => scaling::sweep(bench, report),
        }
    }
}
