//! The truncated transform, in place, modulo one prime.
//!
//! See van der Hoeven, "The truncated Fourier transform and applications" (2004), and Harvey, "A
//! cache-friendly truncated FFT" (2009).
//!
//! A block is a polynomial `low + x^h high` modulo `x^(2h) - w^2`. Its children are its remainders
//! modulo `x^h - w` and `x^h + w`:
//!
//! ```text
//! left = low + w high        right = low - w high
//! ```
//!
//! Blocks are split until they have the length `leaf`, and those leaves are the outputs. The moduli
//! of the first `len` outputs are coprime and have degree `len` in all, so they fix a polynomial of
//! at most `len` coefficients. The forward transform therefore skips each block past them, and the
//! cost follows `len` and not the power of two above it. For 5 leaves of 8:
//!
//! ```text
//! [ c c c c c 0 0 0 ]                c  a coefficient to find
//! [ # # # # ][ c k k k ]             #  known: all its leaves are outputs
//! [ # # ][ # # ][ c k ][ skipped ]   k  known from the level above
//! [#][#][#][#][#][ skipped ]
//! ```
//!
//! The inverse keeps this invariant: a block's first `len` places hold outputs, and the others hold
//! its own coefficients. At the root those are zeros. At each place, any two of `low`, `high`,
//! `left` and `right` give the others, so there are two cases.
//!
//! - `len >= h`. The left child is whole, and is inverted. Where `high` is known, `Peel` gives
//!   `low` and `right`, which is the invariant for the right child. Once that is inverted,
//!   `Inverse` gives `low` and `high` at the other places.
//! - `len < h`. All of `high` is known, and `low` past `len`, so `Merge` gives `left` there: the
//!   invariant for the left child. Once that is inverted, `Peel` gives the rest of `low`.
//!
//! `Inverse` does not halve, so a block's coefficients are held times its count of leaves. The
//! recursion is depth first, so each block stays in the smallest cache that holds it until all its
//! levels are done.

use core::array::from_fn;
use core::ops::Range;

use super::geometry::GRANULE;
use super::kernels::{Blocks, Butterfly, Passes, Quarters, Radix4};
use super::roots::Roots;
use super::source::Source;
use crate::pool::{Workers, carve};

/// The largest size of a value that is in range, in the units of `kernels/modular.rs`.
pub const LARGEST: u32 = 7;

/// Blocks of up to this many coefficients stay in the first-level cache, level after level.
const CACHED_LEN: usize = 2048;

#[derive(Clone, Copy)]
pub struct Truncated<'a> {
    pub workers: &'a Workers<'a>,
    pub passes: &'a dyn Passes,
    pub roots: &'a Roots<'a>,
    /// A power of two. Every length given to the methods is a multiple of it.
    pub leaf: usize,
    /// Work on more coefficients than this, a power of two, is shared among threads.
    pub grain: usize,
}

impl Truncated<'_> {
    /// Whether values of `size` must be reduced before this many levels, and their size afterwards.
    fn grow(&self, size: u32, levels: u32) -> (bool, u32) {
        match size + levels {
            size if size <= LARGEST => (false, size),
            _ => (true, 1 + levels),
        }
    }

    /// The first `len` outputs, more than half, for the chunks of `source`. `data` is a whole span.
    pub fn split_and_forward(&self, source: &Source, data: &mut [u64], len: usize) {
        let (span, quarter_len, count) = (data.len(), data.len() / 4, source.chunks);
        let split = |first, out: &mut [u64]| self.passes.split(self.roots, (source, first), out);
        let wanted = len.next_multiple_of(quarter_len);
        // The places of each quarter at which the high half of the span has a chunk.
        let overlap = count.saturating_sub(span / 2).next_multiple_of(GRANULE);
        if overlap > 0 && (overlap >= quarter_len || wanted < span) {
            let filled = count.next_multiple_of(self.leaf);
            let all = [&mut data[..filled]];
            (self.workers).each_share(all, self.grain, |(first, [share])| split(first, share));
            return self.forward(data, 0, filled, len, 2);
        }
        self.each_share(&mut data[..wanted], quarter_len, |(first, mut quarters)| {
            let head_len = overlap.saturating_sub(first).min(quarters[0].len());
            if head_len > 0 {
                let mut heads = quarters.each_mut().map(|rest| carve(rest, head_len));
                for (index, head) in heads.iter_mut().enumerate() {
                    split(first + index * quarter_len, head);
                }
                let levels = Radix4::Forward { reduce: false };
                self.passes
                    .radix4(self.roots, levels, 0, &mut Blocks::Part(heads));
            }
            let rest = (source, first + head_len);
            self.passes
                .split_quarters(self.roots, rest, quarter_len, &mut quarters);
        });
        self.forward_children(data, quarter_len, 0, len, 4);
    }

    /// The first `len` outputs of half `half` of the span, in `data`, for a `source` that has no
    /// chunk in the high half.
    pub fn split_and_forward_half(
        &self,
        source: &Source,
        half: usize,
        data: &mut [u64],
        len: usize,
    ) {
        let quarter_len = data.len() / 2;
        let data = &mut data[..len.next_multiple_of(quarter_len)];
        self.each_share(data, quarter_len, |(first, mut quarters)| {
            quarters.rotate_right(2 * half);
            self.passes
                .split_quarters(self.roots, (source, first), quarter_len, &mut quarters);
        });
        self.forward_children(data, quarter_len, 2 * half, len, 4);
    }

    /// The first `len` outputs of `block`, whose inputs past `filled` are zero, whatever is stored
    /// there, and whose others are of `size`.
    pub fn forward(&self, data: &mut [u64], block: usize, filled: usize, len: usize, size: u32) {
        let (span, half) = (data.len(), data.len() / 2);
        if filled == span && len > half && self.has_even_levels(span) {
            if len == span {
                return self.forward_blocks(data, span, block, size);
            }
            let (reduce, size) = self.grow(size, 2);
            self.radix4(Radix4::Forward { reduce }, data, span, block);
            return self.forward_children(data, span / 4, 4 * block, len, size);
        }
        let (pairs, filled) = (filled.saturating_sub(half), filled.min(half));
        let (reduce, grown) = if pairs > 0 {
            self.grow(size, 1)
        } else {
            (false, size)
        };
        let size = if pairs == half {
            grown
        } else {
            grown.max(size)
        };
        self.radix2(Butterfly::Forward { reduce }, block, data, 0..pairs);
        if len <= half {
            return self.forward(&mut data[..half], 2 * block, filled, len, size);
        }
        self.radix2(Butterfly::Copy, block, data, pairs..filled);
        let (left, right) = data.split_at_mut(half);
        self.join(
            span,
            || self.forward(right, 2 * block + 1, filled, len - half, size),
            || self.forward(left, 2 * block, filled, half, size),
        );
    }

    /// The rest of [`Self::forward`] once two levels are done, for the blocks from `first` on.
    fn forward_children(
        &self,
        data: &mut [u64],
        quarter: usize,
        first: usize,
        len: usize,
        size: u32,
    ) {
        let children = data[..len.next_multiple_of(quarter)]
            .chunks_mut(quarter)
            .enumerate();
        self.workers
            .for_each(4 * quarter > self.grain, children, |(i, child)| {
                self.forward(
                    child,
                    first + i,
                    quarter,
                    quarter.min(len - i * quarter),
                    size,
                );
            });
    }

    /// All outputs of consecutive blocks of `block_len`, which is `leaf` times a power of four.
    fn forward_blocks(&self, data: &mut [u64], block_len: usize, first: usize, size: u32) {
        if block_len == self.leaf {
            return;
        }
        self.each_run(data, block_len, first, |data, first| {
            let (reduce, size) = self.grow(size, 2);
            self.radix4(Radix4::Forward { reduce }, data, block_len, first);
            self.forward_blocks(data, block_len / 4, 4 * first, size);
        });
    }

    /// From the first `len` outputs of `block`, more than half, a polynomial of at most `len`
    /// coefficients, times the count of leaves.
    pub fn inverse(&self, data: &mut [u64], block: usize, len: usize) {
        self.inverse_part(data, block, len, Butterfly::PeelZero);
    }

    /// The same for any `len`, given the block's inputs past it in their places, likewise scaled.
    fn inverse_part(&self, data: &mut [u64], block: usize, len: usize, peel: Butterfly) {
        let (span, half) = (data.len(), data.len() / 2);
        if len == span && self.has_even_levels(span) {
            return self.inverse_blocks(data, span, block);
        }
        if len == span {
            self.inverse_blocks(data, half, 2 * block);
            return self.radix2(Butterfly::Inverse, block, data, 0..half);
        }
        if let Some(rest) = len.checked_sub(half) {
            // The left child is all there. With the known inputs it gives the right child's.
            self.inverse(&mut data[..half], 2 * block, half);
            self.radix2(peel, block, data, rest..half);
            if rest > 0 {
                self.inverse_part(&mut data[half..], 2 * block + 1, rest, Butterfly::Peel);
                self.radix2(Butterfly::Inverse, block, data, 0..rest);
            }
        } else {
            self.radix2(Butterfly::Merge, block, data, len..half);
            self.inverse_part(&mut data[..half], 2 * block, len, Butterfly::Peel);
            self.radix2(Butterfly::Peel, block, data, 0..len);
        }
    }

    /// The inverse of [`Self::forward_blocks`], times the count of leaves in a block.
    fn inverse_blocks(&self, data: &mut [u64], block_len: usize, first: usize) {
        if block_len == self.leaf {
            return;
        }
        self.each_run(data, block_len, first, |data, first| {
            self.inverse_blocks(data, block_len / 4, 4 * first);
            self.radix4(Radix4::Inverse, data, block_len, first);
        });
    }

    fn has_even_levels(&self, span: usize) -> bool {
        (span.ilog2() - self.leaf.ilog2()).is_multiple_of(2)
    }

    /// Calls `work(run, its first block)` on each block, or on each run of blocks that fits the cache.
    #[inline]
    fn each_run(
        &self,
        data: &mut [u64],
        block_len: usize,
        first: usize,
        work: impl Fn(&mut [u64], usize) + Sync,
    ) {
        let run_len = block_len.max(CACHED_LEN);
        if data.len() <= run_len {
            return work(data, first);
        }
        self.workers.for_each(
            data.len() > self.grain,
            data.chunks_mut(run_len).enumerate(),
            |(i, run)| {
                work(run, first + ((i * run_len) >> block_len.ilog2()));
            },
        );
    }

    #[inline]
    fn join(&self, span: usize, first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
        if span > self.grain {
            self.workers.join(first, second);
        } else {
            first();
            second();
        }
    }

    /// The butterflies at these `places` of the two halves of `block`.
    #[inline]
    fn radix2(&self, kind: Butterfly, block: usize, data: &mut [u64], places: Range<usize>) {
        if !places.is_empty() {
            let (left, right) = data.split_at_mut(data.len() / 2);
            let halves = [left, right].map(|half| &mut half[places.clone()]);
            (self.workers).each_share(halves, self.grain / 2, |(_, halves)| {
                self.passes.radix2(self.roots, kind, block, halves);
            });
        }
    }

    #[inline]
    fn radix4(&self, kind: Radix4, data: &mut [u64], block_len: usize, first: usize) {
        if data.len() <= self.grain || data.len() > block_len {
            return self.passes.radix4(
                self.roots,
                kind,
                first,
                &mut Blocks::Whole(data, block_len),
            );
        }
        self.each_share(data, block_len / 4, |(_, quarters)| {
            self.passes
                .radix4(self.roots, kind, first, &mut Blocks::Part(quarters));
        });
    }

    /// [`Workers::each_share`] on the quarters of a block, of `len` each. `data` may lack the last quarters, whose
    /// parts are then empty.
    #[inline]
    fn each_share(&self, data: &mut [u64], len: usize, work: impl Fn((usize, Quarters)) + Sync) {
        let mut quarters = data.chunks_mut(len);
        let quarters = from_fn(|_| quarters.next().unwrap_or_default());
        self.workers.each_share(quarters, self.grain / 4, work);
    }
}
