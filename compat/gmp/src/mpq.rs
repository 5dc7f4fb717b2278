//! Rationals. Common factors are cancelled before each product, as in Knuth, volume 2, 4.5.1.

use std::cmp::Ordering;
use std::ptr;

use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::Arena;
use crate::mpf::double::{self, with_double};
use crate::mpf::float::Float;
use crate::mpz::arithmetic::{product, sum};
use crate::mpz::division::{Round, exact_quotient, nonzero};
use crate::mpz::gcd::{cancelled, common_divisor};
use crate::mpz::shifts::{shl, shr};

export! { "__gmpq_"
    fn init(x: QOut) {
        x.numerator.init();
        x.denominator.init().set_limb(1, false);
    }
    fn clear(x: QOut) {
        x.numerator.clear();
        x.denominator.clear();
    }
    fn swap(x: QOut, y: QOut) {
        x.numerator.swap(&y.numerator);
        x.denominator.swap(&y.denominator);
    }
    fn canonicalize(x: QOut) { x.reduce() }

    fn set(r: QOut, a: Q) { r.set(a.get()) }
    fn set_z(r: QOut, a: Z) { r.set((a.get(), Int::ONE)) }
    fn set_ui(r: QOut, n: u64, d: u64) { r.set_limbs(n, false, d) }
    fn set_si(r: QOut, n: i64, d: u64) { r.set_limbs(n.unsigned_abs(), n < 0, d) }
    fn set_d(r: QOut, a: f64) { with_double(a, |a| r.set_float(a)) }
    fn set_f(r: QOut, a: F) { r.set_float(a.get()) }
    fn set_num(r: QOut, a: Z) { r.numerator.set(a.get()); }
    fn set_den(r: QOut, a: Z) { r.denominator.set(a.get()); }
    fn get_num(r: ZOut, a: Q) { r.set(a.numerator.get()); }
    fn get_den(r: ZOut, a: Q) { r.set(a.denominator.get()); }
    fn get_d(a: Q) -> f64 { Arena::with(|arena| double::truncated(a.to_float(arena, 3))) }

    fn add(r: QOut, a: Q, b: Q) { r.set_sum(a.get(), b.get()) }
    fn sub(r: QOut, a: Q, b: Q) { r.set_sum(a.get(), (-b.numerator.get(), b.denominator.get())) }
    fn mul(r: QOut, a: Q, b: Q) { r.set_product(a.get(), b.get()) }
    fn div(r: QOut, a: Q, b: Q) {
        Arena::with(|arena| {
            // The new numerator would overwrite a factor of the new denominator.
            let (n, d) = inverted(b.get());
            r.set_product(a.get(), (n, if ptr::eq(r, b) { arena.set(d) } else { d }))
        })
    }
    fn mul_2exp(r: QOut, a: Q, bits: Bits) { scale([&r.numerator, &r.denominator], a.get(), bits) }
    fn div_2exp(r: QOut, a: Q, bits: Bits) {
        match a.get() {
            (n, d) if n.is_zero() => r.set((n, d)),
            (n, d) => scale([&r.denominator, &r.numerator], (d, n), bits),
        }
    }
    fn neg(r: QOut, a: Q) { r.set((-a.numerator.get(), a.denominator.get())) }
    fn abs(r: QOut, a: Q) { r.set((a.numerator.get().abs(), a.denominator.get())) }
    fn inv(r: QOut, a: Q) {
        let value = inverted(a.get());
        if ptr::eq(r, a) {
            r.numerator.swap(&r.denominator);
        }
        r.set(value)
    }

    fn cmp(a: Q, b: Q) -> i32 { compare(a.get(), b.get()) as i32 }
    fn cmp_z(a: Q, b: Z) -> i32 { compare(a.get(), (b.get(), Int::ONE)) as i32 }
    fn cmp_ui(a: Q, n: u64, d: u64) -> i32 { compare_with_limbs(a.get(), n, false, d) }
    fn cmp_si(a: Q, n: i64, d: u64) -> i32 {
        compare_with_limbs(a.get(), n.unsigned_abs(), n < 0, d)
    }
    fn equal(a: Q, b: Q) -> i32 {
        let ((a, b), (c, d)) = (a.get(), b.get());
        (a.compare(c).is_eq() && b.compare(d).is_eq()).into()
    }
}

/// `mpq_t`.
#[repr(C)]
pub struct Mpq {
    pub numerator: Mpz,
    pub denominator: Mpz,
}

/// A numerator and a denominator.
type Fraction = (Int, Int);

impl Mpq {
    #[inline(always)]
    pub fn get(&self) -> Fraction {
        (self.numerator.get(), self.denominator.get())
    }

    /// # Safety
    /// It is writable, `n` and `d` are live, and `d` does not lie in its numerator.
    #[inline(always)]
    unsafe fn set(&self, (n, d): Fraction) {
        self.numerator.set(n);
        self.denominator.set(d);
    }

    /// # Safety
    /// It is writable.
    #[inline(always)]
    unsafe fn set_limbs(&self, n: u64, negative: bool, d: u64) {
        self.numerator.set_limb(n, negative);
        self.denominator.set_limb(if n == 0 { 1 } else { d }, false);
    }

    /// # Safety
    /// It is writable, and `a` is live and apart from it.
    unsafe fn set_float(&self, a: Float) {
        let (mantissa, bits) = (a.mantissa, a.low().unsigned_abs().saturating_mul(64));
        match a.low() {
            _ if mantissa.is_zero() => self.set_limbs(0, false, 1),
            0.. => scale(
                [&self.numerator, &self.denominator],
                (mantissa, Int::ONE),
                bits,
            ),
            _ => scale(
                [&self.denominator, &self.numerator],
                (Int::ONE, mantissa),
                bits,
            ),
        }
    }

    /// The quotient, truncated to `len` limbs, of which the top one may be zero.
    ///
    /// # Safety
    /// It is initialised, and `len` is not 0.
    pub unsafe fn to_float(&self, arena: &Arena, len: usize) -> Float {
        let (n, d) = self.get();
        Float::of(n).over(arena, Float::of(d), len)
    }

    /// # Safety
    /// It is writable.
    unsafe fn reduce(&self) {
        let (n, d) = self.get();
        nonzero(d.len() as u64);
        let n = self.numerator.keep(n.with_sign(n.signs_differ(d)));
        let d = self.denominator.keep(d.abs());
        Arena::with(|arena| {
            let gcd = common_divisor(arena, n, d);
            if !gcd.is_one() {
                exact_quotient(&self.numerator, n, gcd);
                exact_quotient(&self.denominator, d, gcd);
            }
        });
    }

    /// `a / b + c / d`.
    ///
    /// # Safety
    /// It is writable, all four are live, and neither denominator lies in its numerator.
    unsafe fn set_sum(&self, (a, b): Fraction, (c, d): Fraction) {
        Arena::with(|arena| {
            let gcd = common_divisor(arena, b, d);
            let (b_part, d_part) = (cancelled(arena, b, gcd), cancelled(arena, d, gcd));
            let terms = (product(arena, a, d_part), product(arena, c, b_part));
            let total = sum(&self.numerator, terms.0, terms.1);
            let left = if gcd.is_one() {
                gcd
            } else {
                common_divisor(arena, total, gcd)
            };
            if !left.is_one() {
                exact_quotient(&self.numerator, total, left);
            }
            product(&self.denominator, b_part, cancelled(arena, d, left));
        });
    }

    /// `a / b * c / d`.
    ///
    /// # Safety
    /// That of [`Mpq::set_sum`].
    unsafe fn set_product(&self, (a, b): Fraction, (c, d): Fraction) {
        Arena::with(|arena| {
            let reduced = |n: Int, d: Int| {
                let gcd = common_divisor(arena, n, d);
                (cancelled(arena, n, gcd), cancelled(arena, d, gcd))
            };
            // A square has nothing to cancel. Views of one array may differ in length.
            let ((a, d), (c, b)) = match (a.array(), b.array()) == (c.array(), d.array()) {
                true => ((a, d), (c, b)),
                false => (reduced(a, d), reduced(c, b)),
            };
            product(&self.numerator, a, c);
            product(&self.denominator, b, d);
        });
    }
}

#[inline(always)]
fn inverted((n, d): Fraction) -> Fraction {
    nonzero(n.len() as u64);
    (d.with_sign(n.is_negative()), n.abs())
}

/// `a * 2^bits / b` in lowest terms, for a `b` that is not zero.
///
/// # Safety
/// `top` and `bottom` are writable and distinct, `a` and `b` are live, and `b` does not lie in
/// `top`.
#[inline(always)]
unsafe fn scale([top, bottom]: [&Mpz; 2], (a, b): Fraction, bits: u64) {
    let twos = b.twos().min(bits);
    shl(top, a, bits - twos);
    shr(bottom, b, twos, Round::Truncate);
}

/// # Safety
/// All four are live.
#[inline(always)]
unsafe fn compare((a, b): Fraction, (c, d): Fraction) -> Ordering {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn crosswise((a, b): Fraction, (c, d): Fraction) -> Ordering {
        Arena::with(|arena| product(arena, a, d).compare(product(arena, c, b)))
    }
    if a.is_zero() || c.is_zero() || a.signs_differ(c) {
        return a.size.cmp(&c.size);
    }
    // A product has the limbs of its factors, or one fewer; and so with bits.
    let excess = match (a.len() + d.len()).wrapping_sub(c.len() + b.len()) as i64 {
        -1..=1 => (a.bits() + d.bits()).wrapping_sub(c.bits() + b.bits()) as i64,
        limbs => limbs,
    };
    let order = match excess {
        2.. => Ordering::Greater,
        ..=-2 => Ordering::Less,
        _ => return crosswise((a, b), (c, d)),
    };
    if a.is_negative() {
        order.reverse()
    } else {
        order
    }
}

/// # Safety
/// Both parts of `a` are live.
#[inline(always)]
unsafe fn compare_with_limbs(a: Fraction, n: u64, negative: bool, d: u64) -> i32 {
    compare(
        a,
        (Int::of_limb(&n, negative), Int::of_limb(&nonzero(d), false)),
    ) as i32
}
