//! Where division, radix conversion and products of many factors change their method.

use crate::kernels::KernelSet;

/// Crossovers, in limbs. Any values give right results, down to the least that each field names.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Divisors from this length are divided by halves. At least 4.
    pub recursive_division: usize,
    /// Divisors and quotients from this length are divided with a reciprocal. At least 2.
    pub newton_division: usize,
    /// Reciprocals from this precision take a Newton step, not a division. At least 3.
    pub newton_reciprocal: usize,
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
    /// The two halves of a tree run side by side from this length.
    pub parallel: usize,
}

// Measured by the `tune-numbers` program of `benches/`, on a Zen 4.

const PORTABLE: Thresholds = Thresholds {
    recursive_division: 19,
    newton_division: 1000,
    newton_reciprocal: 117,
    parse_whole: 200,
    parse_leaf: 72,
    print_whole: 45,
    print_leaf: 40,
    print_fractions: 4900,
    fraction_leaf: 200,
    parallel: 2000,
};

const AVX2: Thresholds = Thresholds {
    recursive_division: 19,
    newton_division: 350,
    newton_reciprocal: 40,
    parse_whole: 70,
    parse_leaf: 35,
    print_whole: 45,
    print_leaf: 30,
    print_fractions: 1300,
    fraction_leaf: 54,
    parallel: 2000,
};

const AVX512: Thresholds = Thresholds {
    recursive_division: 19,
    newton_division: 300,
    newton_reciprocal: 23,
    parse_whole: 50,
    parse_leaf: 30,
    print_whole: 40,
    print_leaf: 28,
    print_fractions: 500,
    fraction_leaf: 45,
    parallel: 2000,
};

impl Thresholds {
    /// The crossovers for `toomcook`'s multiplier on these kernels.
    #[inline]
    pub(crate) const fn tuned(set: KernelSet) -> Thresholds {
        match set {
            KernelSet::Portable => PORTABLE,
            KernelSet::Avx2 => AVX2,
            KernelSet::Avx512 => AVX512,
        }
    }
}
