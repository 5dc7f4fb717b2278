//! Where division, radix conversion and products of many factors change their method.
//!
//! A new threshold is a field here, its values in `generated/mod.rs`, and an entry in
//! `xtask/lab/src/tune/numbers.rs` that says what to race.

use super::generated::{AVX2, AVX512, PORTABLE};
use crate::kernels::KernelSet;

/// Lengths in limbs. Any values give right results, down to the least that each field names.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Divisors from this length are divided by halves. At least 4.
    pub recursive_division: usize,
    /// Divisors and quotients from this length are divided with a reciprocal. At least 2.
    pub newton_division: usize,
    /// Reciprocals from this precision take a Newton step, not a division. At least 3.
    pub newton_reciprocal: usize,
    /// Exact quotients from this length, by divisors as long, are found from the top. At least 1.
    pub exact_division: usize,
    /// Numbers up to this length are parsed by Horner's rule. At least 1.
    pub parse_whole: usize,
    /// Longer ones are halved down to this length. At least 1.
    pub parse_leaf: usize,
    /// Numbers up to this length are printed by dividing off one limb at a time. At least 1.
    pub print_whole: usize,
    /// Longer ones are halved, by division, down to this length. At least 1.
    pub print_leaf: usize,
    /// Numbers from this length are printed by way of fractions.
    pub print_fractions: usize,
    /// Fractions are halved down to this length. At least 1.
    pub fraction_leaf: usize,
    /// Powers modulo an odd number from this length run on vectors, in a set that has such a kernel.
    pub vector_power: usize,
    /// Powers modulo `2^n - 1` and `2^n + 1` from this length fold their products.
    pub folded_power: usize,
    /// Powers modulo a number from this length use Barrett's method, not Montgomery's.
    pub barrett_power: usize,
    /// The gcd of numbers from this length takes its steps by the half-gcd. At least 2.
    pub recursive_gcd: usize,
    /// The half-gcd of numbers from this length goes by halves.
    pub half_gcd: usize,
    /// This many factors of one limb are multiplied as a tree. At least 2.
    pub product_tree: usize,
    /// Factorials of numbers from this one are made from their primes.
    pub factorial_primes: usize,
    /// Binomial coefficients that choose this many are made with a sieve, and no long division.
    pub binomial_primes: usize,
    /// From this ratio of `n` to `k`, they sieve only the top `k` factors of `n!`.
    pub binomial_window: usize,
    /// The two halves of a tree run side by side from this length.
    pub parallel: usize,
}

impl Thresholds {
    /// The thresholds for `toomcook`'s multiplier on these kernels.
    #[inline]
    pub const fn tuned(set: KernelSet) -> &'static Thresholds {
        static TUNED: [Thresholds; KernelSet::ALL.len()] = tables(false);
        &TUNED[set as usize]
    }

    /// The thresholds for the schoolbook multiplier on these kernels.
    #[inline]
    pub const fn schoolbook(set: KernelSet) -> &'static Thresholds {
        static SCHOOLBOOK: [Thresholds; KernelSet::ALL.len()] = tables(true);
        &SCHOOLBOOK[set as usize]
    }
}

/// The thresholds of each kernel set.
const fn tables(quadratic: bool) -> [Thresholds; KernelSet::ALL.len()] {
    let mut tables = [PORTABLE; KernelSet::ALL.len()];
    #[cfg(neon)]
    {
        tables[KernelSet::Neon as usize] = super::generated::NEON;
    }
    tables[KernelSet::Avx2 as usize] = AVX2;
    tables[KernelSet::Avx512 as usize] = AVX512;
    // Reciprocals and fractions spend more products to save divisions, which pays only when
    // products are subquadratic.
    let mut set = 0;
    while quadratic && set < tables.len() {
        tables[set].newton_division = usize::MAX;
        tables[set].print_fractions = usize::MAX;
        tables[set].barrett_power = usize::MAX;
        set += 1;
    }
    tables
}
