//! The Lucas sequence `W(0) = 2`, `W(k + 1) = W(1) W(k) - W(k - 1)` modulo a number, at two products
//! for each bit of the index:
//!
//! ```text
//! W(2 k)     = W(k)^2 - 2
//! W(2 k + 1) = W(k) W(k + 1) - W(1)
//! ```

use super::Number;
use crate::context::{Context, Fallible};
use crate::limbs::modular::Ring;

/// Two terms, as residues. A `side` of 0 or 1 names one of them.
pub(super) struct Ladder<'a> {
    ring: &'a Ring<'a>,
    terms: [&'a mut [u64]; 2],
    minus_two: &'a [u64],
    minus_first: &'a [u64],
    spare: &'a mut [u64],
}

impl Ladder<'_> {
    /// Runs `work` on `W(index)` and `W(index + 1)`. The ring's `modulus` is above 2, and above
    /// `first`, which is `W(1)`.
    pub(super) fn climb<T>(
        cx: &Context<'_>,
        ring: &Ring<'_>,
        modulus: &Number,
        first: &Number,
        index: &Number,
        work: impl FnOnce(&Context<'_>, Ladder<'_>) -> Fallible<T>,
    ) -> Fallible<T> {
        ring.with_room(cx, 4, |cx, room, spare| {
            let mut residues = room.chunks_exact_mut(ring.width());
            let [low, high, minus_two, minus_first] =
                core::array::from_fn(|_| residues.next().expect("there is room for four"));
            ring.enter(cx, low, &[2])?;
            ring.enter(cx, high, first.limbs())?;
            ring.enter(cx, minus_two, (modulus - 2u8).limbs())?;
            ring.enter(cx, minus_first, (modulus - first).limbs())?;
            let mut ladder = Ladder {
                ring,
                terms: [low, high],
                minus_two,
                minus_first,
                spare,
            };
            for bit in (0..index.bits()).rev() {
                let side = usize::from(index.bit(bit));
                ladder.combine(cx, 1 - side)?;
                ladder.double(cx, side)?;
            }
            work(cx, ladder)
        })
    }

    /// Replaces one of `W(k)` and `W(k + 1)` by `W(2 k + 1)`.
    #[inline]
    pub(super) fn combine(&mut self, cx: &Context<'_>, side: usize) -> Fallible {
        let [low, high] = &mut self.terms;
        let (term, other) = if side == 0 { (low, high) } else { (high, low) };
        self.ring.mul(cx, term, Some(other), self.spare)?;
        self.ring.add(cx.kernels, term, Some(self.minus_first));
        Ok(())
    }

    /// Replaces a term by that of twice its index.
    #[inline]
    pub(super) fn double(&mut self, cx: &Context<'_>, side: usize) -> Fallible {
        let term = &mut *self.terms[side];
        self.ring.mul(cx, term, None, self.spare)?;
        self.ring.add(cx.kernels, term, Some(self.minus_two));
        Ok(())
    }

    pub(super) fn value(&mut self, cx: &Context<'_>, side: usize) -> Fallible<Number> {
        Number::try_filled(self.ring.modulus().len(), |out| {
            self.ring.leave(cx, out, self.terms[side], self.spare)
        })
    }
}
