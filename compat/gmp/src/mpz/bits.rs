//! Bits, as in two's complement.

use std::slice::from_raw_parts;

use digits::kernels::{Kernels, slices};
use digits::limbs::bits;
use gmp_shared::limbs::count_ones;
use gmp_shared::passes;

use super::arithmetic::{add_limb, topped};
use crate::export::*;
use crate::int::{Int, Mpz, Place};

export! { "__gmpz_"
    fn and(r: ZOut, a: Z, b: Z) { bitwise(r, a.get(), b.get(), |a, b| a & b) }
    fn ior(r: ZOut, a: Z, b: Z) { bitwise(r, a.get(), b.get(), |a, b| a | b) }
    fn xor(r: ZOut, a: Z, b: Z) { bitwise(r, a.get(), b.get(), |a, b| a ^ b) }
    fn com(r: ZOut, a: Z) { add_limb(r, -a.get(), 1, true) }
    fn popcount(a: Z) -> Bits {
        match a.get().signed() {
            (false, limbs) => count_ones(limbs, None),
            (true, _) => Bits::MAX,
        }
    }
    fn hamdist(a: Z, b: Z) -> Bits {
        match (a.get(), b.get()) {
            (a, b) if a.size == b.size && !a.is_negative() => {
                count_ones(a.limbs(), Some(b.limbs()))
            }
            (a, b) => distance(a, b),
        }
    }
    fn scan0(a: Z, start: Bits) -> Bits { scan(a.get(), start, false) }
    fn scan1(a: Z, start: Bits) -> Bits { scan(a.get(), start, true) }
    fn tstbit(a: Z, index: Bits) -> i32 { bit(a.get(), index).into() }
    fn setbit(x: ZOut, index: Bits) { change_bit(x, index, |_| true) }
    fn clrbit(x: ZOut, index: Bits) { change_bit(x, index, |_| false) }
    fn combit(x: ZOut, index: Bits) { change_bit(x, index, |bit| !bit) }
}

/// # Safety
/// `r` is writable, and `a` and `b` are live.
#[inline(always)]
unsafe fn bitwise(r: &Mpz, a: Int, b: Int, operator: impl Fn(u64, u64) -> u64 + Copy) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if a.size | b.size < 0 {
        return signed_bitwise(r, a, b, operator);
    }
    let keeps_long = operator(1, 0) == 1;
    let (common, len) = (b.len(), if keeps_long { a.len() } else { b.len() });
    let (out, [a, b]) = r.room(len, [a, b]);
    passes::bitwise(out, a.start, b.start, common, operator);
    if !std::ptr::eq(out, a.start) {
        passes::copy(out.add(common), a.start.add(common), len - common);
    }
    r.keep(Int::of(from_raw_parts(out, len), false));
}

/// For a `b` that is no longer. A negative number is the complement of its magnitude less one.
/// Those borrows, and the carry of a negative result, nearly always end in the first limb.
///
/// # Safety
/// `r` is writable, and `a` and `b` are live. `b` is no longer than `a`.
#[inline(never)]
unsafe fn signed_bitwise(r: &Mpz, a: Int, b: Int, operator: impl Fn(u64, u64) -> u64 + Copy) {
    let [a_mask, b_mask] = [a, b].map(|number| (number.size >> 63) as u64);
    let mask = operator(a_mask, b_mask);
    let combine = move |x: u64, y: u64| operator(x ^ a_mask, y ^ b_mask) ^ mask;
    // Above `b`, the result is either zero or `a`.
    let len = if combine(1, 0) == 0 { b.len() } else { a.len() };
    let (out, [a, b]) = r.room(len + 1, [a, b]);
    let (mut index, [mut a_borrow, mut b_borrow, mut carry]) =
        (0, [a_mask, b_mask, mask].map(|mask| mask != 0));
    while index < len && a_borrow | b_borrow | carry {
        let (x, y);
        (x, a_borrow) = (*a.start.add(index)).overflowing_sub(a_borrow.into());
        (y, b_borrow) = b.limb(index).overflowing_sub(b_borrow.into());
        (*out.add(index), carry) = combine(x, y).overflowing_add(carry.into());
        index += 1;
    }
    let common = b.len().max(index);
    let (x, y) = (a.start.add(index), b.start.wrapping_add(index));
    passes::bitwise(out.add(index), x, y, common - index, combine);
    if !std::ptr::eq(out, a.start) {
        passes::copy(out.add(common), a.start.add(common), len - common);
    }
    *out.add(len) = carry.into();
    r.keep(Int::of(from_raw_parts(out, len + 1), mask != 0));
}

/// # Safety
/// `a` and `b` are live.
#[inline(never)]
unsafe fn distance(a: Int, b: Int) -> u64 {
    bits::hamming_distance(Kernels::active(), a.signed(), b.signed()).unwrap_or(u64::MAX)
}

/// Most scans end in the limb that they start in.
///
/// # Safety
/// `a` is live.
#[inline(always)]
unsafe fn scan(a: Int, start: u64, value: bool) -> u64 {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(a: Int, start: u64, value: bool) -> u64 {
        bits::find(a.signed(), start, value).unwrap_or(u64::MAX)
    }
    let (place, other) = ((start / 64) as isize, if value { 0 } else { u64::MAX });
    match (place < a.size).then(|| (*a.start.offset(place) ^ other) >> (start % 64)) {
        Some(found @ 1..) => start + u64::from(found.trailing_zeros()),
        _ => long(a, start, value),
    }
}

/// # Safety
/// `a` is live.
#[inline(always)]
unsafe fn bit(a: Int, index: u64) -> bool {
    let is_set = a.limb((index / 64) as usize) >> (index % 64) & 1 == 1;
    is_set != (a.is_negative() && bits::has_one_below(a.limbs(), index))
}

/// # Safety
/// `x` is writable.
#[inline(always)]
unsafe fn change_bit(x: &Mpz, index: u64, change: impl Fn(bool) -> bool) {
    let (old, place) = (x.get(), (index / 64) as usize);
    if place.cast_signed() < old.size {
        let (limb, shift) = (x.start.get().add(place), index % 64);
        *limb = *limb & !(1 << shift) | u64::from(change(*limb >> shift & 1 == 1)) << shift;
        if *limb == 0 {
            x.keep(Int::of(old.limbs(), false));
        }
    } else if let bit = bit(old, index)
        && change(bit) != bit
    {
        add_power_of_two(x, index, bit != old.is_negative());
    }
}

/// Adds `2^index` to the magnitude, or takes it away.
///
/// # Safety
/// `x` is writable.
#[inline(never)]
unsafe fn add_power_of_two(x: &Mpz, index: u64, minus: bool) {
    let (old, place, weight) = (x.get(), (index / 64) as usize, 1 << (index % 64));
    let len = old.len().max(place + 1);
    let (out, []) = x.room(len, []);
    passes::zero(out.add(old.len()), len - old.len());
    let high = out.add(place);
    x.keep(
        match passes::add_limb(high, high, len - place, minus, weight) {
            0 => Int::new(
                out,
                slices::trim(from_raw_parts(out, len)).len(),
                old.is_negative(),
            ),
            carry => topped(x.room(len + 1, []).0, len, carry, old.is_negative()),
        },
    );
}
