//! Tells whether 2^p - 1 is prime: `cargo run --release --example lucas_lehmer -- 44497`.

use std::process::ExitCode;

use toomcook::Natural;

/// For an odd prime `p`, `2^p - 1` is prime exactly if it divides term `p - 2` of the sequence that
/// starts at 4 and goes on by `s * s - 2`.
pub fn is_mersenne_prime(p: u32) -> bool {
    if p <= 2 || (2..=p.isqrt()).any(|divisor| p.is_multiple_of(divisor)) {
        return p == 2;
    }
    let mersenne = (Natural::ONE << p) - 1u32;
    let minus_two = &mersenne - 2u32;
    let mut term = Natural::from(4u32);
    for _ in 2..p {
        term = term.square() + &minus_two;
        // As 2^p is 1 modulo 2^p - 1, adding the high bits to the low ones takes a division's place.
        while term > mersenne {
            term = (&term & &mersenne) + (term >> p);
        }
    }
    term.is_zero() || term == mersenne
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
