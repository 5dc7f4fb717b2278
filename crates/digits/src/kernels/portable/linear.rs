//! The linear passes in plain Rust.

use crate::kernels::generic::limb_product::mul_add;

/// `out[i] = step(a[i], b[i], carry)` along a carry chain; returns the last carry.
///
/// # Safety
/// That of a pass, in `kernels/linear.rs`.
#[inline(always)]
unsafe fn chain<C: Copy>(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    len: usize,
    mut carry: C,
    step: impl Fn(u64, u64, C) -> (u64, C),
) -> C {
    // Within a group the compiler can keep the carry in a flag.
    const GROUP: usize = 4;
    let grouped = len - len % GROUP;
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    unsafe {
        for start in (0..grouped).step_by(GROUP) {
            for i in (0..GROUP).map(|i| start + i) {
                (*out.add(i), carry) = step(*a.add(i), *b.add(i), carry);
            }
        }
        for i in grouped..len {
            (*out.add(i), carry) = step(*a.add(i), *b.add(i), carry);
        }
    }
    carry
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
pub unsafe fn add(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> u64 {
    // SAFETY: the caller's contract is that of `chain`.
    unsafe { chain(out, a, b, len, false, u64::carrying_add) }.into()
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
pub unsafe fn sub(out: *mut u64, a: *const u64, b: *const u64, len: usize) -> u64 {
    // SAFETY: the caller's contract is that of `chain`.
    unsafe { chain(out, a, b, len, false, u64::borrowing_sub) }.into()
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
pub unsafe fn mul_limb(out: *mut u64, a: *const u64, len: usize, factor: u64, addend: u64) -> u64 {
    // SAFETY: the caller's contract is that of `chain`.
    unsafe {
        chain(out, a, a, len, addend, |x, _, carry| {
            mul_add(x, factor, carry, 0)
        })
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
pub unsafe fn add_mul_limb(acc: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
    let step = |x: u64, sum, carry| mul_add(x, factor, sum, carry);
    // SAFETY: the caller's contract is that of `chain`.
    unsafe { chain(acc, a, acc, len, 0, step) }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`.
pub unsafe fn sub_mul_limb(acc: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
    // acc - p = !(!acc + p)
    let step = |x: u64, rest: u64, borrow| {
        let (low, high) = mul_add(x, factor, !rest, borrow);
        (!low, high)
    };
    // SAFETY: the caller's contract is that of `chain`.
    unsafe { chain(acc, a, acc, len, 0, step) }
}

/// The limb pair `pairs[i], pairs[i + 1]` shifted right by `bits`, for each `i < N`.
///
/// # Safety
/// `pairs` must point to `N + 1` limbs.
#[inline(always)]
unsafe fn funnel<const N: usize>(pairs: *const u64, bits: u32) -> [u64; N] {
    // SAFETY: the caller gives `N + 1` limbs.
    let [mut low, high] = unsafe { [pairs, pairs.add(1)].map(|at| at.cast::<[u64; N]>().read()) };
    for i in 0..N {
        low[i] = low[i] >> bits | high[i] << (64 - bits);
    }
    low
}

/// Writes [`funnel`] of `count` pairs. Going up it may write over the low limb of each pair, and
/// going `DOWN` over the high limb: no limb is read after it is written.
///
/// # Safety
/// `out` must point to `count` limbs, and `pairs` to `count + 1`.
#[inline(always)]
unsafe fn funnel_all<const DOWN: bool>(out: *mut u64, pairs: *const u64, count: usize, bits: u32) {
    const GROUP: usize = 8;
    let in_order = |i: usize, count: usize| if DOWN { count - 1 - i } else { i };
    // Left alone, the compiler vectorises these loops across their rounds, with gathers.
    let as_written = || core::hint::black_box(());
    // SAFETY: every group ends at or below `count`.
    unsafe {
        if count < GROUP {
            for i in (0..count).map(|i| in_order(i, count)) {
                [*out.add(i)] = funnel(pairs.add(i), bits);
                as_written();
            }
            return;
        }
        // The groups at the two ends overlap those between, which each fill a cache line.
        let last = count - GROUP;
        let ends: [[u64; GROUP]; 2] = [funnel(pairs, bits), funnel(pairs.add(last), bits)];
        let start = GROUP - out.addr() / 8 % GROUP;
        let groups = (count - start) / GROUP;
        for i in (0..groups).map(|i| start + GROUP * in_order(i, groups)) {
            *out.add(i).cast() = funnel::<GROUP>(pairs.add(i), bits);
            as_written();
        }
        [*out.cast(), *out.add(last).cast()] = ends;
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
#[inline(always)]
pub unsafe fn shl(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
    let Some(pairs) = len.checked_sub(1) else {
        return 0;
    };
    // SAFETY: no index is above `pairs`.
    unsafe {
        let lost = *a.add(pairs) >> (64 - bits);
        // Memory is quicker going up, which only a shift in place rules out.
        match out.cast_const() == a {
            true => funnel_all::<true>(out.add(1), a, pairs, 64 - bits),
            false => funnel_all::<false>(out.add(1), a, pairs, 64 - bits),
        }
        *out = *a << bits;
        lost
    }
}

/// # Safety
/// That of a pass, in `kernels/linear.rs`, and `bits` is 1 to 63.
#[inline(always)]
pub unsafe fn shr(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
    let Some(pairs) = len.checked_sub(1) else {
        return 0;
    };
    // SAFETY: no index is above `pairs`.
    unsafe {
        let lost = *a << (64 - bits);
        funnel_all::<false>(out, a, pairs, bits);
        *out.add(pairs) = *a.add(pairs) >> bits;
        lost
    }
}

/// Division by an odd number modulo `2^(64 * len)`, from the low end: Jebelean, "An algorithm for
/// exact division" (1993).
pub fn div_exact(acc: &mut [u64], divisor: u64) {
    let inverse = crate::kernels::slices::limb_inverse(divisor);
    let cofactor = inverse.wrapping_neg();
    if divisor.checked_mul(cofactor).is_some() {
        // The divisor times its cofactor is B - 1 for B = 2^64, so q = q * B - acc * cofactor, and
        // the multiplications are off the carry chain. This covers 3, 5, 15, 17 and 255.
        let mut rest = 0u64;
        for limb in acc {
            let (low, high) = limb.carrying_mul(cofactor, 0);
            let (quotient, borrow) = rest.overflowing_sub(low);
            *limb = quotient;
            rest = quotient.borrowing_sub(high, borrow).0;
        }
    } else {
        let mut owed = 0;
        for limb in acc {
            let (rest, borrow) = limb.overflowing_sub(owed);
            *limb = rest.wrapping_mul(inverse);
            owed = limb.carrying_mul(divisor, 0).1 + u64::from(borrow);
        }
    }
}

/// # Safety
/// None: it is unsafe only to match the other sets.
#[inline(never)]
pub unsafe fn with_mulx<T>(work: impl FnOnce() -> T) -> T {
    work()
}
