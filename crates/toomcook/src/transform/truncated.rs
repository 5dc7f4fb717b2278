//! The truncated transform of van der Hoeven, in place, modulo one prime.
//!
//! A block is split until its pieces have the length `leaf`. Only the first `len` outputs are made,
//! and the inverse recovers a polynomial of at most `len` coefficients from them, so the cost
//! follows `len` and not the power of two above it.

use super::kernels::{Butterfly, Passes};
use super::roots::Roots;

/// The size of a fresh residue, and the largest that is in range, in the units of the kernels.
pub const FRESH: u32 = 2;
pub const LARGEST: u32 = 7;

/// Blocks of up to this many coefficients stay in the first-level cache, level after level.
const CACHED_LEN: usize = 2048;

#[derive(Clone, Copy)]
pub struct Transform<'a> {
    pub passes: &'a dyn Passes,
    pub roots: &'a Roots<'a>,
    /// A power of two. Every length given to the methods is a multiple of it.
    pub leaf: usize,
}

/// Whether values of `size` must be reduced before this many levels, and their size afterwards.
fn grow(size: u32, levels: u32) -> (bool, u32) {
    match size + levels {
        size @ ..=LARGEST => (false, size),
        _ => (true, 1 + levels),
    }
}

impl Transform<'_> {
    /// Whether a block of this length is best split in four: it has an even count of levels left.
    fn is_radix4(&self, len: usize) -> bool {
        (len.ilog2() - self.leaf.ilog2()).is_multiple_of(2)
    }

    /// The first `len` outputs of `block`, whose inputs past `filled` are zero, whatever is stored
    /// there, and whose others are of `size`.
    pub fn forward(&self, data: &mut [u64], block: usize, filled: usize, len: usize, size: u32) {
        let (span, half) = (data.len(), data.len() / 2);
        if filled == span && len == span {
            return self.forward_whole(data, block, size);
        }
        if filled == span && len > half && span >= 4 * self.leaf && self.is_radix4(span) {
            let (reduce, size) = grow(size, 2);
            self.passes.forward4(self.roots, data, span, block, reduce);
            let quarter = span / 4;
            for (i, child) in data
                .chunks_mut(quarter)
                .take(len.div_ceil(quarter))
                .enumerate()
            {
                self.forward(
                    child,
                    4 * block + i,
                    quarter,
                    quarter.min(len - i * quarter),
                    size,
                );
            }
            return;
        }
        let (left, right) = data.split_at_mut(half);
        let (pairs, filled) = (filled.saturating_sub(half), filled.min(half));
        let mut child_size = size;
        if pairs > 0 {
            let (reduce, grown) = grow(size, 1);
            let halves = [&mut left[..pairs], &mut right[..pairs]];
            self.passes
                .radix2(self.roots, Butterfly::Forward { reduce }, block, halves);
            child_size = if pairs == half {
                grown
            } else {
                grown.max(size)
            };
        }
        if len > half {
            right[pairs..filled].copy_from_slice(&left[pairs..filled]);
            self.forward(right, 2 * block + 1, filled, len - half, child_size);
        }
        self.forward(left, 2 * block, filled, len.min(half), child_size);
    }

    /// All outputs of `block`, from inputs of `size`.
    pub fn forward_whole(&self, data: &mut [u64], block: usize, size: u32) {
        let span = data.len();
        if !self.is_radix4(span) {
            let (reduce, size) = grow(size, 1);
            let (left, right) = data.split_at_mut(span / 2);
            self.passes.radix2(
                self.roots,
                Butterfly::Forward { reduce },
                block,
                [left, right],
            );
            return self.forward_blocks(data, span / 2, 2 * block, size);
        }
        self.forward_blocks(data, span, block, size);
    }

    /// The same for consecutive blocks of `block_len`, which is `leaf` times a power of four.
    fn forward_blocks(&self, data: &mut [u64], block_len: usize, first: usize, size: u32) {
        if block_len == self.leaf {
            return;
        }
        if data.len() > block_len.max(CACHED_LEN) {
            let run = block_len.max(CACHED_LEN);
            for (i, data) in data.chunks_mut(run).enumerate() {
                self.forward_blocks(
                    data,
                    block_len,
                    first + ((i * run) >> block_len.ilog2()),
                    size,
                );
            }
            return;
        }
        let (reduce, size) = grow(size, 2);
        self.passes
            .forward4(self.roots, data, block_len, first, reduce);
        self.forward_blocks(data, block_len / 4, 4 * first, size);
    }

    /// From the first `len` outputs of the top block, more than half, a polynomial of at most `len`
    /// coefficients, times the count of leaves.
    pub fn inverse(&self, data: &mut [u64], len: usize) {
        self.inverse_part(data, 0, len, Butterfly::PeelZero);
    }

    /// The same for any block, given its inputs past `len` in their places, likewise scaled.
    fn inverse_part(&self, data: &mut [u64], block: usize, len: usize, peel: Butterfly) {
        if len == data.len() {
            return self.inverse_whole(data, block);
        }
        let half = data.len() / 2;
        let (left, right) = data.split_at_mut(half);
        let butterflies = |kind, left: &mut [u64], right: &mut [u64]| {
            self.passes.radix2(self.roots, kind, block, [left, right]);
        };
        if let Some(rest) = len.checked_sub(half) {
            // The left child is all there. With the known inputs it gives the right child's.
            self.inverse_whole(left, 2 * block);
            butterflies(peel, &mut left[rest..], &mut right[rest..]);
            if rest > 0 {
                self.inverse_part(right, 2 * block + 1, rest, Butterfly::Peel);
                butterflies(Butterfly::Inverse, &mut left[..rest], &mut right[..rest]);
            }
        } else {
            butterflies(Butterfly::Merge, &mut left[len..], &mut right[len..]);
            self.inverse_part(left, 2 * block, len, Butterfly::Peel);
            butterflies(Butterfly::Peel, &mut left[..len], &mut right[..len]);
        }
    }

    /// The inverse of [`Self::forward_whole`], times the count of leaves.
    pub fn inverse_whole(&self, data: &mut [u64], block: usize) {
        let span = data.len();
        if self.is_radix4(span) {
            return self.inverse_blocks(data, span, block);
        }
        self.inverse_blocks(data, span / 2, 2 * block);
        let (left, right) = data.split_at_mut(span / 2);
        self.passes
            .radix2(self.roots, Butterfly::Inverse, block, [left, right]);
    }

    fn inverse_blocks(&self, data: &mut [u64], block_len: usize, first: usize) {
        if block_len == self.leaf {
            return;
        }
        if data.len() > block_len.max(CACHED_LEN) {
            let run = block_len.max(CACHED_LEN);
            for (i, data) in data.chunks_mut(run).enumerate() {
                self.inverse_blocks(data, block_len, first + ((i * run) >> block_len.ilog2()));
            }
            return;
        }
        self.inverse_blocks(data, block_len / 4, 4 * first);
        self.passes.inverse4(self.roots, data, block_len, first);
    }
}
