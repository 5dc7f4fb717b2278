//! The base case: schoolbook products of any shape, with no allocation.

use super::small::Table;
use super::{Kernels, dispatch};

impl Kernels {
    /// [`Self::mul`], or [`Self::square`] if the operands are the same slice.
    #[inline]
    pub fn mul_or_square(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if core::ptr::eq(a, b) {
            self.square(out, a);
        } else {
            self.mul(out, a, b);
        }
    }

    /// `out = a * b`, for any lengths with `out.len() == a.len() + b.len()`.
    #[inline]
    pub fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        if !Table::of(self).mul(out, a, b) {
            self.mul_large(out, a, b);
        }
    }

    #[inline(never)]
    fn mul_large(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(
            out.len() == a.len() + b.len(),
            "the output must be as long as both operands"
        );
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        match *short {
            [] => out.fill(0),
            [factor] => out[long.len()] = self.mul_limb(&mut out[..long.len()], long, factor),
            // A strip of two columns spends more between its rows than on them.
            [low, high] => {
                let len = long.len();
                out[len] = self.mul_limb(&mut out[..len], long, low);
                out[len + 1] = self.add_mul_limb(&mut out[1..=len], long, high);
            }
            // SAFETY: the operands are ordered and not empty, `out` has room for their product, and
            // the token shows that the CPU has the set.
            _ => unsafe { dispatch!(self, basecase::mul(out.as_mut_ptr(), long, short)) },
        }
    }

    /// `out = a * a`, with `out.len() == 2 * a.len()`.
    #[inline]
    pub fn square(self, out: &mut [u64], a: &[u64]) {
        if !Table::of(self).square(out, a) {
            self.square_large(out, a);
        }
    }

    #[inline(never)]
    fn square_large(self, out: &mut [u64], a: &[u64]) {
        assert!(
            out.len() == 2 * a.len(),
            "the output must be twice as long as the operand"
        );
        if !a.is_empty() {
            // SAFETY: `out` has room for the square, and the token shows that the CPU has the set.
            unsafe { dispatch!(self, basecase::square(out.as_mut_ptr(), a)) }
        }
    }
}
