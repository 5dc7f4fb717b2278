//! Greatest common divisors, cofactors and the Kronecker symbol, all by Euclid's algorithm.
//!
//! A step takes `(a, b)` to `(b, a - q b)`, for any `q` that leaves no negative number; with a `q`
//! of zero it is a swap. A run of steps from `(a, b)` to `(c, d)` has a matrix `M` with
//! `(a, b) = M (c, d)`. Its entries are not negative, and its determinant is -1 if the steps are odd
//! in number and else 1.
//!
//! Steps are found from the top bits alone, by this lemma. Let `M` take the numbers without their low
//! `k` bits to `(c, d)`, and let its entries be at most `m`. Then it takes the whole numbers to within
//! `2^k m` of `2^k (c, d)`. So if `c` and `d` exceed `m`, its steps are steps of the whole numbers.

mod binary;
mod euclid;
mod extended;
mod half;
mod kronecker;
mod lehmer;
mod matrix;
mod pair;

use crate::context::Multiply;
use crate::numbers::natural::Natural;

impl<M: Multiply> Natural<M> {
    /// The greatest common divisor. That of zero and zero is zero.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => binary::gcd(a, b).into(),
            _ => self.long_gcd(other),
        }
    }

    fn long_gcd(&self, other: &Self) -> Self {
        let (a, b) = (self.max(other), self.min(other));
        if b.is_zero() || a == b {
            return a.clone();
        }
        if b.small().is_some() {
            return b.gcd(&(a % b));
        }
        let (c, d) = euclid::reduce::<M, ()>(a.limbs(), b.limbs(), 2, &mut (), |_| ());
        c.gcd(&d)
    }

    /// The least common multiple, which is zero if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        self.lcm_from_gcd(other, &self.gcd(other))
    }

    pub(crate) fn lcm_from_gcd(&self, other: &Self, gcd: &Self) -> Self {
        if *gcd <= 1u8 {
            return self * other;
        }
        self.min(other) / gcd * self.max(other)
    }
}

/// What is kept of the quotients of the steps, which it sees in turn and modulo `2^64`.
trait Tally: Copy {
    fn after(self, quotient: u64) -> Self;
}

impl Tally for () {
    #[inline]
    fn after(self, _: u64) {}
}
