//! The example programs give the known answers.

#![expect(dead_code, reason = "the examples' `main` functions")]

#[path = "../../examples/ecm.rs"]
mod ecm;
#[path = "../../examples/lucas_lehmer.rs"]
mod lucas_lehmer;
#[path = "../../examples/pi.rs"]
mod pi;

use rug::Complete;

/// `scale * atan(1 / x)`, to within the number of terms.
fn arctangent(scale: &rug::Integer, x: u32) -> rug::Integer {
    let (mut sum, mut power, mut odd) = (rug::Integer::ZERO, scale.clone() / x, 1);
    while power != 0 {
        sum += power.clone() / odd;
        power /= -i64::from(x * x);
        odd += 2;
    }
    sum
}

#[test]
fn pi_agrees_with_machins_formula() {
    let scale = rug::Integer::u_pow_u(10, 20_020).complete();
    let machin = (arctangent(&scale, 5) * 16u8 - arctangent(&scale, 239) * 4u8).to_string();
    assert_eq!(pi::pi(20_000), format!("3.{}", &machin[1..=20_000]));
    assert_eq!([pi::pi(0), pi::pi(4)], ["3", "3.1415"]);
}

#[test]
fn lucas_lehmer_finds_the_mersenne_primes() {
    let found = Vec::from_iter((0..1300).filter(|&p| lucas_lehmer::is_mersenne_prime(p)));
    assert_eq!(
        found,
        [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279]
    );
}

#[test]
fn ecm_finds_the_known_factor_of_the_sixth_fermat_number_and_of_a_mersenne_number() {
    let power = |bits: u32| toomcook::Natural::ONE << bits;
    assert_eq!(ecm::factor(&(power(64) + 1u8), 200, 50).unwrap(), 274_177);
    assert_eq!(
        ecm::factor(&(power(101) - 1u8), 5000, 300).unwrap(),
        7_432_339_208_719u64
    );
    assert_eq!(ecm::factor(&(power(127) - 1u8), 200, 5), None);
}
