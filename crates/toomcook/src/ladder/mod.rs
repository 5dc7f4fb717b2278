//! The automatic multiplier: at each level, the method that measured fastest for that shape.

pub(crate) mod pieces;
mod tuning;
mod uneven;

use std::ptr;

use digits::kernels::{KernelSet, Kernels};

pub use tuning::{Method, RATIOS_IN_EIGHTHS, Rung, Tuning};
use uneven::Blocks;

use crate::engine::{Recurse, Routine, Shape, Step, assert_product_fits, mul_trimmed};
use crate::memory::{Allocated, LIMB_BYTES, expect_memory, with_scratch};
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

/// Scratch for all the levels of a serial product, per limb of its longer operand. A split `k,k`
/// takes under `8 - 8/k` of these and leaves a `k`-th of the length to the next level; the rest is
/// for temporaries and headroom.
const SCRATCH_PER_LIMB: usize = 10;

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
        let pays = min_len >= self.tuning.wrapped_from
            && transform_bytes(Shape::product(min_len, min_len)).is_some();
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
            Method::Transform if transform_bytes(shape).is_none() => {
                pieces::mul(self, out, long, short, usize::MAX)
            }
            Method::Transform => transform::mul(
                self.kernels,
                out,
                long,
                short,
                self.forks_transform(out.len()),
            ),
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

    /// The scratch that a serial [`Self::product`] takes. A transform allocates its own instead.
    pub(crate) fn scratch_len(&self, shape: Shape) -> usize {
        let shape = shape.longer_first();
        match self.tuning.method(shape) {
            Method::Base | Method::Transform => 0,
            Method::Split(routine) => {
                step_scratch_len(&Step::new(self.kernels, routine, shape, false), shape)
            }
            Method::Iterate(routine) => Blocks::new(&self.serial(), routine, shape).scratch_len(),
        }
    }

    /// The bytes that a serial [`Self::product`] allocates, unless it is past the longest transform.
    pub(crate) fn allocated_bytes(&self, shape: Shape) -> Option<usize> {
        match self.transforms(shape) {
            true => transform_bytes(shape),
            false => self.scratch_len(shape).checked_mul(LIMB_BYTES),
        }
    }

    /// A bound on what [`Self::product`] allocates for this shape or any smaller, on any threads.
    pub(crate) fn most_bytes(&self, shape: Shape) -> usize {
        shape.out_len().saturating_mul(48)
    }

    /// Whether this shape goes to the transform.
    pub(crate) fn transforms(&self, shape: Shape) -> bool {
        matches!(self.tuning.method(shape.longer_first()), Method::Transform)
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

/// The scratch for a step and all the levels below it.
#[inline]
fn step_scratch_len(step: &Step<'_>, shape: Shape) -> usize {
    let below = step.subproblem().longer_first().x_len;
    step.scratch_len(shape.out_len(), below.saturating_mul(SCRATCH_PER_LIMB))
}

fn transform_bytes(shape: Shape) -> Option<usize> {
    transform::scratch_bytes(shape.x_len, shape.y_len, shape.square)
}
