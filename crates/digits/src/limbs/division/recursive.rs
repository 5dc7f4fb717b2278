//! Division by halves, after Burnikel and Ziegler.
//!
//! A quotient of `m` limbs is found from the top `m + 1` limbs of the divisor alone, and is then
//! right or, rarely, 1 too large. One product with the divisor's other limbs gives the remainder, and
//! shows which.

use super::schoolbook::{self, TopLimbs};
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::slices;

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
    if len < threshold || quotient_len < threshold / 4 {
        return schoolbook::divide(kernels, quotient, rest, divisor, top);
    }
    if 3 * quotient_len > 2 * len {
        let (low, high) = quotient.split_at_mut(quotient_len / 2);
        divide::<M>(kernels, high, &mut rest[low.len()..], divisor, top, scratch);
        let rest = &mut rest[..low.len() + len];
        return divide::<M>(kernels, low, rest, divisor, top, scratch);
    }

    let (tail, head) = divisor.split_at(len - quotient_len - 1);
    let mut carry = 0;
    if slices::compare(&rest[len - 1..], head).is_eq() {
        // The estimate would not fit. B^m - 1 in its place clears the top and adds the head below.
        quotient.fill(u64::MAX);
        rest[len - 1] = 0;
        carry = kernels.add_assign(&mut rest[tail.len()..len], head);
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

    let (remainder, product) = (&mut rest[..len], &mut scratch[..len - 1]);
    M::mul(product, quotient, tail);
    if slices::sub(kernels, remainder, product) > carry {
        kernels.add_assign(remainder, divisor);
        slices::sub_limb(quotient, 1);
    }
}
