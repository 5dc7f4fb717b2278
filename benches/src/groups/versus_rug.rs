//! The number type against rug's: the same work on each, allocation included.

use anyhow::{Context, Result};
use benches::operand;
use digits::kernels::KernelSet;
use rug::Complete;
use toomcook::{Integer, Natural};

use super::Group;
use crate::entrant::{Answer, Entrant, OURS};
use crate::race::race;
use crate::report::{Report, Row};
use crate::shape::grouped;
use crate::targets::{self, Target};
use crate::{Bench, workloads};

/// rug's name in the tables.
pub const RUG: &str = "rug";

const OPERATOR: [usize; 15] = [
    1, 2, 3, 4, 6, 8, 16, 24, 32, 64, 256, 1024, 4096, 65_536, 1_048_576,
];

/// One row: the same algorithm on our type and on rug's.
pub struct Workload {
    label: String,
    limbs: usize,
    entrants: Box<dyn FnOnce() -> [Entrant; 2]>,
}

impl Workload {
    /// `limbs` sets the target, and is what `--sizes` and `--quick` select by. `entrants` is called
    /// only if the row is chosen, and names its two [`OURS`] and [`RUG`].
    pub fn new(
        label: impl Into<String>,
        limbs: usize,
        entrants: impl FnOnce() -> [Entrant; 2] + 'static,
    ) -> Workload {
        Workload {
            label: label.into(),
            limbs,
            entrants: Box::new(entrants),
        }
    }
}

pub fn operator(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**`&a * &b`.** Speed relative to rug, on one thread, allocation included.";
    report.table(Group::Operator, caption, &[OURS]);
    let rows = bench.options.lens(&OPERATOR).into_iter().map(|len| {
        Workload::new(grouped(len), len, move || {
            let limbs = [operand(len, 1), operand(len, 2)];
            let theirs = limbs.each_ref().map(|limbs| testkit::to_gmp(limbs));
            let ours = limbs.map(|limbs| Integer::from(Natural::from_limbs(limbs)));
            [
                Entrant::of(RUG, theirs, |[a, b]| (a * b).complete(), Answer::rug),
                Entrant::of(
                    OURS,
                    ours,
                    |[a, b]| a * b,
                    |n| Answer::limbs(n.magnitude().limbs()),
                ),
            ]
        })
    });
    measure(bench, report, rows, targets::operator)
}

pub fn workloads(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Workloads.** Speed relative to rug, on one thread.";
    report.table(Group::Workloads, caption, &[OURS]);
    let options = &bench.options;
    let chosen =
        |row: &Workload| options.admits(row.limbs) && row.label.contains(&options.workload);
    measure(
        bench,
        report,
        workloads::all().into_iter().filter(chosen),
        targets::workload,
    )
}

fn measure(
    bench: &Bench,
    report: &mut Report,
    rows: impl Iterator<Item = Workload>,
    bound: fn(KernelSet, usize) -> Option<f64>,
) -> Result<()> {
    for Workload {
        label,
        limbs,
        entrants,
    } in rows
    {
        let times = race(entrants().into(), bench.options.pace()).context(label.clone())?;
        let target = bound(bench.set, limbs)
            .map(|bound| Target::at_least(bound, "x rug", times.speed(OURS, RUG)));
        report.row(Row::new(label, limbs).speeds(&times, RUG).targets(target))?;
    }
    Ok(())
}
