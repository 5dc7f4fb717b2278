//! Terms in place of values, on which a kernel writes down its own arithmetic for Coq.

#[cfg(x86_64)]
pub mod x86;

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Debug};
use std::sync::Mutex;

#[cfg(x86_64)]
pub use super::avx2::traced::radix48;

/// An expression, which `Debug` writes in Coq's syntax. It is never freed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Term(&'static str);

/// The name and parameters of a function, and its body.
pub type Definition = (&'static str, Term);

/// The instructions of the `avx512` set, on terms.
#[derive(Clone, Copy, Debug)]
pub struct Tracer;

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

impl Tracer {
    /// The result of an instruction, which must be one vector.
    pub(super) fn result<R: 'static>(name: &str, arguments: &[&dyn Debug]) -> R {
        let term: Box<dyn Any> = Box::new(Term::apply(name, arguments));
        *term.downcast().expect("only a vector can be a term")
    }
}
