//! The Kronecker symbol, from the quotients of Euclid's algorithm: Möller, "Efficient computation
//! of the Jacobi symbol", 2019.
//!
//! For a pair that is not both even, let `J(a, b)` be the Jacobi symbol `(a / b)` if `b` is odd, and
//! else `(b / a)`. A step to `(b, r)`, with `r = a - q b`, changes at most its sign:
//! - if `b` is odd, when `b` and `r` are both 3 modulo 4, by quadratic reciprocity;
//! - if `b` is 2 modulo 4, once for each of the `q` subtractions from a number that is 3 modulo 4;
//! - if `b` is a multiple of 4, never, as `(b / a)` then has the period `b`.

use super::{Tally, binary, euclid};
use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

impl<M: Multiply> Integer<M> {
    /// The Kronecker symbol `(self / other)`: -1, 0 or 1. It is the Jacobi symbol if `other` is odd
    /// and positive, and the Legendre symbol if that is an odd prime.
    ///
    /// ```
    /// use digits::Integer;
    ///
    /// // 2 is a square modulo 7, and -1 is not.
    /// assert_eq!(Integer::from(2).kronecker(&7.into()), 1);
    /// assert_eq!(Integer::from(-1).kronecker(&7.into()), -1);
    /// ```
    pub fn kronecker(&self, other: &Self) -> i32 {
        let (a, b) = (self.magnitude(), other.magnitude());
        let Some(twos) = b.trailing_zeros() else {
            return (*a == 1u8).into();
        };
        if twos > 0 && !a.bit(0) {
            return 0;
        }
        let from_twos = twos % 2 == 1 && a.bit(1) != a.bit(2);
        let from_signs = self.is_negative() && other.is_negative() != b.bit(twos + 1);
        let symbol = if twos == 0 {
            jacobi(a, b)
        } else {
            jacobi(a, &(b >> twos))
        };
        if from_twos != from_signs {
            -symbol
        } else {
            symbol
        }
    }
}

/// `J(a, b)`.
fn jacobi<M: Multiply>(a: &Natural<M>, b: &Natural<M>) -> i32 {
    if let (Some(a), Some(b)) = (a.small(), b.small()) {
        return if b % 2 == 1 {
            binary::jacobi(a, b)
        } else {
            binary::jacobi(b, a)
        };
    }
    if a.is_zero() || b.is_zero() || a == b {
        return 0;
    }
    let low = |number: &Natural<M>| number.limbs()[0] as u8 % 4;
    let mut sign = Sign(low(a) << 4 | low(b) << 2);
    let (long, short) = (a.max(b), a.min(b));
    let (c, d) = if short.bit(0) && short.small().is_some() {
        // Under an odd number a remainder serves, and that costs less than a quotient.
        if a < b {
            sign = sign.after(0);
        }
        (long % short, short.clone())
    } else {
        euclid::reduce::<M, Sign>(a.limbs(), b.limbs(), 2, &mut sign, |_| ())
    };
    if sign.0 & Sign::NEGATIVE == 0 {
        jacobi(&c, &d)
    } else {
        -jacobi(&c, &d)
    }
}

/// From the top: a bit for the sign, two for `a` modulo 4, two for `b`, and two left for a quotient.
#[derive(Clone, Copy)]
struct Sign(u8);

impl Sign {
    const NEGATIVE: u8 = 1 << 6;

    const NEXT: [u8; 128] = {
        let (mut next, mut index) = ([0; 128], 0u8);
        while index < 128 {
            let (a, b, q) = (index >> 4 & 3, index >> 2 & 3, index & 3);
            let r = a.wrapping_sub(q * b) % 4;
            let flips = match b {
                3 => r == 3,
                2 => (q + a / 2) / 2 == 1,
                _ => false,
            };
            let negative = index & Sign::NEGATIVE ^ if flips { Sign::NEGATIVE } else { 0 };
            next[index as usize] = negative | b << 4 | r << 2;
            index += 1;
        }
        next
    };
}

impl Tally for Sign {
    #[inline]
    fn after(self, quotient: u64) -> Sign {
        Sign(Sign::NEXT[usize::from(self.0 | (quotient as u8 % 4)) % 128])
    }
}
