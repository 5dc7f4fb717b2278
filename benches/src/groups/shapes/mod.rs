//! The shapes table: each operation on every pair of special operands, and its worst pair.

mod operations;

use std::cell::RefCell;
use std::time::Duration;

use anyhow::{Context, Result};
use benches::operand;
use rug::Integer as Rug;

use self::operations::{OPERATIONS, Operation};
use super::Group;
use super::versus_rug::RUG;
use crate::Bench;
use crate::entrant::{Entrant, OURS};
use crate::race::{Pace, Times, race};
use crate::report::{Report, Row};
use crate::shape::grouped;
use crate::targets::Target;

const LENS: [usize; 3] = [4, 512, 16_384];

/// Every pair gets a glance, and so many of the slowest then get a full race.
const FINALISTS: usize = 3;

const GLANCE: Pace = Pace {
    turn: Duration::from_micros(20),
    total: Duration::from_micros(100),
    least_rounds: 1,
};

/// The special operands, of which the long ones have `len` limbs.
fn shapes(len: usize, seed: u64) -> Vec<(&'static str, Rug)> {
    let odd = |len| testkit::to_gmp(&operand(len, seed)) | 1u8;
    let power = Rug::from(1) << (64 * len - 7);
    vec![
        ("0", 0.into()),
        ("1", 1.into()),
        ("-1", (-1).into()),
        ("2", 2.into()),
        ("-256", (-256).into()),
        ("one limb", odd(1)),
        ("three limbs", odd(3)),
        ("2^k", power.clone()),
        ("-2^k", -power.clone()),
        ("2^(k/2)", Rug::from(1) << (32 * len)),
        ("2^k - 1", power.clone() - 1u8),
        ("2^k + 1", power + 1u8),
        ("low zero limbs", odd(2) << (64 * len.saturating_sub(2))),
        ("odd", odd(len)),
        ("negative", -odd(len)),
    ]
}

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Shapes.** Speed relative to rug on the worst pair of special operands.";
    report.table(Group::Shapes, caption, &[OURS]);
    let names = OPERATIONS.iter().map(|operation| operation.name);
    for index in bench.options.chosen_operations(&Vec::from_iter(names))? {
        let operation = &OPERATIONS[index];
        for len in bench.options.lens(&LENS) {
            if len <= operation.longest {
                report.row(worst(operation, len, bench.options.pace())?)?;
            }
        }
    }
    Ok(())
}

fn worst(operation: &Operation, len: usize, mut pace: Pace) -> Result<Row> {
    pace.total /= 10;
    let (first, mut second) = (shapes(len, 1), shapes(len, 2));
    second.truncate(if operation.unary { 1 } else { usize::MAX });
    let modulus = testkit::to_gmp(&operand(len, 3)) | 1u8;
    let mut cases = Vec::new();
    for (a_name, a) in &first {
        for (b_name, b) in second.iter().filter(|(_, b)| (operation.admits)(a, b)) {
            let names = [*a_name, *b_name][..2 - usize::from(operation.unary)].join("; ");
            let label = format!("{} {}: {names}", operation.name, grouped(len));
            cases.push((label, [a, b, &modulus]));
        }
    }
    let speed = |times: &Times| times.speed(OURS, RUG);
    let ranked = |cases: Vec<_>, pace| {
        let raced = cases.into_iter().map(|case: (String, _)| {
            let times = race(entrants(operation, case.1), pace).context(case.0.clone())?;
            Ok((times, case))
        });
        let mut raced = raced.collect::<Result<Vec<_>>>()?;
        raced.sort_by(|a, b| speed(&a.0).total_cmp(&speed(&b.0)));
        anyhow::Ok(raced.into_iter())
    };
    let finalists = ranked(cases, GLANCE)?.take(FINALISTS).map(|(_, case)| case);
    let (times, (label, _)) = ranked(finalists.collect(), pace)?
        .next()
        .context("no shape")?;
    let target = Target::at_least(0.5, "x rug", speed(&times));
    Ok(Row::new(label, len).speeds(&times, RUG).targets([target]))
}

fn entrants(operation: &Operation, operands: [&Rug; 3]) -> Vec<Entrant> {
    let (ours, theirs) = (operation.ours, operation.rug);
    let (our_operands, their_operands) = operations::operands(operands);
    vec![
        Entrant::of(
            RUG,
            RefCell::new(their_operands),
            move |x| theirs(&mut x.borrow_mut()),
            operations::their_answer,
        ),
        Entrant::of(
            OURS,
            RefCell::new(our_operands),
            move |x| ours(&mut x.borrow_mut()),
            operations::our_answer,
        ),
    ]
}
