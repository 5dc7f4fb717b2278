//! Each kernel set's arithmetic on terms, for Coq to prove its contract from.

use std::ops::{Add, BitAnd, Div, Mul, Shl, Shr, Sub};

use toomcook_core::internal::ntt::kernels::modular::Modular;
use toomcook_core::internal::ntt::kernels::portable::{Words, word};
use toomcook_core::internal::ntt::primes::{PRIMES, Prime};

use crate::prove::terms::{Definition, Symbolic, Term};

/// The definitions of the set `name`, in terms of `p`, `inverse`, `reciprocal`, `radix` and
/// `radix_quotient`.
pub fn definitions(name: &str) -> Vec<Definition> {
    let at = |prime: &Prime| {
        let definitions = match name {
            "portable" => on_words(),
            "avx2" => on_vectors::<Symbolic, 4>(Symbolic, prime),
            "avx512" => on_vectors::<Symbolic, 8>(Symbolic, prime),
            _ => unreachable!("no set is called {name}"),
        };
        let named = |term: Term| {
            (term.naming(Term::of_word(prime.reciprocal.to_bits()), "reciprocal"))
                .naming(prime.inverse, "inverse")
                .naming(prime.modulus, "p")
                .naming(prime.radix_52[1], "radix_quotient")
                .naming(prime.radix_52[0], "radix")
        };
        Vec::from_iter(
            definitions
                .into_iter()
                .map(|(head, body)| (head, named(body))),
        )
    };
    let first = at(&PRIMES[0]);
    assert!(
        PRIMES.iter().all(|prime| at(prime) == first),
        "the terms depend on the prime"
    );
    first
}

fn on_vectors<V, const L: usize>(v: V, prime: &Prime) -> Vec<Definition>
where
    V: Modular<L, Vector = Term, Sum = [Term; 2]>,
{
    let (p, [a, b]) = (v.modulus(prime), ["a", "b"].map(Term::new));
    let w = ["(fst w)", "(snd w)"].map(Term::new);
    let sum = ["(fst sum)", "(snd sum)"].map(Term::new);
    vec![
        ("sum_shift : Z", Term::new(format!("{}", V::SUM_SHIFT))),
        ("add a b", v.plus(a, b)),
        ("sub a b", v.minus(a, b)),
        ("lift a", v.lift(p, a)),
        ("reduce a", v.reduce(p, a)),
        ("canonical a", v.canonical(p, a)),
        ("twiddle a", Term::pair(v.twiddle(p, a))),
        ("negate w", Term::pair(v.negate(p, w))),
        ("mul a w", v.mul(p, a, w)),
        ("mul_factor a w", v.mul_factor(p, a, w)),
        ("zero_sum", Term::pair(v.zero_sum())),
        ("mul_add sum a b", Term::pair(v.mul_add(sum, a, b))),
        ("reduce_sum sum", v.reduce_sum(p, sum)),
    ]
}

fn on_words() -> Vec<Definition> {
    let [p, inverse, a, b, w, quotient, zero] =
        ["p", "inverse", "a", "b", "(fst w)", "(snd w)", "0"]
            .map(|name| Signed::<64>(Term::new(name)));
    let sum = Signed(Term::new("sum"));
    let pair = |parts: [Signed<64>; 2]| Term::pair(parts.map(|part| part.0));
    vec![
        ("sum_shift : Z", Term::new(format!("{}", Words::SUM_SHIFT))),
        ("add a b", (a + b).0),
        ("sub a b", (a - b).0),
        ("lift (a : Z)", a.0),
        ("reduce a", word::reduce(p, a).0),
        ("canonical a", word::canonical(p, a).0),
        ("twiddle a", pair(word::twiddle(p, a))),
        ("negate w", pair([zero - w, zero - quotient])),
        ("mul a w", word::mul(p, a, [w, quotient]).0),
        ("mul_factor a w", word::mul(p, a, [w, quotient]).0),
        ("zero_sum", zero.0),
        ("mul_add sum a b", word::mul_add(sum, a, b).0),
        ("reduce_sum sum", word::reduce_sum(p, inverse, sum).0),
    ]
}

/// A signed integer of so many bits.
#[derive(Clone, Copy)]
struct Signed<const BITS: u32>(Term);

impl<const BITS: u32> Signed<BITS> {
    fn wrapped(term: Term) -> Self {
        Signed(Term::apply(&format!("wrap{BITS}"), &[&term]))
    }
}

impl<const BITS: u32> From<i64> for Signed<BITS> {
    fn from(value: i64) -> Self {
        Signed(Term::new(format!("({value})")))
    }
}

impl From<Signed<64>> for Signed<128> {
    fn from(word: Signed<64>) -> Self {
        Signed(word.0)
    }
}

impl<const BITS: u32> word::Signed for Signed<BITS> {}

#[rustfmt::skip]
impl word::Word for Signed<64> {
    type Wide = Signed<128>;

    fn low(wide: Signed<128>) -> Self { Self::wrapped(wide.0) }
    fn wrapping_mul(self, other: Self) -> Self { self * other }
    fn wrapping_sub(self, other: Self) -> Self { self - other }
}

macro_rules! operators {
    ($($operator:ident::$method:ident($other:ty $(, $field:tt)?) => $name:literal,)*) => {$(
        impl<const BITS: u32> $operator<$other> for Signed<BITS> {
            type Output = Self;

            fn $method(self, other: $other) -> Self {
                Self::wrapped(Term::apply($name, &[&self.0, &other $(.$field)?]))
            }
        }
    )*};
}

operators! {
    Add::add(Self, 0) => "Z.add",
    Sub::sub(Self, 0) => "Z.sub",
    Mul::mul(Self, 0) => "Z.mul",
    Div::div(Self, 0) => "Z.quot",
    BitAnd::bitand(Self, 0) => "Z.land",
    Shl::shl(u32) => "Z.shiftl",
    Shr::shr(u32) => "Z.shiftr",
}
