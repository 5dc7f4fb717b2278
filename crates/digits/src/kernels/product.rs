//! The base case: schoolbook products of any shape, with no allocation.

use super::{Kernels, dispatch};

impl Kernels {
    /// `out = a * b`, for any lengths with `out.len() == a.len() + b.len()`.
    #[inline]
    pub fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(
            out.len() == a.len() + b.len(),
            "the output must be as long as both operands"
        );
        match (a, b) {
            (&[a], &[b]) => (out[0], out[1]) = a.carrying_mul(b, 0),
            (&[a0, a1], &[b0, b1]) => out.copy_from_slice(&two_by_two([a0, a1], [b0, b1])),
            ([], _) | (_, []) => out.fill(0),
            _ => {
                let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
                // SAFETY: the operands are ordered and not empty, `out` has room for their
                // product, and the token shows that the CPU has the set.
                unsafe { dispatch!(self, product::mul(out.as_mut_ptr(), long, short)) }
            }
        }
    }

    /// `out = a * a`, with `out.len() == 2 * a.len()`.
    #[inline]
    pub fn square(self, out: &mut [u64], a: &[u64]) {
        assert!(
            out.len() == 2 * a.len(),
            "the output must be twice as long as the operand"
        );
        match *a {
            [] => {}
            [a] => (out[0], out[1]) = a.carrying_mul(a, 0),
            [a0, a1] => out.copy_from_slice(&two_by_two([a0, a1], [a0, a1])),
            // SAFETY: `a` is not empty, `out` has room for its square, and the token shows that
            // the CPU has the set.
            _ => unsafe { dispatch!(self, product::square(out.as_mut_ptr(), a)) },
        }
    }
}

/// Small enough that a call would cost as much as the work.
#[inline(always)]
fn two_by_two(a: [u64; 2], b: [u64; 2]) -> [u64; 4] {
    let (first, carry) = a[0].carrying_mul(b[0], 0);
    let (low, high) = a[1].carrying_mul(b[0], carry);
    let (second, carry) = a[0].carrying_mul(b[1], low);
    let (third, fourth) = a[1].carrying_mul_add(b[1], high, carry);
    [first, second, third, fourth]
}
