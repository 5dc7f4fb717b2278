//! A product too long for the usual run, checked by residues. Run it with
//! `cargo test --release -p toomcook --test products huge -- --ignored --nocapture`.

use std::time::Instant;

use testkit::{Kind, Rng, dirty};

/// Primes that the transform does not use: `2^61 - 1`, `2^63 - 25` and `2^64 - 59`.
const PRIMES: [u64; 3] = [(1 << 61) - 1, (1 << 63) - 25, u64::MAX - 58];

fn residue(limbs: &[u64], prime: u64) -> u128 {
    let step = |high: u128, &limb| (high << 64 | u128::from(limb)) % u128::from(prime);
    limbs.iter().rev().fold(0, step)
}

#[test]
#[ignore = "takes 14 GiB of memory"]
fn operands_of_two_to_the_33_bits_agree_with_their_residues() {
    let (rng, len) = (&mut Rng::with_seed(33), 1 << 27);
    let (a, b) = (Kind::Random.limbs(rng, len), Kind::Random.limbs(rng, len));
    let mut out = dirty(2 * len);
    let start = Instant::now();
    toomcook::try_mul_limbs(&mut out, &a, &b).unwrap();
    println!("multiplied in {:.1?}", start.elapsed());
    for prime in PRIMES {
        let expected = residue(&a, prime) * residue(&b, prime) % u128::from(prime);
        assert_eq!(residue(&out, prime), expected, "modulo {prime}");
    }
}
