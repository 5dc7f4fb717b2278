//! Our time on one shape over our time on another: squares, growth, and steps in the curve.

use anyhow::{Result, ensure};

use super::Group;
use crate::Bench;
use crate::entrant::OURS;
use crate::race::{Pace, Times, race_checking};
use crate::report::{Report, Row};
use crate::shape::{self, Shape, grouped};
use crate::slices;
use crate::targets::Target;

const SQUARE_LENGTHS: [usize; 4] = [4096, 40_000, 262_144, 1_048_576];
const GROWTH: (usize, usize) = (400_000, 4_000_000);
/// Below this range one more limb is itself a large part of the work.
const SWEEP: std::ops::RangeInclusive<usize> = 32..=1_048_576;
const SWEEP_STEP_PERCENT: usize = 5;
/// How many of the steepest intervals are narrowed down to one limb.
const SUSPECTS: usize = 6;

const RATIO: &str = "time ratio";
const BEFORE: &str = "before";

pub fn ratios(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption = "**Scaling.** A square's time over a product's, and the growth of a product's.";
    report.table(Group::Scaling, caption, &[RATIO]);
    let pace = bench.options.pace();
    for len in bench.options.lens(&SQUARE_LENGTHS) {
        let label = format!("square, {}", grouped(len));
        report.row(bounded(
            label,
            Shape::balanced(len),
            Shape::Square(len),
            0.75,
            pace,
        )?)?;
    }
    let (from, to) = GROWTH;
    if bench.options.admits(to) {
        let label = format!("{} to {}", grouped(from), grouped(to));
        report.row(bounded(
            label,
            Shape::balanced(from),
            Shape::balanced(to),
            15.0,
            pace,
        )?)?;
    }
    Ok(())
}

pub fn sweep(bench: &Bench, report: &mut Report) -> Result<()> {
    let caption =
        "**Sweep.** The steepest steps for one more limb, found on a fine grid of lengths.";
    report.table(Group::Sweep, caption, &[RATIO]);
    let pace = bench.options.pace();
    let glance = Pace {
        total: pace.total / 12,
        ..pace
    };
    let rise = |low, high| {
        let entrants = [(BEFORE, low), (OURS, high)];
        let entrants = entrants.map(|(name, len)| slices::ours(name, Shape::balanced(len)));
        // Only a search: the lengths that it finds are measured again, and checked.
        let times = race_checking(entrants.into(), glance, |_, _| Ok(()))?;
        // Beyond what the longer operands account for.
        Ok(times.speed(BEFORE, OURS) * low as f64 / high as f64)
    };

    let mut intervals = Vec::new();
    for range in bench.options.ranges(SWEEP) {
        let step = bench.options.step.unwrap_or(SWEEP_STEP_PERCENT);
        let grid: Vec<_> = shape::steps(range, step).collect();
        for &[low, high] in grid.array_windows() {
            intervals.push((rise(low, high)?, low, high));
        }
    }
    intervals.sort_by(|a, b| b.0.total_cmp(&a.0));
    for &(_, low, high) in intervals.iter().take(SUSPECTS) {
        let len = steepest_step(low, high, rise)?;
        let label = format!("{} to {}", grouped(len), grouped(len + 1));
        report.row(bounded(
            label,
            Shape::balanced(len),
            Shape::balanced(len + 1),
            1.15,
            pace,
        )?)?;
    }
    Ok(())
}

/// The length in `low..high` after which the time jumps, by keeping the half that rises more.
fn steepest_step(
    mut low: usize,
    mut high: usize,
    rise: impl Fn(usize, usize) -> Result<f64>,
) -> Result<usize> {
    while high - low > 1 {
        let middle = low.midpoint(high);
        if rise(low, middle)? > rise(middle, high)? {
            high = middle;
        } else {
            low = middle;
        }
    }
    Ok(low)
}

/// The row for the time of `after` over that of `before`, which should be at most `bound`.
fn bounded(label: String, before: Shape, after: Shape, bound: f64, pace: Pace) -> Result<Row> {
    let times = checked_pair(before, after, pace)?;
    let ratio = times.speed(BEFORE, OURS);
    let row = Row::new(label, after.lens().0).speeds(&times, BEFORE);
    Ok(row
        .figure(RATIO, ratio)
        .targets([Target::at_most(bound, "x the time", ratio)]))
}

fn checked_pair(before: Shape, after: Shape, pace: Pace) -> Result<Times> {
    let entrants = vec![slices::ours(BEFORE, before), slices::ours(OURS, after)];
    race_checking(entrants, pace, |name, answer| {
        let shape = if name == BEFORE { before } else { after };
        let (_, expected) = slices::gmp(shape).work.answer();
        ensure!(
            answer == expected,
            "{shape:?}: our result differs from GMP's"
        );
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_jump_in_a_rising_curve_is_found_to_the_limb() {
        for jump in [1000, 1023, 1049] {
            let time = |len: usize| len as f64 * if len > jump { 1.2 } else { 1.0 };
            let rise = |low, high| Ok(time(high) / time(low));
            assert_eq!(steepest_step(1000, 1050, rise).unwrap(), jump);
        }
    }
}
