//! Products, quotients and remainders by powers of two.

use std::slice::from_raw_parts;

use digits::limbs::bits::has_one_below;
use gmp_shared::passes;

use super::arithmetic::topped;
use super::division::Round::{self, Ceiling, Floor, Truncate};
use super::limbs_for;
use crate::export::*;
use crate::int::{Int, Place};
use crate::memory::Arena;

export! { "__gmpz_"
    fn mul_2exp(r: ZOut, a: Z, bits: Bits) { shl(r, a.get(), bits); }
    fn tdiv_q_2exp(q: ZOut, a: Z, bits: Bits) { shr(q, a.get(), bits, Truncate); }
    fn fdiv_q_2exp(q: ZOut, a: Z, bits: Bits) { shr(q, a.get(), bits, Floor); }
    fn cdiv_q_2exp(q: ZOut, a: Z, bits: Bits) { shr(q, a.get(), bits, Ceiling); }
    fn tdiv_r_2exp(r: ZOut, a: Z, bits: Bits) { low_bits(r, a.get(), bits, Truncate); }
    fn fdiv_r_2exp(r: ZOut, a: Z, bits: Bits) { low_bits(r, a.get(), bits, Floor); }
    fn cdiv_r_2exp(r: ZOut, a: Z, bits: Bits) { low_bits(r, a.get(), bits, Ceiling); }
    fn divisible_2exp_p(a: Z, bits: Bits) -> i32 {
        (a.get().is_zero() || a.get().twos() >= bits).into()
    }
    fn congruent_2exp_p(a: Z, b: Z, bits: Bits) -> i32 {
        are_congruent(a.get(), b.get(), bits).into()
    }
}

/// # Safety
/// `place` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn shl(place: impl Place, a: Int, bits: u64) -> Int {
    if a.is_zero() {
        return place.keep(a);
    }
    let (len, zeros, bits) = (a.len(), (bits / 64) as usize, (bits % 64) as u32);
    let (out, [a]) = place.room(zeros + len + 1, [a]);
    let top = match bits {
        0 => (passes::copy(out.add(zeros), a.start, len), 0).1,
        _ => passes::shl(out.add(zeros), a.start, len, bits),
    };
    passes::zero(out, zeros);
    place.keep(topped(out, zeros + len, top, a.is_negative()))
}

/// # Safety
/// `place` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn shr(place: impl Place, a: Int, bits: u64, round: Round) -> Int {
    let (skipped, negative) = ((bits / 64) as usize, a.is_negative());
    let away = round.is_away(negative) && !a.is_zero() && has_one_below(a.limbs(), bits);
    let len @ 1.. = a.len().saturating_sub(skipped) else {
        return place.set_limb(away.into(), negative);
    };
    let (out, [a]) = place.room(len + usize::from(away), [a]);
    match (bits % 64) as u32 {
        0 => passes::copy(out, a.start.add(skipped), len),
        bits => _ = passes::shr(out, a.start.add(skipped), len, bits),
    }
    let len = len - usize::from(*out.add(len - 1) == 0);
    place.keep(match away {
        true => topped(
            out,
            len,
            passes::add_limb(out, out, len, false, 1),
            negative,
        ),
        false => Int::new(out, len, negative),
    })
}

/// The remainder of [`shr`].
///
/// # Safety
/// `place` is writable, and `a` is live.
#[inline(always)]
pub unsafe fn low_bits(place: impl Place, a: Int, bits: u64, round: Round) -> Int {
    let (whole_len, negative) = (limbs_for(bits), a.is_negative());
    let (kept, away) = (
        a.len().min(whole_len),
        round.is_away(negative) && !a.is_zero(),
    );
    let len = if away { whole_len } else { kept };
    let (out, [a]) = place.room(len, [a]);
    if away {
        // If it has fewer limbs than the result, all are kept, and so they borrow.
        passes::negate(out, a.start, kept);
        (kept..len).for_each(|index| *out.add(index) = u64::MAX);
    } else if !std::ptr::eq(out, a.start) {
        passes::copy(out, a.start, kept);
    }
    if len == whole_len && len != 0 {
        *out.add(len - 1) &= u64::MAX >> (bits.wrapping_neg() % 64);
    }
    place.keep(Int::of(from_raw_parts(out, len), negative != away))
}

/// # Safety
/// `a` and `b` are live.
#[inline(always)]
unsafe fn are_congruent(a: Int, b: Int, bits: u64) -> bool {
    /// # Safety
    /// That of the function around it.
    #[inline(never)]
    unsafe fn long(a: Int, b: Int, bits: u64) -> bool {
        // The difference has at most one bit more than the longer.
        let bits = bits.min(a.bits().max(b.bits()) + 1);
        Arena::with(|arena| {
            let [a, b] = [a, b].map(|number| low_bits(arena, number, bits, Floor));
            a.compare(b).is_eq()
        })
    }
    let low = |it: Int| it.limb(0).wrapping_mul(it.size.signum() as u64);
    match low(a) ^ low(b) {
        0 => long(a, b, bits),
        different => u64::from(different.trailing_zeros()) >= bits,
    }
}
