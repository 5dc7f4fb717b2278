//! The rows of the operations table: each operation's operands, lengths and kind.

use benches::operand;
use rug::Complete;
use rug::ops::Pow;
use testkit::{gmp_product, to_gmp};

use super::job::Outcome;

/// How an operation's time grows, which sets its targets and how far each peer is asked to go.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Linear,
    /// It rests on products.
    Products,
    /// It rests on products where a library has a half-gcd, and is quadratic where it has none.
    Euclid,
    /// A product for each bit of its operands, so it has short rows only.
    Powers,
    /// Several powers, so its rows are shorter still.
    Primes,
    /// A square modulo `2^n - 1`, which is also set against our own whole square.
    Mersenne,
    /// A whole program, at this one length: that of its largest number.
    Program(usize),
}

pub struct Operation {
    pub name: &'static str,
    pub kind: Kind,
    /// The operands of the row for a length.
    pub operands: fn(usize) -> Vec<Vec<u64>>,
}

impl Kind {
    /// The lengths of its standard rows.
    pub fn lens(&self) -> &[usize] {
        match self {
            Kind::Powers => &[1, 2, 4, 8, 16, 32, 64, 128],
            Kind::Primes => &[1, 2, 4, 16, 32],
            Kind::Mersenne => &[16, 128, 1024, 8192, 65_536],
            Kind::Program(len) => std::slice::from_ref(len),
            _ => &[1, 2, 4, 16, 100, 1000, 10_000, 100_000],
        }
    }
}

const fn row(name: &'static str, kind: Kind, operands: fn(usize) -> Vec<Vec<u64>>) -> Operation {
    Operation {
        name,
        kind,
        operands,
    }
}

/// Every operation, in the order of the table.
#[rustfmt::skip]
pub const OPERATIONS: &[Operation] = {
    use Kind::{Euclid, Linear, Mersenne, Powers, Primes, Products, Program};
    &[
        row("add", Linear, pair),
        row("subtract", Linear, pair),
        row("add-in-place", Linear, |len| vec![operand(len, 1), shorter(len, 2, 40)]),
        row("compare", Linear, neighbours),
        row("shift-left", Linear, |len| vec![shorter(len, 1, 7), vec![13]]),
        row("shift-right", Linear, |len| vec![shorter(len, 1, 7), vec![13]]),
        row("multiply-u64", Linear, with_limb),
        row("divide-u64", Linear, with_limb),
        row("remainder-u64", Linear, with_limb),
        row("remainder-u32", Linear, |len| vec![operand(len, 1), vec![1_000_000_007]]),
        row("mod-u32", Linear, |len| vec![operand(len, 1), vec![1_000_000_007]]),
        row("low-bits", Linear, |len| vec![operand(2 * len, 1), vec![64 * len as u64 - 7]]),
        row("find-one", Linear, |len| vec![[vec![0; len - 1], operand(1, 1)].concat(), vec![1]]),
        row("count-ones", Linear, pair),
        row("hamming-distance", Linear, pair),
        row("divide", Products, twice_and_once),
        row("quotient", Products, twice_and_once),
        row("remainder", Products, twice_and_once),
        row("divide-exact", Products, multiple),
        row("square-root", Products, |len| vec![shorter(2 * len, 1, 7)]),
        row("cube-root", Products, |len| vec![shorter(2 * len, 1, 7), vec![3]]),
        row("seventh-root", Products, |len| vec![shorter(2 * len, 1, 7), vec![7]]),
        row("square-root-rem", Products, |len| vec![shorter(2 * len, 1, 7)]),
        row("cube-root-rem", Products, |len| vec![shorter(2 * len, 1, 7), vec![3]]),
        row("is-square", Products, |len| vec![power_of_rough(2 * len, 2)]),
        row("not-square", Linear, |len| vec![(to_gmp(&shorter(len, 1, 3)) * 8u8 + 1u8).words()]),
        row("is-power", Products, |len| vec![power_of_rough(len, 3)]),
        row("not-power", Linear, |len| vec![(to_gmp(&operand(len, 1)) / 18u8 * 18u8 + 3u8).words()]),
        row("rough-not-power", Products, |len| vec![power_of_rough(len, 1)]),
        row("remove-few", Linear, |len| vec![with_threes(len, 5), vec![3]]),
        row("remove-many", Products, |len| vec![with_threes(len, 20 * len as u32), vec![3]]),
        row("parse", Products, |len| vec![operand(len, 1), vec![10]]),
        row("print", Products, |len| vec![operand(len, 1), vec![10]]),
        row("parse-hex", Linear, |len| vec![operand(len, 1), vec![16]]),
        row("print-hex", Linear, |len| vec![operand(len, 1), vec![16]]),
        row("gcd", Euclid, coprime),
        row("extended-gcd", Euclid, coprime),
        row("inverse", Euclid, coprime),
        row("kronecker", Euclid, coprime),
        row("modpow", Powers, |len| vec![shorter(len, 1, 1), operand(len, 2), odd(len, 3)]),
        row("modpow-65537", Products, |len| vec![shorter(len, 1, 1), vec![65_537], odd(len, 3)]),
        row("power", Products, |len| vec![vec![7], vec![len as u64 * 64_000 / 2808]]),
        row("factorial", Products, |len| vec![vec![factorial_argument(len)]]),
        row("binomial", Products, |len| vec![vec![64 * len as u64], vec![32 * len as u64]]),
        row("fibonacci", Products, |len| vec![vec![92 * len as u64]]),
        row("lucas", Products, |len| vec![vec![92 * len as u64 - 1]]),
        row("primorial", Products, |len| vec![vec![44 * len as u64]]),
        row("double-factorial", Products, |len| vec![vec![factorial_argument(2 * len) | 1], vec![2]]),
        row("triple-factorial", Products, |len| vec![vec![factorial_argument(3 * len) / 3 * 3 + 1], vec![3]]),
        row("choose", Products, |len| vec![operand(2, 1), vec![len as u64 / 2 + 2]]),
        row("mersenne-square", Mersenne, |len| mersenne(64 * len - 7)),
        row("mersenne-square-aligned", Mersenne, |len| mersenne(64 * len)),
        row("is-prime", Primes, |len| vec![to_gmp(&operand(len, 1)).next_prime().words()]),
        row("next-prime", Primes, |len| vec![operand(len, 1)]),
        row("prev-prime", Primes, |len| vec![operand(len, 1)]),
        row("collatz", Program(1), |_| vec![vec![], vec![3000]]),
        row("pi-spigot", Program(1400), |_| vec![vec![], vec![2000]]),
        row("prime-search", Program(32), |len| vec![odd(len, 1)]),
        row("lucas-lehmer", Program(176), |_| vec![vec![], vec![11_213]]),
    ]
};

/// An operand with this many zero bits at the top, as most numbers have some.
fn shorter(len: usize, seed: u64, zeros: u32) -> Vec<u64> {
    let mut limbs = operand(len, seed);
    limbs[len - 1] >>= zeros;
    limbs
}

fn odd(len: usize, seed: u64) -> Vec<u64> {
    let mut limbs = operand(len, seed);
    limbs[0] |= 1;
    limbs
}

/// Two numbers, the larger first.
fn pair(len: usize) -> Vec<Vec<u64>> {
    vec![shorter(len, 1, 1), shorter(len, 2, 2)]
}

/// Two numbers that differ only in the lowest limb, so that a comparison reads all of both.
fn neighbours(len: usize) -> Vec<Vec<u64>> {
    let mut both = vec![operand(len, 1); 2];
    both[1][0] ^= 1;
    both
}

fn with_limb(len: usize) -> Vec<Vec<u64>> {
    vec![operand(len, 1), operand(1, 2)]
}

fn twice_and_once(len: usize) -> Vec<Vec<u64>> {
    vec![shorter(2 * len, 1, 7), shorter(len, 2, 5)]
}

fn multiple(len: usize) -> Vec<Vec<u64>> {
    let [quotient, divisor] = [shorter(len, 1, 7), shorter(len, 2, 5)];
    vec![gmp_product(&quotient, &divisor), divisor]
}

/// A power of about `len` limbs that has no prime factor below 10,000, so that trial division
/// decides nothing.
fn power_of_rough(len: usize, degree: u32) -> Vec<u64> {
    let small_primes = rug::Integer::primorial(10_000).complete();
    let mut root = to_gmp(&operand(len, 1)).keep_bits(64 * len as u32 / degree);
    while root.gcd_ref(&small_primes).complete() != 1 {
        root -= 1u8;
    }
    root.pow(degree).words()
}

/// A number of about `len` limbs that is a multiple of `3^count`.
fn with_threes(len: usize, count: u32) -> Vec<u64> {
    let power = rug::Integer::u_pow_u(3, count).complete();
    (to_gmp(&operand(len, 1)) / &power * power).words()
}

/// The largest number whose factorial has at most `len` limbs.
fn factorial_argument(len: usize) -> u64 {
    let mut bits = 0.0;
    let fits = |n: &u64| {
        bits += (*n as f64).log2();
        bits < 64.0 * len as f64
    };
    (1..).take_while(fits).count() as u64
}

/// A residue, the exponent, and the modulus `2^exponent - 1`.
fn mersenne(exponent: usize) -> Vec<Vec<u64>> {
    let modulus = (rug::Integer::from(1) << exponent) - 1u8;
    let residue = to_gmp(&operand(exponent.div_ceil(64), 1)) & &modulus;
    vec![residue.words(), vec![exponent as u64], modulus.words()]
}

/// A number and a larger odd one, without a common factor.
fn coprime(len: usize) -> Vec<Vec<u64>> {
    let (mut a, b) = (to_gmp(&shorter(len, 1, 1)), to_gmp(&odd(len, 2)));
    loop {
        match a.gcd_ref(&b).complete() {
            common if common == 1 => return vec![a.words(), b.words()],
            common => a /= common,
        }
    }
}
