//! A product a little longer than its transform: it wraps around, and a short product undoes that.
//!
//! With `B = 2^64`, let the product `P` have `n + e` limbs, and neither operand more than `n`. The
//! transform gives `W` with `P = W + k * (B^n + s)`, where `s` is 1 or -1, and `0 <= k < B^e`.
//! Modulo `B^e` that says `k = s * (P - W)`, and there `P` takes only the low `e` limbs of each
//! operand.
//!
//! Modulo `B^n - 1`, `W` may be the modulus in place of zero, but not when `P` is zero. So `k` is
//! never negative.

use digits::internal::{Context, Fallible, slices};

use super::convolver::Convolver;
use super::interface::Other;

impl Convolver<'_> {
    /// `out = a * b`, where `mul_low(out, a, b)` makes the short product.
    #[inline]
    pub(super) fn mul_overhanging(
        &self,
        cx: &Context<'_>,
        out: &mut [u64],
        a: &[u64],
        b: &[u64],
        mul_low: impl FnOnce(&mut [u64], &[u64], &[u64]) -> Fallible,
    ) -> Fallible {
        let (wrapped, k) = out.split_at_mut(self.transform.limbs());
        let e = k.len();
        mul_low(&mut wrapped[..2 * e], &a[..e], &b[..e])?;
        k.copy_from_slice(&wrapped[..e]);
        let top = self.once(cx, wrapped, a, Other::of(a, b))?;
        if self.transform.is_negacyclic() {
            cx.kernels.sub_assign(k, &wrapped[..e]);
            let carry = slices::add(cx.kernels, wrapped, k);
            slices::add_limb(k, carry + u64::from(top));
        } else {
            cx.kernels.sub_from(k, &wrapped[..e]);
            let borrow = slices::sub(cx.kernels, wrapped, k);
            assert_eq!(
                slices::sub_limb(k, borrow),
                0,
                "the product is not negative"
            );
        }
        Ok(())
    }
}
