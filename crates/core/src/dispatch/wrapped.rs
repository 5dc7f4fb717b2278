//! Wrapped products: modulo `B^len - 1`, where `B = 2^64`.
//!
//! The NTT is cyclic, and makes them as they are. The FFT works modulo `B^n + 1`, so it goes by
//! `B^2n - 1 = (B^n + 1) * (B^n - 1)`: one transform, and a wrapped product of half the length.
//!
//! A prepared factor is its transform for each step, and then, if the last step has none, the
//! factor itself, folded to the length that is left.

use digits::internal::slices::{add_limb, fold, sub_limb};
use digits::internal::{Buffer, Context, Fallible, Multiplier};
use digits::kernels::Kernels;

use super::Dispatcher;
use super::choice::WrappedStep;
use crate::shape::Shape;
use crate::transform::{Other, Second};

impl Dispatcher<'_> {
    /// `out = a * b` modulo `B^out.len() - 1`, in one block of scratch.
    pub(super) fn wrapped(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        b: Other,
    ) -> Fallible {
        let (step, lens) = (self.wrapped_step(cx, out.len()), [a.len(), b.len(a)]);
        let scratch_len = self.wrapped_scratch_len(cx, step, out.len(), lens, b.kind());
        cx.reserve(scratch_len, |cx| self.wrap(cx, step, out, a, b))
    }

    fn wrapped_scratch_len(
        &self,
        cx: &Context<'_>,
        step: WrappedStep,
        len: usize,
        [a_len, b_len]: [usize; 2],
        second: Second,
    ) -> usize {
        match step {
            WrappedStep::Cyclic(chosen) => chosen.convolver().once_scratch_len(second),
            WrappedStep::Halve(chosen) => {
                let (half, next) = (len / 2, self.wrapped_step(cx, len / 2));
                let lens = [a_len.min(half), b_len.min(half)];
                let below = self.wrapped_scratch_len(cx, next, half, lens, second);
                (chosen.convolver().once_scratch_len(second)).max(len + Buffer::SLACK + below)
            }
            WrappedStep::Fold => {
                let shape = Shape {
                    square: second == Second::Same,
                    ..Shape::product(a_len, b_len)
                };
                shape.out_len() + Buffer::SLACK + self.product_scratch_len(cx, shape)
            }
        }
    }

    fn wrap(
        &self,
        cx: &Context<'_>,
        step: WrappedStep,
        out: &mut [u64],
        a: &[u64],
        b: Other,
    ) -> Fallible {
        let on = match &step {
            WrappedStep::Cyclic(chosen) => return chosen.convolver().once(cx, out, a, b).map(drop),
            WrappedStep::Halve(chosen) => chosen.convolver(),
            WrappedStep::Fold => {
                let b = match b {
                    Other::Same => a,
                    Other::Limbs(b) | Other::Prepared(b, _) => b,
                };
                let mut product = cx.take(a.len() + b.len())?;
                self.mul(cx, &mut product, a, b)?;
                fold(cx.kernels, out, &product);
                return Ok(());
            }
        };
        let (low, high) = out.split_at_mut(out.len() / 2);
        let top = on.once(cx, low, a, b)?;
        let mut room = cx.take(2 * high.len())?;
        let (a_room, b_room) = room.split_at_mut(high.len());
        let b = match b {
            Other::Same => Other::Same,
            Other::Limbs(b) => Other::Limbs(folded(cx.kernels, b, b_room)),
            Other::Prepared(words, len) => {
                Other::Prepared(&words[on.transform.prepared_len()..], len.min(high.len()))
            }
        };
        let next = self.wrapped_step(cx, high.len());
        self.wrap(cx, next, high, folded(cx.kernels, a, a_room), b)?;
        join_halves(cx.kernels, out, top);
        Ok(())
    }

    /// The words of a factor of `a_len` limbs, for wrapped products of `len`, if it has a transform.
    pub(super) fn wrapped_prepared_len(
        &self,
        cx: &Context<'_>,
        a_len: usize,
        len: usize,
    ) -> Option<usize> {
        match self.wrapped_step(cx, len) {
            WrappedStep::Cyclic(chosen) => Some(chosen.convolver().transform.prepared_len()),
            WrappedStep::Halve(chosen) => {
                let below = self.wrapped_prepared_len(cx, a_len, len / 2);
                let own = chosen.convolver().transform.prepared_len();
                Some(own + below.unwrap_or(a_len.min(len / 2)))
            }
            WrappedStep::Fold => None,
        }
    }

    pub(super) fn prepare_wrapped(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        len: usize,
    ) -> Fallible {
        match self.wrapped_step(cx, len) {
            WrappedStep::Cyclic(chosen) => chosen.convolver().prepare(cx, out, a),
            WrappedStep::Halve(chosen) => {
                let on = chosen.convolver();
                let (own, below) = out.split_at_mut(on.transform.prepared_len());
                cx.reserve(on.once_scratch_len(Second::Prepared), |cx| {
                    on.prepare(cx, own, a)?;
                    let mut room = cx.take(len / 2)?;
                    self.prepare_wrapped(cx, below, folded(cx.kernels, a, &mut room), len / 2)
                })
            }
            WrappedStep::Fold => {
                out.copy_from_slice(a);
                Ok(())
            }
        }
    }
}

/// From `W = low + top * B^n` modulo `B^n + 1`, and `high` modulo `B^n - 1`, the number
/// `W + h * (B^n + 1)` that is both. Modulo `B^n - 1`, `h` is `(high - W) / 2`, and halving is
/// a rotation.
fn join_halves(kernels: Kernels, out: &mut [u64], top: bool) {
    let (low, high) = out.split_at_mut(out.len() / 2);
    let borrow = kernels.sub_assign(high, low) + u64::from(top);
    let borrow = sub_limb(high, borrow);
    sub_limb(high, borrow);
    let lowest_bit = kernels.shr_assign(high, 1);
    high[low.len() - 1] |= lowest_bit;
    let carry = kernels.add_assign(low, high) + u64::from(top);
    let carry = add_limb(high, carry);
    add_limb(out, carry);
}

/// `a` modulo `B^room.len() - 1`: itself if it is short enough, or else in `room`.
fn folded<'a>(kernels: Kernels, a: &'a [u64], room: &'a mut [u64]) -> &'a [u64] {
    if a.len() <= room.len() {
        return a;
    }
    fold(kernels, room, a);
    room
}
