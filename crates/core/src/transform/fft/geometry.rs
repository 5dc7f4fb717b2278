//! The lengths that a transform can have, and the choice of one with a width of digits.

use super::bound::{self, NARROWEST, WIDEST};

/// A transform has `2^levels` leaves. The least is one block of eight lanes.
pub const LEAST_LEVELS: u32 = 6;
pub const MOST_LEVELS: u32 = 16;

/// Leaves of 2 and 3 at the least level, of 4 to 7 below the most, and then of 4 and 5.
const COUNT: usize = 4 + 4 * (MOST_LEVELS - LEAST_LEVELS) as usize;

/// The radix of the step at a node that is `levels` above the blocks.
#[inline]
pub const fn radix(levels: u32) -> usize {
    match levels {
        0 => 1,
        1 => 2,
        _ if levels % 2 == 1 => 8,
        _ => 4,
    }
}

/// A transform, and the digits that it works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Geometry {
    pub levels: u32,
    /// `m`, the coefficients of a leaf.
    pub leaf_len: usize,
    /// The width of a digit.
    pub bits: usize,
    /// From `bound::error`.
    pub error: u32,
}

impl Geometry {
    /// `N`, the count of complex coefficients.
    #[inline]
    pub const fn points(&self) -> usize {
        self.leaf_len << self.levels
    }

    /// The limbs that its `2N` digits stand for. Its products are modulo `2^(64 * limbs) + 1`.
    #[inline]
    pub const fn limbs(&self) -> usize {
        self.points() / 32 * self.bits
    }

    /// Whether it is exact for any operands of these lengths.
    #[inline]
    pub const fn is_exact(&self, a_len: usize, b_len: usize) -> bool {
        bound::is_exact(
            self.error,
            self.bits,
            self.digits(a_len),
            self.digits(b_len),
        )
    }

    /// A bound on the squared norm of an operand's digits, over that of the largest digit. The one
    /// more is the borrow of the top digit, or else what a carry into the lowest can add.
    /// `proofs/fft/Balanced.v` proves it, and `cargo xtask prove` holds every value to that proof.
    #[inline]
    pub const fn digits(&self, len: usize) -> usize {
        match len < self.limbs() {
            true => (64 * len) as u32 as usize / self.bits + 1,
            false => 2 * self.points() + 1,
        }
    }

    /// The time of a product that runs this many transforms, in halves of a level of butterflies on
    /// one coefficient.
    #[inline]
    pub const fn cost(&self, transforms: u64) -> u64 {
        let each = transforms * (2 * self.levels as u64 + 5) + 3 * self.leaf_len as u64 + 6;
        self.points() as u64 * each
    }
}

/// Every length for one kernel set, ascending, with the widest digits that keep a product exact if
/// it fills the transform and does not wrap.
pub struct Lengths {
    pub lanes: usize,
    pub all: [Geometry; COUNT],
}

impl Lengths {
    pub const fn new(lanes: usize, fused: bool) -> Lengths {
        let (mut leaf_len, mut levels) = (2, LEAST_LEVELS);
        let mut all = [Geometry {
            levels,
            leaf_len,
            bits: 0,
            error: 0,
        }; COUNT];
        let mut index = 0;
        while index < COUNT {
            // A step multiplies by roots once, or twice if its radix is 8. A block has two steps.
            let (mut twiddled, mut left) = (lanes as u32 / 2, levels - 2 * lanes.ilog2());
            while left > 0 {
                twiddled += radix(left).ilog2().div_ceil(2);
                left -= radix(left).ilog2();
            }
            let error = bound::error(levels, twiddled, leaf_len, fused);
            let (mut bits, digits) = (WIDEST, (leaf_len << levels) + 1);
            while !bound::is_exact(error, bits, digits, digits) {
                assert!(
                    bits > NARROWEST,
                    "the longest transform needs narrower digits"
                );
                bits -= 1;
            }
            all[index] = Geometry {
                levels,
                leaf_len,
                bits,
                error,
            };
            (leaf_len, levels) = if leaf_len == 7 {
                (4, levels + 1)
            } else {
                (leaf_len + 1, levels)
            };
            index += 1;
        }
        Lengths { lanes, all }
    }

    /// The lengths whose products have at least `len` limbs.
    #[inline]
    pub fn holding(&self, len: usize) -> &[Geometry] {
        &self.all[self.all.partition_point(|geometry| geometry.limbs() < len)..]
    }

    /// The shortest that is exact for any product modulo `2^(64 * n) + 1` with `n >= min_len`, and
    /// has the least such `n`.
    pub fn negacyclic(&self, min_len: usize) -> Option<Geometry> {
        self.holding(min_len).iter().find_map(|&widest| {
            let bits = min_len.div_ceil(widest.points() / 32).max(NARROWEST);
            let geometry = Geometry { bits, ..widest };
            (geometry.is_exact(usize::MAX, usize::MAX)).then_some(geometry)
        })
    }

    /// The shortest that is exact for any product modulo `2^(64 * len) + 1`.
    pub fn negacyclic_of(&self, len: usize) -> Option<Geometry> {
        let narrowed = self.holding(len).iter().map(|&widest| Geometry {
            bits: len / (widest.points() / 32),
            ..widest
        });
        narrowed
            .take_while(|geometry| geometry.bits >= NARROWEST)
            .find(|geometry| geometry.limbs() == len && geometry.is_exact(len, len))
    }
}
