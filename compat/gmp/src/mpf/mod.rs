//! Floats: the variable and its functions here, their arithmetic in `float.rs`.

pub mod double;
pub mod float;
pub mod text;

use std::cell::Cell;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use gmp_shared::passes;

use crate::export::*;
use crate::int::{Int, checked};
use crate::memory::{self, Arena};
use crate::mpz::arithmetic::topped;
use crate::mpz::division::Round;
use crate::mpz::{fits, limbs_for, to_long};
use double::with_double;
use float::Float;

static DEFAULT_PRECISION: AtomicUsize = AtomicUsize::new(2);

export! { "__gmpf_"
    fn set_default_prec(bits: Bits) { DEFAULT_PRECISION.store(precision_for(bits), Relaxed) }
    fn get_default_prec() -> Bits { bits_of(DEFAULT_PRECISION.load(Relaxed)) }
    fn init(x: FOut) { x.init_default(); }
    fn init2(x: FOut, bits: Bits) { x.init(precision_for(bits)); }
    fn clear(x: FOut) { memory::free(x.start.get(), x.precision() + 1) }
    fn get_prec(a: F) -> Bits { bits_of(a.precision()) }
    fn set_prec(x: FOut, bits: Bits) { x.resize(precision_for(bits)) }
    fn set_prec_raw(x: FOut, bits: Bits) { x.precision.set(precision_for(bits) as i32) }
    fn size(a: F) -> usize { a.get().mantissa.len() }
    fn swap(x: FOut, y: FOut) {
        x.precision.swap(&y.precision);
        x.size.swap(&y.size);
        x.exponent.swap(&y.exponent);
        x.start.swap(&y.start);
    }

    fn set(r: FOut, a: F) { r.set(a.get()) }
    fn set_ui(r: FOut, a: u64) { r.set_limb(a, false) }
    fn set_si(r: FOut, a: i64) { r.set_limb(a.unsigned_abs(), a < 0) }
    fn set_d(r: FOut, a: f64) { with_double(a, |a| r.set(a)) }
    fn set_z(r: FOut, a: Z) { r.set(Float::of(a.get())) }
    fn set_q(r: FOut, a: Q) { r.compute(|arena, len| a.to_float(arena, len + 1)) }
    fn init_set(r: FOut, a: F) { r.init_default().set(a.get()) }
    fn init_set_ui(r: FOut, a: u64) { r.init_default().set_limb(a, false) }
    fn init_set_si(r: FOut, a: i64) { r.init_default().set_limb(a.unsigned_abs(), a < 0) }
    fn init_set_d(r: FOut, a: f64) { with_double(a, |a| r.init_default().set(a)) }

    fn get_d(a: F) -> f64 { double::truncated(a.get()) }
    fn get_d_2exp(exponent: *mut i64, a: F) -> f64 { double::fraction(exponent, a.get()) }
    fn get_ui(a: F) -> u64 { a.get().units() }
    fn get_si(a: F) -> i64 {
        to_long(a.get().units(), a.get().is_negative() && a.get().exponent > 0)
    }
    fn integer_p(a: F) -> i32 { (!a.get().has_more_than(a.get().whole_len())).into() }
    fn fits_ulong_p(a: F) -> i32 { whole_part_fits::<u64>(a.get()) }
    fn fits_slong_p(a: F) -> i32 { whole_part_fits::<i64>(a.get()) }
    fn fits_uint_p(a: F) -> i32 { whole_part_fits::<u32>(a.get()) }
    fn fits_sint_p(a: F) -> i32 { whole_part_fits::<i32>(a.get()) }
    fn fits_ushort_p(a: F) -> i32 { whole_part_fits::<u16>(a.get()) }
    fn fits_sshort_p(a: F) -> i32 { whole_part_fits::<i16>(a.get()) }

    fn add(r: FOut, a: F, b: F) { r.set_sum(a.get(), b.get()) }
    fn sub(r: FOut, a: F, b: F) { r.set_sum(a.get(), b.get().negated()) }
    fn add_ui(r: FOut, a: F, b: u64) { r.set_sum_with_limb(a.get(), b, false) }
    fn sub_ui(r: FOut, a: F, b: u64) { r.set_sum_with_limb(a.get(), b, true) }
    fn ui_sub(r: FOut, a: u64, b: F) { r.set_sum(Float::of_limb(&a, false), b.get().negated()) }
    fn mul(r: FOut, a: F, b: F) { r.compute(|arena, len| a.get().times(arena, b.get(), len)) }
    fn mul_ui(r: FOut, a: F, b: u64) { r.set(a.get().times_limb(b, r.start.get(), r.precision())) }
    fn div(r: FOut, a: F, b: F) { r.set_quotient(a.get(), b.get()) }
    fn div_ui(r: FOut, a: F, b: u64) { r.set_quotient(a.get(), Float::of_limb(&b, false)) }
    fn ui_div(r: FOut, a: u64, b: F) { r.set_quotient(Float::of_limb(&a, false), b.get()) }
    fn sqrt(r: FOut, a: F) { r.compute(|arena, len| a.get().square_root(arena, len)) }
    fn sqrt_ui(r: FOut, a: u64) {
        match a {
            0 | 1 => r.set_limb(a, false),
            _ => r.compute(|arena, len| Float::of_limb(&a, false).square_root(arena, len)),
        }
    }
    fn pow_ui(r: FOut, a: F, exponent: u64) {
        r.compute(|arena, len| a.get().power(arena, exponent, len))
    }
    fn neg(r: FOut, a: F) { r.set(a.get().negated()) }
    fn abs(r: FOut, a: F) { r.set(a.get().with_sign(false)) }
    fn mul_2exp(r: FOut, a: F, bits: Bits) {
        r.set_shifted(a.get(), ((bits / 64) as i64, bits as u32 % 64))
    }
    fn div_2exp(r: FOut, a: F, bits: Bits) { r.set_shifted(a.get(), shift_down(bits)) }
    fn trunc(r: FOut, a: F) { r.set_whole(a.get(), Round::Truncate) }
    fn floor(r: FOut, a: F) { r.set_whole(a.get(), Round::Floor) }
    fn ceil(r: FOut, a: F) { r.set_whole(a.get(), Round::Ceiling) }
    fn reldiff(r: FOut, a: F, b: F) {
        match (a.get(), b.get()) {
            (a, b) if a.is_zero() => r.set_limb((!b.is_zero()).into(), false),
            (a, b) => r.compute(|arena, len| {
                a.plus_in(arena, b.negated(), len + 1).with_sign(false).over(arena, a, len + 1)
            }),
        }
    }

    fn cmp(a: F, b: F) -> i32 { a.get().compare(b.get()) as i32 }
    fn cmp_z(a: F, b: Z) -> i32 { a.get().compare(Float::of(b.get())) as i32 }
    fn cmp_d(a: F, b: f64) -> i32 { double::compare(a.get(), b) }
    fn cmp_ui(a: F, b: u64) -> i32 { a.get().compare(Float::of_limb(&b, false)) as i32 }
    fn cmp_si(a: F, b: i64) -> i32 {
        a.get().compare(Float::of_limb(&b.unsigned_abs(), b < 0)) as i32
    }
    fn eq(a: F, b: F, bits: Bits) -> i32 { start_alike(a.get(), b.get(), bits).into() }
}

/// `mpf_t`. It has room for one limb more than its precision.
#[repr(C)]
pub struct Mpf {
    precision: Cell<i32>,
    size: Cell<i32>,
    exponent: Cell<i64>,
    start: Cell<*mut u64>,
}

/// The top limb may hold just one bit, so it does not count.
#[inline]
pub fn precision_for(bits: u64) -> usize {
    checked(limbs_for(bits).max(1) + 2) as usize - 1
}

#[inline]
pub fn bits_of(precision: usize) -> u64 {
    64 * (precision as u64 - 1)
}

/// The limbs and the bits of a shift up that is a shift down by `bits`.
#[inline]
pub fn shift_down(bits: u64) -> (i64, u32) {
    (-(limbs_for(bits) as i64), bits.wrapping_neg() as u32 % 64)
}

impl Mpf {
    #[inline(always)]
    pub fn precision(&self) -> usize {
        self.precision.get() as usize
    }

    #[inline(always)]
    pub fn get(&self) -> Float {
        let (start, size) = (self.start.get(), self.size.get() as isize);
        let (mantissa, exponent) = (Int { start, size }, self.exponent.get());
        Float { mantissa, exponent }
    }

    /// # Safety
    /// No other thread uses it, and `precision` is from [`precision_for`]. It may hold anything.
    #[inline(always)]
    unsafe fn init(&self, precision: usize) -> &Mpf {
        self.start.set(memory::allocate(precision + 1));
        self.precision.set(precision as i32);
        self.size.set(0);
        self.exponent.set(0);
        self
    }

    /// # Safety
    /// No other thread uses it. It may hold anything.
    #[inline(always)]
    pub unsafe fn init_default(&self) -> &Mpf {
        self.init(DEFAULT_PRECISION.load(Relaxed))
    }

    /// # Safety
    /// It is writable, with the precision that its block was made for, and the new one is from
    /// [`precision_for`].
    unsafe fn resize(&self, precision: usize) {
        let old = self.precision.replace(precision as i32) as usize;
        if old != precision {
            self.set(self.get());
            (self.start).set(memory::reallocate(self.start.get(), old + 1, precision + 1));
        }
    }

    /// Takes as much of the value as it has room for.
    ///
    /// # Safety
    /// It is writable, and `value` is live.
    #[inline(always)]
    pub unsafe fn set(&self, value: Float) {
        let Float { mantissa, exponent } = value.top(self.precision() + 1);
        self.size.set(mantissa.size as i32);
        self.exponent.set(exponent);
        if !std::ptr::eq(self.start.get(), mantissa.start) {
            passes::copy(self.start.get(), mantissa.start, mantissa.len());
        }
    }

    /// # Safety
    /// It is writable.
    #[inline(always)]
    unsafe fn set_limb(&self, limb: u64, negative: bool) {
        let len = i32::from(limb != 0);
        self.size.set(if negative { -len } else { len });
        self.exponent.set(len.into());
        *self.start.get() = limb;
    }

    /// Takes what `work` makes in an arena, given the precision.
    ///
    /// # Safety
    /// It is writable, and what `work` returns is live until the arena ends.
    #[inline(always)]
    pub unsafe fn compute(&self, work: impl FnOnce(&Arena, usize) -> Float) {
        Arena::with(
            #[inline(always)]
            |arena| self.set(work(arena, self.precision())),
        );
    }

    /// # Safety
    /// It is writable, and `a` and `b` are live. One that lies in it starts where it does.
    #[inline(always)]
    unsafe fn set_sum(&self, a: Float, b: Float) {
        let (out, len) = (self.start.get(), self.precision());
        let is_apart = !std::ptr::eq(out, a.mantissa.start) && !std::ptr::eq(out, b.mantissa.start);
        let mut spare = MaybeUninit::<[u64; 32]>::uninit();
        let out = if is_apart {
            out
        } else {
            spare.as_mut_ptr().cast()
        };
        match (is_apart || len < 32)
            .then(
                #[inline(always)]
                || a.plus(b, out, len),
            )
            .flatten()
        {
            Some(sum) => self.set(sum),
            None => self.compute(|arena, len| a.plus_in(arena, b, len)),
        }
    }

    /// `a + limb`, or `a - limb`. Where that adds to a limb that is kept, nothing needs aligning.
    ///
    /// # Safety
    /// That of [`Mpf::set_sum`].
    #[inline(always)]
    unsafe fn set_sum_with_limb(&self, a: Float, limb: u64, minus: bool) {
        /// # Safety
        /// That of the function around it.
        #[inline(never)]
        unsafe fn general(r: &Mpf, a: Float, limb: u64, minus: bool) {
            r.set_sum(a, Float::of_limb(&limb, minus));
        }
        let ((start, len), whole) = (a.top(self.precision()).mantissa.array(), a.whole_len());
        if a.is_negative() != minus || whole == 0 || whole > len {
            return general(self, a, limb, minus);
        }
        let out = self.start.get();
        if !std::ptr::eq(out, start) {
            passes::copy(out, start, len);
        }
        let units = out.add(len - whole);
        let carry = passes::add_limb(units, units, whole, false, limb);
        self.size.set(topped(out, len, carry, minus).size as i32);
        self.exponent.set(a.exponent + carry.cast_signed());
    }

    /// Takes the nearest integer that it can hold, on the side that the rounding says.
    ///
    /// # Safety
    /// It is writable, and `a` is live.
    #[inline(always)]
    unsafe fn set_whole(&self, a: Float, round: Round) {
        let (len, out) = (a.whole_len().min(self.precision() + 1), self.start.get());
        let away = round.is_away(a.is_negative()) && a.has_more_than(len);
        if len == 0 {
            return self.set_limb(away.into(), a.is_negative());
        }
        self.set(a.top(len));
        if away && passes::add_limb(out, out, len, false, 1) != 0 {
            self.set_limb(1, a.is_negative());
            self.exponent.set(a.exponent.wrapping_add(1));
        }
    }

    /// # Safety
    /// It is writable, `a` is live, and the shift has fewer than 64 bits.
    #[inline(always)]
    unsafe fn set_shifted(&self, a: Float, shift: (i64, u32)) {
        self.set(a.shifted(shift, self.start.get(), self.precision()));
    }

    /// # Safety
    /// It is writable, and `a` and `b` are live.
    #[inline(always)]
    unsafe fn set_quotient(&self, a: Float, b: Float) {
        self.compute(|arena, len| a.over(arena, b, len + 1));
    }
}

/// # Safety
/// `a` is live.
#[inline(always)]
unsafe fn whole_part_fits<T: TryFrom<i128>>(a: Float) -> i32 {
    match a.exponent {
        ..=0 => 1,
        1 => fits::<T>(a.top(1).mantissa),
        _ => 0,
    }
}

/// Whether the two have the same sign and exponent, and the same first `bits` bits.
///
/// # Safety
/// `a` and `b` are live.
unsafe fn start_alike(a: Float, b: Float, bits: u64) -> bool {
    if a.is_zero() || b.is_zero() {
        return a.is_zero() == b.is_zero();
    }
    if a.mantissa.signs_differ(b.mantissa) || (a.exponent, a.bits()) != (b.exponent, b.bits()) {
        return false;
    }
    let from_top =
        |it: Float, index: usize| it.mantissa.limb(it.mantissa.len().wrapping_sub(index + 1));
    let mut same = -i64::from(from_top(a, 0).leading_zeros());
    for index in 0..a.mantissa.len().max(b.mantissa.len()) {
        let different = from_top(a, index) ^ from_top(b, index);
        same += i64::from(different.leading_zeros());
        if different != 0 {
            return same as u64 >= bits;
        }
    }
    true
}
