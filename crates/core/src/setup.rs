//! What the context of the automatic multiplier is made from.

use digits::internal::{Allocator, Context, Fallible, Heap, Multiplier, Pool, Scratch, Thresholds};
use digits::kernels::Kernels;

use crate::dispatch::{Dispatcher, MethodThresholds};
use crate::pool::POOL;

/// A dispatcher, and the kernels and threads to run it on.
#[derive(Clone, Copy)]
pub struct Setup<'a> {
    /// The kernels.
    pub kernels: Kernels,
    /// The multiplier.
    pub dispatcher: Dispatcher<'a>,
    pool: Option<&'a dyn Pool>,
}

impl<'a> Setup<'a> {
    /// The best kernels that the CPU has and `TOOMCOOK_KERNEL` allows.
    #[inline]
    pub fn active() -> Setup<'a> {
        Setup::new(Kernels::active())
    }

    /// These kernels, with their committed table and the caller's pool.
    #[inline]
    pub fn new(kernels: Kernels) -> Setup<'a> {
        Setup {
            kernels,
            dispatcher: *Dispatcher::of(kernels.set()),
            pool: POOL,
        }
    }

    /// These kernels, with any table.
    #[inline]
    pub fn with_thresholds(kernels: Kernels, thresholds: &'a MethodThresholds<'a>) -> Setup<'a> {
        Setup {
            dispatcher: Dispatcher::new(thresholds),
            ..Setup::new(kernels)
        }
    }

    /// The same, kept to the calling thread.
    #[inline]
    pub fn serial(self) -> Setup<'a> {
        Setup { pool: None, ..self }
    }

    /// Runs `work`, with scratch from the heap.
    #[inline]
    pub fn run<T>(&self, work: impl FnOnce(&Context<'_>) -> T) -> T {
        self.run_in(&Heap, work)
    }

    /// Runs `work`, with scratch from `allocator`.
    #[inline]
    pub fn run_in<T>(&self, allocator: &dyn Allocator, work: impl FnOnce(&Context<'_>) -> T) -> T {
        Scratch::on_stack::<0, _>(allocator, |scratch| {
            work(&Context {
                kernels: self.kernels,
                multiplier: &self.dispatcher,
                thresholds: Thresholds::tuned(self.kernels.set()),
                pool: self.pool,
                scratch,
            })
        })
    }

    /// `out = a * b`, on the terms of [`crate::mul_limbs`].
    #[inline]
    #[track_caller]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        crate::shape::assert_product_fits(out, a, b);
        self.run(|cx| self.dispatcher.mul(cx, out, a, b))
    }
}
