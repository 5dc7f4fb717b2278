//! The automatic multiplier: at each level, the method that measured fastest for that shape.
//!
//! | tier | for | where |
//! |---|---|---|
//! | small | both operands of up to 16 limbs | `kernels/small.rs` in `digits` |
//! | base case | below the first crossover | `kernels/basecase.rs` in `digits` |
//! | Toom-Cook on vectors | every level at once, with AVX-512 | `toom/vectors/` |
//! | Toom-Cook | a step of a routine, whose products come back here | `toom/` |
//! | iterated Toom-Cook | the same for each block of a much longer operand | `unbalanced.rs` |
//! | FFT | complex, in doubles, within a proved bound | `fft/` |
//! | NTT | from the last crossover | `ntt/` |
//! | pieces | past the longest NTT, or a memory budget | `low_memory.rs` |
//!
//! `thresholds.rs` looks the crossovers up, and `scratch.rs` says what memory each method takes.
//! `prepared.rs` and `wrapped.rs` choose between the transforms for products of those kinds.

mod generated;
pub mod low_memory;
mod prepared;
mod scratch;
#[cfg(test)]
mod tests;
mod thresholds;
mod unbalanced;
mod wrapped;

use alloc::collections::TryReserveError;

use digits::kernels::{GUARDS_FLOATS, KernelSet, Kernels, mul_if_small};

pub use prepared::Transformed;
use scratch::{has_ntt, step_scratch_len};
pub use thresholds::{Crossover, Method, RATIOS_IN_EIGHTHS, Tuning};
use unbalanced::Iterated;

use crate::memory::{Allocated, expect_memory, with_scratch};
use crate::pool;
use crate::shape::{Shape, assert_product_fits};
use crate::toom::{Recurse, Routine, ToomStep, mul_trimmed, vectors};
use crate::transform::{fft, ntt};

/// `out = a * b`, on 64-bit limbs with the least significant first.
///
/// The operands may come in either order of lengths, empty, or with high zero limbs, and `out` may
/// hold anything on entry. Passing the same slice twice squares it, which is faster.
///
/// ```
/// let mut out = [0; 3];
/// toomcook_core::mul_limbs(&mut out, &[u64::MAX, 1], &[2]);
/// assert_eq!(out, [u64::MAX - 1, 3, 0]);
/// ```
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`, or if scratch space cannot be allocated.
/// [`try_mul_limbs`] returns an error for that.
#[inline(always)]
#[track_caller]
pub fn mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) {
    expect_memory(try_mul_limbs(out, a, b));
}

/// [`mul_limbs`], with an error where scratch space cannot be allocated.
///
/// # Errors
/// The allocator's. The contents of `out` are then unspecified.
///
/// # Panics
/// Unless `out.len() == a.len() + b.len()`.
#[inline(always)]
#[track_caller]
pub fn try_mul_limbs(out: &mut [u64], a: &[u64], b: &[u64]) -> Result<(), TryReserveError> {
    #[inline(never)]
    #[track_caller]
    fn out_of_line(out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        if out.len() < ALWAYS_BASE_BELOW {
            assert_product_fits(out, a, b);
            Kernels::active().mul_or_square(out, a, b);
            return Ok(());
        }
        Dispatcher::active().mul(out, a, b)
    }
    // The smallest products cost little more than a call, so they go to their kernel inline.
    match mul_if_small(out, a, b) {
        true => Ok(()),
        false => out_of_line(out, a, b),
    }
}

/// The automatic multiplier on one kernel set.
#[derive(Clone, Copy, Debug)]
pub struct Dispatcher<'a> {
    /// The kernels that it runs.
    pub kernels: Kernels,
    /// The crossovers that it reads.
    pub tuning: &'a Tuning<'a>,
    /// Whether large products may use the pool.
    may_fork: bool,
    /// Whether the FFT may run. The NTT takes half its memory.
    may_fft: bool,
}

impl<'a> Dispatcher<'a> {
    /// `out = a * b`, as [`try_mul_limbs`].
    #[inline]
    #[track_caller]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Allocated {
        assert_product_fits(out, a, b);
        mul_trimmed(out, a, b, &mut [], &self.recurse())
    }

    /// `out = a * b`, for operands that are not empty.
    ///
    /// The first step to find `scratch` too short allocates for all below it.
    pub fn product(&self, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) -> Allocated {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let shape = Shape::of(long, short);
        match self.tuning.method(shape) {
            Method::Fft if let Some(way) = self.fft_way(shape) => self.fft(way, out, long, short),
            Method::Fft | Method::Ntt if has_ntt(shape) => {
                ntt::mul(self.kernels, out, long, short, self.forks_ntt(out.len()))
            }
            Method::Fft | Method::Ntt => low_memory::mul(self, out, long, short, usize::MAX),
            _ if unbalanced::tasks(self, shape) > 1 => {
                unbalanced::mul_in_tasks(self, out, long, short)
            }
            Method::Vectors if vectors::suits(self.kernels, shape) => {
                with_scratch(scratch, vectors::scratch_len(shape), |scratch| {
                    vectors::mul(self.kernels, out, long, short, scratch);
                    Ok(())
                })
            }
            Method::Basecase | Method::Vectors => {
                self.kernels.mul_or_square(out, long, short);
                Ok(())
            }
            Method::Split(routine) => self.split(routine, out, long, short, scratch),
            Method::Iterate(routine) => {
                Iterated::new(self, routine, shape).mul(out, long, short, scratch)
            }
        }
    }

    #[inline(never)]
    fn fft(&self, way: fft::Way, out: &mut [u64], long: &[u64], short: &[u64]) -> Allocated {
        let shape = Shape::of(long, short);
        let workers = fft::Workers::new(self.kernels, self.forks_way(way, shape));
        // Transforms that are too short to share can still be many.
        if !workers.parallel && self.forks_fft(out.len()) && unbalanced::tasks(self, shape) > 1 {
            return unbalanced::mul_in_tasks(self, out, long, short);
        }
        let mul_low = |out: &mut [u64], a: &[u64], b: &[u64]| self.mul(out, a, b);
        fft::mul(workers, way, out, long, short, mul_low)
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
        let step = ToomStep::new(self.kernels, routine, shape, self.forks_plan(shape));
        with_scratch(scratch, step_scratch_len(&step, shape), |scratch| {
            step.run(out, long, short, scratch, &self.serial().recurse())
        })
    }

    /// The dispatcher of the best kernels that the CPU has and `TOOMCOOK_KERNEL` allows.
    #[inline]
    pub fn active() -> Dispatcher<'a> {
        Dispatcher::new(Kernels::active())
    }

    /// The dispatcher of these kernels, with their committed table.
    #[inline]
    pub fn new(kernels: Kernels) -> Dispatcher<'a> {
        Dispatcher::with_tuning(kernels, Tuning::of(kernels.set()))
    }

    /// The dispatcher of these kernels, with any table.
    #[inline]
    pub fn with_tuning(kernels: Kernels, tuning: &'a Tuning<'a>) -> Dispatcher<'a> {
        Dispatcher {
            kernels,
            tuning,
            may_fork: true,
            may_fft: GUARDS_FLOATS,
        }
    }

    /// The same dispatcher, kept to the calling thread.
    #[inline]
    pub fn serial(self) -> Dispatcher<'a> {
        Dispatcher {
            may_fork: false,
            ..self
        }
    }

    /// [`Self::product`] as the multiplier of subproblems.
    #[inline]
    pub fn recurse(&self) -> impl Recurse {
        |out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]| {
            self.product(out, a, b, scratch)
        }
    }

    /// Whether a step of a plan on this shape shares its subproblems among threads.
    #[inline]
    pub fn forks_plan(&self, shape: Shape) -> bool {
        let grain = self.tuning.plan_grain;
        self.may_fork && shape.area() >= grain.saturating_mul(grain) && pool::threads() > 1
    }

    /// The same dispatcher, with the NTT in place of the FFT.
    fn frugal(self) -> Dispatcher<'a> {
        Dispatcher {
            may_fft: false,
            ..self
        }
    }

    /// How the FFT would make this product, if it may and can.
    #[inline]
    fn fft_way(&self, shape: Shape) -> Option<fft::Way> {
        let Shape { x_len, y_len, .. } = shape.longer_first();
        self.may_fft
            .then(|| self.fft_workers(0).way(x_len, y_len))?
    }

    /// What an FFT of so many limbs runs on.
    #[inline]
    fn fft_workers(&self, len: usize) -> fft::Workers {
        fft::Workers::new(self.kernels, self.forks_fft(len))
    }

    /// Whether an FFT of so many limbs shares its work among threads.
    #[inline]
    fn forks_fft(&self, len: usize) -> bool {
        self.may_fork && len / 2 >= self.tuning.fft_grain.max(1) && pool::threads() > 1
    }

    /// Whether this way to a product shares each transform. One that wraps is longer than its FFT.
    #[inline]
    fn forks_way(&self, way: fft::Way, shape: Shape) -> bool {
        let short_len = shape.x_len.min(shape.y_len);
        self.forks_fft(way.geometry().limbs().max(2 * short_len))
    }

    /// Whether an NTT for a product of this length shares its work among threads.
    pub fn forks_ntt(&self, out_len: usize) -> bool {
        self.may_fork && out_len / 2 >= self.tuning.ntt_grain && pool::threads() > 1
    }
}

/// Below this length of the product, every kernel set takes its base case for every shape.
pub const ALWAYS_BASE_BELOW: usize = {
    let mut least = usize::MAX;
    let mut index = 0;
    while index < KernelSet::ALL.len() {
        let first_crossover = Tuning::of(KernelSet::ALL[index]).first_crossover();
        if first_crossover < least {
            least = first_crossover;
        }
        index += 1;
    }
    2 * least
};
