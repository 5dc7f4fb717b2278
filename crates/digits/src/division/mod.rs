//! Division of slices of limbs.

use alloc::vec;
use alloc::vec::Vec;

use crate::kernels::Kernels;
use crate::multiplier::Multiply;
use crate::slices;

/// The quotient and remainder of trimmed limbs, with `a >= d > 0`.
pub(crate) fn div_rem<M: Multiply>(a: &[u64], d: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let kernels = Kernels::active();
    let n = d.len();
    let shift = d[n - 1].leading_zeros();
    let (mut divisor, mut rest) = (vec![0; n], vec![0; a.len() + 1]);
    slices::shl(kernels, &mut divisor, d, shift);
    rest[a.len()] = slices::shl(kernels, &mut rest[..a.len()], a, shift);
    let mut quotient = vec![0; rest.len() - n];
    for (i, q) in quotient.iter_mut().enumerate().rev() {
        let top = slices::join(rest[i + n - 1], rest[i + n]);
        *q = u64::try_from(top / u128::from(divisor[n - 1])).unwrap_or(u64::MAX);
        let borrow = kernels.sub_mul_limb(&mut rest[i..i + n], &divisor, *q);
        let mut high = rest[i + n].wrapping_sub(borrow);
        while high != 0 {
            high = high.wrapping_add(kernels.add_assign(&mut rest[i..i + n], &divisor));
            *q -= 1;
        }
    }
    rest.truncate(n);
    slices::shr_assign(kernels, &mut rest, shift);
    (quotient, rest)
}
