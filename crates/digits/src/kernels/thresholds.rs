//! The lengths, in limbs, at which a kernel set changes its method.

use super::generated::THRESHOLDS;

/// Each is the first value at which a method on vectors is taken. `cargo xtask tune` measures them.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// `avx2`: the shorter operand of a product on doubles.
    pub doubles_short: usize,
    /// `avx2`: the sum of the lengths of a product on doubles.
    pub doubles_sum: usize,
    /// `avx2`: the operand of a square on doubles.
    pub doubles_square: usize,
    /// `avx512`: the product of the lengths, for a shape in the table of `small.rs`.
    pub ifma_small_area: usize,
    /// `avx512`: the operand of a square in that table.
    pub ifma_small_square: usize,
    /// `avx512`: the shorter operand of a product past that table.
    pub ifma_short: usize,
    /// `avx512`: the product of the lengths, past that table.
    pub ifma_area: usize,
    /// `avx512`: the operands of a sum or a difference.
    pub vector_add: usize,
}

impl Thresholds {
    /// Whether they are in order. A product by one limb is a linear pass. A square saves products
    /// only on MULX, so it leaves MULX no sooner than the product of its shape.
    pub const fn are_ordered(&self) -> bool {
        2 <= self.doubles_short
            && 2 * self.doubles_short <= self.doubles_sum
            && self.doubles_sum <= 2 * self.doubles_square
            && self.ifma_small_area <= self.ifma_small_square * self.ifma_small_square
            && 2 <= self.ifma_short
            && self.ifma_short * self.ifma_short <= self.ifma_area
            && 8 <= self.vector_add
    }
}

const _: () = assert!(THRESHOLDS.are_ordered(), "the thresholds are out of order");
