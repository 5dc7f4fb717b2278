//! The kernel against GMP, on the CPU's vectors and on their twin, at the edge of its bounds.

use alloc::vec;
use alloc::vec::Vec;

use rug::Integer;
use testkit::{Kind, Rng, from_gmp, to_gmp};

use super::{FULL, MAX_LEN, Montgomery, table_len, to_digits, to_limbs};
use crate::arch::{Ifma, Kernels, Twin};
use crate::kernels::scratch::{Buffer, Heap};
use crate::kernels::slices::limb_inverse;

fn check<E: Ifma>(e: E, rng: &mut Rng, modulus: &Integer) {
    let limbs = |x: &Integer| from_gmp(x, x.significant_digits::<u64>());
    let inverse = limb_inverse(modulus.to_u64_wrapping()).wrapping_neg();
    let mut table = Buffer::new(&Heap, table_len(&limbs(modulus))).unwrap();
    table.fill(u64::MAX);
    let kernel = Montgomery::new(e, &limbs(modulus), inverse, table);
    let digits = |x: &Integer| -> Vec<u64> {
        let mut digits = vec![0; kernel.width()];
        to_digits(&mut digits, &limbs(x));
        digits
    };
    let value = |digits: &[u64]| {
        assert!(digits.iter().all(|&digit| digit <= FULL));
        let mut limbs = testkit::dirty(digits.len() + 1);
        to_limbs(&mut limbs, digits);
        to_gmp(&limbs)
    };
    let bound = (modulus.clone() * kernel.digits) << 54u32;
    let ones = (Integer::from(1) << (bound.significant_bits() - 1)) - 1u8;
    let mut any = || to_gmp(&testkit::any_limbs(rng, bound.significant_digits::<u64>())) % &bound;
    let mut scratch = testkit::dirty(2 * kernel.width() + 8);
    for (a, b) in [
        (bound.clone() - 1u8, ones.clone()),
        (ones, any()),
        (any(), any()),
    ] {
        for factor in [Some(&b), None] {
            let mut acc = digits(&a);
            kernel.mul(&mut acc, factor.map(digits).as_deref(), &mut scratch);
            let result = value(&acc);
            let error = (result.clone() << kernel.shift() as u32) - &a * factor.unwrap_or(&a);
            assert!(error.is_divisible(modulus), "modulo {modulus:#x}");
            kernel.add(&mut acc, None);
            assert!(value(&acc) == result * 2u8 && value(&acc) < bound);
        }
    }
}

/// Every count of digits up to several stages, with and without a vector more than a row has.
fn check_all<E: Ifma>(e: E) {
    let mut rng = Rng::with_seed(52);
    for bits in (2..5000).step_by(23).chain([8192, 64 * MAX_LEN as u32]) {
        for kind in [Kind::Random, Kind::Ones, Kind::Runs] {
            let mut modulus = to_gmp(&kind.limbs(&mut rng, bits.div_ceil(64) as usize));
            modulus.keep_bits_mut(bits);
            modulus.set_bit(0, true).set_bit(bits - 1, true);
            check(e, &mut rng, &modulus);
        }
    }
}

#[test]
fn products_of_the_twin_match_gmp() {
    check_all(Twin);
}

#[test]
fn products_on_vectors_match_gmp() {
    Kernels::available()
        .filter_map(Kernels::avx512)
        .for_each(check_all);
}
