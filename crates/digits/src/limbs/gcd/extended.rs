//! Cofactors and modular inverses, by back substitution.
//!
//! If `g = ±(x c - y d)` and `(a, b) = M (c, d)`, then `g = ±(x' a - y' b)`, where `(x', y')` is
//! `(x, y)` times the adjugate of `M` without its signs. So the runs of steps are kept, and gone
//! through from the last. That gives both cofactors for the products that one would take forwards.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use num_integer::ExtendedGcd;

use super::euclid::{self, Run};
use super::matrix::Row;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// For numbers `a` and `b`: `gcd = x a - y b`, or `y b - x a` if `odd`.
struct Bezout<N> {
    gcd: N,
    x: N,
    y: N,
    odd: bool,
}

impl Bezout<u64> {
    /// The cofactors that Euclid's algorithm gives.
    #[inline]
    fn of_limbs(mut a: u64, mut b: u64) -> Self {
        let ([mut x, mut y], [mut u, mut v], mut odd) = ([1u64, 0], [0u64, 1], false);
        while b != 0 {
            let (quotient, remainder) = (a / b, a % b);
            let (next_u, next_v) = (x + quotient * u, y + quotient * v);
            // As in Lehmer's method, a next quotient of 1 takes no division.
            let again = remainder > b / 2;
            let pick = |twice: u64, once: u64| select_unpredictable(again, twice, once);
            (a, b) = (pick(remainder, b), pick(b - remainder, remainder));
            (x, u) = (pick(next_u, u), next_u + pick(u, 0));
            (y, v) = (pick(next_v, v), next_v + pick(v, 0));
            odd ^= !again;
        }
        Bezout { gcd: a, x, y, odd }
    }
}

impl<M: Multiply> Bezout<Natural<M>> {
    /// The cofactors that Euclid's algorithm gives, which are the least.
    #[inline]
    fn of(a: &Natural<M>, b: &Natural<M>) -> Self {
        let limb = |number: &Natural<M>| u64::try_from(number.small()?).ok();
        let (Some(a), Some(b)) = (limb(a), limb(b)) else {
            return Self::of_long(a, b);
        };
        let Bezout { gcd, x, y, odd } = Bezout::of_limbs(a, b);
        let [gcd, x, y] = [gcd, x, y].map(Natural::from);
        Bezout { gcd, x, y, odd }
    }

    fn of_long(a: &Natural<M>, b: &Natural<M>) -> Self {
        let len = a.limbs().len().min(b.limbs().len());
        let mut runs = Vec::with_capacity(len.min(M::thresholds().recursive_gcd) * 9 / 8 + 3);
        let (c, d) =
            euclid::reduce::<M, ()>(a.limbs(), b.limbs(), 1, &mut (), |run| runs.push(run));
        let tied = c == d;
        let (gcd, start, mut odd) = match (c.limbs(), d.limbs()) {
            (&[c], &[d]) => {
                let last = Bezout::of_limbs(c, d);
                (last.gcd.into(), [last.x, last.y], last.odd)
            }
            _ => (c, [(!tied).into(), tied.into()], tied),
        };

        let (kernels, mut row) = (Kernels::active(), Row::new(start, len + 1));
        while let Some(run) = runs.pop() {
            match run {
                Run::Short(steps) => {
                    let [[p, q], [r, s]] = steps.rows;
                    row.combine(kernels, [[s, r], [q, p]]);
                    odd ^= steps.odd;
                }
                Run::Long(matrix) => {
                    let [[p, q], [r, s]] = matrix.entries();
                    row = row.times::<M>([[s, r], [q, p]]);
                    odd ^= matrix.odd;
                }
            }
        }
        let [mut x, mut y] = row.0.map(Natural::from_limbs);
        // Steps from the top bits may end one short, in two equal numbers. Each has its cofactors,
        // and those of the two add up to `b / gcd` and `a / gcd`.
        if tied && a != b {
            let others = (b / &gcd - &x, a / &gcd - &y);
            if (&others.0, &others.1) < (&x, &y) {
                ((x, y), odd) = (others, !odd);
            }
        }
        Bezout { gcd, x, y, odd }
    }
}

impl<M: Multiply> Natural<M> {
    /// The `x` below `modulus` for which `self * x` is 1 modulo `modulus`, or `None` if the modulus
    /// is zero or has a factor in common with `self`. Modulo 1 it is 0. Its time depends on the
    /// operands' values, so it is not for secrets.
    ///
    /// ```
    /// use digits::Natural;
    ///
    /// let modulus = Natural::from(100u32);
    /// assert_eq!(Natural::from(7u32).modinv(&modulus), Some(43u32.into()));
    /// assert_eq!(Natural::from(8u32).modinv(&modulus), None);
    /// ```
    pub fn modinv(&self, modulus: &Self) -> Option<Self> {
        if modulus.is_zero() {
            return None;
        }
        let Bezout { gcd, y, odd, .. } = if self < modulus {
            Bezout::of(modulus, self)
        } else {
            Bezout::of(modulus, &(self % modulus))
        };
        (gcd == 1u8).then(|| if odd || y.is_zero() { y } else { modulus - y })
    }

    /// The cofactors of [`Integer`], with the negative one raised by the other number over the gcd.
    pub(crate) fn cofactors(&self, other: &Self) -> ExtendedGcd<Self> {
        let Bezout {
            gcd,
            mut x,
            mut y,
            odd,
        } = Bezout::of(self, other);
        let (negative, modulus) = if odd { (&mut x, other) } else { (&mut y, self) };
        if !negative.is_zero() {
            *negative = modulus / &gcd - &*negative;
        }
        ExtendedGcd { gcd, x, y }
    }
}

impl<M: Multiply> Integer<M> {
    /// The cofactors that Euclid's algorithm gives with quotients rounded towards zero.
    #[inline]
    pub(crate) fn cofactors(&self, other: &Self) -> ExtendedGcd<Self> {
        let Bezout { gcd, x, y, odd } = Bezout::of(self.magnitude(), other.magnitude());
        ExtendedGcd {
            gcd: gcd.into(),
            x: Self::from_parts(odd != self.is_negative(), x),
            y: Self::from_parts(odd == other.is_negative(), y),
        }
    }
}
