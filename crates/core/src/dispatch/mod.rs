//! The automatic multiplier: at each level, the method that measured fastest for that shape.
//!
//! | tier | for | where |
//! |---|---|---|
//! | small | both operands of up to 16 limbs | `kernels/small.rs` in `digits` |
//! | base case | below the first threshold | `kernels/basecase.rs` in `digits` |
//! | Toom-Cook on vectors | every level at once, with AVX-512 | `toom/vectors/` |
//! | Toom-Cook | a step of a routine, whose products come back here | `toom/` |
//! | iterated Toom-Cook | the same for each block of a much longer operand | `iterated.rs` |
//! | FFT | complex, in doubles, within a proved bound | `transform/fft/` |
//! | NTT | from the last threshold | `transform/ntt/` |
//! | cuts | past the longest NTT, or a memory budget | `low_memory.rs` |
//!
//! `thresholds.rs` has the table, `choice.rs` makes every choice from it, and `scratch.rs` says
//! what memory each takes. `prepared.rs` and `wrapped.rs` make the products of those kinds.

mod choice;
mod generated;
mod iterated;
pub mod low_memory;
mod prepared;
mod scratch;
#[cfg(test)]
mod tests;
mod thresholds;
mod wrapped;

use digits::internal::{Context, Fallible, Multiplier, Product};
use digits::kernels::{GUARDS_FLOATS, KernelSet};

use choice::Step;
pub use scratch::BLOCK_SLACK;
pub use thresholds::{Method, MethodThresholds, RATIOS_IN_EIGHTHS, Threshold};

use crate::shape::Shape;
use crate::toom::{Recurse, Routine, ToomStep, mul_trimmed, vectors};
use crate::transform::Other;

/// The automatic multiplier on one table. Its kernels, threads and scratch are the context's.
#[derive(Clone, Copy, Debug)]
pub struct Dispatcher<'a> {
    /// The table.
    pub thresholds: &'a MethodThresholds<'a>,
    /// Below this length of the product, the table has the base case for every shape.
    base_below: usize,
    /// Whether the table's FFT may run. The NTT takes half its memory.
    may_fft: bool,
}

/// The dispatchers of the committed tables.
const COMMITTED: [Dispatcher; KernelSet::ALL.len()] = {
    let (mut all, mut index) = (
        [Dispatcher::new(MethodThresholds::of(KernelSet::Portable)); _],
        0,
    );
    while index < KernelSet::ALL.len() {
        let set = KernelSet::ALL[index];
        (all[set as usize], index) = (Dispatcher::new(MethodThresholds::of(set)), index + 1);
    }
    all
};

/// Below this length of the product, every kernel set takes its base case for every shape.
pub const ALWAYS_BASE_BELOW: usize = {
    let (mut least, mut index) = (usize::MAX, 0);
    while index < COMMITTED.len() {
        if COMMITTED[index].base_below < least {
            least = COMMITTED[index].base_below;
        }
        index += 1;
    }
    least
};

impl<'a> Dispatcher<'a> {
    /// The dispatcher of any table.
    #[inline]
    pub const fn new(thresholds: &'a MethodThresholds<'a>) -> Dispatcher<'a> {
        Dispatcher {
            thresholds,
            base_below: thresholds.first().saturating_mul(2),
            may_fft: GUARDS_FLOATS,
        }
    }

    /// The dispatcher of a kernel set's committed table.
    #[inline]
    pub fn of(set: KernelSet) -> &'static Dispatcher<'static> {
        static ALL: [Dispatcher; KernelSet::ALL.len()] = COMMITTED;
        &ALL[set as usize]
    }

    /// The same dispatcher, with the NTT in place of the FFT.
    fn without_fft(self) -> Dispatcher<'a> {
        Dispatcher {
            may_fft: false,
            ..self
        }
    }

    /// `out = a * b`, for operands that are not empty. The top level reserves for all below it.
    pub fn product(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let shape = Shape::of(long, short);
        match &self.step(cx, shape) {
            Step::Basecase => {
                cx.kernels.mul_or_square(out, long, short);
                Ok(())
            }
            step => cx.reserve(self.step_scratch_len(cx, step, shape), |cx| {
                self.run(cx, step, out, long, short)
            }),
        }
    }

    #[inline(never)]
    fn run(
        &self,
        cx: &Context<'_>,
        step: &Step,
        out: &mut [u64],
        long: &[u64],
        short: &[u64],
    ) -> Fallible {
        let shape = Shape::of(long, short);
        match *step {
            Step::Basecase => cx.kernels.mul_or_square(out, long, short),
            Step::Vectors => {
                let mut scratch = cx.take(vectors::scratch_len(shape))?;
                vectors::mul(cx.kernels, out, long, short, &mut scratch);
            }
            Step::Split(routine) => {
                let step = self.toom_step(cx, routine, shape);
                step.run(cx, out, long, short, &self.serial_recurse())?;
            }
            Step::Iterate(routine) => self.iterate(cx, routine, out, long, short)?,
            Step::Transform(ref chosen, strategy) => {
                (chosen.convolver()).mul(cx, strategy, out, (long, short), |out, a, b| {
                    self.below(chosen).mul(cx, out, a, b)
                })?;
            }
            Step::Stretches(stretches) => {
                let fork = cx.serial().fork();
                stretches.mul(cx, out, long, &|out, part, _| {
                    fork.run(|cx| self.product(cx, out, part, short))
                })?;
            }
            Step::Cut => low_memory::mul(self, cx, out, long, short, usize::MAX)?,
        }
        Ok(())
    }

    #[inline]
    fn toom_step<'r>(&self, cx: &Context<'_>, routine: &'r Routine, shape: Shape) -> ToomStep<'r> {
        ToomStep::new(routine, shape, self.forks_plan(cx, shape))
    }

    /// [`Self::product`] as the multiplier of subproblems, each on one thread.
    #[inline]
    fn serial_recurse(&self) -> impl Recurse {
        |cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]| {
            self.product(&cx.serial(), out, a, b)
        }
    }
}

impl Multiplier for Dispatcher<'_> {
    #[inline]
    fn mul(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        if out.len() < self.base_below {
            cx.kernels.mul_or_square(out, a, b);
            return Ok(());
        }
        mul_trimmed(out, a, b, |out, a, b| self.product(cx, out, a, b))
    }

    fn scratch_len(&self, cx: &Context<'_>, a_len: usize, b_len: usize) -> usize {
        let shape = Shape::product(a_len, b_len);
        let len = |square| self.product_scratch_len(cx, Shape { square, ..shape });
        // Squares have thresholds of their own, and so may take more.
        len(false).max(if a_len == b_len { len(true) } else { 0 })
    }

    fn square_scratch_len(&self, cx: &Context<'_>, len: usize) -> usize {
        let shape = Shape::product(len, len);
        self.product_scratch_len(
            cx,
            Shape {
                square: true,
                ..shape
            },
        )
    }

    fn scratch_bound(&self, cx: &Context<'_>, a_len: usize, b_len: usize) -> usize {
        self.most_scratch_len(cx, Shape::product(a_len, b_len))
    }

    fn prepared_bound(&self, _: &Context<'_>, a_len: usize, b_len: usize) -> usize {
        self.most_prepared_len(Shape::product(a_len, b_len))
    }

    fn wrapped_len(&self, cx: &Context<'_>, min_len: usize) -> Option<usize> {
        self.cheap_wrapped_len(cx, min_len)
    }

    fn mul_wrapped(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        self.wrapped(cx, out, a, Other::of(a, b))
    }

    fn mul_negacyclic(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
    ) -> Fallible<Option<u64>> {
        let Some(chosen) = self.negacyclic(cx, out.len()) else {
            return Ok(None);
        };
        let top = chosen.convolver().once(cx, out, a, Other::of(a, b))?;
        Ok(Some(top.into()))
    }

    fn prepared_len(&self, cx: &Context<'_>, len: usize, product: Product) -> Option<usize> {
        match product {
            Product::Whole(other_len) => self.whole_prepared_len(cx, len, other_len),
            Product::Wrapped(wrap) => self.wrapped_prepared_len(cx, len, wrap),
        }
    }

    fn prepare(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], product: Product) -> Fallible {
        match product {
            Product::Whole(other_len) => self.prepare_whole(cx, out, a, other_len),
            Product::Wrapped(wrap) => self.prepare_wrapped(cx, out, a, wrap),
        }
    }

    fn mul_prepared(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: (&[u64], &[u64]),
        b: &[u64],
        product: Product,
    ) -> Fallible {
        match product {
            Product::Whole(other_len) => {
                assert_eq!(out.len(), a.0.len() + b.len());
                self.mul_prepared_whole(cx, out, a, b, other_len)
            }
            Product::Wrapped(wrap) => {
                assert_eq!(out.len(), wrap);
                self.wrapped(cx, out, b, Other::Prepared(a.1, a.0.len()))
            }
        }
    }
}
