//! The products that all other arithmetic is built on, and the schoolbook multiplier.

use super::{Context, Fallible, Thresholds, expect_memory};
use crate::kernels::scratch::{Heap, Scratch};
use crate::kernels::{Kernels, slices};

/// The kind of products that a factor is prepared for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// Whole ones, with other factors of about this length. Any length is right.
    Whole(usize),
    /// Wrapped ones of this length.
    Wrapped(usize),
}

/// A way to make products. It takes its kernels, threads and scratch from the context.
///
/// Operands may come in either order of lengths, empty or with high zero limbs. `out` may hold
/// anything on entry. A square is asked for by passing the same slice twice. Only `mul` is needed:
/// the others offer savings, and by default there are none. `B` is `2^64`.
pub trait Multiplier: Sync {
    /// `out = a * b`, with `out.len() == a.len() + b.len()`.
    fn mul(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible;

    /// The limbs of scratch that [`Self::mul`] takes from the context, for just these lengths.
    fn scratch_len(&self, _cx: &Context<'_>, _a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// The same for a square, which may take less.
    fn square_scratch_len(&self, cx: &Context<'_>, len: usize) -> usize {
        self.scratch_len(cx, len, len)
    }

    /// A bound on the limbs that a product of any kind allocates, for these lengths or shorter.
    fn scratch_bound(&self, _cx: &Context<'_>, _a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// A bound on [`Self::prepared_len`] for any kind of product, for these lengths or shorter.
    fn prepared_bound(&self, _cx: &Context<'_>, _a_len: usize, _b_len: usize) -> usize {
        0
    }

    /// A length of at least `min_len` at which a wrapped product costs less than a whole one.
    fn wrapped_len(&self, _cx: &Context<'_>, _min_len: usize) -> Option<usize> {
        None
    }

    /// `out = a * b` modulo `B^out.len() - 1`, where zero may come out as all ones. Neither operand
    /// is longer than `out`. It is quick for a length from [`Self::wrapped_len`].
    fn mul_wrapped(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        slices::fold(cx.kernels, out, &cx.product(a, b)?);
        Ok(())
    }

    /// `out = a * b` modulo `B^out.len() + 1`, for operands that are no longer, if at this length
    /// that costs less than a whole product. Returns the limb above `out`, 0 or 1.
    fn mul_negacyclic(
        &self,
        _cx: &Context<'_>,
        _out: &mut [u64],
        _a: &[u64],
        _b: &[u64],
    ) -> Fallible<Option<u64>> {
        Ok(None)
    }

    /// The limbs that [`Self::prepare`] writes for a factor of `len` limbs, if preparing it pays.
    fn prepared_len(&self, _cx: &Context<'_>, _len: usize, _product: Product) -> Option<usize> {
        None
    }

    /// Does the work on `a` that its products share. `out` starts at a cache line, and its length
    /// is from [`Self::prepared_len`] on the same context.
    fn prepare(
        &self,
        _cx: &Context<'_>,
        _out: &mut [u64],
        _a: &[u64],
        _product: Product,
    ) -> Fallible {
        Ok(())
    }

    /// [`Self::mul`] or [`Self::mul_wrapped`], with what [`Self::prepare`] wrote for `a` and
    /// `product`. The context has the same kernels as then, but may have other threads.
    fn mul_prepared(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        (a, _prepared): (&[u64], &[u64]),
        b: &[u64],
        product: Product,
    ) -> Fallible {
        match product {
            Product::Whole(_) => self.mul(cx, out, a, b),
            Product::Wrapped(_) => self.mul_wrapped(cx, out, a, b),
        }
    }
}

/// The parameter of the number types. It names their context, and does no more.
pub trait Multiply: 'static {
    /// The context of one operation.
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a>;

    /// Runs one operation. Short ones find their scratch on the stack, and others on the heap.
    #[inline(always)]
    fn with_context<T>(work: impl FnOnce(&Context<'_>) -> T) -> T {
        Scratch::on_stack::<{ Scratch::SHORT }, _>(&Heap, |scratch| work(&Self::context(scratch)))
    }

    /// [`Self::with_context`], with a panic for want of memory.
    #[inline(always)]
    #[track_caller]
    fn run<T>(work: impl FnOnce(&Context<'_>) -> Fallible<T>) -> T {
        expect_memory(Self::with_context(work))
    }
}

/// The multiplier of this crate's own numbers: quadratic, on the best kernels that the CPU has.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Schoolbook;

impl Multiplier for Schoolbook {
    fn mul(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        cx.kernels.mul_or_square(out, a, b);
        Ok(())
    }
}

impl Multiply for Schoolbook {
    #[inline]
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        let kernels = Kernels::active();
        Context {
            kernels,
            multiplier: &Schoolbook,
            thresholds: Thresholds::schoolbook(kernels.set()),
            pool: None,
            scratch,
        }
    }
}
