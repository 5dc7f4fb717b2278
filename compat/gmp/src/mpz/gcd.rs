//! The gcd family: least common multiples, cofactors, inverses and the Kronecker symbol.

use digits::kernels::Kernels;
use digits::limbs::gcd::{self, Bezout};
use gmp_shared::limbs;

use super::arithmetic::{multiple, product};
use super::division::{exact_quotient, nonzero};
use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::{Arena, Host, run};

export! { "__gmpz_"
    fn gcd(r: ZOut, a: Z, b: Z) { common_divisor(r, a.get(), b.get()); }
    fn gcd_ui(r: Option<ZOut>, a: Z, b: u64) -> u64 {
        if b == 0 {
            let a = r.map_or(a.get(), |r| r.set(a.get().abs()));
            return if a.len() > 1 { 0 } else { a.limb(0) };
        }
        let gcd = limbs::gcd_with_limb(a.get().limbs(), b);
        r.map(|r| r.set_limb(gcd, false));
        gcd
    }
    fn gcdext(gcd: Option<ZOut>, s: Option<ZOut>, t: Option<ZOut>, a: Z, b: Z) {
        cofactors([gcd, s, t], a.get(), b.get())
    }
    fn lcm(r: ZOut, a: Z, b: Z) { common_multiple(r, a.get().abs(), b.get().abs()) }
    fn lcm_ui(r: ZOut, a: Z, b: u64) { common_multiple(r, a.get().abs(), Int::of_limb(&b, false)) }
    fn invert(r: ZOut, a: Z, modulus: Z) -> i32 {
        Arena::with(|arena| inverse(arena, a.get(), modulus.get()).map(|found| r.set(found)))
            .is_some()
            .into()
    }
    fn jacobi(a: Z, b: Z) -> i32 { symbol(a.get(), b.get()) }
    fn legendre(a: Z, b: Z) -> i32 { symbol(a.get(), b.get()) }
    fn kronecker_si(a: Z, b: i64) -> i32 { symbol(a.get(), Int::of_limb(&b.unsigned_abs(), b < 0)) }
    fn kronecker_ui(a: Z, b: u64) -> i32 { symbol(a.get(), Int::of_limb(&b, false)) }
    fn si_kronecker(a: i64, b: Z) -> i32 { symbol(Int::of_limb(&a.unsigned_abs(), a < 0), b.get()) }
    fn ui_kronecker(a: u64, b: Z) -> i32 { symbol(Int::of_limb(&a, false), b.get()) }
}

/// # Safety
/// `place` is writable, and `a` and `b` are live.
#[inline]
pub unsafe fn common_divisor(place: impl Place, a: Int, b: Int) -> Int {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match *b.limbs() {
        [] => place.set(a.abs()),
        [1] => place.set_limb(1, false),
        [limb] => place.set_limb(limbs::gcd_with_limb(a.limbs(), limb), false),
        _ => place.fill(b.len(), [a, b], |out| {
            let len = limbs::gcd(&Host, out, a.limbs(), b.limbs());
            Int::new(out.as_ptr(), len, false)
        }),
    }
}

/// `a / divisor`, for a divisor that is often 1.
///
/// # Safety
/// `a` and `divisor` are live.
#[inline(always)]
pub unsafe fn cancelled(arena: &Arena, a: Int, divisor: Int) -> Int {
    match divisor.is_one() {
        true => a,
        false => exact_quotient(arena, a, divisor),
    }
}

/// # Safety
/// `r` is writable, and `a` and `b` are live.
unsafe fn common_multiple(r: &Mpz, a: Int, b: Int) {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    match *b.limbs() {
        [] => r.keep(b),
        [limb] => multiple(r, a, limb / limbs::gcd_with_limb(a.limbs(), limb), false),
        _ => Arena::with(|arena| product(r, a, cancelled(arena, b, common_divisor(arena, a, b)))),
    };
}

/// Sets the gcd and the cofactors of `a` and `b`, or those of them that are wanted.
///
/// # Safety
/// The outputs are writable and distinct, and `a` and `b` are live.
unsafe fn cofactors(outputs: [Option<&Mpz>; 3], a: Int, b: Int) {
    let set = |values: [Int; 3]| {
        for (output, value) in outputs.into_iter().zip(values) {
            output.map(|output| output.set(value));
        }
    };
    let sign = |number: Int| Int {
        size: number.size.signum(),
        ..Int::ONE
    };
    match (a.is_zero(), b.is_zero()) {
        (true, _) => set([b.abs(), Int::ZERO, sign(b)]),
        (_, true) => set([a.abs(), sign(a), Int::ZERO]),
        _ => limbs::with_cofactors(&Host, (a.limbs(), b.limbs()), |found| {
            let x = Int::of(found.x, found.odd != a.is_negative());
            let y = Int::of(found.y, found.odd == b.is_negative());
            set([Int::of(found.gcd, false), x, y]);
        }),
    }
}

/// The inverse from 0 up, if there is one.
///
/// # Safety
/// `a` and `modulus` are live.
#[inline]
pub unsafe fn inverse(arena: &Arena, a: Int, modulus: Int) -> Option<Int> {
    let out = arena.limbs(nonzero(modulus.len() as u64) as usize);
    let exists = match *modulus.limbs() {
        [limb @ 2..=u64::MAX] => {
            let found = Bezout::of_limbs(limb, limbs::remainder_by_limb(a.limbs(), limb));
            out[0] = if found.odd { found.y } else { limb - found.y };
            found.gcd == 1
        }
        _ => run(|cx| gcd::inverse(cx, out, a.limbs(), modulus.limbs())),
    };
    if exists && a.is_negative() && !modulus.abs().is_one() {
        Kernels::active().sub_from(out, modulus.limbs());
    }
    exists.then(|| Int::of(out, false))
}

/// # Safety
/// `a` and `b` are live.
unsafe fn symbol(a: Int, b: Int) -> i32 {
    #[inline(never)]
    fn long(a: &[u64], b: &[u64]) -> i32 {
        run(|cx| gcd::jacobi(cx, a, b))
    }
    let (factor, a, b) = gcd::kronecker_as_jacobi(a.signed(), b.signed());
    factor * gcd::short_jacobi(Kernels::active(), a, b).unwrap_or_else(|| long(a, b))
}
