//! The gcd family: least common multiples, cofactors, modular inverses and the Kronecker symbol.

use num_integer::ExtendedGcd;

use super::integer::Integer;
use super::natural::Natural;
use crate::context::Multiply;
use crate::kernels::Kernels;
use crate::limbs::division::remainder_by_limb;
use crate::limbs::gcd::{self, Bezout, binary};

impl<M: Multiply> Natural<M> {
    /// The greatest common divisor. That of zero and zero is zero.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        match (self.small(), other.small()) {
            (Some(a), Some(b)) => binary::gcd(Kernels::active(), a, b).into(),
            _ => Self::uneven_gcd(self.limbs(), other.limbs()),
        }
    }

    /// Zero or one limb beside a long number needs no context.
    fn uneven_gcd(a: &[u64], b: &[u64]) -> Self {
        match (a, b) {
            (long, []) | ([], long) => Self::from_slice(long),
            (long, &[limb]) | (&[limb], long) => {
                let rest = remainder_by_limb(long, limb);
                binary::gcd(Kernels::active(), limb.into(), rest.into()).into()
            }
            _ => Self::long_gcd(a, b),
        }
    }

    #[inline(never)]
    fn long_gcd(a: &[u64], b: &[u64]) -> Self {
        // Most gcds are inline, so this one is found in scratch.
        M::run(|cx| {
            let mut out = cx.take(a.len().min(b.len()))?;
            let len = gcd::gcd(cx, &mut out, a, b)?;
            Self::try_from_slice(&out[..len])
        })
    }

    /// The least common multiple, which is zero if either number is.
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return Self::ZERO;
        }
        self.lcm_from_gcd(other, &self.gcd(other))
    }

    pub(crate) fn lcm_from_gcd(&self, other: &Self, gcd: &Self) -> Self {
        if *gcd <= 1u8 {
            return self * other;
        }
        match (self.min(other), self.max(other)) {
            (less, greater) if less == gcd => greater.clone(),
            (less, greater) => less.div_exact(gcd) * greater,
        }
    }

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
        match (self.limbs(), modulus.limbs()) {
            (_, []) => None,
            (a, &[modulus @ 2..=u64::MAX]) => {
                let a = if let &[a] = a {
                    a
                } else {
                    remainder_by_limb(a, modulus)
                };
                let Bezout { gcd, y, odd, .. } = Bezout::of_limbs(modulus, a);
                (gcd == 1).then(|| if odd { y } else { modulus - y }.into())
            }
            _ if self > modulus => (self % modulus).modinv(modulus),
            (a, modulus) => Self::long_inverse(a, modulus),
        }
    }

    #[inline(never)]
    fn long_inverse(a: &[u64], modulus: &[u64]) -> Option<Self> {
        M::run(|cx| {
            let mut out = cx.take(modulus.len())?;
            let exists = gcd::inverse(cx, &mut out, a, modulus)?;
            exists.then(|| Self::try_from_slice(&out)).transpose()
        })
    }

    /// The Kronecker symbol `(self / other)`: see [`Integer::kronecker`].
    pub fn kronecker(&self, other: &Self) -> i32 {
        kronecker::<M>((false, self.limbs()), (false, other.limbs()))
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
            *negative = modulus.div_exact(&gcd) - &*negative;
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

    /// The `x` for which `self * x` is 1 modulo `modulus`, or `None` if the modulus is zero or has a
    /// factor in common with `self`. As for [`Self::modpow`], it is zero or has the sign of the
    /// modulus, and it is not for secrets.
    ///
    /// ```
    /// assert_eq!(digits::Integer::from(-7).modinv(&100.into()), Some(57.into()));
    /// ```
    pub fn modinv(&self, modulus: &Self) -> Option<Self> {
        let mut inverse = self.magnitude().modinv(modulus.magnitude())?;
        if self.is_negative() != modulus.is_negative() && !inverse.is_zero() {
            inverse = modulus.magnitude() - inverse;
        }
        Some(Self::from_parts(modulus.is_negative(), inverse))
    }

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
        kronecker::<M>(self.signed_limbs(), other.signed_limbs())
    }
}

#[inline]
fn kronecker<M: Multiply>(a: (bool, &[u64]), b: (bool, &[u64])) -> i32 {
    let (factor, a, b) = gcd::kronecker_as_jacobi(a, b);
    factor * gcd::short_jacobi(Kernels::active(), a, b).unwrap_or_else(|| long_jacobi::<M>(a, b))
}

#[inline(never)]
fn long_jacobi<M: Multiply>(a: &[u64], b: &[u64]) -> i32 {
    M::run(|cx| gcd::jacobi(cx, a, b))
}

impl<M: Multiply> Bezout<Natural<M>> {
    /// The cofactors that Euclid's algorithm gives, which are the least.
    #[inline]
    fn of(a: &Natural<M>, b: &Natural<M>) -> Self {
        let limb = |number: &Natural<M>| u64::try_from(number.small()?).ok();
        let (Some(a), Some(b)) = (limb(a), limb(b)) else {
            return Self::of_long(a.limbs(), b.limbs());
        };
        let Bezout { gcd, x, y, odd } = Bezout::of_limbs(a, b);
        let [gcd, x, y] = [gcd, x, y].map(Natural::from);
        Bezout { gcd, x, y, odd }
    }

    #[inline(never)]
    fn of_long(a: &[u64], b: &[u64]) -> Self {
        if let (number, []) | ([], number) = (a, b) {
            let (gcd, odd) = (Natural::from_slice(number), a.is_empty());
            let [x, y] = [!odd, odd].map(Natural::from);
            return Bezout { gcd, x, y, odd };
        }
        M::run(|cx| {
            let mut room = cx.take(a.len() + b.len() + a.len().min(b.len()))?;
            let (x, rest) = room.split_at_mut(b.len());
            let (y, gcd) = rest.split_at_mut(a.len());
            Ok(Bezout {
                odd: gcd::extended(cx, gcd, x, y, a, b)?,
                gcd: Natural::try_from_slice(gcd)?,
                x: Natural::try_from_slice(x)?,
                y: Natural::try_from_slice(y)?,
            })
        })
    }
}
