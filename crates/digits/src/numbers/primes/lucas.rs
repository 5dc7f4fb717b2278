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
//! W(j + 1) - W(j) = D U(d) / Q^(j + 1)
//! W(j + 1) + W(j) =   V(d) / Q^(j + 1)
//! ```

use super::Number;
use super::ladder::Ladder;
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
            _ if d == SQUARE_SUSPECTED && number.is_perfect_square() => return Err(false),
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
    let first = (number - 2u8 + inverse) % number;

    Ladder::climb(
        cx,
        ring,
        number,
        &first,
        &(above >> (twos + 1)),
        |cx, mut terms| {
            let [below, next] = [terms.value(cx, 0)?, terms.value(cx, 1)?];
            if below == next || below + next == *number {
                return Ok(true);
            }
            // That gives `W(d)`, and then `W(2 d)`, `W(4 d)` and so on.
            terms.combine(cx, 0)?;
            for _ in 1..twos {
                if terms.value(cx, 0)?.is_zero() {
                    return Ok(true);
                }
                terms.double(cx, 0)?;
            }
            Ok(false)
        },
    )
}
