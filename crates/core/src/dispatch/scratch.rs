//! How much memory each method takes.

use digits::internal::{Buffer, Context};

use super::choice::{Chosen, Step};
use super::{ALWAYS_BASE_BELOW, Dispatcher};
use crate::shape::{LIMB_BYTES, Shape};
use crate::toom::{ToomStep, vectors};
use crate::transform::Strategy;
use crate::transform::fft::Fft;

/// Scratch for all the levels of a serial product by plans, per limb of its longer operand. A split
/// `k,k` takes under `8 - 8/k` of these and leaves a `k`-th of the length to the next level; the
/// rest is for temporaries and headroom.
pub(super) const SCRATCH_PER_LIMB: usize = 10;

/// Scratch for any method but the FFT on one thread, per limb of the product. With the operands and
/// the result, that makes a peak of eight times the result.
pub(super) const MOST_SCRATCH_PER_LIMB: usize = 6;

/// Scratch for the FFT, per limb of the product or of its longest transform, and beside that for
/// its blocks of leaves.
pub(super) const MOST_FFT_SCRATCH: (usize, usize) = (13, 3 << 10);

/// What a reserved block takes beyond its length.
pub const BLOCK_SLACK: usize = 2 * Buffer::SLACK;

impl Dispatcher<'_> {
    /// What [`Self::product`] takes from the context. Tasks on other threads may take their own.
    pub fn product_scratch_len(&self, cx: &Context<'_>, shape: Shape) -> usize {
        let shape = shape.longer_first();
        match shape.y_len == 0 || shape.out_len() < self.base_below {
            true => 0,
            false => self.step_scratch_len(cx, &self.step(cx, shape), shape),
        }
    }

    #[inline]
    pub(super) fn step_scratch_len(&self, cx: &Context<'_>, step: &Step, shape: Shape) -> usize {
        match *step {
            Step::Basecase | Step::Cut => 0,
            Step::Vectors => vectors::scratch_len(shape) + Buffer::SLACK,
            Step::Split(routine) => toom_scratch_len(&self.toom_step(cx, routine, shape), shape),
            Step::Iterate(routine) => self.iterated_scratch_len(cx, routine, shape),
            Step::Stretches(stretches) => stretches.scratch_len(shape.y_len),
            Step::Transform(ref chosen, strategy) => {
                let own = chosen.convolver().scratch_len(strategy, shape);
                if strategy != Strategy::Overhang {
                    return own;
                }
                let len = shape.out_len() - chosen.convolver().transform.limbs();
                let low = Shape {
                    x_len: len,
                    y_len: len,
                    ..shape
                };
                own.max(self.below(chosen).product_scratch_len(cx, low))
            }
        }
    }

    /// The dispatcher for the short product of an overhang, which must not take the more memory.
    #[inline]
    pub(super) fn below(&self, chosen: &Chosen) -> Self {
        match chosen {
            Chosen::Fft(..) => *self,
            Chosen::Ntt(..) => self.without_fft(),
        }
    }

    /// The bytes that [`Self::product`] allocates. They are not known past the longest transform,
    /// nor where tasks allocate for themselves.
    pub fn bytes(&self, cx: &Context<'_>, shape: Shape) -> Option<usize> {
        let shape = shape.longer_first();
        let step = self.step(cx, shape);
        let lists = match step {
            Step::Basecase => return Some(0),
            Step::Stretches(_) | Step::Cut => return None,
            Step::Split(_) | Step::Iterate(_) if self.forks_plan(cx, shape) => return None,
            // The lists of tasks: under 32 words for each row, or share of a pass.
            Step::Transform(Chosen::Fft(_, threads @ 2..) | Chosen::Ntt(_, threads @ 2..), _) => {
                32 * (64 + 16 * threads + shape.out_len() / 2048)
            }
            _ => 0,
        };
        let len = self.step_scratch_len(cx, &step, shape);
        len.checked_add(BLOCK_SLACK + lists)?
            .checked_mul(LIMB_BYTES)
    }

    /// A bound on the limbs of a factor that is prepared for this shape, or for a smaller one. The
    /// FFT takes two words for each 28 bits or more, and a block.
    pub(super) fn most_prepared_len(&self, shape: Shape) -> usize {
        if shape.out_len() < (self.thresholds.prepared_from).min(self.thresholds.wrapped_from) {
            return 0;
        }
        (shape.out_len().saturating_mul(MOST_SCRATCH_PER_LIMB)).saturating_add(1 << 10)
    }

    /// A bound on the limbs that [`Self::product`] allocates for this shape, or for a smaller one.
    pub(super) fn most_scratch_len(&self, cx: &Context<'_>, shape: Shape) -> usize {
        if shape.out_len() < ALWAYS_BASE_BELOW {
            return shape.out_len() * MOST_SCRATCH_PER_LIMB;
        }
        let (per_limb, blocks) = MOST_FFT_SCRATCH;
        let fft = per_limb * shape.out_len().min(Fft::longest(cx.kernels)) + blocks;
        let serial = shape.out_len().saturating_mul(MOST_SCRATCH_PER_LIMB);
        (serial.max(fft)).max(self.bytes(cx, shape).unwrap_or(0) / LIMB_BYTES)
    }
}

/// What a step and all the levels below it take from one context.
#[inline]
pub(super) fn toom_scratch_len(step: &ToomStep<'_>, shape: Shape) -> usize {
    let below = match step.is_parallel() {
        true => 0,
        false => (step.subproblem().longer_first().x_len).saturating_mul(SCRATCH_PER_LIMB),
    };
    step.scratch_len(shape.out_len()).saturating_add(below)
}
