//! What the choice of a method and the size of its scratch depend on.

use core::ptr;

/// The bytes of a limb.
pub const LIMB_BYTES: usize = size_of::<u64>();

/// The lengths of two operands, and whether they are one and the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The length of the first operand.
    pub x_len: usize,
    /// The length of the second.
    pub y_len: usize,
    /// Whether they are the same slice.
    pub square: bool,
}

impl Shape {
    /// The shape of `x * y`.
    #[inline]
    pub fn of(x: &[u64], y: &[u64]) -> Shape {
        Shape {
            square: ptr::eq(x, y),
            ..Shape::product(x.len(), y.len())
        }
    }

    /// The shape of a product of distinct operands.
    #[inline]
    pub fn product(x_len: usize, y_len: usize) -> Shape {
        Shape {
            x_len,
            y_len,
            square: false,
        }
    }

    /// The same with the longer operand as `x`.
    #[inline]
    pub fn longer_first(self) -> Shape {
        Shape {
            x_len: self.x_len.max(self.y_len),
            y_len: self.x_len.min(self.y_len),
            square: self.square,
        }
    }

    /// The count of limb products in the schoolbook method.
    #[inline]
    pub fn area(self) -> usize {
        self.x_len.saturating_mul(self.y_len)
    }

    /// The length of the product.
    #[inline]
    pub fn out_len(self) -> usize {
        self.x_len.saturating_add(self.y_len)
    }
}

/// Panics unless `out` is as long as both operands together.
#[inline]
#[track_caller]
pub fn assert_product_fits(out: &[u64], a: &[u64], b: &[u64]) {
    assert!(
        out.len() == a.len() + b.len(),
        "the output must be as long as both operands together"
    );
}
