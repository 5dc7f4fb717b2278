//! Vectors for the algorithms that do not take a context yet.
#![allow(dead_code)]

use alloc::vec;
use alloc::vec::Vec;

use crate::context::Multiply;
pub use crate::kernels::slices::*;

#[inline]
pub(crate) fn copy_with_capacity(limbs: &[u64], capacity: usize) -> Vec<u64> {
    let mut copy = Vec::with_capacity(capacity.max(limbs.len()));
    copy.extend_from_slice(limbs);
    copy
}

/// `len` zero limbs.
#[inline]
pub(crate) fn zeroed(len: usize) -> Vec<u64> {
    vec![0; len]
}

/// `len` limbs that are about to be overwritten.
#[inline]
pub(crate) fn buffer(len: usize) -> Vec<u64> {
    // Zeroed memory is free in bulk, but in small pieces it misses the allocator's fastest path, so
    // those get ones. The smallest get a fixed number of them, which takes no loop.
    match len {
        ..=8 => {
            let mut limbs = Vec::from([u64::MAX; 8]);
            limbs.truncate(len);
            limbs
        }
        9..=128 => vec![u64::MAX; len],
        _ => zeroed(len),
    }
}

/// Runs `work` on `len` limbs of scratch, which are on the stack if they are few.
#[inline]
pub(crate) fn with_scratch<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    // Clearing them is most of the cost, so there are three sizes.
    let (mut small, mut medium, mut large, mut heap);
    work(match len {
        ..=16 => {
            small = [0; 16];
            &mut small[..len]
        }
        17..=32 => {
            medium = [0; 32];
            &mut medium[..len]
        }
        33..=64 => {
            large = [0; 64];
            &mut large[..len]
        }
        _ => {
            heap = buffer(len);
            &mut heap
        }
    })
}

/// `a * b`, in `a.len() + b.len()` limbs.
#[inline]
pub(crate) fn product<M: Multiply + ?Sized>(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = buffer(a.len() + b.len());
    M::mul(&mut out, a, b);
    out
}
pub(crate) fn div_rem<M: Multiply>(a: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let (mut q, mut r) = (buffer(a.len() - divisor.len() + 1), buffer(divisor.len()));
    M::run(|cx| super::division::div_rem(cx, &mut q, &mut r, a, divisor));
    (q, r)
}
