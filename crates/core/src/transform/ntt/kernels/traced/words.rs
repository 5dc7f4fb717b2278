//! The modular arithmetic of the `portable` set on terms.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Add, BitAnd, Div, Mul, Shl, Shr, Sub};

use digits::kernels::trace::{Definition, Term};

use crate::transform::ntt::kernels::lanes::Lanes;
use crate::transform::ntt::kernels::portable::Words;

#[allow(clippy::duplicate_mod)]
#[path = "../portable/modular.rs"]
mod modular;

/// A signed integer of so many bits.
#[derive(Clone, Copy)]
struct Signed<const BITS: u32>(Term);

type Word = Signed<64>;
type Wide = Signed<128>;

fn wide(a: Word) -> Wide {
    Signed(a.0)
}

fn low(a: Wide) -> Word {
    Word::wrapped(a.0)
}

impl<const BITS: u32> Signed<BITS> {
    fn wrapped(term: Term) -> Self {
        Signed(Term::apply(&format!("wrap{BITS}"), &[&term]))
    }

    fn wrapping_mul(self, other: Self) -> Self {
        self * other
    }

    fn wrapping_sub(self, other: Self) -> Self {
        self - other
    }
}

impl<const BITS: u32> core::fmt::Debug for Signed<BITS> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! operators {
    ($($operator:ident<$other:ty>::$method:ident => $name:literal,)*) => {$(
        impl<const BITS: u32> $operator<$other> for Signed<BITS> {
            type Output = Self;

            fn $method(self, other: $other) -> Self {
                Self::wrapped(Term::apply($name, &[&self, &other]))
            }
        }
    )*};
}

operators! {
    Add<Self>::add => "Z.add",
    Add<u64>::add => "Z.add",
    Sub<Self>::sub => "Z.sub",
    Mul<Self>::mul => "Z.mul",
    Div<Self>::div => "Z.quot",
    BitAnd<Self>::bitand => "Z.land",
    Shl<u32>::shl => "Z.shiftl",
    Shr<u32>::shr => "Z.shiftr",
}

/// The same definitions as the other sets have.
pub fn trace() -> Vec<Definition> {
    let [p, inverse, a, b, w, quotient, zero] =
        ["p", "inverse", "a", "b", "(fst w)", "(snd w)", "0"].map(|name| Signed(Term::new(name)));
    let sum = Signed(Term::new("sum"));
    let pair = |parts: [Word; 2]| Term::pair(parts.map(|part| part.0));
    vec![
        ("sum_shift : Z", Term::new(format!("{}", Words::SUM_SHIFT))),
        ("add a b", (a + b).0),
        ("sub a b", (a - b).0),
        ("lift (a : Z)", a.0),
        ("reduce a", modular::reduce(p, a).0),
        ("canonical a", modular::canonical(p, a).0),
        ("twiddle a", pair(modular::twiddle(p, a))),
        ("negate w", pair([zero - w, zero - quotient])),
        ("mul a w", modular::mul(p, a, [w, quotient]).0),
        ("mul_factor a w", modular::mul(p, a, [w, quotient]).0),
        ("zero_sum", zero.0),
        ("mul_add sum a b", modular::mul_add(sum, a, b).0),
        ("reduce_sum sum", modular::reduce_sum(p, inverse, sum).0),
    ]
}
