//! A 2 by 2 matrix of limbs times a pair of numbers, in place and in one pass.
//!
//! The slices of a call have equal lengths, and each entry of the matrix is below `2^63`, so that
//! two products and a carry fit in two limbs.

use super::Kernels;
use crate::kernels::slices::split;

impl Kernels {
    /// `(x, y) = (p x + q y, r x + s y)` for the rows `[p, q]` and `[r, s]`; returns the high limbs.
    #[inline]
    pub(crate) fn combine(self, x: &mut [u64], y: &mut [u64], rows: [[u64; 2]; 2]) -> [u64; 2] {
        self.combine_masked::<0>(x, y, rows, [0, 0])
    }

    /// `(x, y) = (p x - q y, s y - r x)`, in two's complement. `s` is not zero.
    #[inline]
    pub(crate) fn cancel(self, x: &mut [u64], y: &mut [u64], rows: [[u64; 2]; 2]) {
        // As -y is !y + 1, the first result is p x + q !y + q, and the complement of the second is
        // r x + s !y + s - 1.
        self.combine_masked::<{ u64::MAX }>(x, y, rows, [rows[0][1], rows[1][1] - 1]);
    }

    #[inline]
    fn combine_masked<const MASK: u64>(
        self,
        x: &mut [u64],
        y: &mut [u64],
        rows: [[u64; 2]; 2],
        carries: [u64; 2],
    ) -> [u64; 2] {
        assert!(x.len() == y.len(), "the slices differ in length");
        #[cfg(x86_64)]
        if self.set() >= super::KernelSet::Avx2 && !x.is_empty() {
            // SAFETY: the token shows that the CPU has BMI2, and the lengths were just checked.
            return unsafe { on_mulx::<MASK>(x, y, rows, carries) };
        }
        portable::<MASK>(x, y, rows, carries)
    }
}

/// The pass, with `y` flipped by `MASK` as it is read and as it is written.
fn portable<const MASK: u64>(
    x: &mut [u64],
    y: &mut [u64],
    rows: [[u64; 2]; 2],
    mut carries: [u64; 2],
) -> [u64; 2] {
    for (x, y) in x.iter_mut().zip(y) {
        let sum = |[left, right]: [u64; 2], carry: u64| {
            let products =
                u128::from(left) * u128::from(*x) + u128::from(right) * u128::from(*y ^ MASK);
            split(products + u128::from(carry))
        };
        let (first, second) = (sum(rows[0], carries[0]), sum(rows[1], carries[1]));
        (*x, *y, carries) = (first[0], second[0] ^ MASK, [first[1], second[1]]);
    }
    carries
}

/// [`portable`] with no copy between registers.
///
/// # Safety
/// The CPU must have BMI2, and the slices one length, which is not zero.
#[cfg(x86_64)]
#[inline]
unsafe fn on_mulx<const MASK: u64>(
    x: &mut [u64],
    y: &mut [u64],
    rows: [[u64; 2]; 2],
    [mut first, mut second]: [u64; 2],
) -> [u64; 2] {
    // SAFETY: the index runs from minus the length up to zero, from the ends of the slices.
    unsafe {
        core::arch::asm!(
            ".p2align 4",
            "2:",
            "mov rdx, [{x} + 8 * {at}]",
            "mulx {high0}, {low0}, [{rows}]",
            "mulx {high1}, {low1}, [{rows} + 16]",
            "mov rdx, [{y} + 8 * {at}]",
            ".if {flip}", "not rdx", ".endif",
            "add {low0}, {first}",
            "adc {high0}, 0",
            "mulx {first}, {low}, [{rows} + 8]",
            "add {low0}, {low}",
            "adc {first}, {high0}",
            "mov [{x} + 8 * {at}], {low0}",
            "add {low1}, {second}",
            "adc {high1}, 0",
            "mulx {second}, {low}, [{rows} + 24]",
            "add {low1}, {low}",
            "adc {second}, {high1}",
            ".if {flip}", "not {low1}", ".endif",
            "mov [{y} + 8 * {at}], {low1}",
            "inc {at}",
            "jnz 2b",
            flip = const MASK & 1,
            at = inout(reg) x.len().wrapping_neg() => _,
            x = in(reg) x.as_mut_ptr_range().end,
            y = in(reg) y.as_mut_ptr_range().end,
            rows = in(reg) &rows,
            first = inout(reg) first,
            second = inout(reg) second,
            low = out(reg) _,
            low0 = out(reg) _,
            low1 = out(reg) _,
            high0 = out(reg) _,
            high1 = out(reg) _,
            out("rdx") _,
            options(nostack),
        );
    }
    [first, second]
}
