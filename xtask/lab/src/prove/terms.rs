//! Terms in place of values, on which a kernel writes down its own arithmetic for Coq.

use std::fmt::{self, Debug};
use std::sync::Mutex;

use digits::arch::{Fused, Ifma, Vectors};

/// An expression, which `Debug` writes in Coq's syntax. It is never freed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term(&'static str);

/// The name and parameters of a function, and its body.
pub type Definition = (&'static str, Term);

/// The token whose vectors are terms: eight lanes of integers, or four like lanes of doubles. A term
/// has no words, so an operation that has no meaning in Coq panics.
#[derive(Clone, Copy, Debug)]
pub struct Symbolic;

/// The terms that words stand for. Such a word is a NaN, with its index here as the payload.
static BOXED: Mutex<Vec<Term>> = Mutex::new(Vec::new());
const NAN: u64 = 0x7FF8 << 48;

impl Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Term {
    /// A variable, a number or any other text.
    pub fn new(text: impl Into<String>) -> Term {
        Term(text.into().leak())
    }

    /// The function `name` of these arguments. An array becomes a list.
    pub fn apply(name: &str, arguments: &[&dyn Debug]) -> Term {
        let written = arguments.iter().map(|argument| format!(" {argument:?}"));
        let arguments = written.collect::<String>().replace(',', ";");
        Term::new(format!("({name}{arguments})"))
    }

    /// The pair of two terms.
    pub fn pair([first, second]: [Term; 2]) -> Term {
        Term::apply("pair", &[&first, &second])
    }

    /// The same, with `name` wherever `part` stood.
    pub fn naming(self, part: impl Debug, name: &str) -> Term {
        Term::new(self.0.replace(&format!("{part:?}"), name))
    }

    /// The bits of a double that stands for the term.
    pub fn word(self) -> u64 {
        let mut boxed = BOXED.lock().expect("nothing panics under the lock");
        boxed.push(self);
        NAN | (boxed.len() as u64 - 1)
    }

    /// The term that a double stands for, or else its exact value. That is between `2^-64` and
    /// `2^127` in size, or zero.
    pub fn of_word(word: u64) -> Term {
        if word >> 48 == NAN >> 48 {
            let boxed = BOXED.lock().expect("nothing panics under the lock");
            return boxed[(word ^ NAN) as usize];
        }
        let sign = if word >> 63 == 1 { -1 } else { 1 };
        let mantissa = sign * i128::from(word & ((1 << 52) - 1) | 1 << 52);
        let exponent = (word >> 52 & 0x7FF) as i32 - 1075;
        Term::new(match exponent {
            _ if word << 1 == 0 => "0".into(),
            0.. => format!("({})", mantissa << exponent),
            _ if mantissa.trailing_zeros() >= exponent.unsigned_abs() => {
                format!("({})", mantissa >> -exponent)
            }
            _ => format!("({mantissa} / {})", 1i128 << -exponent),
        })
    }
}

/// Operations that are functions in `proofs/ntt/Instructions.v` or `proofs/doubles/Fused.v`.
macro_rules! terms {
    ($($name:ident($($vector:ident),* $(; $other:ident: $type:ty)?) = $function:literal($($operand:expr),*);)*) => {$(
        fn $name(self, $($vector: Term,)* $($other: $type)?) -> Term {
            Term::apply($function, &[$(&$operand),*])
        }
    )*};
}

impl Vectors<8> for Symbolic {
    type Vector = Term;

    fn words(self, a: Term) -> [u64; 8] {
        panic!("{a:?} has no words")
    }

    terms! {
        vector(; words: [u64; 8]) = "Ifma.vector"(words);
        splat(; word: u64) = "Ifma.splat"(word);
        add(a, b) = "Ifma.add"(a, b);
        sub(a, b) = "Ifma.sub"(a, b);
        and(a, b) = "Ifma.and"(a, b);
        shl(a; bits: usize) = "Ifma.shl"(a, Term::apply("Ifma.splat", &[&bits]));
        shr(a; bits: usize) = "Ifma.shr"(a, Term::apply("Ifma.splat", &[&bits]));
    }
}

impl Ifma for Symbolic {
    #[allow(unsafe_code, reason = "the trait asks for it, and terms need no CPU")]
    unsafe fn assume() -> Symbolic {
        Symbolic
    }

    terms! {
        min(a, b) = "Ifma.min"(a, b);
        permute(order, a, b) = "Ifma.permute"(order, a, b);
        mul_low(sum, a, b) = "Ifma.mul_low"(sum, a, b);
        mul_high(sum, a, b) = "Ifma.mul_high"(sum, a, b);
    }
}

impl Vectors<4> for Symbolic {
    type Vector = Term;

    fn vector(self, words: [u64; 4]) -> Term {
        assert!(words == [words[0]; 4], "the lanes differ");
        Term::of_word(words[0])
    }

    fn words(self, a: Term) -> [u64; 4] {
        panic!("{a:?} has no words")
    }

    terms! {
        add_f64(a, b) = "fadd"(a, b);
        sub_f64(a, b) = "fsub"(a, b);
        mul_f64(a, b) = "fmul"(a, b);
        add_mul(sum, a, b) = "fmadd"(a, b, sum);
        sub_mul(sum, a, b) = "fnmadd"(a, b, sum);
    }
}

impl Fused for Symbolic {
    fn load_chunks(self, _: [&[u8; 16]; 4], _: Term) -> [Term; 2] {
        panic!("a term has no bytes")
    }

    terms! {
        mul_sub(a, b, c) = "fmsub"(a, b, c);
        if_negative(a, b) = "masked"(Term::apply("less", &[&a, &0]), b);
    }
}
