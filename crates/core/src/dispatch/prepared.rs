//! One factor, transformed once for many whole products.
//!
//! Its words are a header and the transform. Each product chooses that transform again, from the
//! lengths and from the count of threads that it was planned for, which the header holds.

use digits::internal::{Buffer, Context, Fallible, Multiplier};

use super::Dispatcher;
use super::choice::Chosen;

/// A cache line, so that the transform starts at one.
const HEADER: usize = Buffer::SLACK;

impl Dispatcher<'_> {
    /// The transform for a factor of `len` limbs, and the threads that it is planned for.
    fn plan_factor(
        &self,
        cx: &Context<'_>,
        len: usize,
        other_len: usize,
    ) -> Option<(Chosen, usize)> {
        let out_len = len + other_len.min(len);
        let threads = self.ntt_threads(cx, out_len);
        let (chosen, _) = self.for_factor(cx, (len, other_len), threads, out_len)?;
        Some((chosen, threads))
    }

    pub(super) fn whole_prepared_len(
        &self,
        cx: &Context<'_>,
        len: usize,
        other_len: usize,
    ) -> Option<usize> {
        let (chosen, _) = self.plan_factor(cx, len, other_len)?;
        Some(HEADER + chosen.convolver().transform.prepared_len())
    }

    pub(super) fn prepare_whole(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        other_len: usize,
    ) -> Fallible {
        let (chosen, threads) =
            (self.plan_factor(cx, a.len(), other_len)).expect("it has a length");
        out[0] = threads as u64;
        chosen.convolver().prepare(cx, &mut out[HEADER..], a)
    }

    /// `out = a * b`, for a `b` of any length.
    pub(super) fn mul_prepared_whole(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        (a, prepared): (&[u64], &[u64]),
        b: &[u64],
        other_len: usize,
    ) -> Fallible {
        // The transform has its length, however short `b` is. Preparing saves a third, so a product
        // that is shorter by more than that is better made afresh.
        if out.len() < a.len().saturating_add(other_len) / 3 * 2 || b.len() < other_len / 4 {
            return self.mul(cx, out, a, b);
        }
        let chosen = self.for_factor(cx, (a.len(), other_len), prepared[0] as usize, out.len());
        let (chosen, piece_len) = chosen.expect("it was prepared");
        let (on, prepared) = (chosen.convolver(), &prepared[HEADER..]);
        assert_eq!(prepared.len(), on.transform.prepared_len());
        cx.reserve(on.pieces_scratch_len(b.len(), piece_len, a.len()), |cx| {
            on.mul_pieces(cx, out, (b, piece_len), prepared)
        })
    }
}
