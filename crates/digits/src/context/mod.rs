//! The context: all that an algorithm on limbs needs beside its operands. Not a stable API.

mod generated;
mod multiplier;
mod thresholds;

pub use multiplier::{Multiplier, Multiply, Product, Schoolbook};
pub use thresholds::Thresholds;

use crate::error::CapacityError;
use crate::kernels::Kernels;
use crate::kernels::scratch::{Buffer, Heap, Scratch};

/// The outcome of work that can only fail for want of memory. Its outputs then hold anything.
pub type Fallible<T = ()> = Result<T, CapacityError>;

/// The threads that long work may be shared among.
pub trait Pool: Sync {
    /// How many tasks may run at once. Asking may start the threads, so short work does not ask.
    fn threads(&self) -> usize;

    /// Runs each task once, side by side if a thread is free.
    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send));
}

impl dyn Pool + '_ {
    /// [`Pool::join`] for tasks with results.
    #[inline]
    pub fn both<A: Send, B: Send>(
        &self,
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (mut left, mut right, mut a, mut b) = (Some(left), Some(right), None, None);
        self.join(&mut || a = left.take().map(|task| task()), &mut || {
            b = right.take().map(|task| task())
        });
        a.zip(b).expect("a pool runs both tasks")
    }
}

/// What one operation runs on. It goes down through every algorithm, and stays on one thread.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The loops on limbs.
    pub kernels: Kernels,
    /// What makes the products that are past the shortest kernels.
    pub multiplier: &'a dyn Multiplier,
    /// Where the algorithms change their method.
    pub thresholds: &'a Thresholds,
    /// The threads, if any may be used.
    pub pool: Option<&'a dyn Pool>,
    /// Where temporary limbs come from.
    pub scratch: &'a Scratch<'a>,
}

impl<'a> Context<'a> {
    /// Operands of up to this length have a kernel of their own, which no multiplier beats.
    pub(crate) const SHORT: usize = 16;

    /// `out = a * b`, on the terms of [`Multiplier::mul`].
    #[inline]
    pub fn mul(&self, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        if a.len().max(b.len()) > Self::SHORT {
            return self.multiplier.mul(self, out, a, b);
        }
        self.kernels.mul_or_square(out, a, b);
        Ok(())
    }

    /// `a * b`, in `a.len() + b.len()` limbs of scratch.
    #[inline]
    pub fn product(&self, a: &[u64], b: &[u64]) -> Fallible<Buffer<'a>> {
        let mut out = self.take(a.len() + b.len())?;
        self.mul(&mut out, a, b)?;
        Ok(out)
    }

    /// `len` limbs of scratch, which hold anything.
    #[inline]
    pub fn take(&self, len: usize) -> Fallible<Buffer<'a>> {
        self.scratch.take(len)
    }

    /// `len` zero limbs of scratch.
    #[inline]
    pub fn zeros(&self, len: usize) -> Fallible<Buffer<'a>> {
        let mut limbs = self.take(len)?;
        limbs.fill(0);
        Ok(limbs)
    }

    /// Runs `work` with one block for the `len` limbs of scratch that it expects to hold at once.
    /// That is only an economy: what does not fit in the block is allocated apart.
    #[inline]
    pub fn reserve<T>(&self, len: usize, work: impl FnOnce(&Context<'_>) -> T) -> T {
        (self.scratch).reserve(len, |scratch| work(&Context { scratch, ..*self }))
    }

    /// The scratch that [`Self::mul`] takes for these lengths, to be reserved.
    #[inline]
    pub fn mul_scratch(&self, a_len: usize, b_len: usize) -> usize {
        match a_len.min(b_len) <= Self::SHORT {
            true => 0,
            false => self.multiplier.scratch_len(self, a_len, b_len),
        }
    }

    /// The same context, kept to the calling thread.
    #[inline]
    pub fn serial(&self) -> Context<'a> {
        Context {
            pool: None,
            ..*self
        }
    }

    /// How many tasks may run at once. See [`Pool::threads`].
    #[inline]
    pub fn threads(&self) -> usize {
        self.pool.map_or(1, Pool::threads)
    }

    /// What a task on another thread makes its own context from.
    #[inline]
    pub fn fork(&self) -> Fork<'a> {
        Fork(self.kernels, self.multiplier, self.thresholds, self.pool)
    }

    /// Runs two tasks on `len` limbs in all: side by side if that is enough to pay.
    #[inline]
    pub fn join<A: Send, B: Send>(
        &self,
        len: usize,
        left: impl FnOnce(&Context<'_>) -> A + Send,
        right: impl FnOnce(&Context<'_>) -> B + Send,
    ) -> (A, B) {
        let pays = |pool: &&dyn Pool| len >= self.thresholds.parallel && pool.threads() > 1;
        let Some(pool) = self.pool.filter(pays) else {
            return (left(self), right(self));
        };
        let fork = self.fork();
        pool.both(|| fork.run(left), || fork.run(right))
    }
}

/// A context without its scratch, which may go to other threads.
#[derive(Clone, Copy)]
pub struct Fork<'a>(
    Kernels,
    &'a dyn Multiplier,
    &'a Thresholds,
    Option<&'a dyn Pool>,
);

impl Fork<'_> {
    /// Runs `task` with scratch from Rust's heap, since a host's allocator may serve only the
    /// host's threads.
    #[inline]
    pub fn run<T>(self, task: impl FnOnce(&Context<'_>) -> T) -> T {
        let Fork(kernels, multiplier, thresholds, pool) = self;
        Scratch::on_stack::<0, _>(&Heap, |scratch| {
            task(&Context {
                kernels,
                multiplier,
                thresholds,
                pool,
                scratch,
            })
        })
    }
}

/// For the forms that return no error.
#[inline]
#[track_caller]
pub fn expect_memory<T>(outcome: Fallible<T>) -> T {
    #[cold]
    #[track_caller]
    fn fail() -> ! {
        panic!("there is not enough memory for the operation")
    }
    match outcome {
        Ok(value) => value,
        Err(_) => fail(),
    }
}
