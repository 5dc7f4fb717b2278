//! A factor that is transformed once and multiplied by many others, or by the pieces of a long one.

use alloc::collections::TryReserveError;
use alloc::vec;
use alloc::vec::Vec;

use digits::internal::slices;
use digits::kernels::Kernels;

use super::convolve::{Convolution, Other, Workers};
use super::geometry::{self, Geometry};
use super::schedule::{Schedule, Second};
use super::source::Source;
use super::{cyclic, threads_for, whole};
use crate::kernels::Buffer;
use crate::memory::{Allocated, zeros};
use crate::pool;

/// A transformed factor.
pub struct Residues {
    convolution: Convolution,
    values: Buffer,
    /// The factor's length in limbs.
    len: usize,
    /// The most limbs of another factor that one transform takes.
    piece_len: usize,
}

impl Residues {
    /// `a`, which is not empty, for other factors of about `other_len` limbs. Their product must have
    /// [`super::scratch_bytes`].
    pub fn new(
        kernels: Kernels,
        a: &[u64],
        other_len: usize,
        parallel: bool,
    ) -> Result<Residues, TryReserveError> {
        let workers = Workers::new(kernels, parallel, a.len() + other_len);
        let (piece_len, geometry) = geometry::pieces(other_len, a.len()).unwrap_or_else(|| {
            let geometry = whole(a.len(), other_len, workers.threads);
            (
                other_len.max(1),
                geometry.expect("the caller asked for the scratch"),
            )
        });
        Residues::with(Convolution { workers, geometry }, a, piece_len)
    }

    /// `a` for [`Self::mul_wrapped`], with a `len` from [`super::wrapped_len`].
    pub fn new_wrapped(
        kernels: Kernels,
        a: &[u64],
        len: usize,
        parallel: bool,
    ) -> Result<Residues, TryReserveError> {
        let workers = Workers::new(kernels, parallel, len);
        let a = if a.is_empty() { &[0] } else { a };
        Residues::with(
            Convolution {
                workers,
                geometry: cyclic(len),
            },
            a,
            len,
        )
    }

    pub(super) fn with(
        convolution: Convolution,
        a: &[u64],
        piece_len: usize,
    ) -> Result<Residues, TryReserveError> {
        let values = convolution.prepare(&Source::new(a))?;
        Ok(Residues {
            convolution,
            values,
            len: a.len(),
            piece_len,
        })
    }

    fn on(&self, threads: usize) -> Convolution {
        Convolution {
            workers: Workers {
                threads,
                ..self.convolution.workers
            },
            ..self.convolution
        }
    }

    fn run(&self, on: Convolution, out: &mut [u64], b: &[u64], scratch: &mut [u64]) -> Allocated {
        on.run(
            out,
            &Source::new(b),
            Other::Transformed(&self.values),
            self.len,
            scratch,
        )
    }

    /// One transform of `b`.
    fn once(&self, threads: usize, out: &mut [u64], b: &[u64]) -> Allocated {
        if b.is_empty() {
            out.fill(0);
            return Ok(());
        }
        let on = self.on(threads);
        self.run(on, out, b, &mut on.scratch(Second::Prepared)?)
    }

    /// As [`super::mul_wrapped`].
    pub fn mul_wrapped(&self, out: &mut [u64], b: &[u64], parallel: bool) -> Allocated {
        self.once(threads_for(parallel, out.len()), out, b)
    }

    /// `out` = the factor times `b`, of any length.
    pub fn mul(&self, out: &mut [u64], b: &[u64], parallel: bool) -> Allocated {
        self.mul_on(threads_for(parallel, out.len()), out, b)
    }

    pub(super) fn mul_on(&self, threads: usize, out: &mut [u64], b: &[u64]) -> Allocated {
        assert_eq!(out.len(), self.len + b.len());
        if b.len() <= self.piece_len {
            return self.once(threads, out, b);
        }
        let (runs, threads) = share(b.len().div_ceil(self.piece_len), threads);
        let run_len = b.len().div_ceil(runs).next_multiple_of(self.piece_len);
        let mut tails = vec![Vec::new(); b.len().div_ceil(run_len)];
        let (body, top) = out.split_at_mut(b.len());
        top.fill(0);
        let mut work = body
            .chunks_mut(run_len)
            .zip(b.chunks(run_len))
            .zip(&mut tails);
        let run = |((out, b), tail)| self.pieces_in_turn(self.on(threads), out, b, tail);
        if runs == 1 {
            work.try_for_each(run)?
        } else {
            pool::try_for_each(work, run)?
        }
        for (index, tail) in tails.iter().enumerate() {
            self.add(&mut out[b.len().min((index + 1) * run_len)..], tail);
        }
        Ok(())
    }

    /// The product with `b`: as many limbs as it has into `out`, and the rest into `tail`.
    fn pieces_in_turn(
        &self,
        on: Convolution,
        out: &mut [u64],
        b: &[u64],
        tail: &mut Vec<u64>,
    ) -> Allocated {
        let (mut scratch, mut product) = (
            on.scratch(Second::Prepared)?,
            Buffer::new(self.piece_len + self.len)?,
        );
        *tail = zeros(self.len)?;
        for (out, piece) in out.chunks_mut(self.piece_len).zip(b.chunks(self.piece_len)) {
            let product = &mut product[..piece.len() + self.len];
            self.run(on, product, piece, &mut scratch)?;
            self.add(product, tail);
            out.copy_from_slice(&product[..piece.len()]);
            tail.copy_from_slice(&product[piece.len()..]);
        }
        Ok(())
    }

    /// `sum += addend`, which fits.
    fn add(&self, sum: &mut [u64], addend: &[u64]) {
        let carry = slices::add(self.convolution.workers.kernels, sum, addend);
        assert_eq!(carry, 0, "the sum fits");
    }
}

/// How many runs of pieces go side by side, and the threads of each. A run has scratch of its own,
/// so each must be several pieces long, or else the threads share each transform.
fn share(pieces: usize, threads: usize) -> (usize, usize) {
    let runs = threads.min(pieces / 4).max(1);
    (runs, threads.div_ceil(runs))
}

/// A bound on the words that preparing `short` limbs and multiplying them by `long` allocates.
pub fn peak_len(
    geometry: Geometry,
    long: usize,
    short: usize,
    piece_len: usize,
    threads: usize,
) -> usize {
    let one = |threads| Schedule::new(geometry, threads).peak_len(Second::Prepared);
    let (runs, each) = share(long.div_ceil(piece_len), threads);
    let multiplying = runs.saturating_mul(one(each) + piece_len + 2 * short + 16);
    // What preparing takes beside its result is freed before the first piece.
    let held = geometry.prepared_len() + Buffer::SLACK;
    one(threads).max(held.saturating_add(multiplying))
}
