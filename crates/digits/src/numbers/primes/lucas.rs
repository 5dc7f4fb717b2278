//! The strong Lucas test with Selfridge's parameters, at two products for each bit.
//!
//! `D` is the first of 5, -7, 9, -11, .. whose Jacobi symbol is -1, `P = 1` and `Q = (1 - D) / 4`.
//! For `n = d 2^s - 1` with `d = 2 j + 1`, the test asks that `U(d)` be 0 modulo `n`, or `V(d 2^r)`
//! for some `r < s`.
//!
//! No power of `Q` is needed for that. `W(k) = V(2 k) / Q^k` is the sequence `V` for the parameters
//! `1 / Q - 2` and 1 (Crandall and Pomerance, "Prime Numbers", 2005, section 3.6.3), and
//!
//! ```text
//! W(2 k)     = W(k)^2 - 2                    W(j + 1) - W(j) = D U(d) / Q^(j + 1)
//! W(2 k + 1) = W(k) W(k + 1) - W(1)          W(j + 1) + W(j) =   V(d) / Q^(j + 1)
//! ```

use super::Number;
use crate::context::{Context, Fallible};
use crate::limbs::modular::Ring;
use crate::numbers::integer::Integer;

/// A square has no `D`. Any other number is likely to have one before this.
const SQUARE_SUSPECTED: i64 = 21;

/// Selfridge's `Q` for an odd `number`, or else whether the search has shown it to be prime.
fn parameter(number: &Number) -> Result<i64, bool> {
    let signed = Integer::from(number.clone());
    let mut d = 5i64;
    loop {
        match Integer::from(d).kronecker(&signed) {
            -1 => return Ok((1 - d) / 4),
            // The first `D` that shares a factor is the least such factor, or 9 for 3.
            0 if d == 9 => return Err(*number == 3u8),
            0 => return Err(*number == d.unsigned_abs()),
            _ if d == SQUARE_SUSPECTED && number.sqrt_rem().1.is_zero() => return Err(false),
            _ => d = -d - 2 * d.signum(),
        }
    }
}

/// Whether the ring's modulus `number`, which is odd and above 1, passes.
pub(super) fn passes(cx: &Context<'_>, ring: &Ring<'_>, number: &Number) -> Fallible<bool> {
    let q = match parameter(number) {
        Ok(q) => q,
        Err(verdict) => return Ok(verdict),
    };
    // Modulo a factor of `Q`, every term but the first is 1.
    let Some(inverse) = Number::from(q.unsigned_abs()).modinv(number) else {
        return Ok(false);
    };
    let inverse = if q < 0 { number - inverse } else { inverse };
    let above = number + 1u8;
    let twos = above.trailing_zeros().expect("the number is not zero");

    ring.with_room(cx, 4, |cx, room, spare| {
        let mut residues = room.chunks_exact_mut(ring.width());
        let [low, high, minus_two, minus_first] =
            core::array::from_fn(|_| residues.next().expect("there is room for four"));
        ring.enter(cx, low, &[2])?;
        ring.enter(cx, minus_two, (number - 2u8).limbs())?;
        ring.enter(cx, high, (number - 2u8 + &inverse).limbs())?;
        ring.enter(cx, minus_first, (number + 2u8 - inverse).limbs())?;

        // `low` and `high` are `W(k)` and `W(k + 1)`, for the bits `k` of `j` so far.
        for bit in (twos + 1..above.bits()).rev() {
            let (odd, even) = match above.bit(bit) {
                true => (&mut *low, &mut *high),
                false => (&mut *high, &mut *low),
            };
            ring.mul(cx, odd, Some(even), spare)?;
            ring.mul(cx, even, None, spare)?;
            ring.add(cx.kernels, odd, Some(minus_first));
            ring.add(cx.kernels, even, Some(minus_two));
        }
        let value = |residue: &[u64], spare: &mut [u64]| {
            Number::try_filled(number.limbs().len(), |out| {
                ring.leave(cx, out, residue, spare)
            })
        };
        let (below, next) = (value(low, spare)?, value(high, spare)?);
        if below == next || below + next == *number {
            return Ok(true);
        }
        ring.mul(cx, low, Some(high), spare)?;
        ring.add(cx.kernels, low, Some(minus_first));
        for _ in 1..twos {
            if value(low, spare)?.is_zero() {
                return Ok(true);
            }
            ring.mul(cx, low, None, spare)?;
            ring.add(cx.kernels, low, Some(minus_two));
        }
        Ok(false)
    })
}
