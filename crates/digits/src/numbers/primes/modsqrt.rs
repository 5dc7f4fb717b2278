//! Square roots modulo a prime `p`, at a cost that does not depend on the twos in `p - 1`.
//!
//! If `p` is 3 modulo 4, the root of `a` is `a^((p + 1) / 4)`. Otherwise take a `t` for which
//! `a t^2 - 4` is no square, and let `W(1) = a t^2 - 2 = x + 1 / x`. Then `x` is the square of a
//! number of norm 1, so `x^((p + 1) / 2) = 1`, and
//!
//! ```text
//! W((p - 1) / 4)^2 = W((p - 1) / 2) + 2 = W(1) + 2 = a t^2
//! ```
//!
//! The method is Müller's, "On the computation of square roots in finite fields", 2004.

use super::Number;
use super::ladder::Ladder;
use crate::context::{Context, Fallible, Multiply};
use crate::limbs::modular::{Home, Ring};
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// Modulo a prime, half of all `t` serve. Modulo another number there may be none.
const COMPOSITE_SUSPECTED: u64 = 32;

impl<M: Multiply> Natural<M> {
    /// The least number whose square is `self` modulo `prime`, if there is one.
    ///
    /// `prime` is not tested. For any other modulus the result is some square root, or `None`, which
    /// then proves nothing. The time depends on the values, so it is not for secrets.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let prime = Natural::from(17u32);
    /// assert_eq!(Natural::from(2u32).modsqrt(&prime), Some(6u32.into()));
    /// assert_eq!(Natural::from(3u32).modsqrt(&prime), None);
    /// ```
    pub fn modsqrt(&self, prime: &Self) -> Option<Self> {
        let a = (!prime.is_zero()).then(|| self % prime)?;
        if a <= 1u8 {
            return Some(a);
        }
        if !prime.bit(0) || a.kronecker(prime) != 1 {
            return None;
        }
        let root = match prime.bit(1) {
            true => a.modpow(&((prime >> 2u8) + 1u8), prime),
            false => a.by_lucas_sequence(prime)?,
        };
        (root.square() % prime == a).then(|| (prime - &root).min(root))
    }

    fn by_lucas_sequence(&self, prime: &Self) -> Option<Self> {
        let mut t = 1u64;
        let first = loop {
            let first = (self * t * t + prime - 2u8) % prime;
            if (&first + prime - 2u8).kronecker(prime) == -1 {
                break first;
            }
            t += 1;
            if t == COMPOSITE_SUSPECTED && !prime.is_probable_prime() {
                return None;
            }
        };
        let term: Self = M::run(|cx| quarter_term(cx, first.convert(), prime.limbs())).convert();
        Some(term * Self::from(t).modinv(prime)? % prime)
    }
}

impl<M: Multiply> Integer<M> {
    /// [`Natural::modsqrt`], which is never negative. The sign of `prime` does not matter.
    pub fn modsqrt(&self, prime: &Self) -> Option<Self> {
        let residue = (!prime.is_zero()).then(|| self.rem_euclid(prime))?;
        let root = residue.magnitude().modsqrt(prime.magnitude());
        root.map(Self::from)
    }
}

/// `W((p - 1) / 4)`.
fn quarter_term(cx: &Context<'_>, first: Number, limbs: &[u64]) -> Fallible<Number> {
    let prime = Number::from_slice(limbs);
    let twos = prime.find_one(2).expect("the prime is above 4");
    cx.reserve(Ring::scratch_len(cx, limbs, prime.bits(), 6), |cx| {
        let ring = Ring::for_powers(cx, Home::Scratch(cx), limbs, prime.bits())?;
        Ladder::climb(
            cx,
            &ring,
            &prime,
            &first,
            &(&prime >> twos),
            |cx, mut terms| {
                (2..twos).try_for_each(|_| terms.double(cx, 0))?;
                terms.value(cx, 0)
            },
        )
    })
}
