//! The remainder of many limbs by one with three bits to spare. It folds as `limb_folding.rs` does,
//! but the products of a block add up within two limbs, which halves the additions.

use crate::kernels::divide_wide;
use crate::kernels::slices::{split, wide};

const BLOCK: usize = 6;

/// `a % divisor`, if the divisor is from 2 to `2^61`, and `a` is long enough to pay for the powers.
#[inline]
pub(super) fn remainder_by_narrow_limb(a: &[u64], divisor: u64) -> Option<u64> {
    let is_narrow = (2..=1 << 61).contains(&divisor) && !divisor.is_power_of_two();
    (a.len() >= 48 && is_narrow).then(|| fold(a, divisor))
}

#[inline(never)]
fn fold(a: &[u64], divisor: u64) -> u64 {
    // `powers[k]` is `B^(k + 1)` modulo the divisor. With one limb, their seven products are at most
    // `7 * 2^61 B + B`, which is below `B^2`.
    let mut power = 1;
    let powers = [(); BLOCK + 1].map(|()| {
        power = divide_wide(0, power, divisor).1;
        power
    });
    let (blocks, top) = a.as_chunks::<BLOCK>();
    let sum = |limbs: &[u64]| {
        let products = limbs[1..]
            .iter()
            .zip(powers)
            .map(|(&limb, power)| wide(limb, power));
        products.fold(u128::from(limbs[0]), |sum, product| sum + product)
    };
    let start = if top.is_empty() { 0 } else { sum(top) };
    let [low, high] = split(blocks.iter().rfold(start, |state, block| {
        let [low, high] = split(state);
        sum(block) + wide(low, powers[BLOCK - 1]) + wide(high, powers[BLOCK])
    }));
    divide_wide(low, high % divisor, divisor).1
}
