//! Integers: their memory, assignment, conversion and comparison here, and the rest by subject.

pub mod arithmetic;
mod bits;
pub mod division;
pub mod gcd;
mod numbers;
mod powers;
mod recurrences;
pub mod shifts;
pub mod words;

use std::ffi::c_void;

use crate::export::*;
use crate::int::{Int, Mpz, Place, checked};
use crate::memory::{self, overflow};
use crate::mpf::double::{self, with_double};
use crate::mpf::float::Float;

export! { "__gmpz_"
    fn init(x: ZOut) { x.init(); }
    fn init2(x: ZOut, bits: Bits) { x.init().resize(limbs_for(bits).max(1)); }
    fn clear(x: ZOut) { x.clear() }
    fn realloc2(x: ZOut, bits: Bits) { reallocate(x, limbs_for(bits)); }
    fn realloc(x: ZOut, len: Size) -> *mut c_void { reallocate(x, len.max(0) as usize).cast() }
    fn array_init(first: *mut Mpz, count: Len, bits: Len) { init_array(first, count, bits) }
    fn swap(x: ZOut, y: ZOut) { x.swap(y) }

    fn set(r: ZOut, a: Z) { r.set(a.get()); }
    fn set_ui(r: ZOut, a: u64) { r.set_limb(a, false); }
    fn set_si(r: ZOut, a: i64) { r.set_limb(a.unsigned_abs(), a < 0); }
    fn set_d(r: ZOut, a: f64) { with_double(a, |a| a.whole_part(r)); }
    fn set_f(r: ZOut, a: F) { a.get().whole_part(r); }
    fn set_q(r: ZOut, a: Q) { division::truncated(r, a.numerator.get(), a.denominator.get()); }
    fn init_set(r: ZOut, a: Z) { r.init().set(a.get()); }
    fn init_set_ui(r: ZOut, a: u64) { r.init().set_limb(a, false); }
    fn init_set_si(r: ZOut, a: i64) { r.init().set_limb(a.unsigned_abs(), a < 0); }
    fn init_set_d(r: ZOut, a: f64) { with_double(a, |a| a.whole_part(r.init())); }
    fn neg(r: ZOut, a: Z) { r.set(-a.get()); }
    fn abs(r: ZOut, a: Z) { r.set(a.get().abs()); }

    fn get_ui(a: Z) -> u64 { a.get().limb(0) }
    fn get_si(a: Z) -> i64 { to_long(a.get().limb(0), a.get().is_negative()) }
    fn get_d(a: Z) -> f64 { double::truncated(Float::of(a.get())) }
    fn get_d_2exp(exponent: *mut i64, a: Z) -> f64 {
        double::fraction(exponent, Float::of(a.get()))
    }
    fn fits_ulong_p(a: Z) -> i32 { fits::<u64>(a.get()) }
    fn fits_slong_p(a: Z) -> i32 { fits::<i64>(a.get()) }
    fn fits_uint_p(a: Z) -> i32 { fits::<u32>(a.get()) }
    fn fits_sint_p(a: Z) -> i32 { fits::<i32>(a.get()) }
    fn fits_ushort_p(a: Z) -> i32 { fits::<u16>(a.get()) }
    fn fits_sshort_p(a: Z) -> i32 { fits::<i16>(a.get()) }

    fn cmp(a: Z, b: Z) -> i32 { a.get().compare(b.get()) as i32 }
    fn cmp_ui(a: Z, b: u64) -> i32 { a.get().compare(Int::of_limb(&b, false)) as i32 }
    fn cmp_si(a: Z, b: i64) -> i32 {
        a.get().compare(Int::of_limb(&b.unsigned_abs(), b < 0)) as i32
    }
    fn cmp_d(a: Z, b: f64) -> i32 { double::compare(Float::of(a.get()), b) }
    fn cmpabs(a: Z, b: Z) -> i32 { a.get().abs().compare(b.get().abs()) as i32 }
    fn cmpabs_ui(a: Z, b: u64) -> i32 { a.get().abs().compare(Int::of_limb(&b, false)) as i32 }
    fn cmpabs_d(a: Z, b: f64) -> i32 { double::compare(Float::of(a.get().abs()), b.abs()) }

    fn size(a: Z) -> usize { a.get().len() }
    fn getlimbn(a: Z, index: Size) -> Limb { a.get().limb(index as usize) }
    fn limbs_read(a: Z) -> Limbs { a.get().start }
    fn limbs_write(x: ZOut, len: Len) -> LimbsOut { x.room(len, []).0 }
    fn limbs_modify(x: ZOut, len: Len) -> LimbsOut { x.room(len, []).0 }
    fn limbs_finish(x: ZOut, size: Size) { x.keep(trimmed(x.get().start, size)); }
    fn roinit_n(x: ZOut, start: Limbs, size: Size) -> *const Mpz { x.view(trimmed(start, size)) }
}

#[inline(always)]
pub fn limbs_for(bits: u64) -> usize {
    bits.div_ceil(64) as usize
}

/// # Safety
/// `start` points to as many limbs as `size` counts.
#[inline(always)]
unsafe fn trimmed(start: *const u64, size: isize) -> Int {
    Int::of(Int { start, size }.limbs(), size < 0)
}

/// A value that no longer fits becomes zero.
///
/// # Safety
/// `x` is writable. No value in it stays live.
unsafe fn reallocate(x: &Mpz, len: usize) -> *mut u64 {
    let len = len.max(1);
    if x.get().len() > len {
        x.size.set(0);
    }
    x.resize(len)
}

/// The variables share one block, which is never freed. Each has a limb to spare for a carry.
///
/// # Safety
/// `first` has room for `count` variables, of which none is ever cleared or made to grow.
unsafe fn init_array(first: *mut Mpz, count: usize, bits: usize) {
    let len = bits / 64 + 2;
    let block = memory::allocate::<u64>(count.checked_mul(len).unwrap_or_else(|| overflow()));
    for index in 0..count {
        let x = Mpz::borrowing(Int::new(block.add(index * len), 0, false));
        x.capacity.set(checked(len));
        first.add(index).write(x);
    }
}

/// The low bits of a magnitude with its sign, which is right if the number fits.
#[inline(always)]
pub fn to_long(low: u64, negative: bool) -> i64 {
    match negative {
        true => low.wrapping_neg().cast_signed() | i64::MIN,
        false => low.cast_signed() & i64::MAX,
    }
}

/// # Safety
/// `a` is live.
#[inline(always)]
pub unsafe fn fits<T: TryFrom<i128>>(a: Int) -> i32 {
    let value = match a.size {
        0 => 0,
        1 => i128::from(*a.start),
        -1 => -i128::from(*a.start),
        _ => return 0,
    };
    T::try_from(value).is_ok().into()
}
