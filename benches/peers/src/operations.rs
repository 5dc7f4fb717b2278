//! Each peer's side of the operations table, by the calls that its own users would make. A peer
//! has no job for an operation that it lacks.

use std::convert::identity;

use crate::job::{self, Job, Operands, Outcome, Uncompared, common_jobs, job};
use crate::numbers::Number;

impl<N: Number> Outcome for N {
    fn words(&self) -> Vec<u64> {
        self.limbs()
    }
}

/// The low limbs of the first two operands.
fn low_limbs([a, b, _]: Operands<'_>) -> [u64; 2] {
    [a, b].map(|limbs| limbs.first().copied().unwrap_or(0))
}

pub fn malachite(name: &str, operands: Operands<'_>) -> Option<Box<dyn Job>> {
    use malachite_base::num::arithmetic::traits::*;
    use malachite_base::num::conversion::traits::{FromStringBase, ToStringBase};
    use malachite_base::num::factorization::traits::{IsPower, IsSquare, RemovePower};
    use malachite_base::num::logic::traits::{BitScan, CountOnes, HammingDistance};
    use malachite_nz::{integer::Integer, natural::Natural};

    fn modpow(base: &Natural, exponent: &Natural, modulus: &Natural) -> Natural {
        base.mod_pow(exponent, modulus)
    }

    let ([a, b, c], [n, k]) = (operands.map(Natural::from_limbs), low_limbs(operands));
    Some(match name {
        "divide" => job((a, b), |(a, b)| a.div_rem(b)),
        "divide-exact" => job((a, b), |(a, b)| a.div_exact(b)),
        "square-root" => job(a, |a| a.floor_sqrt()),
        "cube-root" | "seventh-root" => job((a, k), |(a, degree)| a.floor_root(*degree)),
        "square-root-rem" => job(a, |a| a.sqrt_rem()),
        "cube-root-rem" => job((a, k), |(a, degree)| a.root_rem(*degree)),
        "is-square" | "not-square" => job(a, |a| i128::from(a.is_square())),
        "is-power" | "not-power" | "rough-not-power" => job(a, |a| i128::from(a.is_power())),
        "remove-few" | "remove-many" => job((a, b), |(a, factor)| {
            let (rest, count) = a.remove_power(factor);
            (rest, i128::from(count))
        }),
        "low-bits" => job((a, k), |(a, count)| a.mod_power_of_2(*count)),
        "find-one" => job((a, k), |(a, start)| {
            a.index_of_next_true_bit(*start).map(i128::from)
        }),
        "count-ones" => job(a, |a| i128::from(a.count_ones())),
        "hamming-distance" => job((a, b), |(a, b)| i128::from(a.hamming_distance(b))),
        "parse" | "parse-hex" => job((a.to_string_base(k as u8), k as u8), |(text, radix)| {
            Natural::from_string_base(*radix, text)
        }),
        "print" | "print-hex" => job((a, k as u8), |(a, radix)| a.to_string_base(*radix)),
        "gcd" => job((a, b), |(a, b)| a.gcd(b)),
        "extended-gcd" => job((a, b), |(a, b)| {
            let (gcd, x, y) = a.extended_gcd(b);
            (gcd, Uncompared((x, y)))
        }),
        "inverse" => job((a, b), |(a, modulus)| a.mod_inverse(modulus)),
        "kronecker" => job((a, b), |(a, b)| i128::from(a.kronecker_symbol(b))),
        "modpow" | "modpow-65537" => job((a, b, c), |(a, b, c)| modpow(a, b, c)),
        "power" => job((a, k), |(a, exponent)| a.pow(*exponent)),
        "factorial" => job(n, |&n| Natural::factorial(n)),
        "binomial" | "choose" => job((a, b), |(n, k)| Natural::binomial_coefficient(n, k)),
        "fibonacci" => job(n, |&n| Natural::fibonacci(n)),
        "lucas" => job(n, |&n| Natural::lucas_number(n)),
        "primorial" => job(n, |&n| Natural::primorial(n)),
        "double-factorial" => job(n, |&n| Natural::double_factorial(n)),
        "triple-factorial" => job((n, k), |&(n, k)| Natural::multifactorial(n, k)),
        _ => common_jobs!(name, operands, Natural, Integer,
            from_limbs: Natural::from_limbs,
            is_odd: Parity::odd,
            modpow: modpow,
            primitives: [Natural::from, Integer::from]
        )?,
    })
}

pub fn dashu(name: &str, operands: Operands<'_>) -> Option<Box<dyn Job>> {
    use dashu_int::fast_div::ConstDivisor;
    use dashu_int::monty::MontgomeryRepr;
    use dashu_int::ops::*;
    use dashu_int::{IBig, UBig};
    use num_modular::DivExact;

    fn modpow(base: &UBig, exponent: &UBig, odd_modulus: &UBig) -> UBig {
        let ring = MontgomeryRepr::new(odd_modulus.clone());
        ring.reduce(base.clone()).pow(exponent).residue()
    }

    let ([a, b, c], [_, k]) = (operands.map(UBig::from_limbs), low_limbs(operands));
    let text = |a: &UBig, radix: u64| a.in_radix(radix as _).to_string();
    Some(match name {
        "divide" => job((a, b), |(a, b)| a.div_rem(b)),
        "divide-exact" => job((a, b), |(a, b)| a.div_exact(b.clone(), &())),
        "square-root" => job(a, |a| a.sqrt()),
        "square-root-rem" => job(a, |a| a.sqrt_rem()),
        "remove-few" | "remove-many" => job((a, b), |(a, factor)| {
            let mut rest = a.clone();
            let count = rest.remove(factor).unwrap_or(0);
            (rest, count as i128)
        }),
        "count-ones" => job(a, |a| a.count_ones() as i128),
        "cube-root" | "seventh-root" => job((a, k as usize), |(a, degree)| a.nth_root(*degree)),
        "parse" | "parse-hex" => job((text(&a, k), k as u32), |(text, radix)| {
            UBig::from_str_radix(text, *radix).ok()
        }),
        "print" | "print-hex" => job((a, k), move |(a, radix)| text(a, *radix)),
        "gcd" => job((a, b), |(a, b)| a.gcd(b)),
        "extended-gcd" => job((a, b), |(a, b)| {
            let (gcd, x, y) = a.gcd_ext(b);
            (gcd, Uncompared((x, y)))
        }),
        "inverse" => job((a, b), |(a, modulus)| {
            let ring = ConstDivisor::new(modulus.clone());
            ring.reduce(a.clone())
                .inv()
                .map(|inverse| inverse.residue())
        }),
        "modpow" | "modpow-65537" => job((a, b, c), |(a, b, modulus)| modpow(a, b, modulus)),
        "power" => job((a, k as usize), |(a, exponent)| a.pow(*exponent)),
        _ => common_jobs!(name, operands, UBig, IBig,
            from_limbs: UBig::from_limbs,
            is_odd: |n: &UBig| n.bit(0),
            modpow: modpow,
            primitives: [identity, identity]
        )?,
    })
}

pub fn num_bigint(name: &str, operands: Operands<'_>) -> Option<Box<dyn Job>> {
    use num_bigint::{BigInt, BigUint};
    use num_integer::Integer;

    let ([a, b, c], [_, k]) = (operands.map(BigUint::from_limbs), low_limbs(operands));
    let k = k as u32;
    Some(match name {
        "divide" => job((a, b), |(a, b)| a.div_rem(b)),
        "divide-exact" => job((a, b), |(a, b)| a / b),
        "square-root" => job(a, BigUint::sqrt),
        "count-ones" => job(a, |a| i128::from(a.count_ones())),
        "cube-root" | "seventh-root" => job((a, k), |(a, degree)| a.nth_root(*degree)),
        "parse" | "parse-hex" => job((a.to_str_radix(k), k), |(text, radix)| {
            BigUint::parse_bytes(text.as_bytes(), *radix)
        }),
        "print" | "print-hex" => job((a, k), |(a, radix)| a.to_str_radix(*radix)),
        "gcd" => job((a, b), |(a, b)| a.gcd(b)),
        "extended-gcd" => job([a, b].map(BigInt::from), |[a, b]| {
            let all = a.extended_gcd(b);
            (all.gcd.into_parts().1, Uncompared((all.x, all.y)))
        }),
        "inverse" => job((a, b), |(a, modulus)| a.modinv(modulus)),
        "modpow" | "modpow-65537" => job((a, b, c), |(a, b, modulus)| a.modpow(b, modulus)),
        "power" => job((a, k), |(a, exponent)| a.pow(*exponent)),
        _ => common_jobs!(name, operands, BigUint, BigInt,
            from_limbs: BigUint::from_limbs,
            is_odd: BigUint::is_odd,
            modpow: BigUint::modpow,
            primitives: [identity, identity]
        )?,
    })
}
