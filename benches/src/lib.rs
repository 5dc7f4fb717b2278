//! What the criterion benchmarks and the side-by-side comparison share.

pub mod gmp;

use testkit::{Kind, Rng};

/// Random limbs under a set top bit. The same length and `seed` always give the same operand.
pub fn operand(len: usize, seed: u64) -> Vec<u64> {
    let mut limbs = Kind::Random.limbs(&mut Rng::with_seed(seed), len);
    limbs[len - 1] |= 1 << 63;
    limbs
}
