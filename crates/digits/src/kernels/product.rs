//! The base case: schoolbook products of any shape, with no allocation.

use super::{Kernels, avx2, avx512, dispatch, portable};

/// Writes `a * b` to the pointer, which has room for it. Neither operand is empty.
pub type Product = unsafe fn(*mut u64, &[u64], &[u64]);

/// Writes `a * a` to the pointer, which has room for it. The operand is not empty.
pub type Square = unsafe fn(*mut u64, &[u64]);

/// Up to this many limbs, choosing a routine would cost as much as running it, so each shape has
/// its own in a table.
const SMALL: usize = 16;

/// For each set, `[a_len - 1][b_len - 1]` and `[len - 1]`.
struct Tables {
    products: [[[Product; SMALL]; SMALL]; 3],
    squares: [[Square; SMALL]; 3],
}

macro_rules! tables {
    ($($set:ident)*; $lens:tt) => {
        Tables {
            products: [$(tables!(@products $set $lens $lens)),*],
            squares: [$(tables!(@squares $set $lens)),*],
        }
    };
    (@products $set:ident [$($a:literal)*] $lens:tt) => { [$(tables!(@row $set $a $lens)),*] };
    (@row $set:ident $a:literal [$($b:literal)*]) => { [$($set::product::small::<$a, $b>()),*] };
    (@squares $set:ident [$($a:literal)*]) => { [$($set::product::small_square::<$a>()),*] };
}

static TABLES: Tables = tables!(portable avx2 avx512; [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16]);

impl Kernels {
    /// `out = a * b`, for any lengths with `out.len() == a.len() + b.len()`.
    #[inline]
    pub fn mul(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(
            out.len() == a.len() + b.len(),
            "the output must be as long as both operands"
        );
        let (row, column) = (a.len().wrapping_sub(1), b.len().wrapping_sub(1));
        if row | column < SMALL {
            let product = TABLES.products[self.set() as usize][row % SMALL][column % SMALL];
            // SAFETY: the routine is for these lengths, `out` has room for their product, and the
            // token shows that the CPU has the set.
            unsafe { product(out.as_mut_ptr(), a, b) }
        } else {
            self.mul_large(out, a, b);
        }
    }

    #[inline(never)]
    fn mul_large(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return out.fill(0);
        }
        // SAFETY: the operands are ordered and not empty, and the rest is as in `mul`.
        unsafe { dispatch!(self, product::mul(out.as_mut_ptr(), long, short)) }
    }

    /// `out = a * a`, with `out.len() == 2 * a.len()`.
    #[inline]
    pub fn square(self, out: &mut [u64], a: &[u64]) {
        assert!(
            out.len() == 2 * a.len(),
            "the output must be twice as long as the operand"
        );
        match TABLES.squares[self.set() as usize].get(a.len().wrapping_sub(1)) {
            // SAFETY: the routine is for this length, `out` has room for the square, and the token
            // shows that the CPU has the set.
            Some(square) => unsafe { square(out.as_mut_ptr(), a) },
            None => self.square_large(out, a),
        }
    }

    #[inline(never)]
    fn square_large(self, out: &mut [u64], a: &[u64]) {
        if !a.is_empty() {
            // SAFETY: as in `square`.
            unsafe { dispatch!(self, product::square(out.as_mut_ptr(), a)) }
        }
    }
}
