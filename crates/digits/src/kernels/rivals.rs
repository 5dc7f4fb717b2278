//! The two methods on either side of each threshold, so that `cargo xtask tune` can race them.

use super::avx2::mulx_rows::Mulx;
use super::avx512::{basecase, product_scanning, radix52};
use super::generic::reduced_radix::TILE;
use super::generic::{Product, Square, operand_scanning};
use super::{KernelSet, Kernels, avx2, to_nearest};
use crate::arch::Avx512;

/// For equal lengths from 4 limbs on, the routines of `small.rs`: on MULX, and on IFMA.
macro_rules! small {
    ($($len:literal)*) => {
        &[$([
            (operand_scanning::small::<Mulx, $len, $len>(), avx2::basecase::small_square::<$len>()),
            (basecase::unrolled_product($len, $len).unwrap(), basecase::unrolled_square($len).unwrap()),
        ]),*]
    };
}
const SMALL: &[[(Product, Square); 2]] = small!(4 5 6 7 8 9 10 11 12);

impl Kernels {
    /// `out = long * short` on vectors or on MULX, whatever the thresholds say. The same slice
    /// twice is squared.
    pub fn mul_by(self, vectors: bool, out: &mut [u64], long: &[u64], short: &[u64]) {
        assert!(self.set() >= KernelSet::Avx2 && out.len() == long.len() + short.len());
        assert!((1..=long.len().min(TILE)).contains(&short.len()));
        let (out, square) = (out.as_mut_ptr(), core::ptr::eq(long, short));
        let ifma = self.set() == KernelSet::Avx512;
        let small = SMALL
            .get(long.len().wrapping_sub(4))
            .filter(|_| ifma && long.len() == short.len());
        // SAFETY: the lengths are checked, a small routine is for this shape, and the token shows
        // that the CPU has the set.
        unsafe {
            match (small, vectors, square) {
                (Some(small), _, false) => small[usize::from(vectors)].0(out, long, short),
                (Some(small), _, true) => small[usize::from(vectors)].1(out, long),
                (_, false, false) => operand_scanning::mul::<Mulx>(out, long, short),
                (_, false, true) => operand_scanning::square::<Mulx>(out, long),
                (_, true, false) if ifma => basecase::mul_ifma(out, long, short),
                (_, true, true) if ifma => product_scanning::square::<Avx512>(out, long),
                (_, true, false) => to_nearest(|| avx2::product_scanning::mul(out, long, short)),
                (_, true, true) => to_nearest(|| avx2::product_scanning::square(out, long)),
            }
        }
    }

    /// `out = a + b` on the vectors of `avx512` or on the carry flag; returns the carry.
    pub fn add_by(self, vectors: bool, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        let len = out.len();
        assert!(self.set() == KernelSet::Avx512 && a.len() == len && b.len() == len);
        let (out, a, b) = (out.as_mut_ptr(), a.as_ptr(), b.as_ptr());
        // SAFETY: each pointer is to `len` limbs, and the token shows that the CPU has the set.
        unsafe {
            match vectors {
                true => radix52::add_or_sub::<Avx512, false>(out, a, b, len),
                false => avx2::linear::add(out, a, b, len),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::vec;

    use testkit::{Kind, Rng, gmp_product};

    use super::*;

    #[test]
    fn both_rivals_are_exact() {
        let limbs = Kind::Random.limbs(&mut Rng::with_seed(1), 41);
        for kernels in Kernels::available().filter(|kernels| kernels.set() >= KernelSet::Avx2) {
            for (len, vectors) in (2..40).flat_map(|len| [(len, false), (len, true)]) {
                let long = &limbs[..len];
                for short in [long, &limbs[1..=len], &limbs[1..3]] {
                    let mut out = vec![0; len + short.len()];
                    kernels.mul_by(vectors, &mut out, long, short);
                    assert_eq!(out, gmp_product(long, short));
                }
                if kernels.set() == KernelSet::Avx512 {
                    let mut out = vec![0; len + 1];
                    out[len] = kernels.add_by(vectors, &mut out[..len], long, long);
                    assert_eq!(out, gmp_product(long, &[2]));
                }
            }
        }
    }
}
