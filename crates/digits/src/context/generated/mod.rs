//! Generated: `cargo xtask tune` rewrites each value. Add a new field by hand, then tune it.

use crate::context::Thresholds;

pub const PORTABLE: Thresholds = Thresholds {
    recursive_division: 19,
    newton_division: 388,
    newton_reciprocal: 8,
    exact_division: 399,
    parse_whole: 200,
    parse_leaf: 72,
    print_whole: 45,
    print_leaf: 33,
    print_fractions: 1368,
    fraction_leaf: 200,
    vector_power: 7,
    folded_power: 4,
    barrett_power: 220,
    recursive_gcd: 573,
    half_gcd: 300,
    product_tree: 43,
    factorial_primes: 741,
    binomial_primes: 76,
    binomial_window: 9,
    parallel: 2000,
};

pub const AVX2: Thresholds = Thresholds {
    recursive_division: 25,
    newton_division: 350,
    newton_reciprocal: 68,
    exact_division: 399,
    parse_whole: 129,
    parse_leaf: 72,
    print_whole: 34,
    print_leaf: 30,
    print_fractions: 421,
    fraction_leaf: 76,
    vector_power: 11,
    folded_power: 7,
    barrett_power: 88,
    recursive_gcd: 295,
    half_gcd: 129,
    product_tree: 100,
    factorial_primes: 1600,
    binomial_primes: 76,
    binomial_window: 7,
    parallel: 2000,
};

pub const AVX512: Thresholds = Thresholds {
    recursive_division: 19,
    newton_division: 300,
    newton_reciprocal: 14,
    exact_division: 252,
    parse_whole: 90,
    parse_leaf: 35,
    print_whole: 40,
    print_leaf: 28,
    print_fractions: 72,
    fraction_leaf: 39,
    vector_power: 7,
    folded_power: 14,
    barrett_power: 256,
    recursive_gcd: 78,
    half_gcd: 74,
    product_tree: 24,
    factorial_primes: 1400,
    binomial_primes: 76,
    binomial_window: 7,
    parallel: 2000,
};

/// Until it is tuned on an ARM CPU, this is an estimate.
#[cfg(neon)]
#[allow(clippy::needless_update, reason = "tuning may name every field")]
pub const NEON: Thresholds = Thresholds {
    newton_division: 700,
    ..PORTABLE
};
