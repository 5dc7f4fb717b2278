//! rug's side of the operations table.

use std::convert::identity;

use rug::integer::{IsPrime, Order};
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::job::{self, Job, Operands, Outcome, Uncompared, common_jobs, job};

/// With no more rounds than this, GMP's test is Baillie-PSW alone.
const BAILLIE_PSW: u32 = 24;

impl Outcome for Integer {
    fn words(&self) -> Vec<u64> {
        self.to_digits(Order::Lsf)
    }
}

fn modpow(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    let power = base.pow_mod_ref(exponent, modulus);
    power.expect("the exponent is not negative").complete()
}

pub fn prepare(name: &str, operands: Operands<'_>) -> Option<Box<dyn Job>> {
    let [a, b, c] = operands.map(testkit::to_gmp);
    let [n, k] = [&a, &b].map(|number| number.to_u32().unwrap_or(0));
    Some(match name {
        "divide" => job((a, b), |(a, b)| a.div_rem_ref(b).complete()),
        "divide-exact" => job((a, b), |(a, b)| a.div_exact_ref(b).complete()),
        "square-root" => job(a, |a| a.sqrt_ref().complete()),
        "cube-root" | "seventh-root" => job((a, k), |(a, degree)| a.root_ref(*degree).complete()),
        "square-root-rem" => job(a, |a| a.sqrt_rem_ref().complete()),
        "cube-root-rem" => job((a, k), |(a, degree)| a.root_rem_ref(*degree).complete()),
        "is-square" | "not-square" => job(a, |a| i128::from(a.is_perfect_square())),
        "is-power" | "not-power" | "rough-not-power" => {
            job(a, |a| i128::from(a.is_perfect_power()))
        }
        "remove-few" | "remove-many" => job((a, b), |(a, factor)| {
            let (rest, count) = a.remove_factor_ref(factor).complete();
            (rest, i128::from(count))
        }),
        "mod-u32" => job((a, k), |(a, divisor)| i128::from(a.mod_u(*divisor))),
        "low-bits" => job((a, k), |(a, count)| a.keep_bits_ref(*count).complete()),
        "find-one" => job((a, k), |(a, start)| a.find_one(*start).map(i128::from)),
        "count-ones" => job(a, |a| a.count_ones().map(i128::from)),
        "hamming-distance" => job((a, b), |(a, b)| a.hamming_dist(b).map(i128::from)),
        "parse" | "parse-hex" => job((a.to_string_radix(k as i32), k as i32), |(text, radix)| {
            Integer::from_str_radix(text, *radix).expect("digits")
        }),
        "print" | "print-hex" => job((a, k as i32), |(a, radix)| a.to_string_radix(*radix)),
        "gcd" => job((a, b), |(a, b)| a.gcd_ref(b).complete()),
        "extended-gcd" => job((a, b), |(a, b)| {
            let (gcd, x, y): (Integer, Integer, Integer) = a.extended_gcd_ref(b).into();
            (gcd, Uncompared((x, y)))
        }),
        "inverse" => job((a, b), |(a, b)| a.invert_ref(b).map(Integer::from)),
        "kronecker" => job((a, b), |(a, b)| i128::from(a.kronecker(b))),
        "modpow" | "modpow-65537" => job((a, b, c), |(a, b, modulus)| modpow(a, b, modulus)),
        "power" => job((a, k), |(a, exponent)| a.pow(*exponent).complete()),
        "factorial" => job(n, |&n| Integer::factorial(n).complete()),
        "binomial" => job((n, k), |&(n, k)| Integer::binomial_u(n, k).complete()),
        "fibonacci" => job(n, |&n| Integer::fibonacci(n).complete()),
        "lucas" => job(n, |&n| Integer::lucas(n).complete()),
        "primorial" => job(n, |&n| Integer::primorial(n).complete()),
        "double-factorial" => job(n, |&n| Integer::factorial_2(n).complete()),
        "triple-factorial" => job((n, k), |&(n, k)| Integer::factorial_m(n, k).complete()),
        "choose" => job((a, k), |(a, k)| a.binomial_ref(*k).complete()),
        "prev-prime" => job(a, |a| a.prev_prime_ref().complete()),
        "is-prime" => job(a, |a| {
            i128::from(a.is_probably_prime(BAILLIE_PSW) != IsPrime::No)
        }),
        "next-prime" => job(a, |a| a.next_prime_ref().complete()),
        _ => common_jobs!(name, operands, Integer, Integer,
            from_limbs: testkit::to_gmp,
            is_odd: Integer::is_odd,
            modpow: modpow,
            primitives: [identity, identity]
        )?,
    })
}
