//! Tells whether 2^p - 1 is prime: `cargo run --release --example lucas_lehmer -- 44497`.

use std::process::ExitCode;

use toomcook::{Modulus, Natural};

/// For an odd prime `p`, `2^p - 1` is prime exactly if it divides term `p - 2` of the sequence that
/// starts at 4 and goes on by `s * s - 2`.
pub fn is_mersenne_prime(p: u32) -> bool {
    if p <= 2 || (2..=p.isqrt()).any(|divisor| p.is_multiple_of(divisor)) {
        return p == 2;
    }
    // A `Modulus` knows this form, and reduces by adding the high bits to the low ones.
    let mersenne = Modulus::new((Natural::ONE << p) - 1u32).expect("it is at least 7");
    let (mut term, two) = (mersenne.residue(4), mersenne.residue(2));
    for _ in 2..p {
        term = term.square() - &two;
    }
    term.is_zero()
}

fn main() -> ExitCode {
    let Some(Ok(p)) = std::env::args().nth(1).map(|text| text.parse()) else {
        eprintln!("usage: lucas_lehmer EXPONENT");
        return ExitCode::from(2);
    };
    let verdict = if is_mersenne_prime(p) {
        "prime"
    } else {
        "not prime"
    };
    println!("2^{p} - 1 is {verdict}");
    ExitCode::SUCCESS
}
