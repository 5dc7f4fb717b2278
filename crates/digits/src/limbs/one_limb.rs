//! Shorter ways to divide a long number by one limb, as sums of fractions do all the time. In the
//! comments here, `B` is `2^64`.

use super::division::remainder_by_limb;
use crate::kernels::slices::{self, join, limb_inverse, split, wide};
use crate::kernels::{Kernels, divide_wide};

/// The limbs that are folded at once.
const BLOCK: usize = 8;

/// `a % divisor`.
#[inline]
pub fn remainder(a: &[u64], divisor: u64) -> u64 {
    match a.len() >= 6 * BLOCK && divisor < 1 << 60 && !divisor.is_power_of_two() {
        true => small_remainder(a, divisor),
        false => remainder_by_limb(a, divisor),
    }
}

/// With a divisor below `2^60`, a limb times a reduced power of `B` is below `2^124`. So a block, with
/// the two limbs that stand for all above it, sums to two limbs again.
fn small_remainder(a: &[u64], divisor: u64) -> u64 {
    let (mut powers, mut power) = ([0; BLOCK + 1], 1);
    for slot in &mut powers {
        power = divide_wide(0, power, divisor).1;
        *slot = power;
    }
    let fold = |limbs: &[u64]| {
        let terms = limbs.iter().skip(1).zip(&powers);
        let lowest = limbs.first().map_or(0, |&limb| limb.into());
        terms.fold(lowest, |sum, (&limb, &power)| sum + wide(limb, power))
    };
    let (blocks, top) = a.as_chunks::<BLOCK>();
    let sum = blocks.iter().rfold(fold(top), |above, block| {
        let [low, high] = split(above);
        fold(block) + wide(low, powers[BLOCK - 1]) + wide(high, powers[BLOCK])
    });
    let [low, high] = split(sum);
    divide_wide(low, high % divisor, divisor).1
}

/// `out = a / divisor`, in as many limbs, where that is exact. It works from the low end, and a step of
/// two limbs waits on no more products than a step of one does.
pub fn exact_quotient(kernels: Kernels, out: &mut [u64], a: &[u64], divisor: u64) {
    slices::shr(kernels, out, a, divisor.trailing_zeros());
    let odd = divisor >> divisor.trailing_zeros();
    let low_inverse = limb_inverse(odd);
    let inverse = u128::from(low_inverse).wrapping_mul(2u128.wrapping_sub(wide(odd, low_inverse)));
    let ((pairs, top), mut owed) = (out.as_chunks_mut(), 0);
    for pair in pairs {
        let (rest, borrow) = join(pair[0], pair[1]).overflowing_sub(u128::from(owed));
        *pair = split(rest.wrapping_mul(inverse));
        // The pair times `odd` ends in `rest`, which shows whether its second limb carried.
        let [middle, above] = split(wide(pair[1], odd));
        owed = above + u64::from(borrow) + u64::from(middle > split(rest)[1]);
    }
    if let [limb] = top {
        *limb = limb.wrapping_sub(owed).wrapping_mul(low_inverse);
    }
}
