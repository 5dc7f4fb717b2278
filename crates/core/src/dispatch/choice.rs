//! The one place where a method is chosen, and with it the FFT or the NTT, and the threads.

use digits::internal::Context;

use super::{Dispatcher, Method};
use crate::pieces::Stretches;
use crate::shape::Shape;
use crate::toom::{Routine, vectors};
use crate::transform::fft::Fft;
use crate::transform::ntt::Ntt;
use crate::transform::{Convolver, Strategy};

/// The first step of a whole product.
#[derive(Clone, Copy)]
pub(super) enum Step {
    Basecase,
    Vectors,
    Split(&'static Routine),
    Iterate(&'static Routine),
    Transform(Chosen, Strategy),
    /// A stretch of the long operand to each task, which chooses afresh.
    Stretches(Stretches),
    /// Past the longest transform: shorter products in turn.
    Cut,
}

/// The first step of a product modulo `B^len - 1`.
#[derive(Clone, Copy)]
pub(super) enum WrappedStep {
    /// One transform with just that modulus.
    Cyclic(Chosen),
    /// One modulo `B^(len / 2) + 1`, and a wrapped product of half the length.
    Halve(Chosen),
    /// The whole product, folded.
    Fold,
}

/// A transform, and the count of threads that share it.
#[derive(Clone, Copy)]
pub(super) enum Chosen {
    Fft(Fft, usize),
    Ntt(Ntt, usize),
}

impl Chosen {
    #[inline]
    pub fn convolver(&self) -> Convolver<'_> {
        match *self {
            Chosen::Fft(ref transform, threads) => Convolver { transform, threads },
            Chosen::Ntt(ref transform, threads) => Convolver { transform, threads },
        }
    }
}

/// A factor more than this many times longer than the others is better cut into pieces, against
/// one short transform of each other factor, than kept as one long transform.
const MOST_UNEVEN: usize = 4;

/// A stretch takes at least this many lengths of the short operand, so that it is still very uneven.
const LEAST_STRETCH_RATIO: usize = 4;

/// An NTT keeps to one thread below this grain, whatever the table says.
const LEAST_NTT_GRAIN: usize = 1024;

impl Dispatcher<'_> {
    /// The step for a shape whose `x` is the longer operand.
    #[inline]
    pub(super) fn step(&self, cx: &Context<'_>, shape: Shape) -> Step {
        let step = match self.thresholds.method(shape) {
            Method::Basecase => Step::Basecase,
            Method::Vectors => match vectors::suits(cx.kernels, shape) {
                true => Step::Vectors,
                false => Step::Basecase,
            },
            Method::Split(routine) => Step::Split(routine),
            Method::Iterate(routine) => Step::Iterate(routine),
            Method::Fft => {
                return (self.fft_step(cx, shape)).unwrap_or_else(|| self.ntt_step(cx, shape));
            }
            Method::Ntt => return self.ntt_step(cx, shape),
        };
        self.stretches(cx, shape).unwrap_or(step)
    }

    /// The method that one thread takes, which is the table's unless that cannot run. Past the
    /// longest transform there is none.
    pub fn method(&self, cx: &Context<'_>, shape: Shape) -> Option<Method> {
        match self.step(&cx.serial(), shape.longer_first()) {
            Step::Basecase => Some(Method::Basecase),
            Step::Vectors => Some(Method::Vectors),
            Step::Split(routine) => Some(Method::Split(routine)),
            Step::Iterate(routine) => Some(Method::Iterate(routine)),
            Step::Transform(Chosen::Fft(..), _) => Some(Method::Fft),
            Step::Transform(Chosen::Ntt(..), _) => Some(Method::Ntt),
            Step::Stretches(_) | Step::Cut => None,
        }
    }

    /// `None` if the FFT may not run, or has no transform that long.
    #[inline]
    fn fft_step(&self, cx: &Context<'_>, shape: Shape) -> Option<Step> {
        self.may_fft.then_some(())?;
        let (fft, strategy) = Fft::cheapest(cx.kernels, shape.x_len, shape.y_len)?;
        // A product that overhangs is longer than its transform.
        let threads = self.fft_threads(cx, fft.geometry.limbs().max(2 * shape.y_len));
        // Transforms that are too short to share can still be many.
        if threads == 1
            && self.fft_threads(cx, shape.out_len()) > 1
            && let Some(stretches) = self.stretches(cx, shape)
        {
            return Some(stretches);
        }
        Some(Step::Transform(Chosen::Fft(fft, threads), strategy))
    }

    fn ntt_step(&self, cx: &Context<'_>, shape: Shape) -> Step {
        let threads = self.ntt_threads(cx, shape.out_len());
        match Ntt::cheapest(cx.kernels, shape.x_len, shape.y_len, threads) {
            Some((ntt, strategy)) => Step::Transform(Chosen::Ntt(ntt, threads), strategy),
            None => Step::Cut,
        }
    }

    /// The long operand dealt out among threads, if that is worth it.
    #[inline]
    fn stretches(&self, cx: &Context<'_>, shape: Shape) -> Option<Step> {
        let grain = self.thresholds.uneven_grain;
        if shape.area() / 2 < grain {
            return None;
        }
        let most = (shape.area() / grain).min(shape.x_len / LEAST_STRETCH_RATIO / shape.y_len);
        let threads = if most < 2 { 1 } else { cx.threads() };
        // A whole count to a thread, and a few, in case one starts late.
        let count = most.min(threads * (most / threads).clamp(1, 4));
        (threads > 1).then(|| {
            Step::Stretches(Stretches {
                count,
                len: shape.x_len / count,
                seam_len: shape.y_len,
                task_scratch_len: 0,
            })
        })
    }

    /// The transform for a factor of `len` limbs and others of about `other_len`, if preparing it
    /// pays, and the limbs of a piece of those. It is chosen for the `planned_threads` of
    /// [`Self::ntt_threads`], and shared as suits a product of `out_len` limbs.
    #[inline]
    pub(super) fn for_factor(
        &self,
        cx: &Context<'_>,
        (len, other_len): (usize, usize),
        planned_threads: usize,
        out_len: usize,
    ) -> Option<(Chosen, usize)> {
        let shape = Shape::product(len, other_len).longer_first();
        if shape.y_len < self.thresholds.prepared_from.max(1) || len / MOST_UNEVEN > other_len {
            return None;
        }
        if self.prefers_fft(shape)
            && let Some(fft) = Fft::for_factor(cx.kernels, len, other_len)
        {
            let limbs = fft.geometry.limbs();
            return Some((Chosen::Fft(fft, self.fft_threads(cx, limbs)), limbs - len));
        }
        let (ntt, piece_len) = Ntt::for_factor(cx.kernels, len, other_len, planned_threads)?;
        Some((Chosen::Ntt(ntt, self.ntt_threads(cx, out_len)), piece_len))
    }

    /// A length of at least `min_len` at which a wrapped product beats the whole one, if any.
    pub(super) fn cheap_wrapped_len(&self, cx: &Context<'_>, min_len: usize) -> Option<usize> {
        if min_len < self.thresholds.wrapped_from {
            return None;
        }
        if self.wraps_by_fft(cx, min_len)
            && let Some(half) = Fft::negacyclic(cx.kernels, min_len.div_ceil(2))
        {
            return Some(2 * half.geometry.limbs());
        }
        Ntt::cyclic(cx.kernels, min_len).map(|ntt| ntt.geometry.limbs())
    }

    /// The step for a wrapped product of just this length.
    pub(super) fn wrapped_step(&self, cx: &Context<'_>, len: usize) -> WrappedStep {
        if !self.wraps_by_fft(cx, len)
            && let Some(ntt) = Ntt::cyclic(cx.kernels, len)
            && ntt.geometry.limbs() == len
        {
            return WrappedStep::Cyclic(Chosen::Ntt(ntt, self.ntt_threads(cx, len)));
        }
        let half = len.is_multiple_of(2).then(|| self.negacyclic(cx, len / 2));
        half.flatten().map_or(WrappedStep::Fold, WrappedStep::Halve)
    }

    /// The transform modulo `B^len + 1`, if there is one and it pays.
    pub(super) fn negacyclic(&self, cx: &Context<'_>, len: usize) -> Option<Chosen> {
        (self.may_fft && 2 * len >= self.thresholds.wrapped_from).then_some(())?;
        let fft = Fft::negacyclic_of(cx.kernels, len)?;
        Some(Chosen::Fft(fft, self.fft_threads(cx, len)))
    }

    #[inline]
    fn prefers_fft(&self, shape: Shape) -> bool {
        self.may_fft && self.thresholds.method(shape) != Method::Ntt
    }

    /// A wrapped product takes an FFT of half its length. So if that is the faster for the longest
    /// whole product that it holds, it stays so for wrapped ones up to twice as long.
    fn wraps_by_fft(&self, cx: &Context<'_>, len: usize) -> bool {
        let longest = Fft::longest(cx.kernels);
        let factor_len = len.min(longest) / 2;
        len / 2 <= longest && self.prefers_fft(Shape::product(factor_len, factor_len))
    }

    /// Whether a step of a plan on this shape shares its subproblems among threads.
    #[inline]
    pub fn forks_plan(&self, cx: &Context<'_>, shape: Shape) -> bool {
        let grain = self.thresholds.plan_grain;
        shape.area() >= grain.saturating_mul(grain) && cx.threads() > 1
    }

    #[inline]
    fn fft_threads(&self, cx: &Context<'_>, len: usize) -> usize {
        threads_from(cx, self.thresholds.fft_grain.max(1), len)
    }

    /// The threads of an NTT for a product of this length.
    #[inline]
    pub(super) fn ntt_threads(&self, cx: &Context<'_>, len: usize) -> usize {
        threads_from(cx, self.thresholds.ntt_grain.max(LEAST_NTT_GRAIN), len)
    }
}

/// Asking for the threads may start them, so a product of less than two grains does not.
#[inline]
fn threads_from(cx: &Context<'_>, grain: usize, len: usize) -> usize {
    if len / 2 < grain { 1 } else { cx.threads() }
}
