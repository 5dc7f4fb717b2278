//! The automatic multiplier: at each level, the method that measured fastest for that shape.

mod needs;
pub(crate) mod pieces;
#[cfg(test)]
mod tests;
mod tuning;
mod uneven;

use std::ptr;

use digits::kernels::{KernelSet, Kernels};

pub(crate) use needs::has_transform;
use needs::step_scratch_len;
pub use tuning::{Method, RATIOS_IN_EIGHTHS, Rung, Tuning};
use uneven::Blocks;

use crate::engine::{Recurse, Routine, Shape, Step, assert_product_fits, mul_trimmed};
use crate::memory::{Allocated, expect_memory, with_scratch};
use crate::{Error, pool, transform};

/// Below this length of the product, every kernel set takes its base case for every shape.
pub(crate) const ALWAYS_BASE_BELOW: usize = {
    let mut least = usize::MAX;
    let mut index = 0;
    while index < KernelSet::ALL.len() {
        let first_rung = Tuning::of(KernelSet::ALL[index]).first_rung();
        if first_rung < least {
            least = first_rung;
        }
        index += 1;
    }
    2 * least
};

/// `out = a * b` by the base case.
#[inline]
pub(crate) fn base_case(kernels: Kernels, out: &mut [u64], a: &[u64], b: &[u64]) {
    if ptr::eq(a, b) {
        kernels.square(out, a);
    } else {
        kernels.mul(out, a, b);
    }
}

/// The automatic multiplier on one kernel set.
#[derive(Clone, Copy, Debug)]
pub struct Ladder<'a> {
    pub(crate) kernels: Kernels,
    pub(crate) tuning: &'a Tuning<'a>,
    /// Whether large products may use the pool.
    may_fork: bool,
}

impl<'a> Ladder<'a> {
    /// The ladder of the best kernels that the CPU has and `TOOMCOOK_KERNEL` allows.
    #[inline]
    pub fn active() -> Ladder<'a> {
        Ladder::new(Kernels::active())
    }

    /// The ladder of these kernels, with their committed table.
    #[inline]
    pub fn new(kernels: Kernels) -> Ladder<'a> {
        Ladder::with_tuning(kernels, Tuning::of(kernels.set()))
    }

    /// The ladder of these kernels, with any table.
    #[inline]
    pub fn with_tuning(kernels: Kernels, tuning: &'a Tuning<'a>) -> Ladder<'a> {
        Ladder {
            kernels,
            tuning,
            may_fork: true,
        }
    }

    /// The same ladder, kept to the calling thread.
    #[inline]
    pub fn serial(self) -> Ladder<'a> {
        Ladder {
            may_fork: false,
            ..self
        }
    }

    /// `out = a * b`, as [`crate::try_mul_limbs`].
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), Error> {
        assert_product_fits(out, a, b);
        Ok(self.padded_product(out, a, b)?)
    }

    /// A length of at least `min_len` at which a wrapped product beats the whole one, if any.
    pub fn wrapped_len(&self, min_len: usize) -> Option<usize> {
        // Its transform is no longer than that of the whole product.
        let pays =
            min_len >= self.tuning.wrapped_from && has_transform(Shape::product(min_len, min_len));
        pays.then(|| transform::wrapped_len(min_len))
    }

    /// `out = a * b` modulo `2^(64 * out.len()) - 1`, for a length from [`Self::wrapped_len`].
    pub fn mul_wrapped(&self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let parallel = self.forks_transform(out.len());
        expect_memory(transform::mul_wrapped(self.kernels, out, a, b, parallel));
    }

    /// `out = a * b`, for operands that may be empty or have high zero limbs.
    #[inline]
    pub(crate) fn padded_product(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        mul_trimmed(out, a, b, &mut [], &self.recurse())
    }

    /// [`Self::product`] as the multiplier of subproblems.
    #[inline]
    pub(crate) fn recurse(&self) -> impl Recurse {
        |out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]| {
            self.product(out, a, b, scratch)
        }
    }

    /// `out = a * b`, for operands that are not empty.
    ///
    /// The first step to find `scratch` too short allocates for all below it.
    pub(crate) fn product(
        &self,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        scratch: &mut [u64],
    ) -> Allocated {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let shape = Shape::of(long, short);
        match self.tuning.method(shape) {
            Method::Transform if !has_transform(shape) => {
                pieces::mul(self, out, long, short, usize::MAX)
            }
            Method::Transform => {
                let parallel = self.forks_transform(out.len());
                transform::mul(self.kernels, out, long, short, parallel)
            }
            _ if uneven::tasks(self, shape) > 1 => uneven::mul_in_tasks(self, out, long, short),
            Method::Base => {
                base_case(self.kernels, out, long, short);
                Ok(())
            }
            Method::Split(routine) => self.split(routine, out, long, short, scratch),
            Method::Iterate(routine) => {
                Blocks::new(self, routine, shape).mul(out, long, short, scratch)
            }
        }
    }

    #[inline(never)]
    fn split(
        &self,
        routine: &Routine,
        out: &mut [u64],
        long: &[u64],
        short: &[u64],
        scratch: &mut [u64],
    ) -> Allocated {
        let shape = Shape::of(long, short);
        let step = Step::new(self.kernels, routine, shape, self.forks_plan(shape));
        with_scratch(scratch, step_scratch_len(&step, shape), |scratch| {
            step.run(out, long, short, scratch, &self.serial().recurse())
        })
    }

    /// Whether a step of a plan on this shape shares its subproblems among threads.
    #[inline]
    pub(crate) fn forks_plan(&self, shape: Shape) -> bool {
        let grain = self.tuning.plan_grain;
        self.may_fork && shape.area() >= grain.saturating_mul(grain) && pool::threads() > 1
    }

    /// Whether a transform for a product of this length shares its work among threads.
    pub(crate) fn forks_transform(&self, out_len: usize) -> bool {
        self.may_fork && out_len / 2 >= self.tuning.transform_grain && pool::threads() > 1
    }
}
