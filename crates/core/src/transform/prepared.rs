//! A factor that is transformed once and multiplied by many others, or by the pieces of a long one.

use digits::internal::{Buffer, Context, Fallible};

use super::convolver::{Convolver, take};
use super::interface::{Other, Second};
use super::kernels::advise_huge_pages;
use crate::pieces::{self, Stretches};
use crate::pool::Workers;

/// A stretch has scratch of its own, so it must be several seams long.
const LEAST_SEAMS: usize = 4;

impl Convolver<'_> {
    /// [`super::Transform::prepare`].
    pub fn prepare(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64]) -> Fallible {
        advise_huge_pages(out);
        let mut scratch = take(cx, self.transform.scratch_len(1, Second::Prepared))?;
        (self.transform).prepare(Workers::new(cx, self.threads), out, a, &mut scratch)
    }

    /// What [`Self::mul_pieces`] takes from the context.
    pub fn pieces_scratch_len(&self, b_len: usize, piece_len: usize, a_len: usize) -> usize {
        self.stretches(b_len, piece_len, a_len).0.scratch_len(a_len)
    }

    /// `out = a * b`, for the `a` that was `prepared`. A transform takes `piece_len` limbs of `b`.
    pub fn mul_pieces(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        (b, piece_len): (&[u64], usize),
        prepared: &[u64],
    ) -> Fallible {
        let a_len = out.len() - b.len();
        let (stretches, threads) = self.stretches(b.len(), piece_len, a_len);
        let (workers, a) = (Workers::new(cx, threads), Other::Prepared(prepared, a_len));
        let in_turn = |out: &mut [u64], b: &[u64], scratch: &mut [u64]| {
            advise_huge_pages(scratch);
            let own_len = self.transform.scratch_len(threads, Second::Prepared);
            let (scratch, overlap) = scratch.split_at_mut(own_len);
            let mul = |out: &mut [u64], piece: &[u64]| {
                (self.transform.run(workers, out, piece, a, scratch)).map(drop)
            };
            pieces::in_turn(workers.kernels, out, (b, piece_len), overlap, mul)
        };
        match stretches.count {
            1 => in_turn(out, b, &mut cx.take(stretches.task_scratch_len)?),
            _ => stretches.mul(cx, out, b, &in_turn),
        }
    }

    /// The stretches of whole pieces that go side by side, and the threads that share each.
    #[inline]
    fn stretches(&self, b_len: usize, piece_len: usize, a_len: usize) -> (Stretches, usize) {
        let (mut count, mut len, mut seam_len, mut threads) = (1, b_len, 0, self.threads);
        if threads > 1 && b_len > piece_len {
            seam_len = a_len.max(1).next_multiple_of(piece_len);
            let most = threads.min(b_len.div_ceil(seam_len) / LEAST_SEAMS).max(1);
            len = b_len.div_ceil(most).next_multiple_of(piece_len);
            (count, threads) = (b_len.div_ceil(len), threads.div_ceil(most));
        }
        let overlap_len = if b_len > piece_len { a_len } else { 0 };
        let scratch_len = self.transform.scratch_len(threads, Second::Prepared) + overlap_len;
        let stretches = Stretches {
            count,
            len,
            seam_len,
            task_scratch_len: scratch_len.next_multiple_of(Buffer::SLACK),
        };
        (stretches, threads)
    }
}
