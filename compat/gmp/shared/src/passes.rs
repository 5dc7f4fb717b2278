//! Linear passes on pointers, with the overlaps that GMP allows. A few limbs take a plain loop,
//! as finding a kernel would take longer.
//!
//! # Safety
//! Each pointer is to `len` limbs, which may be none. The output may start at an input, or
//! overlap it as the function says.

use std::ptr;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::kernels::{Kernels, carry_pass, divide_wide, slices};
use digits::limbs::division;

/// The most limbs for a plain loop.
pub const FEW: usize = 4;

/// The most limbs for the processor's own division. On Zen 3, so many take less time than preparing
/// the divisor and calling its pass.
const HARDWARE_DIVISIONS: usize = 10;

/// Whether two arrays share a limb.
#[inline(always)]
pub fn overlap(a: *const u64, a_len: usize, b: *const u64, b_len: usize) -> bool {
    a < b.wrapping_add(b_len) && b < a.wrapping_add(a_len)
}

/// `out = a`.
///
/// # Safety
/// That of the module, with any overlap.
#[inline(always)]
pub unsafe fn copy(out: *mut u64, a: *const u64, len: usize) {
    // SAFETY: every index is below `len`, and all are read before any is written.
    unsafe {
        match len {
            0 => {}
            1..=FEW => {
                let places = [0, (len - 1) / 2, len / 2, len - 1];
                let limbs = places.map(|place| *a.add(place));
                (0..FEW).for_each(|index| *out.add(places[index]) = limbs[index]);
            }
            _ => ptr::copy(a, out, len),
        }
    }
}

/// `out = 0`.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn zero(out: *mut u64, len: usize) {
    // SAFETY: every index is below `len`.
    unsafe {
        match len {
            0 => {}
            1..=FEW => [0, (len - 1) / 2, len / 2, len - 1]
                .into_iter()
                .for_each(|place| *out.add(place) = 0),
            _ => out.write_bytes(0, len),
        }
    }
}

/// `out = a + limb`, or `a - limb`; returns the carry or the borrow.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn add_limb(out: *mut u64, a: *const u64, len: usize, minus: bool, limb: u64) -> u64 {
    let (mut index, mut carry) = (0, limb);
    // SAFETY: every index is below `len`.
    unsafe {
        while index < len {
            let (sum, overflow) = match minus {
                false => (*a.add(index)).overflowing_add(carry),
                true => (*a.add(index)).overflowing_sub(carry),
            };
            (*out.add(index), index, carry) = (sum, index + 1, 1);
            if !overflow {
                if !ptr::eq(out, a) {
                    copy(out.add(index), a.add(index), len - index);
                }
                return 0;
            }
        }
    }
    carry
}

/// `out = a + b`, or `a - b`; returns the carry or the borrow.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn add_n(out: *mut u64, a: *const u64, minus: bool, b: *const u64, len: usize) -> u64 {
    // SAFETY: it is called with `len`, and a limb is read before it is written.
    let unrolled = |len: usize| unsafe {
        u64::from((0..len).fold(false, |mut carry, index| {
            (*out.add(index), carry) = match minus {
                false => (*a.add(index)).carrying_add(*b.add(index), carry),
                true => (*a.add(index)).borrowing_sub(*b.add(index), carry),
            };
            carry
        }))
    };
    // Tests of bits, since a `match` would become a table of jumps, which is slower.
    match (len.wrapping_sub(1) < FEW, len <= 2, len.is_multiple_of(2)) {
        (true, true, false) => unrolled(1),
        (true, true, true) => unrolled(2),
        (true, false, false) => unrolled(3),
        (true, false, true) => unrolled(4),
        // SAFETY: the contract is the same.
        _ => unsafe { carry_pass(out, a, minus, b, len) },
    }
}

/// `out = a + b`, or `a - b`, for a `b` that is no longer; returns the carry or the borrow.
///
/// # Safety
/// That of the module, but `b` has `b_len` limbs.
#[inline(always)]
pub unsafe fn add(
    out: *mut u64,
    (a, len): (*const u64, usize),
    minus: bool,
    (b, b_len): (*const u64, usize),
) -> u64 {
    // SAFETY: the first pass takes the limbs of `b`, and the second the rest.
    unsafe {
        let carry = add_n(out, a, minus, b, b_len);
        add_limb(out.add(b_len), a.add(b_len), len - b_len, minus, carry)
    }
}

/// `out = -a` in two's complement; returns whether `a` is not zero.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn negate(out: *mut u64, a: *const u64, len: usize) -> bool {
    // SAFETY: every index is below `len`.
    unsafe {
        for index in 0..len {
            let (limb, next) = (*a.add(index), index + 1);
            *out.add(index) = limb.wrapping_neg();
            if limb != 0 {
                let rest = a.add(next);
                bitwise(out.add(next), rest, rest, len - next, |limb, _| !limb);
                return true;
            }
        }
    }
    false
}

/// `out = operator(a, b)`, limb by limb.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn bitwise(
    out: *mut u64,
    a: *const u64,
    b: *const u64,
    len: usize,
    operator: impl Fn(u64, u64) -> u64,
) {
    // Reading a group before writing it lets the compiler use vectors, in place too.
    const GROUP: usize = 8;
    // SAFETY: every index is below `len`.
    unsafe {
        let at = |index: usize| operator(*a.add(index), *b.add(index));
        let singles = len % GROUP;
        (0..singles).for_each(|index| out.add(index).write_volatile(at(index)));
        for start in (0..len / GROUP).map(|group| singles + GROUP * group) {
            *out.add(start).cast::<[u64; GROUP]>() = std::array::from_fn(|i| at(start + i));
        }
    }
}

/// Runs a kernel that has one form for slices that are apart, and one in place.
///
/// # Safety
/// That of the module, with any overlap.
#[inline(always)]
unsafe fn apart_or_in_place(
    (out, a, len): (*mut u64, *const u64, usize),
    apart: impl FnOnce(Kernels, &mut [u64], &[u64]) -> u64,
    in_place: impl FnOnce(Kernels, &mut [u64]) -> u64,
) -> u64 {
    let kernels = Kernels::active();
    // SAFETY: there are two slices only if they share no limb.
    unsafe {
        if !overlap(out, len, a, len) {
            let a = from_raw_parts(a, len);
            return apart(kernels, from_raw_parts_mut(out, len), a);
        }
        if !ptr::eq(out, a) {
            ptr::copy(a, out, len);
        }
        in_place(kernels, from_raw_parts_mut(out, len))
    }
}

/// `out = a * factor`; returns the high limb.
///
/// # Safety
/// That of the module, and `out` may start below `a`.
#[inline(always)]
pub unsafe fn mul_limb(out: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(out: *mut u64, a: *const u64, len: usize, factor: u64) -> u64 {
        let apart = |kernels: Kernels, out: &mut _, a: &_| kernels.mul_limb(out, a, factor);
        let in_place = |kernels: Kernels, out: &mut _| kernels.mul_limb_assign(out, factor, 0);
        // SAFETY: the contract is the same.
        unsafe { apart_or_in_place((out, a, len), apart, in_place) }
    }
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    unsafe {
        if len > FEW {
            return long(out, a, len, factor);
        }
        (0..len).fold(0, |mut carry, index| {
            (*out.add(index), carry) = (*a.add(index)).carrying_mul(factor, carry);
            carry
        })
    }
}

/// `acc += a * factor`, or `acc -= a * factor`; returns the limb to carry or to borrow.
///
/// # Safety
/// That of the module, and `acc` may start below `a`.
#[inline(always)]
pub unsafe fn add_mul_limb<const MINUS: bool>(
    acc: *mut u64,
    a: *const u64,
    len: usize,
    factor: u64,
) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(always)]
    unsafe fn plain<const MINUS: bool>(acc: *mut u64, a: *const u64, len: usize, by: u64) -> u64 {
        // acc - p = !(!acc + p)
        let flip = |limb: u64| if MINUS { !limb } else { limb };
        // SAFETY: every index is below `len`, and a limb is read before it is written.
        (0..len).fold(0, |carry, index| unsafe {
            let (low, high) = (*a.add(index)).carrying_mul_add(by, flip(*acc.add(index)), carry);
            *acc.add(index) = flip(low);
            high
        })
    }
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long<const MINUS: bool>(acc: *mut u64, a: *const u64, len: usize, by: u64) -> u64 {
        // SAFETY: there are slices only if they share no limb.
        unsafe {
            if overlap(acc, len, a, len) {
                return plain::<MINUS>(acc, a, len, by);
            }
            let (acc, a) = (from_raw_parts_mut(acc, len), from_raw_parts(a, len));
            match MINUS {
                false => Kernels::active().add_mul_limb(acc, a, by),
                true => Kernels::active().sub_mul_limb(acc, a, by),
            }
        }
    }
    // SAFETY: the contract is the same.
    unsafe {
        match len {
            ..=FEW => plain::<MINUS>(acc, a, len, factor),
            _ => long::<MINUS>(acc, a, len, factor),
        }
    }
}

/// `out = a << bits`; returns the bits shifted out, in the low end.
///
/// # Safety
/// That of the module, and `out` may start above `a`. `len` is not 0, and `bits` is 1 to 63.
#[inline(always)]
pub unsafe fn shl(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        let apart = |kernels: Kernels, out: &mut _, a: &_| kernels.shl(out, a, bits);
        let in_place = |kernels: Kernels, out: &mut _| kernels.shl_assign(out, bits);
        // SAFETY: the contract is the same.
        unsafe { apart_or_in_place((out, a, len), apart, in_place) }
    }
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    unsafe {
        if len > 2 * FEW {
            return long(out, a, len, bits);
        }
        // One rotation gives both parts of a limb.
        let mask = (1 << bits) - 1;
        let mut above = (*a.add(len - 1)).rotate_left(bits);
        let lost = above & mask;
        for index in (1..len).rev() {
            let below = a.add(index - 1).read_volatile().rotate_left(bits);
            (*out.add(index), above) = (above & !mask | below & mask, below);
        }
        *out = above & !mask;
        lost
    }
}

/// `out = a >> bits`; returns the bits shifted out, in the high end.
///
/// # Safety
/// That of the module, and `out` may start below `a`. `len` is not 0, and `bits` is 1 to 63.
#[inline(always)]
pub unsafe fn shr(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(out: *mut u64, a: *const u64, len: usize, bits: u32) -> u64 {
        let apart = |kernels: Kernels, out: &mut _, a: &_| kernels.shr(out, a, bits);
        let in_place = |kernels: Kernels, out: &mut _| kernels.shr_assign(out, bits);
        // SAFETY: the contract is the same.
        unsafe { apart_or_in_place((out, a, len), apart, in_place) }
    }
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    unsafe {
        if len > 2 * FEW {
            return long(out, a, len, bits);
        }
        let mask = u64::MAX >> bits;
        let mut below = (*a).rotate_right(bits);
        let lost = below & !mask;
        for index in 1..len {
            let above = a.add(index).read_volatile().rotate_right(bits);
            (*out.add(index - 1), below) = (below & mask | above & !mask, above);
        }
        *out.add(len - 1) = below & mask;
        lost
    }
}

/// `out = a / divisor`, which is not zero; returns the remainder.
///
/// # Safety
/// That of the module, and `out` may start above `a`.
#[inline(always)]
pub unsafe fn divide_limb(out: *mut u64, a: *const u64, len: usize, divisor: u64) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(out: *mut u64, a: *const u64, len: usize, by: u64) -> u64 {
        let apart = |kernels, out: &mut _, a: &_| division::div_rem_by_limb(kernels, out, a, by);
        let in_place = |kernels, out: &mut _| division::divide_by_limb(kernels, out, by);
        // SAFETY: the contract is the same.
        unsafe { apart_or_in_place((out, a, len), apart, in_place) }
    }
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    unsafe {
        if len > HARDWARE_DIVISIONS || out.cast_const() < a && overlap(out, len, a, len) {
            return long(out, a, len, divisor);
        }
        (0..len).rfold(0, |mut rest, index| {
            (*out.add(index), rest) = divide_wide(*a.add(index), rest, divisor);
            rest
        })
    }
}

/// `out = a / divisor`, which is known to leave no remainder.
///
/// # Safety
/// That of the module. `divisor` is not 0.
#[inline(always)]
pub unsafe fn divide_limb_exactly(out: *mut u64, a: *const u64, len: usize, divisor: u64) {
    // SAFETY: the contract is the same.
    unsafe {
        if len <= 2 {
            divide_limb(out, a, len, divisor);
            return;
        }
        let twos = divisor.trailing_zeros();
        let (odd, mut a) = (divisor >> twos, a);
        if twos != 0 {
            shr(out, a, len, twos);
            a = out;
        }
        let inverse = slices::limb_inverse(odd);
        (0..len).fold(0, |owed, index| {
            let (rest, borrow) = (*a.add(index)).overflowing_sub(owed);
            let digit = rest.wrapping_mul(inverse);
            *out.add(index) = digit;
            digit.carrying_mul(odd, 0).1 + u64::from(borrow)
        });
    }
}

/// `out = (a - owed) / 3` modulo `2^(64 len)`; returns what the limbs above would owe, 0 to 2.
///
/// # Safety
/// That of the module.
#[inline(always)]
pub unsafe fn divide_by_three(out: *mut u64, a: *const u64, len: usize, owed: u64) -> u64 {
    // With `t = (B - 1) / 3`, `q = q B - (a - owed) t`. What a step leaves is `t` times what is
    // owed, and `t` is 1 modulo 4.
    const THIRD: u64 = u64::MAX / 3;
    // SAFETY: every index is below `len`, and a limb is read before it is written.
    let rest = (0..len).fold(owed * THIRD, |rest, index| unsafe {
        let (low, high) = (*a.add(index)).carrying_mul(THIRD, 0);
        let (digit, borrow) = rest.overflowing_sub(low);
        *out.add(index) = digit;
        digit.borrowing_sub(high, borrow).0
    });
    rest % 4
}
