//! What each kernel set promises of its arithmetic.
//!
//! `cargo xtask prove` has Coq prove that each set keeps its contract, and runs the transform on
//! intervals to show that it asks for no more.

/// The least and the greatest value, in thousandths of `p`.
pub type Range = [i32; 2];

/// Sums and differences are exact within this, in every set.
pub const ROOM: Range = [-16_000, 16_000];

/// The ranges of the methods of `Modular`.
#[derive(Clone, Copy, Debug)]
pub struct Contract {
    /// The kernel set.
    pub name: &'static str,
    /// The lanes of a vector, and so the most products in a sum.
    pub lanes: usize,
    /// The multiple of `p` that `lift` adds.
    pub lift: i32,
    /// What may be reduced or multiplied.
    pub input: Range,
    /// What `reduce` gives.
    pub reduced: Range,
    /// What `mul` gives.
    pub product: Range,
    /// What `mul_factor` gives.
    pub factor: Range,
    /// The most that the sizes of the products in a sum may come to, in millionths of `p^2`.
    pub sum_size: i64,
    /// What `reduce_sum` gives.
    pub reduced_sum: Range,
}

/// The contract of each kernel set.
pub const CONTRACTS: [Contract; 3] = [
    Contract {
        name: "portable",
        lanes: 4,
        lift: 0,
        input: [-16_000, 16_000],
        reduced: [-501, 501],
        product: [-1, 1001],
        factor: [-1, 1001],
        sum_size: 4 * 501 * 1001,
        reduced_sum: [-501, 501],
    },
    Contract {
        name: "avx2",
        lanes: 4,
        lift: 0,
        input: [-8000, 8000],
        reduced: [-501, 501],
        product: [-760, 760],
        factor: [-760, 760],
        sum_size: 4 * 501 * 760,
        reduced_sum: [-1560, 1560],
    },
    Contract {
        name: "avx512",
        lanes: 8,
        lift: 8,
        input: [0, 16_000],
        reduced: [0, 1001],
        product: [-1000, 1000],
        factor: [0, 2000],
        sum_size: 8 * 1001 * 2000,
        reduced_sum: [-1000, 1001],
    },
];
