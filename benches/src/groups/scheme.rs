//! A scheme given at run time, against the built-in plan of the same scheme.

use anyhow::{Context, Result};
use benches::operand;
use digits::kernels::Kernels;
use toomcook::internal::{self, BUILTIN_ROUTINES, Method, MethodThresholds, Routine, Setup};
use toomcook::{Integer, Multiplier, Natural};

use super::Group;
use crate::entrant::{Answer, Entrant, OURS};
use crate::race::race;
use crate::report::{Report, Row};
use crate::shape::{Shape, grouped};
use crate::targets::Target;
use crate::{Bench, slices};

const LENGTHS: [usize; 2] = [500, 10_000];
const BUILT_IN: &str = "built in";
const RATIO: &str = "time ratio";

pub fn run(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Own scheme.** The time of a `Multiplier` over that of the same scheme built in. \
                   Both split at every level down to the base case.";
    report.table(Group::Scheme, caption, &[RATIO]);
    // Below this length the automatic multiplier, too, takes the base case.
    let (splits_from, _) = internal::MethodThresholds::of(bench.set).products[0][0];
    for &routine in BUILTIN_ROUTINES.iter() {
        let (x_parts, y_parts) = routine.split();
        if x_parts != y_parts {
            continue;
        }
        let own = Multiplier::new(routine.scheme.parse()?)?.threshold(splits_from - 1)?;
        for len in bench.options.lens(&LENGTHS) {
            let label = format!("split {x_parts},{y_parts} at {}", grouped(len));
            let entrants = vec![
                built_in(routine, splits_from, len),
                entrant(OURS, own.clone(), len),
            ];
            let times = race(entrants, bench.options.pace()).context(label.clone())?;
            let ratio = times.speed(BUILT_IN, OURS);
            let row = Row::new(label, len)
                .speeds(&times, BUILT_IN)
                .figure(RATIO, ratio);
            report.row(row.targets([Target::at_most(1.25, "x the time", ratio)]))?;
        }
    }
    Ok(())
}

/// `multiplier` on the same operands as the other entrants of a balanced row.
pub fn entrant(name: &str, multiplier: Multiplier, len: usize) -> Entrant {
    let operands = [1, 2].map(|seed| Integer::from(Natural::from_limbs(operand(len, seed))));
    Entrant::of(
        name,
        operands,
        move |[x, y]| multiplier.mul(x, y).expect("the rows are within reach"),
        |product| Answer::limbs(product.magnitude().limbs()),
    )
}

/// The automatic multiplier, with a table that has `routine` as its only method.
fn built_in(routine: &'static Routine, from: usize, len: usize) -> Entrant {
    let row = [(from, Method::Split(routine))];
    slices::multiplying(BUILT_IN, Shape::balanced(len), move |out, a, b| {
        let kernels = Kernels::active();
        let measured = internal::MethodThresholds::of(kernels.set());
        let thresholds = MethodThresholds {
            products: measured.products.map(|_| &row[..]),
            ..*measured
        };
        let product = Setup::with_thresholds(kernels, &thresholds).mul(out, a, b);
        product.expect("the rows fit in memory");
    })
}
