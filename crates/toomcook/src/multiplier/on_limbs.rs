//! A fixed scheme in base `2^64`: its plan as a routine, at every level, in one block of scratch to a task.

use digits::internal::{Context, Fallible};
use toomcook_core::internal::{
    ALWAYS_BASE_BELOW, BLOCK_SLACK, Dispatcher, LIMB_BYTES, Routine, Shape, ToomStep, low_memory,
    mul_trimmed,
};

use super::Multiplier;
use crate::Error;

/// Levels fork until there are this many tasks to a thread. The last task to end then leaves the
/// other threads idle for a small part of the time. More would only take more scratch.
const TASKS_PER_THREAD: usize = 12;

/// One product, with its threads and memory settled.
#[derive(Clone, Copy)]
pub struct Run<'a> {
    multiplier: &'a Multiplier,
    dispatcher: &'a Dispatcher<'a>,
    routine: &'a Routine,
    /// The count of levels, from the top, whose steps are parallel.
    parallel_levels: usize,
    /// The scratch for a problem at the first serial level, and for all those below it.
    serial_len: usize,
    /// Under a budget, the bytes that each direct product may allocate.
    direct_spare: Option<usize>,
}

impl<'a> Run<'a> {
    pub fn new(
        multiplier: &'a Multiplier,
        dispatcher: &'a Dispatcher<'a>,
        cx: &Context<'_>,
        routine: &'a Routine,
        shape: Shape,
    ) -> Result<Run<'a>, Error> {
        let mut run = Run {
            multiplier,
            dispatcher,
            routine,
            parallel_levels: 0,
            serial_len: 0,
            direct_spare: None,
        };
        // The largest problem of each level; the last is a direct one.
        let values = || {
            multiplier
                .longest_values(shape)
                .map(|len| Shape::product(len, len))
        };
        let problems = || std::iter::once(shape).chain(values());
        let mut tasks = 1;
        for problem in problems().take(values().count()) {
            if !dispatcher.forks_plan(cx, problem) || tasks >= TASKS_PER_THREAD * cx.threads() {
                break;
            }
            run.parallel_levels += 1;
            tasks *= routine.points();
        }

        let direct = values().last().unwrap_or(shape);
        let serial_len = |run: &Run<'_>| {
            let level = run.parallel_levels;
            run.scratch_below(problems().skip(level), level)
        };
        let Some(budget) = multiplier.budget else {
            let direct_len = dispatcher.product_scratch_len(cx, direct);
            run.serial_len = serial_len(&run).saturating_add(direct_len);
            return Ok(run);
        };
        // Every task may hold a direct product's memory at once, so give up threads before speed.
        loop {
            run.serial_len = serial_len(&run);
            let held = run.scratch_below(problems(), 0).saturating_mul(LIMB_BYTES);
            let each = match run.parallel_levels {
                0 => low_memory::least_spare(dispatcher, cx, direct),
                _ => dispatcher.bytes(&cx.serial(), direct),
            };
            let needed = held.saturating_add(each.unwrap_or(usize::MAX).saturating_mul(tasks));
            match budget.spare(shape, needed) {
                Ok(spare) => {
                    run.direct_spare = Some((spare - held) / tasks);
                    return Ok(run);
                }
                Err(error) if run.parallel_levels == 0 => return Err(error),
                Err(_) => {
                    run.parallel_levels -= 1;
                    tasks /= routine.points();
                }
            }
        }
    }

    /// The scratch for the first of `problems`, which is at `level`, and for all those below it.
    fn scratch_below(&self, mut problems: impl Iterator<Item = Shape>, level: usize) -> usize {
        let is_split =
            |shape: &Shape| !self.multiplier.is_direct(shape.longer_first().x_len, level);
        let Some(shape) = problems.next().filter(is_split) else {
            return 0;
        };
        // Below the top, an operand may turn out short, and leave no room for values in `out`.
        let out_len = if level == 0 { shape.out_len() } else { 0 };
        let step = self.step(shape, level);
        let tasks = if step.is_parallel() {
            self.routine.points()
        } else {
            1
        };
        let below = self
            .scratch_below(problems, level + 1)
            .saturating_mul(tasks);
        (step.scratch_len(out_len)).saturating_add(below.saturating_add(BLOCK_SLACK))
    }

    /// `out = x * y`, for operands of the shape that this run was made for.
    pub fn mul(&self, cx: &Context<'_>, out: &mut [u64], x: &[u64], y: &[u64]) -> Fallible {
        mul_trimmed(out, x, y, |out, x, y| self.product(cx, out, x, y, 0))
    }

    #[inline]
    fn product(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        y: &[u64],
        level: usize,
    ) -> Fallible {
        if !self.multiplier.is_direct(x.len().max(y.len()), level) {
            return match level == self.parallel_levels {
                true => cx.reserve(self.serial_len, |cx| self.split(cx, out, x, y, level)),
                false => self.split(cx, out, x, y, level),
            };
        }
        if out.len() < ALWAYS_BASE_BELOW {
            cx.kernels.mul_or_square(out, x, y);
            return Ok(());
        }
        match self.direct_spare {
            Some(spare) => low_memory::mul(self.dispatcher, cx, out, x, y, spare),
            None => self.dispatcher.product(cx, out, x, y),
        }
    }

    fn split(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        x: &[u64],
        y: &[u64],
        level: usize,
    ) -> Fallible {
        let below = |cx: &Context<'_>, out: &mut [u64], x: &[u64], y: &[u64]| {
            self.product(cx, out, x, y, level + 1)
        };
        (self.step(Shape::of(x, y), level)).run(cx, out, x, y, &below)
    }

    #[inline]
    fn step(&self, shape: Shape, level: usize) -> ToomStep<'a> {
        ToomStep::new(self.routine, shape, level < self.parallel_levels)
    }
}
