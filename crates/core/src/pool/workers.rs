//! Sharing the tasks of one product among threads.

use alloc::vec::Vec;

use digits::internal::{Context, Fallible, Pool};
use digits::kernels::{Kernels, to_nearest};

use super::shares;

/// What a product runs on: the part of a context that its tasks share.
#[derive(Clone, Copy)]
pub struct Workers<'a> {
    /// The loops on limbs.
    pub kernels: Kernels,
    /// The threads, if any may be used.
    pub pool: Option<&'a dyn Pool>,
    /// The threads that the work is cut up for. While this is 1, nothing goes to the pool.
    pub threads: usize,
}

impl<'a> Workers<'a> {
    /// The workers of `cx`, for work that is cut up for so many threads.
    #[inline]
    pub fn new(cx: &Context<'a>, threads: usize) -> Workers<'a> {
        Workers {
            kernels: cx.kernels,
            pool: cx.pool,
            threads,
        }
    }

    #[inline]
    fn pool(&self) -> Option<&'a dyn Pool> {
        self.pool.filter(|_| self.threads > 1)
    }

    /// Runs two tasks, side by side if a thread is free.
    #[inline]
    pub fn join<A: Send, B: Send>(
        &self,
        left: impl FnOnce() -> A + Send,
        right: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match self.pool() {
            Some(pool) => pool.both(left, right),
            None => (left(), right()),
        }
    }

    /// Runs `work` with rounding to nearest, on a thread of the pool: a caller from outside then
    /// hands over and waits once, and not at each fork.
    #[inline]
    pub fn within<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        self.join(|| to_nearest(work), || ()).0
    }

    /// Runs `work` on each task: as a job of its own if `shared`, and otherwise in turn, here.
    #[inline]
    pub fn for_each<T: Send>(
        &self,
        shared: bool,
        tasks: impl Iterator<Item = T>,
        work: impl Fn(T) + Sync,
    ) {
        if !shared {
            return tasks.for_each(work);
        }
        let _never_fails = self.try_for_each(tasks, |task| {
            work(task);
            Ok(())
        });
    }

    /// Runs `work` on the same range of all `parts`, `share` limbs at a time, and on where it starts.
    #[inline(always)]
    pub fn each_share<const N: usize>(
        &self,
        parts: [&mut [u64]; N],
        share: usize,
        work: impl Fn((usize, [&mut [u64]; N])) + Sync,
    ) {
        match parts[0].len() <= share {
            true => work((0, parts)),
            false => self.for_each(true, shares(parts, share), work),
        }
    }

    /// Runs `work` on each task as a job of its own; or in turn, if there is no memory to list them.
    pub fn try_for_each<T: Send>(
        &self,
        mut tasks: impl Iterator<Item = T>,
        work: impl Fn(T) -> Fallible + Sync,
    ) -> Fallible {
        let mut list = Vec::new();
        match (self.pool(), tasks.size_hint().1) {
            (Some(pool), Some(most)) if list.try_reserve_exact(most).is_ok() => {
                list.extend(tasks.map(Some));
                by_halves(pool, &mut list, &work)
            }
            _ => tasks.try_for_each(work),
        }
    }
}

fn by_halves<T: Send>(
    pool: &dyn Pool,
    tasks: &mut [Option<T>],
    work: &(dyn Fn(T) -> Fallible + Sync),
) -> Fallible {
    if tasks.len() < 2 {
        return tasks.iter_mut().filter_map(Option::take).try_for_each(work);
    }
    let (low, high) = tasks.split_at_mut(tasks.len() / 2);
    let half = |tasks| move || by_halves(pool, tasks, work);
    let (low, high) = pool.both(half(low), half(high));
    low.and(high)
}
