//! Numbers modulo a [`Modulus`], in the form that makes their products cheapest.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Modulus;
use crate::context::{Context, Fallible, Multiply, expect_memory};
use crate::kernels::residues::{Limbs, Operation, ShortRing};
use crate::kernels::vector::Vector;
use crate::kernels::{Kernels, slices};
use crate::limbs::gcd;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::operand::Operand;

/// A number modulo a [`Modulus`], from [`Modulus::residue`].
///
/// It stays in Montgomery's form, or in whichever suits the modulus, so a run of products takes no
/// division. It has `+`, `-` and `*` on values and references. With a modulus of up to eight limbs,
/// no arithmetic on it allocates. **It is not constant-time.**
///
/// # Panics
/// An operator or a comparison panics if the two residues have different moduli.
///
/// ```
/// use digits::{Modulus, Natural};
///
/// let prime = Modulus::new((Natural::ONE << 255) - 19u32)?;
/// let (x, one) = (prime.residue(-3), prime.residue(1));
/// assert_eq!((x.square() + &x - &one).value(), 5);
/// assert_eq!(x.inverse().unwrap() * &x, one);
/// # Ok::<(), digits::ModulusError>(())
/// ```
pub struct Residue<'m, M: Multiply> {
    modulus: &'m Modulus<M>,
    /// The limbs, if the modulus is short. They are as many as it has, and below it.
    short: Limbs,
    /// The limbs otherwise. In an enum the two would overlap, and the compiler would move the short
    /// ones in other pieces than they were stored in, which stalls the processor.
    long: Option<Vector>,
}

/// What has a residue: a `Natural`, an `Integer` or a primitive integer, or a reference to one.
pub trait Whole<M> {
    /// Shows `work` whether the number is negative, and the limbs of its magnitude.
    fn with_parts<T>(&self, work: impl FnOnce(bool, &[u64]) -> T) -> T;
}

impl<M> Whole<M> for Natural<M> {
    fn with_parts<T>(&self, work: impl FnOnce(bool, &[u64]) -> T) -> T {
        work(false, self.limbs())
    }
}

impl<M> Whole<M> for Integer<M> {
    fn with_parts<T>(&self, work: impl FnOnce(bool, &[u64]) -> T) -> T {
        work(self.is_negative(), self.magnitude().limbs())
    }
}

impl<M, W: Whole<M>> Whole<M> for &W {
    fn with_parts<T>(&self, work: impl FnOnce(bool, &[u64]) -> T) -> T {
        W::with_parts(self, work)
    }
}

macro_rules! whole {
    ($($Primitive:ty)*) => {$(
        impl<M> Whole<M> for $Primitive {
            fn with_parts<T>(&self, work: impl FnOnce(bool, &[u64]) -> T) -> T {
                Integer::<M>::from(*self).with_parts(work)
            }
        }
    )*};
}
whole!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

impl<M: Multiply> Modulus<M> {
    /// The residue of a `Natural`, an `Integer` or a primitive, or of a reference to one. It costs
    /// about one division.
    pub fn residue(&self, number: impl Whole<M>) -> Residue<'_, M> {
        number.with_parts(|negative, limbs| {
            let mut residue = Residue::zero(self);
            M::run(|cx| self.kept.residues().enter(cx, residue.limbs_mut(), limbs));
            if negative { -residue } else { residue }
        })
    }
}

impl<'m, M: Multiply> Residue<'m, M> {
    /// The number that it stands for, which is below the modulus.
    pub fn value(&self) -> Natural<M> {
        self.modulus.result(|cx, out| self.leave(cx, out))
    }

    /// Its modulus.
    pub fn modulus(&self) -> &'m Modulus<M> {
        self.modulus
    }

    /// Whether it is the residue of 0.
    pub fn is_zero(&self) -> bool {
        slices::trim(self.limbs()).is_empty()
    }

    /// `self * self`, which costs less than other products. `&x * &x` does the same.
    #[inline(always)]
    pub fn square(&self) -> Self {
        self.operate(Operation::Mul, self)
    }

    /// `self` to the power `exponent`: a `Natural` or an unsigned primitive, or a reference to one.
    /// Zero to the power zero is one.
    pub fn pow(&self, exponent: impl Operand<Natural<M>>) -> Self {
        let (kept, exponent) = (&self.modulus.kept, exponent.number());
        let power =
            self.map(|cx, out, base| kept.power(cx, out, base, exponent.limbs()).map(|()| true));
        power.expect("every power exists")
    }

    /// The residue whose product with this one is 1, or `None` if this one and the modulus have a
    /// common factor.
    pub fn inverse(&self) -> Option<Self> {
        self.map(|cx, out, value| gcd::inverse(cx, out, value, self.modulus.value.limbs()))
    }

    fn zero(modulus: &'m Modulus<M>) -> Self {
        let len = modulus.value.limbs().len();
        let long = (len > ShortRing::LONGEST).then(|| {
            let mut zeros = expect_memory(Vector::new(len));
            zeros.fill(0);
            zeros
        });
        Residue {
            modulus,
            short: Limbs::default(),
            long,
        }
    }

    fn limbs(&self) -> &[u64] {
        match &self.long {
            None => &self.short.0[..self.modulus.kept.plain.width()],
            Some(limbs) => limbs,
        }
    }

    fn limbs_mut(&mut self) -> &mut [u64] {
        match &mut self.long {
            None => &mut self.short.0[..self.modulus.kept.plain.width()],
            Some(limbs) => limbs,
        }
    }

    fn leave(&self, cx: &Context<'_>, out: &mut [u64]) -> Fallible {
        let ring = self.modulus.kept.residues();
        ring.leave(cx, out, self.limbs(), &mut cx.take(2 * ring.width())?)
    }

    /// The residue of what `function` writes for the value of this one, if it says that it did.
    fn map(
        &self,
        function: impl FnOnce(&Context<'_>, &mut [u64], &[u64]) -> Fallible<bool>,
    ) -> Option<Self> {
        let (ring, mut result) = (self.modulus.kept.residues(), Self::zero(self.modulus));
        M::run(|cx| {
            let mut image = cx.take(ring.width())?;
            self.leave(cx, result.limbs_mut())?;
            if !function(cx, &mut image, slices::trim(result.limbs()))? {
                return Ok(None);
            }
            ring.enter(cx, result.limbs_mut(), slices::trim(&image))?;
            Ok(Some(result))
        })
    }

    #[inline(always)]
    #[track_caller]
    fn check_modulus(&self, other: &Self) {
        #[cold]
        #[track_caller]
        fn check_equal(a: &[u64], b: &[u64]) {
            assert!(a == b, "attempt to combine residues of different moduli");
        }
        // Equal moduli give their residues the same form.
        if !core::ptr::eq(self.modulus, other.modulus) {
            check_equal(self.modulus.value.limbs(), other.modulus.value.limbs());
        }
    }

    #[inline(always)]
    #[track_caller]
    fn operate(&self, operation: Operation, other: &Self) -> Self {
        self.check_modulus(other);
        let (short, long) = match &self.modulus.short {
            Some(ring) => (ring.operate(&self.short, operation, &other.short), None),
            None => {
                let result = self.in_ring(operation, other);
                (result.short, result.long)
            }
        };
        Residue {
            modulus: self.modulus,
            short,
            long,
        }
    }

    /// [`Self::operate`] for any modulus.
    #[inline(never)]
    fn in_ring(&self, operation: Operation, other: &Self) -> Self {
        let (ring, mut result) = (self.modulus.kept.residues(), self.clone());
        let (acc, limbs) = (result.limbs_mut(), other.limbs());
        let factor = (!core::ptr::eq(self, other)).then_some(limbs);
        match operation {
            Operation::Add => ring.add(Kernels::active(), acc, Some(limbs)),
            Operation::Sub => ring.sub(Kernels::active(), acc, limbs),
            Operation::Mul => {
                M::run(|cx| ring.with_room(cx, 0, |cx, _, spare| ring.mul(cx, acc, factor, spare)))
            }
        }
        result
    }
}

macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        operator!($Op::$op, $Assign::$assign, Residue<'m, M>);
        operator!($Op::$op, $Assign::$assign, &Residue<'m, M>);
    };
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $Right:ty) => {
        impl<'m, M: Multiply> $Assign<$Right> for Residue<'m, M> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $assign(&mut self, other: $Right) {
                *self = self.operate(Operation::$Op, &other);
            }
        }

        impl<'m, M: Multiply> $Op<$Right> for Residue<'m, M> {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $op(self, other: $Right) -> Self {
                self.operate(Operation::$Op, &other)
            }
        }

        impl<'m, M: Multiply> $Op<$Right> for &Residue<'m, M> {
            type Output = Residue<'m, M>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $op(self, other: $Right) -> Residue<'m, M> {
                self.operate(Operation::$Op, &other)
            }
        }
    };
}
operator!(Add::add, AddAssign::add_assign);
operator!(Sub::sub, SubAssign::sub_assign);
operator!(Mul::mul, MulAssign::mul_assign);

impl<'m, M: Multiply> Neg for &Residue<'m, M> {
    type Output = Residue<'m, M>;

    fn neg(self) -> Residue<'m, M> {
        Residue::zero(self.modulus) - self
    }
}

impl<M: Multiply> Neg for Residue<'_, M> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl<M: Multiply> Clone for Residue<'_, M> {
    #[inline]
    fn clone(&self) -> Self {
        let long = (self.long.as_ref()).map(|limbs| expect_memory(Vector::copy(limbs)));
        Residue { long, ..*self }
    }
}

impl<M: Multiply> PartialEq for Residue<'_, M> {
    #[track_caller]
    fn eq(&self, other: &Self) -> bool {
        self.check_modulus(other);
        self.limbs() == other.limbs()
    }
}

impl<M: Multiply> Eq for Residue<'_, M> {}

impl<M: Multiply> Hash for Residue<'_, M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.limbs().hash(state);
    }
}

/// Prints [`Residue::value`].
impl<M: Multiply> fmt::Display for Residue<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}

impl<M: Multiply> fmt::Debug for Residue<'_, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} mod {}", self.modulus.value)
    }
}
