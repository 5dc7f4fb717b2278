//! Montgomery's reduction on whole limbs, a strip of up to eight limbs of the quotient at a time.
//!
//! Each routine takes a `product` of `2 n` limbs that is below `m B^n`, for an odd `m` of `n` limbs
//! and `B = 2^64`. It adds the `q m` that clears the low half, and keeps the high half. That is
//! below `2 m`, so one subtraction at most leaves `product / B^n` modulo `m`.

use core::hint::select_unpredictable;

use super::operand_scanning::{MAX_WIDTH, Rows, Window};
use crate::arch::unroll;

/// The routine for a modulus of `len <= 8` limbs: `(out, product, modulus, inverse)`.
///
/// # Safety
/// The CPU must have its kernel set. `out` and `modulus` must have `len` limbs, and `product`
/// twice as many.
pub type Short = unsafe fn(*mut u64, *const u64, *const u64, u64);

/// The routine for `1 <= len <= 8`.
#[inline]
pub fn short<R: Rows>(len: usize) -> Short {
    match len {
        1 => in_registers::<R, 1>,
        2 => in_registers::<R, 2>,
        3 => in_registers::<R, 3>,
        4 => in_registers::<R, 4>,
        5 => in_registers::<R, 5>,
        6 => in_registers::<R, 6>,
        7 => in_registers::<R, 7>,
        _ => in_registers::<R, 8>,
    }
}

/// Clears the `WIDTH` limbs at `low` with the first `WIDTH` of `modulus`. Returns the limbs of the
/// quotient, and the window above the cleared limbs.
///
/// # Safety
/// The CPU must have `R`, and both must point to `WIDTH` limbs.
#[inline(always)]
unsafe fn clear<R: Rows, const WIDTH: usize>(
    low: *const u64,
    modulus: *const u64,
    inverse: u64,
) -> (Window, Window) {
    let (mut quotient, mut window) = ([0; MAX_WIDTH], [0; MAX_WIDTH]);
    // SAFETY: the contract is the same.
    unsafe {
        // Volatile, or the compiler loads a vector, which cannot be fed by the stores just before.
        unroll!(i < const WIDTH => window[i] = low.add(i).read_volatile());
        unroll!(i < const WIDTH => {
            quotient[i] = window[0].wrapping_mul(inverse);
            R::next::<WIDTH, false>(&mut window, modulus, quotient[i], 0);
        });
    }
    (quotient, window)
}

/// # Safety
/// That of [`Short`].
unsafe fn in_registers<R: Rows, const LEN: usize>(
    out: *mut u64,
    product: *const u64,
    modulus: *const u64,
    inverse: u64,
) {
    // SAFETY: the contract is the same.
    unsafe {
        let limbs = reduced::<R, LEN>(product, modulus, inverse);
        unroll!(i < const LEN => out.add(i).write_volatile(limbs[i]));
    }
}

/// What [`Short`] writes, under zeros.
///
/// # Safety
/// That of [`Short`].
#[inline(always)]
pub unsafe fn reduced<R: Rows, const LEN: usize>(
    product: *const u64,
    modulus: *const u64,
    inverse: u64,
) -> Window {
    // SAFETY: every index is within the caller's lengths.
    unsafe {
        let (_, mut sum) = clear::<R, LEN>(product, modulus, inverse);
        // The high half less the modulus is ready long before the window is.
        let (mut difference, mut borrow) = ([0; MAX_WIDTH], false);
        let high = &*product.add(LEN).cast::<[u64; LEN]>();
        for i in 0..LEN {
            (difference[i], borrow) = high[i].borrowing_sub(*modulus.add(i), borrow);
        }
        let (mut reduced, mut carry) = (false, false);
        for i in 0..LEN {
            (difference[i], reduced) = difference[i].carrying_add(sum[i], reduced);
        }
        for i in 0..LEN {
            (sum[i], carry) = sum[i].carrying_add(high[i], carry);
        }
        unroll!(i < const LEN => sum[i] = select_unpredictable(reduced, difference[i], sum[i]));
        sum
    }
}

/// Leaves two halves in `product` whose sum is the high half, for a modulus of more than 8 limbs.
///
/// # Safety
/// The CPU must have `R`, and `product` twice the limbs of `modulus`.
pub unsafe fn long<R: Rows>(product: *mut u64, modulus: &[u64], inverse: u64) {
    let mut done = 0;
    while done < modulus.len() {
        let width = match modulus.len() - done {
            rest @ ..=8 => rest,
            rest @ ..16 => rest / 2,
            _ => MAX_WIDTH,
        };
        // SAFETY: `done + width <= modulus.len()`, and what is halved is above 8, so `width >= 4`.
        unsafe {
            let low = product.add(done);
            match width {
                4 => strip::<R, 4>(low, modulus, inverse),
                5 => strip::<R, 5>(low, modulus, inverse),
                6 => strip::<R, 6>(low, modulus, inverse),
                7 => strip::<R, 7>(low, modulus, inverse),
                _ => strip::<R, 8>(low, modulus, inverse),
            }
        }
        done += width;
    }
}

/// Clears the `WIDTH` limbs at `low`. The top of the sum belongs `modulus.len()` limbs further up,
/// where no later quotient looks, so it waits in their place.
///
/// # Safety
/// The CPU must have `R`, and `low` as many limbs as `modulus`, which has at least `WIDTH`.
#[inline(never)]
unsafe fn strip<R: Rows, const WIDTH: usize>(low: *mut u64, modulus: &[u64], inverse: u64) {
    // SAFETY: every index is below `modulus.len()`.
    unsafe {
        let (quotient, mut window) = clear::<R, WIDTH>(low, modulus.as_ptr(), inverse);
        let mut out = low.add(WIDTH);
        for &factor in modulus.get_unchecked(WIDTH..) {
            *out = R::next::<WIDTH, true>(&mut window, quotient.as_ptr(), factor, *out);
            out = out.add(1);
        }
        unroll!(i < const WIDTH => low.add(i).write_volatile(window[i]));
    }
}
