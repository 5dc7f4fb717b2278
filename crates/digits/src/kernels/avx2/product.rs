//! The base case for AVX2: MULX strips when small, and 48-bit digits in doubles above that.

use core::arch::x86_64::*;

use super::rows::Mulx;
use crate::kernels::scan::{self, Digits, TILE};
use crate::kernels::strips;

/// Writes `long * short` to `out`, which has room for it; `1 <= short.len() <= long.len()`.
#[inline]
pub unsafe fn mul(out: *mut u64, long: &[u64], short: &[u64]) {
    // SAFETY: the contract is the caller's, and `scan` gets no more than a tile.
    unsafe {
        if (8..=TILE).contains(&short.len()) && long.len() + short.len() >= 36 {
            mul_doubles(out, long, short);
        } else {
            strips::mul::<Mulx>(out, long, short);
        }
    }
}

/// Writes `a * a` to `out`, which has room for it; `a` is not empty.
#[inline]
pub unsafe fn square(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the caller's, and `scan` gets no more than a tile.
    unsafe {
        match a.len() {
            28..=TILE => square_doubles(out, a),
            _ => strips::square::<Mulx>(out, a),
        }
    }
}

#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn mul_doubles(out: *mut u64, long: &[u64], short: &[u64]) {
    // SAFETY: the contract is the same.
    unsafe { scan::mul::<Doubles>(out, long, short) }
}

#[target_feature(enable = "avx2,fma,bmi2")]
unsafe fn square_doubles(out: *mut u64, a: &[u64]) {
    // SAFETY: the contract is the same.
    unsafe { scan::square::<Doubles>(out, a) }
}

/// Digits below `2^48`, as doubles.
///
/// A chain is `[low, high]`. `high` starts at `2^100`, so adding a product rounds it to a multiple
/// of `2^48`; a second fused multiply-add recovers the rounding error, at most `2^47` either way,
/// exactly, and `low` collects it. After 16 products `high` is below `2^101` and `low` is within
/// `2^51` of its start, `1.5 * 2^52`. Neither has changed its unit, so the bits of each are those
/// of its start plus an integer count.
struct Doubles;

const LOW_START: f64 = (3u64 << 51) as f64;
const HIGH_START: f64 = (1u128 << 100) as f64;

impl Digits for Doubles {
    const LANES: usize = 4;
    const BYTES: usize = 24;
    const DEPTH: usize = 16;

    type Vector = __m256i;
    type Chain = [__m256d; 2];
    /// The previous high lanes, rotated up by one, and the signed carry.
    type Carry = (__m256i, i64);

    #[inline(always)]
    unsafe fn spread(from: *const u8, bytes: usize) -> __m256i {
        // SAFETY: `bytes` is 8, 16 or 24, and each arm reads just that many.
        unsafe {
            let (low, high) = match bytes {
                8 => (_mm_loadl_epi64(from.cast()), _mm_setzero_si128()),
                16 => (
                    _mm_loadu_si128(from.cast()),
                    _mm_loadl_epi64(from.add(8).cast()),
                ),
                _ => (
                    _mm_loadu_si128(from.cast()),
                    _mm_loadu_si128(from.add(8).cast()),
                ),
            };
            #[rustfmt::skip]
            let order = _mm256_setr_epi8(
                0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1,
                4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1,
            );
            let digits = _mm256_shuffle_epi8(_mm256_set_m128i(high, low), order);
            let unit_one = _mm256_set1_pd((1u64 << 52) as f64);
            let offset = _mm256_or_pd(_mm256_castsi256_pd(digits), unit_one);
            _mm256_castpd_si256(_mm256_sub_pd(offset, unit_one))
        }
    }

    #[inline(always)]
    unsafe fn broadcast(digit: *const u64) -> __m256i {
        // SAFETY: the caller gives a digit, and has the set.
        unsafe { _mm256_castpd_si256(_mm256_set1_pd(*digit.cast::<f64>())) }
    }

    #[inline(always)]
    unsafe fn above(vector: __m256i, lane: usize) -> __m256i {
        // SAFETY: the caller has the set.
        unsafe {
            let lanes = _mm256_setr_epi64x(0, 1, 2, 3);
            _mm256_and_si256(
                vector,
                _mm256_cmpgt_epi64(lanes, _mm256_set1_epi64x(lane as i64)),
            )
        }
    }

    #[inline(always)]
    unsafe fn interleave_zeros(vector: __m256i) -> __m256i {
        // SAFETY: the caller has the set.
        unsafe {
            let doubled = _mm256_permute4x64_epi64::<0b01_01_00_00>(vector);
            _mm256_and_si256(doubled, _mm256_setr_epi64x(-1, 0, -1, 0))
        }
    }

    #[inline(always)]
    unsafe fn start() -> Self::Chain {
        // SAFETY: the caller has the set.
        unsafe { [_mm256_set1_pd(LOW_START), _mm256_set1_pd(HIGH_START)] }
    }

    #[inline(always)]
    unsafe fn step([low, high]: Self::Chain, a: __m256i, b: __m256i) -> Self::Chain {
        // SAFETY: the caller has the set.
        unsafe {
            let (a, b) = (_mm256_castsi256_pd(a), _mm256_castsi256_pd(b));
            let rounded = _mm256_fmadd_pd(a, b, high);
            let error = _mm256_fmadd_pd(a, b, _mm256_sub_pd(high, rounded));
            [_mm256_add_pd(low, error), rounded]
        }
    }

    #[inline(always)]
    unsafe fn total<const N: usize>(chains: [Self::Chain; N]) -> [__m256i; 2] {
        let less_starts = |start: f64| (start.to_bits() as i64).wrapping_mul(-(N as i64));
        // SAFETY: the caller has the set.
        unsafe {
            let mut lows = _mm256_set1_epi64x(less_starts(LOW_START));
            let mut highs = _mm256_set1_epi64x(less_starts(HIGH_START));
            for [low, high] in chains {
                lows = _mm256_add_epi64(lows, _mm256_castpd_si256(low));
                highs = _mm256_add_epi64(highs, _mm256_castpd_si256(high));
            }
            [lows, highs]
        }
    }

    #[inline(always)]
    unsafe fn add(a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: the caller has the set.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    unsafe fn no_carry() -> Self::Carry {
        // SAFETY: the caller has the set.
        (unsafe { _mm256_setzero_si256() }, 0)
    }

    #[inline(always)]
    unsafe fn pack([low, high]: [__m256i; 2], carry: &mut Self::Carry, to: *mut u8, room: usize) {
        // SAFETY: the caller has the set, and each arm writes no more than `room` bytes, which is
        // a multiple of 8.
        unsafe {
            let rotated = _mm256_permute4x64_epi64::<0b10_01_00_11>(high);
            let raised = _mm256_blend_epi32::<0b11>(rotated, carry.0);
            carry.0 = rotated;
            // The scalar units are idle, so they move the carries.
            let mut sums: [i64; 4] = core::mem::transmute(_mm256_add_epi64(low, raised));
            for sum in &mut sums {
                *sum += carry.1;
                carry.1 = *sum >> 48;
            }
            if room >= 32 {
                // Each store covers the two carry bytes of the one before.
                for (i, sum) in sums.into_iter().enumerate() {
                    to.add(6 * i).cast::<i64>().write_unaligned(sum);
                }
            } else {
                let [d0, d1, d2, d3] = sums.map(|sum| sum as u64 & (u64::MAX >> 16));
                let to = to.cast::<u64>();
                *to = d0 | d1 << 48;
                if room >= 16 {
                    *to.add(1) = d1 >> 16 | d2 << 32;
                }
                if room >= 24 {
                    *to.add(2) = d2 >> 32 | d3 << 16;
                }
            }
        }
    }
}
