//! Division, with each rounding.

use digits::kernels::{Kernels, slices};
use digits::limbs::division;
use gmp_shared::host::arithmetic_fault;
use gmp_shared::{limbs, passes};

use super::arithmetic::sum;
use super::shifts::shr;
use crate::export::*;
use crate::int::{Int, Mpz, Place, compare_limbs};
use crate::memory::{Arena, Host, run};
use Round::{Ceiling, Floor, Truncate};

export! { "__gmpz_"
    fn tdiv_q(q: ZOut, a: Z, d: Z) { truncated(q, a.get(), d.get()); }
    fn fdiv_q(q: ZOut, a: Z, d: Z) { quotient(q, a.get(), d.get(), Floor) }
    fn cdiv_q(q: ZOut, a: Z, d: Z) { quotient(q, a.get(), d.get(), Ceiling) }
    fn tdiv_r(r: ZOut, a: Z, d: Z) { remainder(r, a.get(), d.get(), Truncate); }
    fn fdiv_r(r: ZOut, a: Z, d: Z) { remainder(r, a.get(), d.get(), Floor); }
    fn cdiv_r(r: ZOut, a: Z, d: Z) { remainder(r, a.get(), d.get(), Ceiling); }
    fn mod(r: ZOut, a: Z, d: Z) { remainder(r, a.get(), d.get().abs(), Floor); }
    fn tdiv_qr(q: ZOut, r: ZOut, a: Z, d: Z) { both(q, r, a.get(), d.get(), Truncate) }
    fn fdiv_qr(q: ZOut, r: ZOut, a: Z, d: Z) { both(q, r, a.get(), d.get(), Floor) }
    fn cdiv_qr(q: ZOut, r: ZOut, a: Z, d: Z) { both(q, r, a.get(), d.get(), Ceiling) }

    fn tdiv_q_ui(q: ZOut, a: Z, d: u64) -> u64 { by_ui(Some(q), None, a.get(), d, Truncate) }
    fn fdiv_q_ui(q: ZOut, a: Z, d: u64) -> u64 { by_ui(Some(q), None, a.get(), d, Floor) }
    fn cdiv_q_ui(q: ZOut, a: Z, d: u64) -> u64 { by_ui(Some(q), None, a.get(), d, Ceiling) }
    fn tdiv_r_ui(r: ZOut, a: Z, d: u64) -> u64 { by_ui(None, Some(r), a.get(), d, Truncate) }
    fn fdiv_r_ui(r: ZOut, a: Z, d: u64) -> u64 { by_ui(None, Some(r), a.get(), d, Floor) }
    fn cdiv_r_ui(r: ZOut, a: Z, d: u64) -> u64 { by_ui(None, Some(r), a.get(), d, Ceiling) }
    fn tdiv_qr_ui(q: ZOut, r: ZOut, a: Z, d: u64) -> u64 {
        by_ui(Some(q), Some(r), a.get(), d, Truncate)
    }
    fn fdiv_qr_ui(q: ZOut, r: ZOut, a: Z, d: u64) -> u64 {
        by_ui(Some(q), Some(r), a.get(), d, Floor)
    }
    fn cdiv_qr_ui(q: ZOut, r: ZOut, a: Z, d: u64) -> u64 {
        by_ui(Some(q), Some(r), a.get(), d, Ceiling)
    }
    fn tdiv_ui(a: Z, d: u64) -> u64 { by_ui(None, None, a.get(), d, Truncate) }
    fn fdiv_ui(a: Z, d: u64) -> u64 { by_ui(None, None, a.get(), d, Floor) }
    fn cdiv_ui(a: Z, d: u64) -> u64 { by_ui(None, None, a.get(), d, Ceiling) }

    fn divexact(q: ZOut, a: Z, d: Z) { exact_quotient(q, a.get(), d.get()); }
    fn divexact_ui(q: ZOut, a: Z, d: u64) { exact_quotient_by_limb(q, a.get(), d, false); }
    fn divisible_p(a: Z, d: Z) -> i32 { is_multiple(a.get(), d.get()).into() }
    fn divisible_ui_p(a: Z, d: u64) -> i32 { is_multiple(a.get(), Int::of_limb(&d, false)).into() }
    fn congruent_p(a: Z, b: Z, d: Z) -> i32 {
        Arena::with(|arena| is_multiple(sum(arena, a.get(), -b.get()), d.get())).into()
    }
    fn congruent_ui_p(a: Z, b: u64, d: u64) -> i32 {
        match d {
            0 => a.get().compare(Int::of_limb(&b, false)).is_eq().into(),
            _ => (by_ui(None, None, a.get(), d, Floor) == if b < d { b } else { b % d }).into(),
        }
    }
}

#[derive(Clone, Copy)]
pub enum Round {
    Truncate,
    Floor,
    Ceiling,
}

impl Round {
    /// Whether it takes a number of this sign away from zero.
    #[inline(always)]
    pub fn is_away(self, negative: bool) -> bool {
        match self {
            Truncate => false,
            Floor => negative,
            Ceiling => !negative,
        }
    }
}

#[inline(always)]
pub fn nonzero(divisor: u64) -> u64 {
    if divisor == 0 {
        arithmetic_fault();
    }
    divisor
}

/// A remainder of one limb, and whether it is negative.
type Rest = (u64, bool);

#[inline(always)]
fn rounded_rest(rest: u64, a: Int, divisor: u64, away: bool) -> Rest {
    match away && rest != 0 {
        true => (divisor - rest, !a.is_negative()),
        false => (rest, a.is_negative()),
    }
}

/// Divides by a limb with a sign.
///
/// # Safety
/// `q` is writable, and `a` is live.
#[inline(always)]
unsafe fn by_limb(q: impl Place, a: Int, (divisor, minus): Rest, round: Round) -> (Int, Rest) {
    let (divisor, len, negative) = (nonzero(divisor), a.len(), a.is_negative() != minus);
    let (out, [a]) = q.room(len, [a]);
    let rest = passes::divide_limb(out, a.start, len, divisor);
    let away = round.is_away(negative);
    if away && rest != 0 {
        // The divisor is at least 2, so there is no carry.
        passes::add_limb(out, out, len, false, 1);
    }
    let len = len - usize::from(len != 0 && *out.add(len - 1) == 0);
    let quotient = q.keep(Int::new(out, len, negative));
    (quotient, rounded_rest(rest, a, divisor, away))
}

/// # Safety
/// `a` is live.
#[inline(always)]
unsafe fn rest_by_limb(a: Int, (divisor, minus): Rest, round: Round) -> Rest {
    let rest = limbs::remainder_by_limb(a.limbs(), nonzero(divisor));
    rounded_rest(rest, a, divisor, round.is_away(a.is_negative() != minus))
}

/// # Safety
/// `q` and `r` are writable and distinct, and `a` is live.
#[inline(always)]
unsafe fn by_ui(q: Option<&Mpz>, r: Option<&Mpz>, a: Int, divisor: u64, round: Round) -> u64 {
    let (rest, negative) = match q {
        Some(q) => by_limb(q, a, (divisor, false), round).1,
        None => rest_by_limb(a, (divisor, false), round),
    };
    r.map(|r| r.set_limb(rest, negative));
    rest
}

/// The quotient, rounded towards zero.
///
/// # Safety
/// `q` is writable, and `a` and `d` are live.
#[inline(always)]
pub unsafe fn truncated(q: impl Place, a: Int, d: Int) -> Int {
    if d.len() <= 1 {
        return by_limb(q, a, (d.limb(0), d.is_negative()), Truncate).0;
    }
    if a.len() < d.len() {
        return q.keep(Int::ZERO);
    }
    q.fill(a.len() - d.len() + 1, [a, d], |out| {
        limbs::quotient(&Host, out, a.limbs(), d.limbs());
        Int::of(out, a.signs_differ(d))
    })
}

/// # Safety
/// `q` is writable, and `a` and `d` are live.
#[inline(always)]
unsafe fn quotient(q: &Mpz, a: Int, d: Int, round: Round) {
    match round.is_away(a.signs_differ(d)) {
        true => Arena::with(|arena| both(q, arena, a, d, round)),
        false => _ = truncated(q, a, d),
    }
}

/// The signed remainder of `a`, from that of the magnitudes, which is as long as the divisor.
///
/// # Safety
/// `d` is live, and apart from `rest`.
#[inline(always)]
unsafe fn rounded(rest: &mut [u64], a: Int, d: Int, away: bool) -> Int {
    let value = Int::of(rest, a.is_negative());
    if !away || value.is_zero() {
        return value;
    }
    Kernels::active().sub_from(rest, d.limbs());
    Int::of(rest, !a.is_negative())
}

/// # Safety
/// `r` is writable, and `a` and `d` are live.
#[inline(always)]
pub unsafe fn remainder(r: impl Place, a: Int, d: Int, round: Round) -> Int {
    if d.len() <= 1 {
        let (rest, negative) = rest_by_limb(a, (d.limb(0), d.is_negative()), round);
        return r.set_limb(rest, negative);
    }
    long_remainder(r, a, d, round.is_away(a.signs_differ(d)))
}

/// # Safety
/// `r` is writable, and `a` and `d` are live. `d` is not zero.
#[inline(never)]
unsafe fn long_remainder(r: impl Place, a: Int, d: Int, away: bool) -> Int {
    if a.len() < d.len() {
        return match away && !a.is_zero() {
            true => sum(r, a, d.with_sign(!a.is_negative())),
            false => r.set(a),
        };
    }
    r.fill(d.len(), [a, d], |rest| {
        limbs::remainder(&Host, rest, a.limbs(), d.limbs());
        rounded(rest, a, d, away)
    })
}

/// # Safety
/// `q` and `r` are writable and distinct, and `a` and `d` are live.
#[inline(always)]
unsafe fn both(q: &Mpz, r: impl Place, a: Int, d: Int, round: Round) {
    if d.len() <= 1 {
        let (rest, negative) = by_limb(q, a, (d.limb(0), d.is_negative()), round).1;
        r.set_limb(rest, negative);
        return;
    }
    long_both(q, r, a, d, round.is_away(a.signs_differ(d)));
}

/// # Safety
/// That of [`both`], and `d` has two limbs or more.
#[inline(never)]
unsafe fn long_both(q: &Mpz, r: impl Place, a: Int, d: Int, away: bool) {
    let negative = a.signs_differ(d);
    if a.len() < d.len() {
        long_remainder(r, a, d, away);
        q.set_limb((away && !a.is_zero()).into(), negative);
        return;
    }
    // A divisor of two limbs or more may be just above a power of `B`, so the quotient can carry.
    let len = a.len() - d.len() + 1;
    q.fill(len + usize::from(away), [a, d], |out| {
        let rest = r.fill(d.len(), [a, d], |rest| {
            limbs::div_rem(&Host, &mut out[..len], rest, a.limbs(), d.limbs());
            rounded(rest, a, d, away)
        });
        if away {
            out[len] = slices::add_limb(&mut out[..len], (!rest.is_zero()).into());
        }
        Int::of(out, negative)
    });
}

/// # Safety
/// `q` is writable, and `a` is live.
#[inline(always)]
unsafe fn exact_quotient_by_limb(q: impl Place, a: Int, divisor: u64, minus: bool) -> Int {
    let (divisor, len) = (nonzero(divisor), a.len());
    let (out, [a]) = q.room(len, [a]);
    passes::divide_limb_exactly(out, a.start, len, divisor);
    let limbs = std::slice::from_raw_parts(out, len);
    q.keep(Int::of(limbs, a.is_negative() != minus))
}

/// # Safety
/// `q` is writable, and `a` and `d` are live.
#[inline]
pub unsafe fn exact_quotient(q: impl Place, a: Int, d: Int) -> Int {
    if d.len() <= 1 {
        return exact_quotient_by_limb(q, a, d.limb(0), d.is_negative());
    }
    if a.len() < d.len() {
        return q.keep(Int::ZERO);
    }
    q.fill(a.len() - d.len() + 1, [a, d], |out| {
        limbs::exact_quotient(&Host, out, a.limbs(), d.limbs());
        Int::of(out, a.signs_differ(d))
    })
}

/// # Safety
/// `a` and `d` are live.
#[inline(always)]
pub unsafe fn is_multiple(a: Int, d: Int) -> bool {
    #[inline(never)]
    fn long(a: &[u64], divisor: &[u64]) -> bool {
        run(|cx| division::is_multiple(cx, a, divisor))
    }
    match *d.limbs() {
        [limb] => limbs::remainder_by_limb(a.limbs(), limb) == 0,
        [low, ..] if a.limb(0).trailing_zeros() < low.trailing_zeros() => false,
        [1..=u64::MAX, ..] if d.len() <= a.len().min(LONGEST_HENSEL) => odd_part_divides(a, d),
        _ => long(a.limbs(), d.limbs()),
    }
}

/// The most limbs of a divisor for [`odd_part_divides`], whose time is quadratic.
const LONGEST_HENSEL: usize = 64;

/// Hensel's division, which estimates nothing: multiples of the odd part of `d` are added to `a` to
/// clear `k` low limbs. What is above them is more than 0 and less than twice that part, so it is a
/// multiple only if it is the part itself, and its low limbs tell.
///
/// # Safety
/// `a` and `d` are live. `d` is no longer than `a`, and has a lowest limb that is not zero.
#[inline(never)]
unsafe fn odd_part_divides(a: Int, d: Int) -> bool {
    Arena::with(|arena| {
        let (odd, len) = match d.limb(0).trailing_zeros() {
            0 => d.array(),
            twos => shr(arena, d, twos.into(), Truncate).array(),
        };
        let (rest, k) = (arena.limbs(a.len() + 1).as_mut_ptr(), a.len() - len + 1);
        passes::copy(rest, a.start, a.len());
        *rest.add(a.len()) = 0;
        let (inverse, mut carry) = (slices::limb_inverse(*odd).wrapping_neg(), false);
        for row in (0..k).map(|index| rest.add(index)) {
            let top = passes::add_mul_limb::<false>(row, odd, len, (*row).wrapping_mul(inverse));
            (*row.add(len), carry) = (*row.add(len)).carrying_add(top, carry);
        }
        compare_limbs(rest.add(k), odd, len).is_eq()
    })
}
