//! The functions on arrays of limbs. Those for cryptography are left out on purpose.

use std::slice::{from_raw_parts, from_raw_parts_mut};

use digits::kernels::slices;
use digits::limbs::roots;
use gmp_shared::limbs::{self, store};
use gmp_shared::mpn;
use gmp_shared::passes::{self, bitwise};

use crate::export::*;
use crate::int::compare_limbs;
use crate::memory::{Arena, Host, run};
use crate::mpz::division::nonzero;

export! { "__gmpn_"
    fn add_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) -> Limb {
        passes::add_n(r, a, false, b, len)
    }
    fn sub_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) -> Limb {
        passes::add_n(r, a, true, b, len)
    }
    fn add_1(r: LimbsOut, a: Limbs, len: Len, b: Limb) -> Limb {
        passes::add_limb(r, a, len, false, b)
    }
    fn sub_1(r: LimbsOut, a: Limbs, len: Len, b: Limb) -> Limb {
        passes::add_limb(r, a, len, true, b)
    }
    fn add(r: LimbsOut, a: Limbs, a_len: Len, b: Limbs, b_len: Len) -> Limb {
        passes::add(r, (a, a_len), false, (b, b_len))
    }
    fn sub(r: LimbsOut, a: Limbs, a_len: Len, b: Limbs, b_len: Len) -> Limb {
        passes::add(r, (a, a_len), true, (b, b_len))
    }
    fn neg(r: LimbsOut, a: Limbs, len: Len) -> Limb { passes::negate(r, a, len).into() }

    fn mul(r: LimbsOut, a: Limbs, a_len: Len, b: Limbs, b_len: Len) -> Limb {
        mpn::mul(&Host, r, (a, a_len), (b, b_len))
    }
    fn mul_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { mpn::mul_n(&Host, r, [a, b], len) }
    fn sqr(r: LimbsOut, a: Limbs, len: Len) { mpn::mul_n(&Host, r, [a, a], len) }
    fn mul_1(r: LimbsOut, a: Limbs, len: Len, b: Limb) -> Limb { passes::mul_limb(r, a, len, b) }
    fn addmul_1(r: LimbsOut, a: Limbs, len: Len, b: Limb) -> Limb {
        passes::add_mul_limb::<false>(r, a, len, b)
    }
    fn submul_1(r: LimbsOut, a: Limbs, len: Len, b: Limb) -> Limb {
        passes::add_mul_limb::<true>(r, a, len, b)
    }

    fn tdiv_qr(
        q: LimbsOut,
        r: LimbsOut,
        _fraction_len: Len,
        a: Limbs,
        a_len: Len,
        d: Limbs,
        d_len: Len,
    ) {
        mpn::divide(&Host, (q, Some(r)), (a, a_len), (d, d_len))
    }
    fn divrem(
        q: LimbsOut,
        fraction_len: Len,
        a: LimbsOut,
        a_len: Len,
        d: Limbs,
        d_len: Len,
    ) -> Limb {
        Arena::with(|arena| {
            let len = fraction_len + a_len;
            let (scaled, quotient) = (arena.limbs(len), arena.limbs(len - d_len + 1));
            scaled[..fraction_len].fill(0);
            scaled[fraction_len..].copy_from_slice(from_raw_parts(a, a_len));
            mpn::divide(
                &Host,
                (quotient.as_mut_ptr(), Some(a)),
                (scaled.as_ptr(), len),
                (d, d_len),
            );
            store(q, &quotient[..len - d_len]);
            quotient[len - d_len]
        })
    }
    fn divrem_1(q: LimbsOut, fraction_len: Len, a: Limbs, len: Len, d: Limb) -> Limb {
        divide_with_fraction(q, fraction_len, (a, len), nonzero(d))
    }
    fn divmod_1(q: LimbsOut, a: Limbs, len: Len, d: Limb) -> Limb {
        passes::divide_limb(q, a, len, nonzero(d))
    }
    fn mod_1(a: Limbs, len: Len, d: Limb) -> Limb {
        limbs::remainder_by_limb(from_raw_parts(a, len), nonzero(d))
    }
    fn divexact_1(q: LimbsOut, a: Limbs, len: Len, d: Limb) {
        passes::divide_limb_exactly(q, a, len, nonzero(d))
    }
    fn divexact_by3(q: LimbsOut, a: Limbs, len: Len) -> Limb {
        passes::divide_by_three(q, a, len, 0)
    }
    fn divexact_by3c(q: LimbsOut, a: Limbs, len: Len, owed: Limb) -> Limb {
        passes::divide_by_three(q, a, len, owed)
    }
    // The manual leaves this out, and Zarith calls it. The quotient has `a_len - d_len + 1` limbs.
    fn divexact(q: LimbsOut, a: Limbs, a_len: Len, d: Limbs, d_len: Len) {
        Arena::with(|arena| {
            let quotient = arena.limbs(a_len - d_len + 1);
            limbs::exact_quotient(
                &Host,
                quotient,
                from_raw_parts(a, a_len),
                from_raw_parts(d, d_len),
            );
            store(q, quotient);
        })
    }

    fn gcd(r: LimbsOut, a: LimbsOut, a_len: Len, b: LimbsOut, b_len: Len) -> Len {
        mpn::gcd(&Host, r, (a, a_len), (b, b_len))
    }
    fn gcd_1(a: Limbs, len: Len, b: Limb) -> Limb {
        limbs::gcd_with_limb(from_raw_parts(a, len), b)
    }
    fn gcdext(
        gcd: LimbsOut,
        s: LimbsOut,
        s_size: *mut Size,
        a: LimbsOut,
        a_len: Len,
        b: LimbsOut,
        b_len: Len,
    ) -> Len {
        let len;
        (len, *s_size) = mpn::gcdext(&Host, (gcd, s), (a, a_len), (b, b_len));
        len
    }
    fn sqrtrem(root: LimbsOut, rest: LimbsOut, a: Limbs, len: Len) -> Len {
        square_root(from_raw_parts_mut(root, len.div_ceil(2)), rest, (a, len))
    }
    fn perfect_square_p(a: Limbs, len: Len) -> i32 {
        is_square(slices::trim(from_raw_parts(a, len))).into()
    }

    fn lshift(r: LimbsOut, a: Limbs, len: Len, bits: u32) -> Limb { passes::shl(r, a, len, bits) }
    fn rshift(r: LimbsOut, a: Limbs, len: Len, bits: u32) -> Limb { passes::shr(r, a, len, bits) }
    fn cmp(a: Limbs, b: Limbs, len: Len) -> i32 { compare_limbs(a, b, len) as i32 }
    fn zero_p(a: Limbs, len: Len) -> i32 { slices::trim(from_raw_parts(a, len)).is_empty().into() }
    fn scan0(a: Limbs, start: Bits) -> Bits { scan(a, start, Limb::MAX) }
    fn scan1(a: Limbs, start: Bits) -> Bits { scan(a, start, 0) }
    fn popcount(a: Limbs, len: Len) -> Bits { limbs::count_ones(from_raw_parts(a, len), None) }
    fn hamdist(a: Limbs, b: Limbs, len: Len) -> Bits {
        limbs::count_ones(from_raw_parts(a, len), Some(from_raw_parts(b, len)))
    }

    fn and_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| a & b) }
    fn ior_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| a | b) }
    fn xor_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| a ^ b) }
    fn andn_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| a & !b) }
    fn iorn_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| a | !b) }
    fn nand_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| !(a & b)) }
    fn nior_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| !(a | b)) }
    fn xnor_n(r: LimbsOut, a: Limbs, b: Limbs, len: Len) { bitwise(r, a, b, len, |a, b| !(a ^ b)) }
    fn com(r: LimbsOut, a: Limbs, len: Len) { bitwise(r, a, a, len, |a, _| !a) }
    fn copyi(r: LimbsOut, a: Limbs, len: Len) { passes::copy(r, a, len) }
    fn copyd(r: LimbsOut, a: Limbs, len: Len) { passes::copy(r, a, len) }
    fn zero(r: LimbsOut, len: Len) { passes::zero(r, len) }
}

/// # Safety
/// `a` has `len` limbs, `q` has room for `zeros + len`, and `d` is not 0. If they overlap, `a`
/// starts `zeros` limbs above `q`.
#[inline(always)]
unsafe fn divide_with_fraction(q: *mut u64, zeros: usize, (a, len): mpn::Operand, d: u64) -> u64 {
    if zeros == 0 {
        return passes::divide_limb(q, a, len, d);
    }
    passes::copy(q.add(zeros), a, len);
    passes::zero(q, zeros);
    passes::divide_limb(q, q, zeros + len, d)
}

/// Returns the length of the remainder, which is stored unless `rest` is null. It may be `a`.
///
/// # Safety
/// `a` has `len` limbs, and the top one is not zero. `root` has half as many, rounded up, apart
/// from both others. `rest` is null or has room for `len`.
unsafe fn square_root(root: &mut [u64], rest: *mut u64, (a, len): mpn::Operand) -> usize {
    // As a parameter, a slice would promise that nothing writes to it during the call.
    let a = from_raw_parts(a, len);
    let finish = |left: &[u64]| match rest.is_null() {
        true => slices::trim(left).len(),
        false => store(rest, slices::trim(left)),
    };
    if let Some(value) = slices::to_u128(a) {
        root[0] = roots::small_sqrt(value);
        return finish(&slices::split(value - slices::wide(root[0], root[0])));
    }
    run(|cx| {
        // Without the remainder, a root takes less time, and few numbers look like squares.
        if rest.is_null() && roots::quick_is_square(a) == Some(false) {
            return roots::sqrt(cx, root, a).map(|()| 1);
        }
        let mut left = cx.take(root.len() + 1)?;
        roots::sqrt_rem(cx, root, &mut left, a)?;
        Ok(finish(&left))
    })
}

#[inline]
pub fn is_square(a: &[u64]) -> bool {
    #[inline(never)]
    fn long(a: &[u64]) -> bool {
        run(|cx| roots::is_square(cx, a))
    }
    roots::quick_is_square(a).unwrap_or_else(|| long(a))
}

/// The first bit from `start` up that differs from those of `other`. The array has no stated end.
///
/// # Safety
/// The array reaches from the limb of `start` to such a bit.
#[inline(always)]
unsafe fn scan(a: *const u64, start: u64, other: u64) -> u64 {
    let mut index = start / 64;
    let mut found = (*a.add(index as usize) ^ other) & u64::MAX << (start % 64);
    while found == 0 {
        index += 1;
        found = *a.add(index as usize) ^ other;
    }
    64 * index + u64::from(found.trailing_zeros())
}
