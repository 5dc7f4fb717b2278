//! Exact division of a long number by one limb, on which a sum of fractions may spend half its time.

use crate::kernels::Kernels;
use crate::kernels::slices::{self, join, limb_inverse, split, wide};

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
