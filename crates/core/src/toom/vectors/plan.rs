//! The plan that runs on vectors, as three matrices, and the bounds on what it makes of a lane.
//!
//! It never divides. A quotient of columns would need their carries first.

pub use crate::toom::generated::routines::{INTERPOLATION, X, Y};

/// By how much a step can multiply the bound on a column. A column of its result is the sum of one
/// column each of two neighbouring coefficients.
pub const GAIN: usize = {
    let [low, middle, high] = INTERPOLATION;
    let (low, middle, high) = (norm(low), norm(middle), norm(high));
    middle + if low > high { low } else { high }
};

const _: () = {
    // The first and last points are 0 and infinity, so their products are made in place.
    assert!(matches!(X, [[1, 0], _, [0, 1]]) && matches!(Y, [[1, 0], _, [0, 1]]));
    assert!(matches!(INTERPOLATION, [[1, 0, 0], _, [0, 0, 1]]));
    // The other value is a difference of the chunks. So it is no longer than they are, each of its
    // lanes is below `2^52` in magnitude, and the highest lane that is not zero has its sign.
    assert!(matches!(X[1], [1, -1] | [-1, 1]));
    // A square is evaluated once.
    assert!(X[1][0] == Y[1][0] && X[1][1] == Y[1][1]);
    assert!(matches!(INTERPOLATION[1], [-1..=1, -1..=1, -1..=1]));
};

/// The sum of the magnitudes.
const fn norm([first, second, third]: [i64; 3]) -> usize {
    (first.abs() + second.abs() + third.abs()) as usize
}
