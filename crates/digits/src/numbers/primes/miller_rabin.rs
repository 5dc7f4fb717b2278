//! The strong test of Miller and Rabin, to base 2.

use super::Number;
use crate::context::{Context, Fallible};
use crate::kernels::slices::trim;
use crate::limbs::modular::Ring;

/// For the ring's odd modulus `number = d 2^s + 1` with `d` odd: whether `2^d` is 1, or `2^(d 2^r)`
/// is -1 for some `r < s`.
pub(super) fn passes_base_two(
    cx: &Context<'_>,
    ring: &Ring<'_>,
    number: &Number,
) -> Fallible<bool> {
    let minus_one = number - 1u8;
    let twos = minus_one.trailing_zeros().expect("the number is above 1");
    let mut power = cx.take(number.limbs().len())?;
    ring.power(cx, &mut power, &[2], (&minus_one >> twos).limbs())?;
    let passes = trim(&power) == [1] || trim(&power) == minus_one.limbs();
    if passes || twos == 1 {
        return Ok(passes);
    }
    ring.with_room(cx, 1, |cx, acc, spare| {
        ring.enter(cx, acc, trim(&power))?;
        for _ in 1..twos {
            ring.mul(cx, acc, None, spare)?;
            ring.leave(cx, &mut power, acc, spare)?;
            if trim(&power) == minus_one.limbs() {
                return Ok(true);
            }
        }
        Ok(false)
    })
}
