//! The two kernels on either side of each threshold, to be raced.

#![allow(unsafe_code)]

use digits::arch::Avx512;
use digits::kernels::x86::{self, Mulx, Product, Square, TILE};
use digits::kernels::{KernelSet, Kernels, to_nearest};

/// For equal lengths from 4 limbs on, the routines of one shape: on MULX, and on IFMA.
macro_rules! small {
    ($($len:literal)*) => {
        &[$([
            (x86::small::<Mulx, $len, $len>(), x86::small_square::<$len>()),
            (x86::unrolled_product($len, $len).unwrap(), x86::unrolled_square($len).unwrap()),
        ]),*]
    };
}
const SMALL: &[[(Product, Square); 2]] = small!(4 5 6 7 8 9 10 11 12);

/// `out = long * short` on vectors or on MULX, whatever the thresholds say. The same slice twice is
/// squared.
pub fn mul(kernels: Kernels, vectors: bool, out: &mut [u64], long: &[u64], short: &[u64]) {
    assert!(kernels.set() >= KernelSet::Avx2 && out.len() == long.len() + short.len());
    assert!((1..=long.len().min(TILE)).contains(&short.len()));
    let (out, square) = (out.as_mut_ptr(), std::ptr::eq(long, short));
    let ifma = kernels.set() == KernelSet::Avx512;
    let small = SMALL
        .get(long.len().wrapping_sub(4))
        .filter(|_| ifma && long.len() == short.len());
    // SAFETY: the lengths are checked, a small routine is for this shape, and the token shows
    // that the CPU has the set.
    unsafe {
        match (small, vectors, square) {
            (Some(small), _, false) => small[usize::from(vectors)].0(out, long, short),
            (Some(small), _, true) => small[usize::from(vectors)].1(out, long),
            (_, false, false) => x86::mul::<Mulx>(out, long, short),
            (_, false, true) => x86::square::<Mulx>(out, long),
            (_, true, false) if ifma => x86::mul_ifma(out, long, short),
            (_, true, true) if ifma => x86::square_ifma::<Avx512>(out, long),
            (_, true, false) => to_nearest(|| x86::mul_doubles(out, long, short)),
            (_, true, true) => to_nearest(|| x86::square_doubles(out, long)),
        }
    }
}

/// `out = a + b` on the vectors of `avx512` or on the carry flag; returns the carry.
pub fn add(kernels: Kernels, vectors: bool, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let len = out.len();
    assert!(kernels.set() == KernelSet::Avx512 && a.len() == len && b.len() == len);
    let (out, a, b) = (out.as_mut_ptr(), a.as_ptr(), b.as_ptr());
    // SAFETY: each pointer is to `len` limbs, and the token shows that the CPU has the set.
    unsafe {
        match vectors {
            true => x86::add_or_sub::<Avx512, false>(out, a, b, len),
            false => x86::add(out, a, b, len),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn portable_product(a: &[u64], b: &[u64]) -> Vec<u64> {
        let (portable, mut out) = (
            Kernels::new(KernelSet::Portable),
            vec![0; a.len() + b.len()],
        );
        portable.unwrap().mul(&mut out, a, b);
        out
    }

    #[test]
    fn both_rivals_are_exact() {
        let limbs = crate::tune::race::limbs(41, 1);
        for kernels in Kernels::available().filter(|kernels| kernels.set() >= KernelSet::Avx2) {
            for (len, vectors) in (2..40).flat_map(|len| [(len, false), (len, true)]) {
                let long = &limbs[..len];
                for short in [long, &limbs[1..=len], &limbs[1..3]] {
                    let mut out = vec![0; len + short.len()];
                    mul(kernels, vectors, &mut out, long, short);
                    assert_eq!(out, portable_product(long, short));
                }
                if kernels.set() == KernelSet::Avx512 {
                    let mut out = vec![0; len + 1];
                    out[len] = add(kernels, vectors, &mut out[..len], long, long);
                    assert_eq!(out, portable_product(long, &[2]));
                }
            }
        }
    }
}
