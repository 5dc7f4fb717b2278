//! Lanes whose arithmetic is any function on words: one that makes terms, or one that hashes.

use std::array::from_fn;
use std::fmt::Debug;

use digits::arch::{Cut, Twin, Vectors, WINDOW};
use toomcook_core::internal::fft::kernels::complex::Complex;
use toomcook_core::internal::fft::kernels::{On, Passes, butterflies, leaves};

use crate::prove::terms::Term;

/// The word that an operation gives, from its name in `proofs/fft/Transform.v` and its operands.
pub type Arithmetic = fn(&str, &[u64]) -> u64;

#[derive(Clone, Copy)]
struct Abstract(Arithmetic);

/// The passes on `lanes` lanes of this arithmetic.
pub fn passes(arithmetic: Arithmetic, lanes: usize) -> &'static dyn Passes {
    match lanes {
        4 => Box::leak(Box::new(On::<_, 4>(Abstract(arithmetic)))),
        8 => Box::leak(Box::new(On::<_, 8>(Abstract(arithmetic)))),
        _ => unreachable!("no set has {lanes} lanes"),
    }
}

impl Abstract {
    #[inline(never)]
    fn apply<const L: usize, const N: usize>(
        self,
        name: &str,
        operands: [[u64; L]; N],
    ) -> [u64; L] {
        from_fn(|lane| self.0(name, &operands.map(|operand| operand[lane])))
    }
}

#[rustfmt::skip]
impl<const L: usize> Vectors<L> for Abstract {
    type Vector = [u64; L];

    const FUSED: bool = true;

    fn vector(self, words: [u64; L]) -> [u64; L] { words }
    fn words(self, a: [u64; L]) -> [u64; L] { a }

    // Adding zero, doubling and negating are exact.
    #[inline(never)]
    fn add_f64(self, a: [u64; L], b: [u64; L]) -> [u64; L] {
        match b {
            _ if b == [0; L] => a,
            _ if b == a => self.apply("twice", [a]),
            _ => self.apply("add", [a, b]),
        }
    }

    #[inline(never)]
    fn sub_f64(self, a: [u64; L], b: [u64; L]) -> [u64; L] {
        if a == [0; L] { self.apply("neg", [b]) } else { self.apply("sub", [a, b]) }
    }

    fn mul_f64(self, a: [u64; L], b: [u64; L]) -> [u64; L] { self.apply("mul", [a, b]) }

    fn add_mul(self, sum: [u64; L], a: [u64; L], b: [u64; L]) -> [u64; L] {
        self.apply("add_mul", [sum, a, b])
    }

    fn sub_mul(self, sum: [u64; L], a: [u64; L], b: [u64; L]) -> [u64; L] {
        self.apply("sub_mul", [sum, a, b])
    }

    // Carrying is not followed.
    fn add(self, _: [u64; L], _: [u64; L]) -> [u64; L] { [0; L] }
}

impl<const L: usize> Cut<L> for Abstract {
    type Cutter = usize;

    fn cutter(self, bits: usize) -> usize {
        bits
    }

    #[inline(never)]
    fn cut(self, bits: &usize, bytes: &[u8; WINDOW], below: usize) -> [u64; L] {
        Twin.cut(bits, bytes, below)
    }
}

const ON_TERMS: Abstract = Abstract(|name, operands| {
    let operands = Vec::from_iter(operands.iter().map(|&word| Term::of_word(word)));
    let operands = Vec::from_iter(operands.iter().map(|term| term as &dyn Debug));
    Term::apply(&format!("{name} v"), &operands).word()
});

fn variable(name: &str, index: usize) -> Complex<Abstract, 1> {
    let part = |part| Term::new(format!("({part} ({name} {index}))")).word();
    Complex::splat(ON_TERMS, [part("fst"), part("snd")])
}

fn term([[re], [im]]: [[u64; 1]; 2]) -> Term {
    Term::pair([re, im].map(Term::of_word))
}

/// Each output of each butterfly and leaf product: how the model writes it, and the term that the
/// code makes of the inputs `x` and `y`, the roots `t` and the arithmetic `v`.
pub fn equations() -> Vec<(String, Term)> {
    let mut all = Vec::new();
    butterfly::<2>(&mut all, "(t 1) (x 0) (x 1)");
    butterfly::<4>(&mut all, "t (x 0) (x 1) (x 2) (x 3)");
    macro_rules! each_leaf {
        ($($m:literal)*) => { $(leaf::<$m, false>(&mut all); leaf::<$m, true>(&mut all);)* };
    }
    each_leaf!(2 3 4 5 6 7);
    all
}

fn butterfly<const R: usize>(all: &mut Vec<(String, Term)>, arguments: &str) {
    let roots: [_; R] = from_fn(|i| variable("t", i + 1));
    let [mut forward, mut inverse] = [from_fn(|i| variable("x", i)); 2];
    butterflies::forward(&mut forward, &roots);
    butterflies::inverse(&mut inverse, &roots);
    for (name, outputs) in [("forward", forward), ("inverse", inverse)] {
        for (j, z) in outputs.into_iter().enumerate() {
            all.push((format!("{name}{R} v {arguments} {j}"), term([z.re, z.im])));
        }
    }
}

fn leaf<const M: usize, const SQUARE: bool>(all: &mut Vec<(String, Term)>) {
    let stored = |name| from_fn::<_, M, _>(|i| variable(name, i)).map(|z| [z.re, z.im]);
    let (mut x, other) = (stored("x"), if SQUARE { "x" } else { "y" });
    leaves::product::<_, 1, M, SQUARE>(&mut x, &stored(other), variable("t", 1));
    for (k, z) in x.into_iter().enumerate() {
        all.push((format!("leaf v {SQUARE} {M} (t 1) x {other} {k}"), term(z)));
    }
}
