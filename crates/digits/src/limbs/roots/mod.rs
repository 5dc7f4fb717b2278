//! Roots of slices of limbs. In the comments here, `B` is `2^64`.

mod logarithm;
mod newton;
mod perfect;
mod remainder;
mod small_sqrt;
mod square;
mod zimmermann;

pub use newton::{root, root_len};
pub use perfect::is_power;
pub use remainder::root_rem;
pub use small_sqrt::small_sqrt;
pub(crate) use square::{has_whole_root, is_small_square};
pub use square::{is_square, quick_is_square};
pub use zimmermann::{sqrt, sqrt_rem};
