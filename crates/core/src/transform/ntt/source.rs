//! An operand as chunks, whose bytes can be read a whole window at a time, with zeros past the end.

use super::geometry::Geometry;
use crate::transform::kernels::as_bytes;

/// The bytes that cutting one vector of chunks may read.
pub const WINDOW: usize = 128;

pub struct Source<'a> {
    /// The width of a chunk.
    pub bits: usize,
    pub chunks: usize,
    bytes: alloc::borrow::Cow<'a, [u8]>,
    /// The bytes from `tail_start` on, and then zeros.
    tail: [u8; 2 * WINDOW],
    tail_start: usize,
}

impl<'a> Source<'a> {
    #[inline]
    pub fn new(limbs: &'a [u64], geometry: Geometry) -> Source<'a> {
        let bytes = as_bytes(limbs);
        let (mut tail, tail_start) = ([0; 2 * WINDOW], bytes.len().saturating_sub(WINDOW));
        tail[..bytes.len() - tail_start].copy_from_slice(&bytes[tail_start..]);
        Source {
            bits: geometry.layout.bits,
            chunks: geometry.chunks(limbs.len()),
            bytes,
            tail,
            tail_start,
        }
    }

    /// The operand's length in limbs.
    #[inline]
    pub fn limbs(&self) -> usize {
        self.bytes.len() / 8
    }

    /// The bytes from `start` on.
    #[inline(always)]
    pub fn window(&self, start: usize) -> &[u8; WINDOW] {
        let inside = self.bytes.get(start..).and_then(<[u8]>::first_chunk);
        inside.unwrap_or_else(|| {
            let rest = &self.tail[(start - self.tail_start).min(WINDOW)..];
            rest.first_chunk().expect("the tail is two windows long")
        })
    }
}
