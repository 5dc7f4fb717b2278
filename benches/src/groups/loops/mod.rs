//! The loops table: whole inner loops on short numbers. rug's side is in its best in-place style.
//! Ours is there twice: with plain operators, and with the fused forms or residues.

mod class_group;
mod linear;
mod modular;
mod series;

use anyhow::{Context, Result};
use rug::Integer as Rug;
use rug::integer::Order;
use testkit::{Kind, Rng};
use toomcook::{Integer, Natural};

use super::Group;
use super::versus_rug::RUG;
use crate::Bench;
use crate::entrant::{Answer, Entrant};
use crate::race::race;
use crate::report::{Report, Row};
use crate::targets::Target;

const OPERATORS: &str = "operators";
const NEW_FORMS: &str = "fused or residues";

const SHORT: &[usize] = &[2, 3, 4, 6, 8, 16];

/// A name, the lengths in limbs, the target for the new forms, and the entrants for a length.
type Loop = (
    &'static str,
    &'static [usize],
    f64,
    fn(usize) -> Vec<Entrant>,
);

const LOOPS: &[Loop] = &[
    ("dot-product", SHORT, 1.25, linear::dot_product),
    ("row-operation", SHORT, 1.25, linear::row_operation),
    ("rho", SHORT, 2.0, modular::rho),
    ("ladder", SHORT, 2.0, modular::ladder),
    ("proth", &[8, 16, 64, 256], 1.0, modular::proth),
    ("bareiss", &[12], 1.25, linear::bareiss),
    ("class-group", &[16], 1.25, class_group::squarings),
    ("partitions", &[10], 1.0, series::partitions),
    ("trial-division", &[8], 1.0, series::trial_division),
];

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Inner loops.** Speed relative to rug's in-place forms, on one thread.";
    report.table(Group::Loops, caption, &[OPERATORS, NEW_FORMS]);
    let names = Vec::from_iter(LOOPS.iter().map(|row| row.0));
    for index in bench.options.chosen_operations(&names)? {
        let (name, lens, bound, entrants) = LOOPS[index];
        for &len in lens.iter().filter(|&&len| bench.options.admits(len)) {
            let label = if lens.len() > 1 {
                format!("{name} {len}")
            } else {
                name.into()
            };
            let times = race(entrants(len), bench.options.pace()).context(label.clone())?;
            let bounds = [(OPERATORS, 1.0), (NEW_FORMS, bound)].into_iter();
            let run = bounds.filter(|(form, _)| times.names().any(|name| name == *form));
            let targets =
                run.map(|(form, bound)| Target::at_least(bound, "x rug", times.speed(form, RUG)));
            report.row(Row::new(label, len).speeds(&times, RUG).targets(targets))?;
        }
    }
    Ok(())
}

/// Random numbers of `len` limbs and either sign.
fn signed(count: usize, len: usize, seed: u64) -> Vec<Rug> {
    let mut rng = Rng::with_seed(seed);
    let number =
        |_| testkit::to_gmp(&Kind::Random.limbs(&mut rng, len)) * if rng.bool() { -1 } else { 1 };
    (0..count).map(number).collect()
}

fn ours(number: &Rug) -> Integer {
    Integer::from_parts(
        *number < 0,
        Natural::from_limbs(number.to_digits(Order::Lsf)),
    )
}

fn all_ours(numbers: &[Rug]) -> Vec<Integer> {
    numbers.iter().map(ours).collect()
}

fn answer(number: &Integer) -> Answer {
    Answer::limbs(number.magnitude().limbs())
}
