//! Where division and radix conversion change their method.

use crate::kernels::KernelSet;

/// Crossovers, in limbs.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Divisors and quotients from this length are divided by halves.
    pub recursive_division: usize,
}

impl Thresholds {
    pub(crate) const fn tuned(_set: KernelSet) -> &'static Thresholds {
        &Thresholds {
            recursive_division: 32,
        }
    }
}
