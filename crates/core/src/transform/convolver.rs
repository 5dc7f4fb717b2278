//! Products on either transform, in scratch from the context.

use digits::internal::{Buffer, Context, Fallible};

use super::interface::{Other, Second, Strategy, Transform};
use super::kernels::advise_huge_pages;
use crate::pool::Workers;
use crate::shape::Shape;

/// A transform, and the count of threads that share it.
#[derive(Clone, Copy)]
pub struct Convolver<'a> {
    pub transform: &'a dyn Transform,
    pub threads: usize,
}

impl Convolver<'_> {
    /// What [`Self::once`] takes from the context, and [`Self::prepare`] for [`Second::Prepared`].
    #[inline]
    pub fn once_scratch_len(&self, second: Second) -> usize {
        self.transform.scratch_len(self.threads, second) + Buffer::SLACK
    }

    /// [`Transform::run`].
    #[inline]
    pub fn once(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: Other) -> Fallible<bool> {
        let mut scratch = take(cx, self.transform.scratch_len(self.threads, b.kind()))?;
        (self.transform).run(Workers::new(cx, self.threads), out, a, b, &mut scratch)
    }

    /// What [`Self::mul`] takes from the context, but for the short product of an overhang.
    #[inline]
    pub fn scratch_len(&self, strategy: Strategy, shape: Shape) -> usize {
        match strategy {
            Strategy::Pieces(piece_len) => {
                let held = self.transform.prepared_len() + Buffer::SLACK;
                held + self.pieces_scratch_len(shape.x_len, piece_len, shape.y_len)
            }
            _ if shape.square => self.once_scratch_len(Second::Same),
            _ => self.once_scratch_len(Second::Distinct),
        }
    }

    /// `out = long * short`, by the strategy that came with the transform for their lengths.
    /// `mul_low(out, a, b)` makes the short product of an overhang.
    #[inline]
    pub fn mul(
        &self,
        cx: &Context<'_>,
        strategy: Strategy,
        out: &mut [u64],
        (long, short): (&[u64], &[u64]),
        mul_low: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Fallible,
    ) -> Fallible {
        assert_eq!(out.len(), long.len() + short.len());
        match strategy {
            Strategy::Whole => self.once(cx, out, long, Other::of(long, short)).map(drop),
            Strategy::Overhang => self.mul_overhanging(cx, out, long, short, mul_low),
            Strategy::Pieces(piece_len) => {
                let mut prepared = cx.take(self.transform.prepared_len())?;
                self.prepare(cx, &mut prepared, short)?;
                self.mul_pieces(cx, out, (long, piece_len), &prepared)
            }
        }
    }
}

/// Scratch for a transform.
#[inline]
pub(super) fn take<'a>(cx: &Context<'a>, len: usize) -> Fallible<Buffer<'a>> {
    let mut words = cx.take(len)?;
    advise_huge_pages(&mut words);
    Ok(words)
}
