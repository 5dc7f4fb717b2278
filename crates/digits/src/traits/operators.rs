//! Every form of each operator, from two methods: one on references, and one in place.

use core::ops::{
    Add, AddAssign, BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Div, DivAssign,
    Mul, MulAssign, Rem, RemAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign,
};

use crate::integer::Integer;
use crate::multiplier::Multiply;
use crate::natural::Natural;

/// `impl $Op<$Right> for $Left`, with a number as its output.
macro_rules! binary {
    ($Number:ident, $Op:ident::$op:ident, |$a:ident: $Left:ty, $b:ident: $Right:ty| $body:expr) => {
        impl<M: Multiply> $Op<$Right> for $Left {
            type Output = $Number<M>;

            #[inline]
            #[track_caller]
            fn $op(self, $b: $Right) -> $Number<M> {
                let $a = self;
                $body
            }
        }
    };
}

/// `number op= right`, and `number op right` by way of it, which reuses the number's storage.
macro_rules! assigning {
    ($Number:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     |$a:ident, $b:ident: $Right:ty| $body:expr) => {
        impl<M: Multiply> $Assign<$Right> for $Number<M> {
            #[inline]
            #[track_caller]
            fn $assign(&mut self, $b: $Right) {
                let $a = self;
                $body
            }
        }

        binary!($Number, $Op::$op, |a: $Number<M>, b: $Right| {
            let mut result = a;
            result.$assign(b);
            result
        });
    };
}

/// One operator between numbers and primitives, by value and by reference. A primitive becomes a
/// number first, which does not allocate.
macro_rules! operator {
    ($Number:ident, [$($Primitive:ty)*], $Op:ident::$op:ident, $Assign:ident::$assign:ident,
     $by_ref:ident, $in_place:ident, $order:ident) => {
        binary!($Number, $Op::$op, |a: &$Number<M>, b: &$Number<M>| a.$by_ref(b));
        binary!($Number, $Op::$op, |a: &$Number<M>, b: $Number<M>| operator!($order, a, b, $op));
        assigning!($Number, $Op::$op, $Assign::$assign, |a, b: &$Number<M>| a.$in_place(b));
        assigning!($Number, $Op::$op, $Assign::$assign, |a, b: $Number<M>| a.$in_place(&b));
        $(
            assigning!($Number, $Op::$op, $Assign::$assign, |a, b: $Primitive| a.$in_place(&b.into()));
            assigning!($Number, $Op::$op, $Assign::$assign, |a, b: &$Primitive| a.$assign(*b));
            binary!($Number, $Op::$op, |a: &$Number<M>, b: $Primitive| a.$by_ref(&b.into()));
            binary!($Number, $Op::$op, |a: &$Number<M>, b: &$Primitive| a.$op(*b));
            binary!($Number, $Op::$op, |a: $Primitive, b: $Number<M>| (&$Number::<M>::from(a)).$op(b));
            binary!($Number, $Op::$op, |a: $Primitive, b: &$Number<M>| $Number::from(a).$by_ref(b));
            binary!($Number, $Op::$op, |a: &$Primitive, b: $Number<M>| (*a).$op(b));
            binary!($Number, $Op::$op, |a: &$Primitive, b: &$Number<M>| (*a).$op(b));
        )*
    };
    // A borrowed left side and an owned right side: the right one's storage serves if they commute.
    (commutes, $a:ident, $b:ident, $op:ident) => { $b.$op($a) };
    (ordered, $a:ident, $b:ident, $op:ident) => { $a.$op(&$b) };
}

/// One shift, by every primitive.
macro_rules! shift {
    ($Number:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $by_ref:ident, $in_place:ident) => {
        shift!($Number, $Op::$op, $Assign::$assign, $by_ref, $in_place,
            u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    ($Number:ident, $Op:ident::$op:ident, $Assign:ident::$assign:ident, $by_ref:ident, $in_place:ident,
     $($Primitive:ty)*) => {$(
        assigning!($Number, $Op::$op, $Assign::$assign, |a, b: $Primitive| a.$in_place(distance(b)));
        assigning!($Number, $Op::$op, $Assign::$assign, |a, b: &$Primitive| a.$assign(*b));
        binary!($Number, $Op::$op, |a: &$Number<M>, b: $Primitive| a.$by_ref(distance(b)));
        binary!($Number, $Op::$op, |a: &$Number<M>, b: &$Primitive| a.$op(*b));
    )*};
}

/// A shift distance. No number has `u64::MAX` bits, so saturating changes no result.
#[inline]
#[track_caller]
fn distance(shift: impl TryInto<u128>) -> u64 {
    let Ok(shift) = shift.try_into() else {
        panic!("attempt to shift by a negative distance");
    };
    shift.try_into().unwrap_or(u64::MAX)
}

macro_rules! operators {
    ($Number:ident, $primitives:tt) => {
        operator!(
            $Number,
            $primitives,
            Add::add,
            AddAssign::add_assign,
            plus,
            plus_assign,
            commutes
        );
        operator!(
            $Number,
            $primitives,
            Sub::sub,
            SubAssign::sub_assign,
            minus,
            minus_assign,
            ordered
        );
        operator!(
            $Number,
            $primitives,
            Mul::mul,
            MulAssign::mul_assign,
            times,
            times_assign,
            commutes
        );
        operator!(
            $Number,
            $primitives,
            Div::div,
            DivAssign::div_assign,
            over,
            over_assign,
            ordered
        );
        operator!(
            $Number,
            $primitives,
            Rem::rem,
            RemAssign::rem_assign,
            modulo,
            modulo_assign,
            ordered
        );
        operator!(
            $Number,
            $primitives,
            BitAnd::bitand,
            BitAndAssign::bitand_assign,
            and,
            and_assign,
            commutes
        );
        operator!(
            $Number,
            $primitives,
            BitOr::bitor,
            BitOrAssign::bitor_assign,
            or,
            or_assign,
            commutes
        );
        operator!(
            $Number,
            $primitives,
            BitXor::bitxor,
            BitXorAssign::bitxor_assign,
            xor,
            xor_assign,
            commutes
        );
        shift!(
            $Number,
            Shl::shl,
            ShlAssign::shl_assign,
            shift_left,
            shift_left_assign
        );
        shift!(
            $Number,
            Shr::shr,
            ShrAssign::shr_assign,
            shift_right,
            shift_right_assign
        );
    };
}

operators!(Natural, [u8 u16 u32 u64 u128 usize]);
operators!(Integer, [u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize]);
