//! Every form of each operator, from two methods: one on references, and one in place.
//!
//! One generic impl takes all the right-hand sides. With an impl for each, the compiler could not
//! tell the type of `x + 1` until it had settled that of the literal, and `(x + 1).bits()` would
//! be an error. So no operator has a `Natural` on the left and an `Integer` on the right: that would
//! take a second impl, and the compiler could then no longer type `|y| (&n + y).bits()`.

use alloc::borrow::Cow;
use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use super::Parts;
use crate::context::Multiply;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::operand::Operand;

/// The right-hand side of a shift: a primitive integer, or a reference to one.
pub trait Distance: Copy {
    /// The distance. No number has `u64::MAX` bits, so saturating changes no result.
    fn bits(self) -> u64;
}

macro_rules! operands {
    ($Number:ident: $($Primitive:ty)*) => {
        operands!($Number, $Number<M>, |value| Cow::Owned(value));
        operands!($Number, &$Number<M>, |value| Cow::Borrowed(value));
        $(
            operands!($Number, $Primitive, |value| Cow::Owned(value.into()));
            operands!($Number, &$Primitive, |value| Cow::Owned((*value).into()));
        )*
    };
    ($Number:ident, $Operand:ty, |$value:ident| $number:expr) => {
        impl<M> Operand<$Number<M>> for $Operand {
            #[inline]
            fn number<'a>(self) -> Cow<'a, $Number<M>>
            where
                Self: 'a,
            {
                let $value = self;
                $number
            }
        }
    };
}

operands!(Integer, Natural<M>, |value| Cow::Owned(value.into()));
operands!(Integer, &Natural<M>, |value| Cow::Owned(
    value.clone().into()
));

macro_rules! distances {
    ($($Primitive:ty)*) => {$(
        impl Distance for $Primitive {
            #[inline]
            #[track_caller]
            fn bits(self) -> u64 {
                assert!(self >= Self::default(), "attempt to shift by a negative distance");
                (self as u128).try_into().unwrap_or(u64::MAX)
            }
        }

        impl Distance for &$Primitive {
            #[inline]
            #[track_caller]
            fn bits(self) -> u64 {
                (*self).bits()
            }
        }
    )*};
}

distances!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

/// `a op= b`, `a op b` by way of it, which reuses the storage of `a`, and `&a op b`. Inlined, a
/// temporary stays in registers, which saves a third of the time on a few limbs.
macro_rules! three_forms {
    ($Number:ident, $Right:path, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     |$a:ident, $b:ident| $in_place:expr, $by_ref:expr) => {
        impl<M: Multiply, T: $Right> $Assign<T> for $Number<M> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $assign(&mut self, $b: T) {
                let $a = self;
                $in_place
            }
        }

        impl<M: Multiply, T: $Right> $Op<T> for $Number<M> {
            type Output = $Number<M>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $op(mut self, right: T) -> $Number<M> {
                self.$assign(right);
                self
            }
        }

        impl<M: Multiply, T: $Right> $Op<T> for &$Number<M> {
            type Output = $Number<M>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            #[track_caller]
            fn $op(self, $b: T) -> $Number<M> {
                let $a = self;
                $by_ref
            }
        }
    };
}

macro_rules! primitive_on_the_left {
    ($Number:ident, $Op:ident::$op:ident, $Left:ty, $($Right:ty),*) => {$(
        impl<M: Multiply> $Op<$Right> for $Left {
            type Output = $Number<M>;

            #[inline]
            #[track_caller]
            fn $op(self, right: $Right) -> $Number<M> {
                (&*Operand::<$Number<M>>::number(self)).$op(right)
            }
        }
    )*};
}

macro_rules! operator {
    ($Number:ident, [$($Primitive:ty)*], $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     $by_ref:ident, $in_place:ident, commutes: $commutes:literal) => {
        three_forms!($Number, Operand<$Number<M>>, $Op::$op, $Assign::$assign,
            |a, b| a.$in_place(&b.number()),
            match b.number() {
                Cow::Owned(mut b) if $commutes && b.parts().1.small().is_none() => {
                    b.$in_place(a);
                    b
                }
                b => a.$by_ref(&b),
            }
        );
        $(
            primitive_on_the_left!($Number, $Op::$op, $Primitive, $Number<M>, &$Number<M>);
            primitive_on_the_left!($Number, $Op::$op, &$Primitive, $Number<M>, &$Number<M>);
        )*
    };
}

macro_rules! operators {
    ($Number:ident: $($Primitive:ty)*) => {
        operands!($Number: $($Primitive)*);
        operators!($Number, [$($Primitive)*]);
    };
    ($Number:ident, $primitives:tt) => {
        operator!($Number, $primitives, Add::add, AddAssign::add_assign,
            plus, plus_assign, commutes: true);
        operator!($Number, $primitives, Sub::sub, SubAssign::sub_assign,
            minus, minus_assign, commutes: false);
        operator!($Number, $primitives, Mul::mul, MulAssign::mul_assign,
            times, times_assign, commutes: true);
        operator!($Number, $primitives, Div::div, DivAssign::div_assign,
            over, over_assign, commutes: false);
        operator!($Number, $primitives, Rem::rem, RemAssign::rem_assign,
            modulo, modulo_assign, commutes: false);
        operator!($Number, $primitives, BitAnd::bitand, BitAndAssign::bitand_assign,
            and, and_assign, commutes: true);
        operator!($Number, $primitives, BitOr::bitor, BitOrAssign::bitor_assign,
            or, or_assign, commutes: true);
        operator!($Number, $primitives, BitXor::bitxor, BitXorAssign::bitxor_assign,
            xor, xor_assign, commutes: true);
        three_forms!($Number, Distance, Shl::shl, ShlAssign::shl_assign,
            |a, b| a.shift_left_assign(b.bits()), a.shift_left(b.bits()));
        three_forms!($Number, Distance, Shr::shr, ShrAssign::shr_assign,
            |a, b| a.shift_right_assign(b.bits()), a.shift_right(b.bits()));
    };
}

operators!(Natural: u8 u16 u32 u64 u128 usize);
operators!(Integer: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
