//! A very uneven product, by pieces of its long operand: in turn, or in stretches side by side.

use digits::internal::{Buffer, Context, Fallible, slices};
use digits::kernels::Kernels;

use crate::pool::{Workers, carve};

/// `out = long * short`, where `mul(out, piece)` multiplies a piece by `short`.
///
/// Each piece's product is written over the top of the product so far. That is set aside meanwhile
/// in `overlap`, which is as long as `short` unless there is only one piece, and then added back.
#[inline]
pub fn in_turn(
    kernels: Kernels,
    out: &mut [u64],
    (long, piece_len): (&[u64], usize),
    overlap: &mut [u64],
    mut mul: impl FnMut(&mut [u64], &[u64]) -> Fallible,
) -> Fallible {
    let short_len = out.len() - long.len();
    for start in (0..long.len().max(1)).step_by(piece_len) {
        let piece = &long[start..][..piece_len.min(long.len() - start)];
        let out = &mut out[start..][..piece.len() + short_len];
        let overlap = &mut overlap[..if start == 0 { 0 } else { short_len }];
        overlap.copy_from_slice(&out[..overlap.len()]);
        mul(out, piece)?;
        slices::add(kernels, out, overlap);
    }
    Ok(())
}

/// `(out, part, scratch)`: multiplies a part of the long operand by the short one.
type MulPart<'a> = dyn Fn(&mut [u64], &[u64], &mut [u64]) -> Fallible + Sync + 'a;

/// A long operand, dealt out among tasks.
///
/// A task leaves out the top of its stretch, so that its product ends before the next one starts.
/// It multiplies that seam apart, and the seams are added at the end.
#[derive(Clone, Copy)]
pub struct Stretches {
    pub count: usize,
    /// The limbs of each. The last takes what is left.
    pub len: usize,
    /// At least the length of the short operand, and less than that of a stretch.
    pub seam_len: usize,
    /// The scratch of each task, in whole cache lines.
    pub task_scratch_len: usize,
}

impl Stretches {
    /// What [`Self::mul`] takes from the context.
    pub fn scratch_len(&self, short_len: usize) -> usize {
        let seams = (self.count - 1) * (self.seam_len + short_len);
        self.count * self.task_scratch_len + seams + Buffer::SLACK
    }

    /// `out = long * short`
    #[inline(never)]
    pub fn mul(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        long: &[u64],
        mul: &MulPart<'_>,
    ) -> Fallible {
        let short_len = out.len() - long.len();
        let mut all = cx.take(self.scratch_len(short_len) - Buffer::SLACK)?;
        let (mut scratch, seams) = all.split_at_mut(self.count * self.task_scratch_len);
        let seam_start = |task: usize| (task + 1) * self.len - self.seam_len;

        let (low, top) = out.split_at_mut((self.count - 1) * self.len);
        let lower =
            (low.chunks_mut(self.len)).zip(seams.chunks_mut(self.seam_len + short_len).map(Some));
        let tasks = (lower.chain([(top, None)]).enumerate())
            .map(|task| (task, carve(&mut scratch, self.task_scratch_len)));
        Workers::new(cx, self.count).try_for_each(tasks, |((task, (out, seam)), scratch)| {
            let rest = &long[task * self.len..];
            let Some(seam) = seam else {
                return mul(out, rest, scratch);
            };
            let (body, seam_part) = rest[..self.len].split_at(self.len - self.seam_len);
            let (out, gap) = out.split_at_mut(body.len() + short_len);
            gap.fill(0);
            mul(out, body, scratch)?;
            mul(seam, seam_part, scratch)
        })?;

        for (task, seam) in seams.chunks(self.seam_len + short_len).enumerate() {
            slices::add(cx.kernels, &mut out[seam_start(task)..], seam);
        }
        Ok(())
    }
}
