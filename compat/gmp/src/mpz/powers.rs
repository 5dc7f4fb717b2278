//! Powers and roots.

use std::mem::MaybeUninit;
use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::kernels::{Kernels, slices};
use digits::limbs::{modular, power, roots};
use gmp_shared::host::arithmetic_fault;
use gmp_shared::limbs;

use super::arithmetic::{sum, sum_with_limb};
use super::division::nonzero;
use super::gcd::inverse;
use super::shifts::shl;
use crate::export::*;
use crate::int::{Int, Mpz, Place};
use crate::memory::{Arena, Host, overflow, run};
use crate::mpn;

export! { "__gmpz_"
    fn pow_ui(r: ZOut, base: Z, exponent: u64) { raise(r, base.get(), exponent); }
    fn ui_pow_ui(r: ZOut, base: u64, exponent: u64) {
        raise(r, Int::of_limb(&base, false), exponent);
    }
    fn powm(r: ZOut, base: Z, exponent: Z, modulus: Z) {
        let (base, exponent, modulus) = (base.get(), exponent.get(), modulus.get());
        if !exponent.is_negative() {
            return modular_power(r, base, exponent, modulus);
        }
        Arena::with(|arena| {
            let base = inverse(arena, base, modulus).unwrap_or_else(|| arithmetic_fault());
            modular_power(r, base, exponent, modulus)
        })
    }
    fn powm_ui(r: ZOut, base: Z, exponent: u64, modulus: Z) {
        modular_power(r, base.get(), Int::of_limb(&exponent, false), modulus.get())
    }
    fn powm_sec(r: ZOut, base: Z, exponent: Z, modulus: Z) {
        secret_power(r, base.get(), exponent.get(), modulus.get())
    }

    fn sqrt(r: ZOut, a: Z) { square_root(r, a.get()) }
    fn sqrtrem(r: ZOut, rest: ZOut, a: Z) {
        // The manual leaves it open what one variable for both gets. In GMP it is the remainder.
        match std::ptr::eq(r, rest) {
            true => Arena::with(|arena| square_root_and_rest(arena, rest, a.get())),
            false => square_root_and_rest(r, rest, a.get()),
        };
    }
    fn root(r: Option<ZOut>, a: Z, degree: u64) -> i32 { any_root(r, None, a.get(), degree).into() }
    fn rootrem(r: Option<ZOut>, rest: ZOut, a: Z, degree: u64) {
        any_root(r, Some(rest), a.get(), degree);
    }
    fn perfect_square_p(a: Z) -> i32 {
        (!a.get().is_negative() && mpn::is_square(a.get().limbs())).into()
    }
}

/// # Safety
/// `place` is writable, and `base` is live.
unsafe fn raise(place: impl Place, base: Int, exponent: u64) -> Int {
    let negative = base.is_negative() && exponent % 2 == 1;
    match (base.limbs(), exponent.saturating_mul(base.bits())) {
        _ if exponent == 0 => place.set_limb(1, false),
        ([] | [1], _) => place.set(base.with_sign(negative)),
        (&[limb], ..=64) => place.set_limb(limb.wrapping_pow(exponent as u32), negative),
        (&[limb], ..=128) => {
            place.set_pair(u128::from(limb).wrapping_pow(exponent as u32), negative)
        }
        (&[limb], _) if limb.is_power_of_two() => {
            let bits = exponent.saturating_mul(limb.ilog2().into());
            shl(place, Int::ONE.with_sign(negative), bits)
        }
        (limbs, ..=SHORT_POWER_BITS) => {
            let mut rooms = MaybeUninit::uninit();
            place.set(short_power(&mut rooms, limbs, exponent).with_sign(negative))
        }
        (limbs, _) => {
            let len = power::power_len(limbs, exponent).unwrap_or_else(|_| overflow());
            place.fill(len, [base], |out| {
                run(|cx| power::power(cx, out, limbs, exponent));
                Int::of(out, negative)
            })
        }
    }
}

/// Up to this, the factors of a power have routines of their own, and planning it does not pay.
const SHORT_POWER_BITS: u64 = 2048;

/// The power, in one of two rooms that take the products in turn.
///
/// # Safety
/// `base` is trimmed and above 1, and `exponent` is not 0. Its product with the bits of `base` is
/// at most [`SHORT_POWER_BITS`].
#[inline(always)]
unsafe fn short_power(rooms: &mut MaybeUninit<[[u64; 34]; 2]>, base: &[u64], exponent: u64) -> Int {
    let mut out = rooms.as_mut_ptr().cast::<u64>();
    let (mut spare, mut steps, mut power) = (out.add(34), exponent.ilog2(), base);
    if let [limb] = *base {
        // The top bits of the exponent give a power that fits a limb.
        let most = (64 / slices::bits(base) as u32).ilog2();
        steps = (steps + 1).saturating_sub(most.max(1));
        *spare = limb.wrapping_pow((exponent >> steps) as u32);
        power = from_raw_parts(spare, 1);
    }
    let mut times = |a: &[u64], b: &[u64]| {
        let product = from_raw_parts_mut(out, a.len() + b.len());
        limbs::mul(&Host, product, a, b);
        (out, spare) = (spare, out);
        &product[..product.len() - usize::from(product[product.len() - 1] == 0)]
    };
    for step in (0..steps).rev() {
        power = times(power, power);
        if exponent >> step & 1 == 1 {
            power = times(power, base);
        }
    }
    Int::new(power.as_ptr(), power.len(), false)
}

/// It takes the magnitude of the exponent.
///
/// # Safety
/// `r` is writable, and the three operands are live.
unsafe fn modular_power(r: &Mpz, base: Int, exponent: Int, modulus: Int) {
    let len = nonzero(modulus.len() as u64) as usize;
    r.fill(len, [base, exponent, modulus], |out| {
        let operands = (base.limbs(), exponent.limbs());
        limbs::modular_power(&Host, out, operands, modulus.limbs());
        if base.is_negative() && exponent.limb(0) % 2 == 1 && !slices::trim(out).is_empty() {
            Kernels::active().sub_from(out, modulus.limbs());
        }
        Int::of(out, false)
    });
}

/// It branches on signs and lengths, and on the lowest bit of the modulus. Nothing here looks at
/// the length of the result, which is secret too.
///
/// # Safety
/// `r` is writable, and the three operands are live.
unsafe fn secret_power(r: &Mpz, base: Int, exponent: Int, modulus: Int) {
    if modulus.limb(0).is_multiple_of(2) || exponent.is_negative() {
        arithmetic_fault();
    }
    let exponent = if exponent.is_zero() {
        &[0]
    } else {
        exponent.limbs()
    };
    Arena::with(|arena| {
        let out = arena.limbs(modulus.len());
        let len =
            run(|cx| modular::secret_power(cx, out, base.signed(), exponent, modulus.limbs()));
        r.set(Int::new(out.as_ptr(), out.len(), false));
        r.size.set(len as i32);
    });
}

/// # Safety
/// That of [`Int::limbs`].
#[inline(always)]
unsafe fn radicand<'a>(a: Int) -> &'a [u64] {
    if a.is_negative() {
        arithmetic_fault();
    }
    a.limbs()
}

/// # Safety
/// `r` is writable, and `a` is live.
unsafe fn square_root(r: &Mpz, a: Int) {
    match slices::to_u128(radicand(a)) {
        Some(value) => r.set_limb(roots::small_sqrt(value), false),
        None => r.fill(a.len().div_ceil(2), [a], |out| {
            run(|cx| roots::sqrt(cx, out, a.limbs()));
            Int::of(out, false)
        }),
    };
}

/// Returns the root and the remainder.
///
/// # Safety
/// `r` and `rest` are writable and not one variable, and `a` is live.
unsafe fn square_root_and_rest(r: impl Place, rest: impl Place, a: Int) -> (Int, Int) {
    if let Some(value) = slices::to_u128(radicand(a)) {
        let root = roots::small_sqrt(value);
        let left = value - slices::wide(root, root);
        return (r.set_limb(root, false), rest.set_pair(left, false));
    }
    let mut left = Int::ZERO;
    let root = r.fill(a.len().div_ceil(2), [a], |root| {
        left = rest.fill(root.len() + 1, [a], |rest| {
            run(|cx| roots::sqrt_rem(cx, root, rest, a.limbs()));
            Int::of(rest, false)
        });
        Int::of(root, false)
    });
    (root, left)
}

/// Returns whether the root is exact.
///
/// # Safety
/// `r` and `rest` are writable, and `a` is live.
unsafe fn any_root(r: Option<&Mpz>, rest: Option<&Mpz>, a: Int, degree: u64) -> bool {
    if degree == 0 || a.is_negative() && degree.is_multiple_of(2) {
        arithmetic_fault();
    }
    Arena::with(|arena| {
        let (root, left) = match u32::try_from(degree) {
            _ if degree == 1 || a.is_zero() => (a, Int::ZERO),
            _ if a.bits() <= degree => (Int::ONE, sum_with_limb(arena, a.abs(), 1, true)),
            Ok(2) => square_root_and_rest(arena, arena, a),
            Ok(degree) => {
                let root = arena.limbs(roots::root_len(a.limbs(), degree));
                if rest.is_none() {
                    // The lowest limb shows of nearly every root that it is not exact.
                    run(|cx| roots::root(cx, root, a.limbs(), degree));
                    let value = Int::of(root, a.is_negative());
                    let is_exact = root[0].wrapping_pow(degree) == a.limb(0)
                        && raise(arena, value, degree.into()).compare(a).is_eq();
                    r.map(|r| r.set(value));
                    return is_exact;
                }
                let left = arena.limbs(a.len());
                run(|cx| roots::root_rem(cx, root, left, a.limbs(), degree));
                (Int::of(root, false), Int::of(left, false))
            }
            // No variable has `2^37` bits, so this root has at most 32, to be found one by one.
            Err(_) => {
                let fits = |root: u64| !run(|cx| power::exceeds(cx, &[root], degree, a.limbs()));
                let bits = (0..a.bits().div_ceil(degree)).map(|bit| 1 << bit);
                let root = bits.rfold(0, |root, bit| root | (bit * u64::from(fits(root | bit))));
                let root = arena.set_limb(root, false);
                (root, sum(arena, a.abs(), -raise(arena, root, degree)))
            }
        };
        r.map(|r| r.set(root.with_sign(a.is_negative())));
        rest.map(|rest| rest.set(left.with_sign(a.is_negative())));
        left.is_zero()
    })
}
