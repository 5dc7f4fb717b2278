//! Everything that can keep a product from being made.

use std::collections::TryReserveError;

use interp::{SchemeError, Theta};
use toomcook_core::internal::reserve_error;

use crate::multiplier::MOST_FIXED_DEPTH;
use crate::{CapacityError, Integer};

/// Why a multiplier could not be set up, or a product could not be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The scheme is not a valid one.
    #[error(transparent)]
    Scheme(#[from] SchemeError),
    /// A digit base is below 2.
    #[error("the base must be at least 2, but is {base}")]
    BaseTooSmall {
        /// The base that was asked for.
        base: Integer,
    },
    /// A threshold is below theta, where the recursion might never end, and no small depth ends it.
    #[error(
        "the threshold {threshold} is below theta = {theta}, where a split may shrink nothing: \
         raise it, or set a depth of at most {MOST_FIXED_DEPTH}"
    )]
    ThresholdBelowTheta {
        /// The threshold that was asked for.
        threshold: usize,
        /// The scheme's theta in the multiplier's base.
        theta: Box<Theta>,
    },
    /// One scheme applied all the way down would take too long. A depth or a higher threshold
    /// leaves the rest to the automatic multiplier.
    #[error(
        "with this scheme at every level, the product would take about 10^{exponent} operations"
    )]
    TooMuchWork {
        /// The decimal exponent of the estimate, in operations of about a nanosecond.
        exponent: u32,
    },
    /// No way to make the product fits the memory budget.
    #[error("the product needs {needed} bytes of memory, but the budget is {budget}")]
    BudgetTooSmall {
        /// The least budget that would do, in bytes.
        needed: usize,
        /// The budget that was given, in bytes.
        budget: usize,
    },
    /// The allocator refused the result or the scratch space.
    #[error("there is not enough memory for the product")]
    OutOfMemory(#[from] TryReserveError),
    /// The operands and their product would not fit the address space.
    #[error("the product is too large for this machine's address space")]
    TooLarge,
}

/// The error for scratch space that could not be had.
pub(crate) fn out_of_memory(error: CapacityError) -> Error {
    Error::OutOfMemory(reserve_error(error))
}
