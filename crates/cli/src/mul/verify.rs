//! `--verify`: the product's digits against the operands' digits, modulo random primes.
//!
//! It uses only the machine's own integers, and so checks parsing and printing too.

use toomcook_cli::reader::Numeral;

use crate::failure::{Failure, Result};

/// There are over 2^56 primes of this many bits, and an error of 2^40 bits has under 2^35 of them
/// as factors. So with four, even that large an error passes less than once in 2^84.
const PRIME_BITS: u32 = 63;
const PRIMES: usize = 4;

type Residues = [u64; PRIMES];

/// The primes, and the residues that the product must have.
pub struct Verifier {
    primes: Residues,
    expected: Residues,
}

impl Verifier {
    pub fn new(operands: &[Numeral]) -> Verifier {
        let primes = [(); PRIMES].map(|()| random_prime());
        let mut expected = [1; PRIMES];
        for Numeral {
            negative,
            radix,
            digits,
        } in operands
        {
            let factor = residues(*negative, [digits.as_str()], *radix, primes);
            expected = std::array::from_fn(|i| mul_add(expected[i], factor[i], 0, primes[i]));
        }
        Verifier { primes, expected }
    }

    /// Checks a product that is given in pieces, of which any minus is the first.
    pub fn check(&self, product: &[String], radix: u32) -> Result {
        let negative = product[0] == "-";
        let digits = product[usize::from(negative)..].iter().map(String::as_str);
        let well_formed = digits
            .clone()
            .flat_map(str::chars)
            .all(|c| c.is_digit(radix));
        if well_formed && residues(negative, digits, radix, self.primes) == self.expected {
            return Ok(());
        }
        Err(Failure::other(
            "the product failed verification, and was not written: \
             this is a fault in toomcook or in the machine",
        ))
    }
}

fn random_prime() -> u64 {
    loop {
        let candidate = fastrand::u64(1 << (PRIME_BITS - 1)..1 << PRIME_BITS) | 1;
        if primal_check::miller_rabin(candidate) {
            return candidate;
        }
    }
}

/// By Horner's rule, on as many digits at a time as fit a word.
fn residues<'a>(
    negative: bool,
    pieces: impl IntoIterator<Item = &'a str>,
    radix: u32,
    primes: Residues,
) -> Residues {
    let word_len = u64::MAX.ilog(radix.into()) as usize;
    let mut residues = [0; PRIMES];
    for digits in pieces
        .into_iter()
        .flat_map(|piece| piece.as_bytes().chunks(word_len))
    {
        let word = str::from_utf8(digits)
            .ok()
            .and_then(|word| u64::from_str_radix(word, radix).ok());
        let word = word.expect("these are digits, and few enough");
        let scale = u64::from(radix).pow(digits.len() as u32);
        residues = std::array::from_fn(|i| mul_add(residues[i], scale, word, primes[i]));
    }
    if negative {
        residues = std::array::from_fn(|i| (primes[i] - residues[i]) % primes[i]);
    }
    residues
}

fn mul_add(a: u64, b: u64, addend: u64, modulus: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(addend)) % u128::from(modulus)) as u64
}

#[cfg(test)]
mod tests {
    use toomcook_cli::reader::read_number;

    use super::*;

    fn accepts(operands: [&str; 2], product: &[&str]) -> bool {
        let operands = operands.map(|text| read_number(text, 10).unwrap());
        let product: Vec<_> = product.iter().map(|&piece| piece.to_owned()).collect();
        Verifier::new(&operands).check(&product, 10).is_ok()
    }

    #[test]
    fn only_the_true_product_passes() {
        let operands = ["31415926535897932384", "-27182818284590452353"];
        let digits = "853973422267356706510386982199967699552";
        assert!(accepts(operands, &["-", &digits[..7], "", &digits[7..]]));
        assert!(!accepts(operands, &[digits]));
        assert!(!accepts(operands, &["-", digits, "0"]));
        for place in 0..digits.len() {
            for wrong in ["4", "x"]
                .into_iter()
                .filter(|&wrong| wrong != &digits[place..=place])
            {
                assert!(!accepts(
                    operands,
                    &["-", &digits[..place], wrong, &digits[place + 1..]]
                ));
            }
        }
    }

    #[test]
    fn a_negative_factor_of_zero_leaves_zero() {
        assert!(accepts(["-0x10", "0"], &["0"]));
    }
}
