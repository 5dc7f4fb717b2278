//! Our side of the operations table.

use std::convert::identity;

use num_integer::Integer as _;
use toomcook::{Integer, Modulus, Natural};

use super::job::{self, Job, Operands, Outcome, Uncompared, common_jobs, job};

impl Outcome for Natural {
    fn words(&self) -> Vec<u64> {
        self.limbs().to_vec()
    }
}

pub fn prepare(name: &str, operands: Operands<'_>) -> Option<Box<dyn Job>> {
    let from_limbs = |limbs: &[u64]| Natural::from_limbs(limbs.to_vec());
    let [a, b, c] = operands.map(from_limbs);
    let [n, k] = [&a, &b].map(|number| u32::try_from(number).unwrap_or(0));
    let text = |a: &Natural, radix| a.to_string_radix(radix).expect("a radix");
    let parse = |text: &str, radix| Natural::from_str_radix(text, radix).expect("digits");
    Some(match name {
        "divide" => job((a, b), |(a, b)| a.div_rem(b)),
        "divide-exact" => job((a, b), |(a, b)| a.div_exact(b)),
        "square-root" => job(a, Natural::sqrt),
        "cube-root" | "seventh-root" => job((a, k), |(a, degree)| a.nth_root(*degree)),
        "square-root-rem" => job(a, Natural::sqrt_rem),
        "cube-root-rem" => job((a, k), |(a, degree)| a.nth_root_rem(*degree)),
        "is-square" | "not-square" => job(a, |a| i128::from(a.is_perfect_square())),
        "is-power" | "not-power" | "rough-not-power" => {
            job(a, |a| i128::from(a.is_perfect_power()))
        }
        "remove-few" | "remove-many" => job((a, b), |(a, factor)| {
            let (rest, count) = a.remove_factor(factor);
            (rest, i128::from(count))
        }),
        "mod-u32" => job((a, k), |(a, divisor)| {
            i128::from(a.mod_u64((*divisor).into()))
        }),
        "low-bits" => job((a, k), |(a, count)| a.low_bits((*count).into())),
        "find-one" => job((a, k), |(a, start)| {
            a.find_one((*start).into()).map(i128::from)
        }),
        "count-ones" => job(a, |a| i128::from(a.count_ones())),
        "hamming-distance" => job((a, b), |(a, b)| i128::from(a.hamming_distance(b))),
        "parse" | "parse-hex" => job((text(&a, k), k), move |(text, radix)| parse(text, *radix)),
        "print" | "print-hex" => job((a, k), move |(a, radix)| text(a, *radix)),
        "gcd" => job((a, b), |(a, b)| a.gcd(b)),
        "extended-gcd" => job([a, b].map(Integer::from), |[a, b]| {
            let all = a.extended_gcd(b);
            (all.gcd.into_parts().1, Uncompared((all.x, all.y)))
        }),
        "inverse" => job((a, b), |(a, modulus)| a.modinv(modulus)),
        "kronecker" => job([a, b].map(Integer::from), |[a, b]| {
            i128::from(a.kronecker(b))
        }),
        "modpow" | "modpow-65537" => job((a, b, c), |(a, b, modulus)| a.modpow(b, modulus)),
        "power" => job((a, k), |(a, exponent)| a.pow(*exponent)),
        "factorial" => job(n, |&n| Natural::factorial(n)),
        "binomial" => job((n, k), |&(n, k)| Natural::binomial(n, k)),
        "fibonacci" => job(n, |&n| Natural::fibonacci(n)),
        "lucas" => job(n, |&n| Natural::lucas(n)),
        "primorial" => job(n, |&n| Natural::primorial(n)),
        "double-factorial" | "triple-factorial" => {
            job((n, k), |&(n, k)| Natural::multifactorial(n, k))
        }
        "choose" => job((a, k), |(a, k)| a.choose(*k)),
        "prev-prime" => job(a, Natural::prev_prime),
        "is-prime" => job(a, |a| i128::from(a.is_probable_prime())),
        "next-prime" => job(a, Natural::next_prime),
        "square" => job(a, Natural::square),
        "mersenne-square" | "mersenne-square-aligned" => {
            job((a, Modulus::new(c).ok()?), |(a, modulus)| modulus.square(a))
        }
        _ => common_jobs!(name, operands, Natural, Integer,
            from_limbs: from_limbs,
            is_odd: Natural::is_odd,
            modpow: Natural::modpow,
            primitives: [identity, identity]
        )?,
    })
}
