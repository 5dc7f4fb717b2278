//! The table of methods by size and shape, as `cargo xtask tune` measures it.

use alloc::borrow::ToOwned;
use alloc::format;
use core::fmt;

use digits::kernels::KernelSet;

use super::generated::{avx2, avx512, neon, portable, simd128};
use crate::shape::Shape;
use crate::toom::Routine;

/// A method of multiplication.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The kernel set's quadratic base case.
    Basecase,
    /// A plan at every level, on vectors of digits. Where that cannot run, the base case.
    Vectors,
    /// One step of a plan, with the longer operand as `x`.
    Split(&'static Routine),
    /// A step of a plan for each block of the longer operand. An even split makes this slicing,
    /// and 3,2 Zanoni's iterated Toom-2.5.
    Iterate(&'static Routine),
    /// The complex floating-point FFT. The more uneven shapes of a class outgrow its longest
    /// transform before the class's next threshold, and take the NTT.
    Fft,
    /// The number-theoretic transform.
    Ntt,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |verb, (x_parts, y_parts)| format!("{verb} {x_parts},{y_parts}");
        f.pad(&match self {
            Method::Basecase => "base case".to_owned(),
            Method::Vectors => "split on vectors".to_owned(),
            Method::Split(routine) => name("split", routine.split()),
            Method::Iterate(routine) => name("iterated", routine.split()),
            Method::Fft => "FFT".to_owned(),
            Method::Ntt => "NTT".to_owned(),
        })
    }
}

/// A method, and the length of the shorter operand from which it is the fastest.
pub type Threshold = (usize, Method);

/// Where each class of products starts: the ratio of the operands' lengths, in eighths.
pub const RATIOS_IN_EIGHTHS: [usize; 7] = [8, 9, 11, 14, 20, 32, 64];

/// What was measured for one kernel set. Thresholds ascend; below the first is the base case.
#[derive(Clone, Copy, Debug)]
pub struct MethodThresholds<'a> {
    /// The thresholds for squares.
    pub squares: &'a [Threshold],
    /// The thresholds for each class of [`RATIOS_IN_EIGHTHS`].
    pub products: [&'a [Threshold]; RATIOS_IN_EIGHTHS.len()],
    /// The length of the shorter operand from which a factor is worth transforming in advance.
    pub prepared_from: usize,
    /// The length from which a product modulo `2^(64 * len) - 1` beats the whole product.
    pub wrapped_from: usize,
    /// A plan uses the pool from operands whose lengths have this geometric mean.
    pub plan_grain: usize,
    /// A very uneven product uses the pool from twice this product of its operands' lengths.
    pub uneven_grain: usize,
    /// The FFT uses the pool from operands of this mean length.
    pub fft_grain: usize,
    /// The NTT uses the pool from operands of this mean length.
    pub ntt_grain: usize,
}

impl MethodThresholds<'static> {
    /// The committed tables, those of other targets too.
    pub const ALL: [&'static MethodThresholds<'static>; 5] = [
        &portable::THRESHOLDS,
        &neon::THRESHOLDS,
        &simd128::THRESHOLDS,
        &avx2::THRESHOLDS,
        &avx512::THRESHOLDS,
    ];

    /// The committed table of a kernel set.
    #[inline]
    pub const fn of(set: KernelSet) -> &'static MethodThresholds<'static> {
        match set {
            KernelSet::Portable => &portable::THRESHOLDS,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            KernelSet::Neon => &neon::THRESHOLDS,
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            KernelSet::Simd128 => &simd128::THRESHOLDS,
            KernelSet::Avx2 => &avx2::THRESHOLDS,
            KernelSet::Avx512 => &avx512::THRESHOLDS,
        }
    }
}

impl<'a> MethodThresholds<'a> {
    /// The method for a shape whose `x` is the longer operand.
    #[inline]
    pub fn method(&self, shape: Shape) -> Method {
        let thresholds = if shape.square {
            self.squares
        } else {
            let (long, short) = (shape.x_len as u128, shape.y_len as u128);
            let reached = |&&eighths: &&usize| 8 * long >= eighths as u128 * short;
            self.products[RATIOS_IN_EIGHTHS[1..].iter().take_while(reached).count()]
        };
        let reached = thresholds
            .iter()
            .take_while(|(from, _)| *from <= shape.y_len);
        reached
            .last()
            .map_or(Method::Basecase, |&(_, method)| method)
    }

    /// The least length of a shorter operand at which any class leaves the base case.
    pub(super) const fn first(&self) -> usize {
        const fn lower(least: usize, row: &[Threshold]) -> usize {
            match row {
                [(from, _), ..] if *from < least => *from,
                _ => least,
            }
        }
        let (mut least, mut class) = (lower(usize::MAX, self.squares), 0);
        while class < self.products.len() {
            (least, class) = (lower(least, self.products[class]), class + 1);
        }
        least
    }
}
