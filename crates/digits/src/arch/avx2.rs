//! Four lanes on AVX2 and FMA.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::vectors::field_places;
use super::{Cut, Fused, Vectors, WINDOW, instructions};

/// Holding one shows that the CPU has the `avx2` set.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(pub(super) ());

/// Compiles functions with the set's instructions. Only a CPU that has those may run them.
macro_rules! with_features {
    ($($function:item)*) => {$(
        #[target_feature(enable = "avx2,fma,bmi2,popcnt")]
        $function
    )*};
}
pub(crate) use with_features;

type V = __m256d;

impl Vectors<4> for Avx2 {
    type Vector = V;

    const FUSED: bool = true;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        with_features! {
            /// # Safety
            /// The CPU must have the set.
            #[inline] fn run<R>(work: impl FnOnce() -> R) -> R { work() }
        }
        // SAFETY: `self` shows that the CPU has the features.
        unsafe { run(work) }
    }

    instructions! {
        add(a, b) = _mm256_add_epi64(a, b);
        sub(a, b) = _mm256_sub_epi64(a, b);
        and(a, b) = _mm256_and_si256(a, b);
        or(a, b) = _mm256_or_pd(a, b);
        xor(a, b) = _mm256_xor_pd(a, b);
        add_f64(a, b) = _mm256_add_pd(a, b);
        sub_f64(a, b) = _mm256_sub_pd(a, b);
        mul_f64(a, b) = _mm256_mul_pd(a, b);
        add_mul(sum, a, b) = _mm256_fmadd_pd(a, b, sum);
        sub_mul(sum, a, b) = _mm256_fnmadd_pd(a, b, sum);
    }

    instructions! {
        fn vector(words: [u64; 4]) -> V { transmute(words) }
        fn words(a: V) -> [u64; 4] { transmute(a) }
        fn splat(word: u64) -> V { _mm256_set1_pd(f64::from_bits(word)) }
        fn shl(a: V, bits: usize) -> V {
            transmute(_mm256_sllv_epi64(transmute(a), _mm256_set1_epi64x(bits as i64)))
        }
        fn shr(a: V, bits: usize) -> V {
            transmute(_mm256_srlv_epi64(transmute(a), _mm256_set1_epi64x(bits as i64)))
        }
        fn shift_in(a: V, below: V) -> V {
            _mm256_shuffle_pd::<0b0101>(_mm256_permute2f128_pd::<0x21>(below, a), a)
        }
        fn transpose(rows: [V; 4]) -> [V; 4] {
            let [a, b, c, d] = rows;
            let (a, b) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
            let (c, d) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
            [
                _mm256_permute2f128_pd::<0x20>(a, c),
                _mm256_permute2f128_pd::<0x20>(b, d),
                _mm256_permute2f128_pd::<0x31>(a, c),
                _mm256_permute2f128_pd::<0x31>(b, d),
            ]
        }
    }
}

impl Cut<4> for Avx2 {
    /// The order of bytes, the two shifts to the right, and those to the left for each `below`.
    type Cutter = [__m128i; 5];

    instructions! {
        fn cutter(bits: usize) -> [__m128i; 5] {
            let [order, left]: [__m128i; 2] = transmute(field_places::<4>(bits));
            let right = [_mm_set1_epi32(31 - bits as i32), _mm_set1_epi32(32 - bits as i32)];
            [order, right[0], right[1], left, _mm_sub_epi32(left, _mm_set1_epi32(4))]
        }
        fn cut(cutter: &[__m128i; 5], bytes: &[u8; WINDOW], below: usize) -> V {
            let [order, with, without, left @ ..] = cutter;
            let [bytes, _]: [__m128i; 2] = transmute(*bytes);
            let top = _mm_sllv_epi32(_mm_shuffle_epi8(bytes, *order), left[below / 4 % 2]);
            _mm256_cvtepi32_pd(_mm_sub_epi32(_mm_srav_epi32(top, *with), _mm_srav_epi32(top, *without)))
        }
    }
}

impl Fused for Avx2 {
    instructions! {
        fn mul_sub(a: V, b: V, c: V) -> V { _mm256_fmsub_pd(a, b, c) }
        fn if_negative(a: V, b: V) -> V {
            _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(a, _mm256_setzero_pd()), b)
        }
        fn load_chunks(pieces: [&[u8; 16]; 4], bits: V) -> [V; 2] {
            let even = _mm256_loadu2_m128i(pieces[2].as_ptr().cast(), pieces[0].as_ptr().cast());
            let odd = _mm256_loadu2_m128i(pieces[3].as_ptr().cast(), pieces[1].as_ptr().cast());
            let low = _mm256_unpacklo_epi64(even, odd);
            let high = _mm256_unpacklo_epi64(_mm256_bsrli_epi128::<6>(even), _mm256_bsrli_epi128::<6>(odd));
            let bits = transmute(bits);
            [transmute(_mm256_srlv_epi64(low, bits)), transmute(_mm256_srlv_epi64(high, bits))]
        }
    }
}

/// What only the base case needs.
impl Avx2 {
    /// The token, without a check.
    ///
    /// # Safety
    /// The CPU must have the set.
    #[inline(always)]
    pub unsafe fn assume() -> Avx2 {
        Avx2(())
    }

    instructions! {
        /// The first three of `limbs`, with zeros past their end, as four integers of 48 bits.
        pub fn load_digits(limbs: &[u64]) -> V {
            let (from, next) = (limbs.as_ptr().cast(), limbs.as_ptr().wrapping_add(1).cast());
            let (low, high) = match limbs.len() {
                0 => return _mm256_setzero_pd(),
                1 => (_mm_loadl_epi64(from), _mm_setzero_si128()),
                2 => (_mm_loadu_si128(from), _mm_loadl_epi64(next)),
                _ => (_mm_loadu_si128(from), _mm_loadu_si128(next)),
            };
            let order = _mm256_setr_epi8(
                0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1,
                4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1,
            );
            transmute(_mm256_shuffle_epi8(_mm256_set_m128i(high, low), order))
        }
        /// Each lane twice in a row.
        pub fn repeat_lanes(a: V) -> [V; 2] {
            [_mm256_permute4x64_pd::<0b01_01_00_00>(a), _mm256_permute4x64_pd::<0b11_11_10_10>(a)]
        }
    }
}
