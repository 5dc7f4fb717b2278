//! Sums and products.

use std::slice::from_raw_parts;

use gmp_shared::{limbs, passes};

use crate::export::*;
use crate::int::{Int, Mpz, Place, compare_limbs};
use crate::memory::{Arena, Host};

export! { "__gmpz_"
    fn add(r: ZOut, a: Z, b: Z) { sum(r, a.get(), b.get()); }
    fn sub(r: ZOut, a: Z, b: Z) { sum(r, a.get(), -b.get()); }
    fn add_ui(r: ZOut, a: Z, b: u64) { add_limb(r, a.get(), b, false) }
    fn sub_ui(r: ZOut, a: Z, b: u64) { add_limb(r, a.get(), b, true) }
    fn ui_sub(r: ZOut, a: u64, b: Z) { add_limb(r, -b.get(), a, false) }
    fn mul(r: ZOut, a: Z, b: Z) { product(r, a.get(), b.get()); }
    fn mul_ui(r: ZOut, a: Z, b: u64) { multiple(r, a.get(), b, false); }
    fn mul_si(r: ZOut, a: Z, b: i64) { multiple(r, a.get(), b.unsigned_abs(), b < 0); }
    fn addmul(r: ZOut, a: Z, b: Z) { add_product(r, a.get(), b.get()) }
    fn submul(r: ZOut, a: Z, b: Z) { add_product(r, -a.get(), b.get()) }
    fn addmul_ui(r: ZOut, a: Z, b: u64) { add_multiple(r, a.get(), b) }
    fn submul_ui(r: ZOut, a: Z, b: u64) { add_multiple(r, -a.get(), b) }
}

/// `len` limbs, and a limb to go above them unless it is zero.
///
/// # Safety
/// `out` has room for `len + 1` limbs.
#[inline(always)]
pub unsafe fn topped(out: *mut u64, len: usize, top: u64, negative: bool) -> Int {
    *out.add(len) = top;
    Int::new(out, len + usize::from(top != 0), negative)
}

/// # Safety
/// `place` is writable, and `a` and `b` are live.
#[inline(always)]
pub unsafe fn sum(place: impl Place, a: Int, b: Int) -> Int {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let (len, b_len) = (a.len(), b.len());
    let (out, [a, b]) = place.room(len + 1, [a, b]);
    if !a.signs_differ(b) {
        let carry = passes::add(out, (a.start, len), false, (b.start, b_len));
        return place.keep(topped(out, len, carry, a.is_negative()));
    }
    let flips = len == b_len && compare_limbs(a.start, b.start, len).is_lt();
    let (a, b) = if flips { (b, a) } else { (a, b) };
    passes::add(out, (a.start, len), true, (b.start, b_len));
    place.keep(Int::of(from_raw_parts(out, len), a.is_negative()))
}

/// `a + limb`, or `a - limb`.
///
/// # Safety
/// `place` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn sum_with_limb(place: impl Place, a: Int, limb: u64, minus: bool) -> Int {
    let (len, negative) = (a.len(), a.is_negative());
    let (out, [a]) = place.room(len + 1, [a]);
    place.keep(if negative == minus || len == 0 {
        let carry = passes::add_limb(out, a.start, len, false, limb);
        topped(out, len, carry, minus)
    } else if len == 1 {
        let low = *a.start;
        topped(out, 0, low.abs_diff(limb), negative != (low < limb))
    } else {
        passes::add_limb(out, a.start, len, true, limb);
        Int::new(out, len - usize::from(*out.add(len - 1) == 0), negative)
    })
}

/// [`sum_with_limb`]. On a few limbs it makes no call, and so saves no registers.
///
/// # Safety
/// `r` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn add_limb(r: &Mpz, a: Int, limb: u64, minus: bool) {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe extern "C" fn general(r: &Mpz, a: Int, limb: u64, minus: bool) {
        sum_with_limb(r, a, limb, minus);
    }
    let (len, out, shrinks) = (a.len(), r.start.get(), a.is_negative() != minus);
    if len.wrapping_sub(1) >= passes::FEW || len >= r.capacity() {
        return general(r, a, limb, minus);
    }
    let pass = |step: fn(u64, u64) -> (u64, bool)| {
        (0..len).fold(limb, |carry, index| {
            let (sum, carry) = step(*a.start.add(index), carry);
            *out.add(index) = sum;
            carry.into()
        })
    };
    r.keep(match shrinks {
        false => topped(out, len, pass(u64::overflowing_add), minus),
        // Only one limb can be the less.
        true if pass(u64::overflowing_sub) != 0 => topped(out, 0, (*out).wrapping_neg(), minus),
        true => Int::new(out, len - usize::from(*out.add(len - 1) == 0), !minus),
    });
}

/// `a * limb`, or `-a * limb`.
///
/// # Safety
/// `place` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn multiple(place: impl Place, a: Int, limb: u64, minus: bool) -> Int {
    if limb == 0 || a.is_zero() {
        return place.keep(Int::ZERO);
    }
    let (out, [a]) = place.room(a.len() + 1, [a]);
    let top = passes::mul_limb(out, a.start, a.len(), limb);
    place.keep(topped(out, a.len(), top, a.is_negative() != minus))
}

/// # Safety
/// `place` is writable, and `a` and `b` are live.
#[inline(always)]
pub unsafe fn product(place: impl Place, a: Int, b: Int) -> Int {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if b.len() <= 1 {
        return multiple(place, a, b.limb(0), b.is_negative());
    }
    let len = a.len() + b.len();
    place.fill(
        len,
        [a, b],
        #[inline(always)]
        |out| {
            limbs::mul(&Host, out, a.limbs(), b.limbs());
            let len = len - usize::from(out[len - 1] == 0);
            Int::new(out.as_ptr(), len, a.signs_differ(b))
        },
    )
}

/// # Safety
/// `r` is writable, and `a` and `b` are live.
#[inline(always)]
unsafe fn add_product(r: &Mpz, a: Int, b: Int) {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(r: &Mpz, a: Int, b: Int) {
        Arena::with(|arena| sum(r, r.get(), product(arena, a, b)));
    }
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match b.size {
        0 => {}
        1 => add_multiple(r, a, *b.start),
        -1 => add_multiple(r, -a, *b.start),
        _ => long(r, a, b),
    }
}

/// `r += a * factor`, in one pass.
///
/// # Safety
/// `r` is writable, and `a` is live.
#[inline(never)]
unsafe fn add_multiple(r: &Mpz, a: Int, factor: u64) {
    if factor == 0 || a.is_zero() {
        return;
    }
    let (old, a_len) = (r.get(), a.len());
    let len = old.len().max(a_len);
    let (out, [a]) = r.room(len + 1, [a]);
    passes::zero(out.add(old.len()), len - old.len());
    let (high, high_len) = (out.add(a_len), len - a_len);
    if old.is_zero() || !old.signs_differ(a) {
        let carry = passes::add_mul_limb::<false>(out, a.start, a_len, factor);
        let carry = passes::add_limb(high, high, high_len, false, carry);
        r.keep(topped(out, len, carry, a.is_negative()));
        return;
    }
    let borrow = passes::add_mul_limb::<true>(out, a.start, a_len, factor);
    let borrow = passes::add_limb(high, high, high_len, true, borrow);
    // The limbs stand for themselves less `borrow` above them.
    *out.add(len) = match borrow {
        0 => 0,
        _ => borrow - u64::from(passes::negate(out, out, len)),
    };
    let negative = old.is_negative() != (borrow != 0);
    r.keep(Int::of(from_raw_parts(out, len + 1), negative));
}
