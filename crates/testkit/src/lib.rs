//! Operand generators and the GMP oracle that the tests and benchmarks share.

pub mod vectors;

pub use fastrand::Rng;
#[cfg(feature = "gmp")]
use rug::integer::Order;

/// Says that a test, or a part of one, cannot run here.
pub fn skip(reason: impl std::fmt::Display) {
    use std::io::Write;
    // Not `eprintln!`, which the test harness hides when a test passes.
    let _ = writeln!(std::io::stderr(), "skipped: {reason}");
}

/// The kinds of operand that have broken other multipliers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Uniformly random limbs.
    Random,
    /// Every bit set: the largest coefficients and the longest carries.
    Ones,
    /// One bit, in the top limb.
    PowerOfTwo,
    /// A power of two plus one.
    AbovePowerOfTwo,
    /// A power of two minus one.
    BelowPowerOfTwo,
    /// Long runs of zero, all-ones and random limbs.
    Runs,
    /// A random low part under zero limbs, so that the top chunks are zero.
    ZeroPadded,
    /// No bit set.
    Zero,
}

impl Kind {
    /// Every kind.
    pub const ALL: [Kind; 8] = [
        Kind::Random,
        Kind::Ones,
        Kind::PowerOfTwo,
        Kind::AbovePowerOfTwo,
        Kind::BelowPowerOfTwo,
        Kind::Runs,
        Kind::ZeroPadded,
        Kind::Zero,
    ];

    /// Exactly `len` limbs of this kind.
    pub fn limbs(self, rng: &mut Rng, len: usize) -> Vec<u64> {
        let mut limbs = vec![0; len];
        let Some(top) = len.checked_sub(1) else {
            return limbs;
        };
        let bit = 1 << rng.u32(..64);
        match self {
            Kind::Random => limbs.fill_with(|| rng.u64(..)),
            Kind::Ones => limbs.fill(u64::MAX),
            Kind::PowerOfTwo => limbs[top] = bit,
            Kind::AbovePowerOfTwo => {
                limbs[top] = bit;
                limbs[0] |= 1;
            }
            Kind::BelowPowerOfTwo => {
                limbs.fill(u64::MAX);
                limbs[top] = bit - 1;
            }
            Kind::Runs => {
                let mut rest = &mut limbs[..];
                while !rest.is_empty() {
                    let run_len = rng.usize(1..=len.div_ceil(2)).min(rest.len());
                    let run;
                    (run, rest) = rest.split_at_mut(run_len);
                    match rng.u8(..3) {
                        0 => run.fill(u64::MAX),
                        1 => run.fill_with(|| rng.u64(..)),
                        _ => {}
                    }
                }
            }
            Kind::ZeroPadded => limbs[..rng.usize(..=len)].fill_with(|| rng.u64(..)),
            Kind::Zero => {}
        }
        limbs
    }
}

/// Exactly `len` limbs of a kind that `rng` picks.
pub fn any_limbs(rng: &mut Rng, len: usize) -> Vec<u64> {
    Kind::ALL[rng.usize(..Kind::ALL.len())].limbs(rng, len)
}

/// An output buffer that does not start as zeros.
pub fn dirty(len: usize) -> Vec<u64> {
    vec![0xDEAD_BEEF_F00D_CAFE; len]
}

/// The limbs as GMP's integer.
#[cfg(feature = "gmp")]
pub fn to_gmp(limbs: &[u64]) -> rug::Integer {
    rug::Integer::from_digits(limbs, Order::Lsf)
}

/// The magnitude of `value` in exactly `len` limbs.
#[cfg(feature = "gmp")]
pub fn from_gmp(value: &rug::Integer, len: usize) -> Vec<u64> {
    let mut limbs = vec![0; len];
    value.write_digits(&mut limbs, Order::Lsf);
    limbs
}

/// GMP's product, in `a.len() + b.len()` limbs.
#[cfg(feature = "gmp")]
pub fn gmp_product(a: &[u64], b: &[u64]) -> Vec<u64> {
    from_gmp(&(to_gmp(a) * to_gmp(b)), a.len() + b.len())
}
