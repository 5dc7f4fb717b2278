//! Every form of each operator. As with the integers, one generic impl takes all right-hand sides.
//!
//! No operator has an `Integer` on the left and a rational on the right. That would take a second
//! impl on `Integer`, and the compiler could then no longer type `|y| (&x + y).bits()`.

use alloc::vec::Vec;
use core::iter::{Product, Sum};
use core::mem;
use core::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use super::Rational;
use super::fraction::{BY_ZERO, Operand};
use crate::context::{Multiply, expect_memory};

/// A division by zero panics outside the closure, at the caller's line.
macro_rules! operator {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, divides: $divides:literal, |$a:ident, $b:ident| $result:expr) => {
        impl<M: Multiply, T: Operand<M>> $Op<T> for &Rational<M> {
            type Output = Rational<M>;

            #[inline]
            #[track_caller]
            fn $op(self, right: T) -> Rational<M> {
                assert!(!$divides || right.lend(|b| !b.numerator.is_zero()), "{BY_ZERO}");
                let $a = self.fraction();
                right.lend(#[inline(always)] |$b| $result)
            }
        }

        impl<M: Multiply, T: Operand<M>> $Op<T> for Rational<M> {
            type Output = Rational<M>;

            #[inline]
            #[track_caller]
            fn $op(self, right: T) -> Rational<M> {
                (&self).$op(right)
            }
        }

        impl<M: Multiply, T: Operand<M>> $Assign<T> for Rational<M> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, right: T) {
                *self = (&*self).$op(right);
            }
        }

        operator!($Op::$op: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($Op:ident::$op:ident: $($Primitive:ty)*) => {$(
        operator!($Op::$op($Primitive, Rational<M>));
        operator!($Op::$op($Primitive, &Rational<M>));
    )*};
    ($Op:ident::$op:ident($Left:ty, $Right:ty)) => {
        impl<M: Multiply> $Op<$Right> for $Left {
            type Output = Rational<M>;

            #[inline]
            #[track_caller]
            fn $op(self, right: $Right) -> Rational<M> {
                Rational::from(self).$op(right)
            }
        }
    };
}

operator!(Add::add, AddAssign::add_assign, divides: false, |a, b| a.plus(b));
operator!(Sub::sub, SubAssign::sub_assign, divides: false, |a, b| a.plus(b.negated()));
operator!(Mul::mul, MulAssign::mul_assign, divides: false, |a, b| a.times(b));
operator!(Div::div, DivAssign::div_assign, divides: true,
    |a, b| a.times(b.inverted().expect(BY_ZERO)));
operator!(Rem::rem, RemAssign::rem_assign, divides: true, |a, b| expect_memory(a.modulo(b)));

impl<M> Neg for Rational<M> {
    type Output = Rational<M>;

    #[inline]
    fn neg(mut self) -> Rational<M> {
        self.numerator = -self.numerator;
        self
    }
}

impl<M> Neg for &Rational<M> {
    type Output = Rational<M>;

    #[inline]
    fn neg(self) -> Rational<M> {
        -self.clone()
    }
}

/// Operands are taken in turn until they make a leaf of this many limbs.
const LEAF_LIMBS: usize = 16;

/// Combines `operands` in a tree whose two sides are everywhere about equally long.
fn balanced<M: Multiply, T>(
    operands: impl Iterator<Item = T>,
    identity: Rational<M>,
    take: impl Fn(Rational<M>, T) -> Rational<M>,
    combine: impl Fn(Rational<M>, Rational<M>) -> Rational<M>,
) -> Rational<M> {
    let len = |q: &Rational<M>| q.numerator.magnitude().limbs().len() + q.denominator.limbs().len();
    // Each result that waits is more than half as long again as the next.
    let (mut waiting, mut leaf) = (Vec::new(), identity.clone());
    for operand in operands {
        leaf = take(leaf, operand);
        if len(&leaf) >= LEAF_LIMBS {
            while let Some(last) = waiting.pop_if(|last| 2 * len(last) <= 3 * len(&leaf)) {
                leaf = combine(leaf, last);
            }
            waiting.push(mem::replace(&mut leaf, identity.clone()));
        }
    }
    waiting.into_iter().rfold(leaf, combine)
}

/// Of rationals, integers or references to them, in a balanced tree.
impl<M: Multiply, T: Operand<M>> Sum<T> for Rational<M> {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        balanced(terms, Self::ZERO, Add::add, Add::add)
    }
}

/// Of rationals, integers or references to them, in a balanced tree.
impl<M: Multiply, T: Operand<M>> Product<T> for Rational<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        balanced(factors, Self::ONE, Mul::mul, Mul::mul)
    }
}
