//! The error bound, on which exactness rests.
//!
//! The argument is that of Percival, "Rapid multiplication modulo the sum and difference of highly
//! composite numbers" (2003), made anew for our butterflies. Let `u = 2^-53`. Each complex
//! operation gives its true result times `1 + d`, where `|d|` is at most:
//!
//! | operation | `|d| / u` | why |
//! |---|---|---|
//! | a sum | 1 | each part is rounded once |
//! | a product, fused | 2.01 | the inner products are off by `u` of the modulus, and so is the sum |
//! | a product, not fused | 2.42 | all four products are rounded, which makes the first `sqrt(2) u` |
//! | a root from the table | 0.72 | each part is within `2^-54 + 2^-60` |
//!
//! 1. A level of butterflies is `sqrt(2)` times a unitary map, so a forward transform is off, in
//!    the Euclidean norm, by the product of the `1 + d` along its steps.
//! 2. A coefficient of a product of leaves `a` and `b` takes at most `2m` rounded sums and one
//!    product by a root. So it is off by that many `d` of the sum of its terms' moduli, which is at
//!    most `|a| |b|`. By Cauchy-Schwarz again, over the `M` leaves those add up to `M |x| |y|`.
//! 3. An output of the inverse is the sum of one such coefficient from each leaf, each along one
//!    path of products by roots, over `M`. That division is exact.
//!
//! So each coefficient is off by at most `|x| |y|` times the product of all `1 + d`, less 1, where
//! `|x|` and `|y|` are the Euclidean norms of the digits. It rounds to the true one while that is
//! below 1/2. With `n` digits of at most `2^(bits - 1)`, a norm is at most `sqrt(n) 2^(bits - 1)`:
//! the bound holds for all operands.

/// The narrowest and the widest digits that the kernels take.
pub const NARROWEST: usize = 14;
pub const WIDEST: usize = 20;

/// Where the bound holds, every coefficient is within `2^48` of zero: it is at most `|x| |y|`, and
/// the error of any length is above `16 u`.
pub const COEFFICIENT_BITS: u32 = 48;

// Errors, in hundredths of `u`.
const SUM: u32 = 100;
const ROOT: u32 = 72;
const FUSED_PRODUCT: u32 = 201;
const PRODUCT: u32 = 242;
/// What the rounded products add to a leaf's sums, where they are not fused.
const LEAF_TERMS: u32 = 142;
/// Covers the products of errors with each other, which are below `2^-30 u`, and underflow, which
/// adds at most `2^-1075` to an operation.
const MARGIN: u32 = 1;

/// The error of a product, in hundredths of `u |x| |y|`. Each of its three transforms has `levels`
/// levels of sums, and multiplies by roots `twiddled` times; its leaves are `leaf_len` long.
pub const fn error(levels: u32, twiddled: u32, leaf_len: usize, fused: bool) -> u32 {
    let by_root = ROOT + if fused { FUSED_PRODUCT } else { PRODUCT };
    let leaf = 2 * leaf_len as u32 * SUM + by_root + if fused { 0 } else { LEAF_TERMS };
    3 * (levels * SUM + twiddled * by_root) + leaf + MARGIN
}

/// Whether a product with this `error` is exact for any operands of these counts of digits. That is
/// `sqrt(x_digits * y_digits) * 2^(2 * bits - 2) * error / 100 * 2^-53 < 1/2`, squared.
#[inline]
pub const fn is_exact(error: u32, bits: usize, x_digits: usize, y_digits: usize) -> bool {
    let squared = x_digits as u128 * y_digits as u128 * (error as u128 * error as u128);
    NARROWEST <= bits && bits <= WIDEST && error > 1600 && squared < 10_000 << (108 - 4 * bits)
}
