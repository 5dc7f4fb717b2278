//! Algorithms on slices of limbs, least significant first.

pub(crate) mod division;
pub(crate) mod gcd;
pub(crate) mod modular;
pub(crate) mod power;
pub(crate) mod prepared;
pub(crate) mod radix;
pub(crate) mod roots;
