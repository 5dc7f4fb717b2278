//! The strong test of Miller and Rabin, to base 2.

use crate::context::Multiply;
use crate::numbers::modulus::Ring;
use crate::numbers::natural::Natural;

/// For the ring's odd modulus `n = d 2^s + 1` with `d` odd: whether `2^d` is 1, or `2^(d 2^r)` is
/// -1 for some `r < s`.
pub(super) fn passes_base_two<M: Multiply>(ring: &Ring<M>) -> bool {
    let minus_one = ring.modulus() - 1u8;
    let twos = minus_one.trailing_zeros().expect("the number is above 1");
    let power = ring.pow(&Natural::from(2u8), &(&minus_one >> twos));
    if power == 1u8 || power == minus_one {
        return true;
    }
    twos > 1
        && ring.with_room(1, |acc, scratch| {
            ring.enter(acc, &power);
            (1..twos).any(|_| {
                ring.mul(acc, None, scratch);
                ring.leave(acc) == minus_one
            })
        })
}
