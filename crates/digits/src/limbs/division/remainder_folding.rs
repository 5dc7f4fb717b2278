//! The remainder of a long number by a much shorter one, by folding, as for one limb.
//!
//! For a divisor of `n` limbs, let `P` be `B^(k + n)` modulo it. A state of `k + n` limbs takes in
//! `k` more when its top `k` come down as a multiple of `P`. That is one product, where long division
//! would find `k` limbs of a quotient one after the other.

use super::div_rem;
use crate::context::{Context, Fallible};
use crate::kernels::slices;

/// Whether that pays for the two divisions that it takes: one for `P`, and one at the end.
#[inline(always)]
pub(super) fn pays(cx: &Context<'_>, a_len: usize, len: usize) -> bool {
    a_len >= 4 * len + 24 && len < cx.thresholds.newton_division
}

/// [`super::remainder`] by folding.
#[inline(never)]
pub(super) fn remainder(cx: &Context<'_>, out: &mut [u64], a: &[u64], divisor: &[u64]) -> Fallible {
    // The two divisions cost about as much for each limb of `k` as a round does for its calls.
    let (kernels, len) = (cx.kernels, divisor.len());
    let step = a.len().isqrt().max(len).next_multiple_of(4);
    let mut scratch = cx.take(2 * (step + len + 1) + step + 2)?;
    let (mut state, scratch) = scratch.split_at_mut(step + len + 1);
    let (mut next, quotient) = scratch.split_at_mut(step + len + 1);
    state.fill(0);
    state[step + len] = 1;
    div_rem(cx, quotient, out, state, divisor)?;

    (state, next) = (&mut state[..step + len], &mut next[..step + len]);
    let (lower, top) = a.split_at((a.len() - len - 1) / step * step);
    slices::assign(state, top);
    for limbs in lower.rchunks_exact(step) {
        cx.mul(next, &state[len..], out)?;
        let carry = slices::add(kernels, next, limbs)
            + kernels.add_assign(&mut next[step..], &state[..len]);
        if carry != 0 {
            // What is left is below the product, so it has room for one more `P`.
            slices::add(kernels, next, out);
        }
        (state, next) = (next, state);
    }
    div_rem(cx, &mut quotient[..=step], out, state, divisor)
}
