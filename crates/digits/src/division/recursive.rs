//! Division by halves, after Burnikel and Ziegler.
//!
//! A quotient of `m` limbs is found from the top `m` limbs of the divisor alone, at most 2 too
//! large; one product with the divisor's other limbs then gives the remainder, and shows the error.

use super::schoolbook::{self, TopLimbs};
use crate::kernels::Kernels;
use crate::multiplier::Multiply;
use crate::slices;

/// [`schoolbook::divide`] for any size. `scratch` is as long as the divisor.
pub(super) fn divide<M: Multiply>(
    kernels: Kernels,
    quotient: &mut [u64],
    rest: &mut [u64],
    divisor: &[u64],
    top: TopLimbs,
    scratch: &mut [u64],
) {
    let threshold = M::thresholds().recursive_division;
    let (len, quotient_len) = (divisor.len(), quotient.len());
    if len < threshold || quotient_len < threshold / 2 {
        return schoolbook::divide(kernels, quotient, rest, divisor, top);
    }
    if 4 * quotient_len > 3 * len {
        let (low, high) = quotient.split_at_mut(quotient_len / 2);
        divide::<M>(kernels, high, &mut rest[low.len()..], divisor, top, scratch);
        let rest = &mut rest[..low.len() + len];
        return divide::<M>(kernels, low, rest, divisor, top, scratch);
    }

    let (tail, head) = divisor.split_at(len - quotient_len);
    let mut overflow = 0;
    if rest[len..] == *head {
        // The estimate would not fit. With B^m - 1 in its place, the head is what is added back.
        quotient.fill(u64::MAX);
        overflow = kernels.add_assign(&mut rest[tail.len()..len], head);
    } else {
        divide::<M>(
            kernels,
            quotient,
            &mut rest[tail.len()..],
            head,
            top,
            scratch,
        );
    }

    let (remainder, product) = (&mut rest[..len], &mut scratch[..len]);
    M::mul(product, quotient, tail);
    overflow = overflow.wrapping_sub(kernels.sub_assign(remainder, product));
    while overflow != 0 {
        overflow = overflow.wrapping_add(kernels.add_assign(remainder, divisor));
        slices::sub_limb(quotient, 1);
    }
}
