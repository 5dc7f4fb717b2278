//! Roots of slices of limbs. In the comments here, `B` is `2^64`.

mod logarithm;
mod newton;
mod small_sqrt;
mod zimmermann;

pub(crate) use newton::{FRACTION_BITS, approximate_root};
pub(crate) use small_sqrt::small_sqrt;
pub(crate) use zimmermann::{sqrt_into, sqrt_rem_in_place};
