//! Generated: `cargo xtask tune` rewrites each value. Add a new field by hand, then tune it.

use super::thresholds::Thresholds;

/// The thresholds that the kernels are compiled with.
pub const THRESHOLDS: Thresholds = Thresholds {
    doubles_short: 13,
    doubles_sum: 56,
    doubles_square: 32,
    ifma_small_area: 56,
    ifma_small_square: 9,
    ifma_short: 3,
    ifma_area: 80,
    vector_add: 32,
};
