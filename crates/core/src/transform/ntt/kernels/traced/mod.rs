//! Each kernel set's arithmetic on terms, for Coq to prove its contract from.

mod words;

use alloc::vec;
use alloc::vec::Vec;

use digits::kernels::trace::{Definition, Term, Tracer, x86};

use super::avx512::Ifma;
use super::lanes::{self, Lanes};
use crate::transform::ntt::primes::{PRIMES, Prime};

#[allow(dead_code, unused_unsafe, clippy::duplicate_mod)]
#[path = "../avx2.rs"]
mod avx2;

/// The definitions of the set `name`, in terms of `p`, `inverse`, `reciprocal`, `radix` and
/// `radix_quotient`.
pub fn trace(name: &str) -> Vec<Definition> {
    let at = |prime: &Prime| {
        let definitions = match name {
            "portable" => words::trace(),
            "avx2" => {
                // SAFETY: the token has no size, and on terms it uses no feature of the CPU.
                let doubles: avx2::Doubles = unsafe { core::mem::zeroed() };
                methods(doubles, prime, x86::vector, x86::term)
            }
            "avx512" => methods(Ifma(Tracer), prime, |term| term, |term| term),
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

fn methods<V, T: Copy, const L: usize>(
    v: V,
    prime: &Prime,
    vector: fn(Term) -> T,
    term: fn(T) -> Term,
) -> Vec<Definition>
where
    V: Lanes<L, Vector = T, Sum = [T; 2]>,
{
    let variable = |name| vector(Term::new(name));
    let pair = |parts: [T; 2]| Term::pair(parts.map(term));
    let (p, a, b) = (v.modulus(prime), variable("a"), variable("b"));
    let w = ["(fst w)", "(snd w)"].map(variable);
    let sum = ["(fst sum)", "(snd sum)"].map(variable);
    vec![
        (
            "sum_shift : Z",
            Term::new(alloc::format!("{}", V::SUM_SHIFT)),
        ),
        ("add a b", term(v.add(a, b))),
        ("sub a b", term(v.sub(a, b))),
        ("lift a", term(v.lift(p, a))),
        ("reduce a", term(v.reduce(p, a))),
        ("canonical a", term(v.canonical(p, a))),
        ("twiddle a", pair(v.twiddle(p, a))),
        ("negate w", pair(v.negate(p, w))),
        ("mul a w", term(v.mul(p, a, w))),
        ("mul_factor a w", term(v.mul_factor(p, a, w))),
        ("zero_sum", pair(v.zero_sum())),
        ("mul_add sum a b", pair(v.mul_add(sum, a, b))),
        ("reduce_sum sum", term(v.reduce_sum(p, sum))),
    ]
}
