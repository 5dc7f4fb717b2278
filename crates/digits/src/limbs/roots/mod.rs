//! Roots of slices of limbs. In the comments here, `B` is `2^64`.

mod logarithm;
mod newton;
mod small_sqrt;
mod zimmermann;

pub use newton::{root, root_len};
pub use small_sqrt::small_sqrt;
pub use zimmermann::{sqrt, sqrt_rem};
