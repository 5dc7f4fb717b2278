//! Eight lanes on AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::vectors::field_places;
use super::{Cut, Ifma, Vectors, WINDOW, instructions};

/// Holding one shows that the CPU has the `avx512` set.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(pub(super) ());

/// Compiles functions with the set's instructions. Only a CPU that has those may run them.
macro_rules! with_features {
    ($($function:item)*) => {$(
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vbmi,bmi2,popcnt")]
        $function
    )*};
}
pub(crate) use with_features;

type V = __m512i;

impl Vectors<8> for Avx512 {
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
        add(a, b) = _mm512_add_epi64(a, b);
        sub(a, b) = _mm512_sub_epi64(a, b);
        and(a, b) = _mm512_and_si512(a, b);
        or(a, b) = _mm512_or_si512(a, b);
        xor(a, b) = _mm512_xor_si512(a, b);
        add_f64(a, b) = _mm512_add_pd(a, b);
        sub_f64(a, b) = _mm512_sub_pd(a, b);
        mul_f64(a, b) = _mm512_mul_pd(a, b);
        add_mul(sum, a, b) = _mm512_fmadd_pd(a, b, sum);
        sub_mul(sum, a, b) = _mm512_fnmadd_pd(a, b, sum);
    }

    instructions! {
        fn vector(words: [u64; 8]) -> V { transmute(words) }
        fn words(a: V) -> [u64; 8] { transmute(a) }
        fn splat(word: u64) -> V { _mm512_set1_epi64(word as i64) }
        fn shl(a: V, bits: usize) -> V { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits as i64)) }
        fn shr(a: V, bits: usize) -> V { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits as i64)) }
        fn shift_in(a: V, below: V) -> V { _mm512_alignr_epi64::<7>(a, below) }
    }

    #[cfg_attr(not(unoptimized), inline(always))]
    fn transpose(self, [a, b, c, d, e, f, g, h]: [V; 8]) -> [V; 8] {
        let ([a, b], [c, d]) = (self.interleave(a, b), self.interleave(c, d));
        let ([e, f], [g, h]) = (self.interleave(e, f), self.interleave(g, h));
        let ([a, c], [b, d]) = (self.quarters(a, c), self.quarters(b, d));
        let ([e, g], [f, h]) = (self.quarters(e, g), self.quarters(f, h));
        let ([a, e], [b, f]) = (self.quarters(a, e), self.quarters(b, f));
        let ([c, g], [d, h]) = (self.quarters(c, g), self.quarters(d, h));
        [a, b, c, d, e, f, g, h]
    }
}

impl Avx512 {
    instructions! {
        /// The even quarters of `a` and then of `b`, and their odd quarters.
        fn quarters(a: V, b: V) -> [V; 2] {
            [_mm512_shuffle_i64x2::<0x88>(a, b), _mm512_shuffle_i64x2::<0xDD>(a, b)]
        }
    }
}

impl Cut<8> for Avx512 {
    /// The order of bytes, the shifts to the left, and the two to the right.
    type Cutter = [__m256i; 4];

    instructions! {
        fn cutter(bits: usize) -> [__m256i; 4] {
            let [order, left]: [__m256i; 2] = transmute(field_places::<8>(bits));
            let right = [_mm256_set1_epi32(31 - bits as i32), _mm256_set1_epi32(32 - bits as i32)];
            [order, _mm256_sub_epi32(left, _mm256_set1_epi32(4)), right[0], right[1]]
        }
        fn cut(cutter: &[__m256i; 4], bytes: &[u8; WINDOW], _below: usize) -> V {
            let [order, left, with, without] = *cutter;
            let top = _mm256_sllv_epi32(_mm256_permutexvar_epi8(order, transmute(*bytes)), left);
            let digits = _mm256_sub_epi32(_mm256_srav_epi32(top, with), _mm256_srav_epi32(top, without));
            transmute(_mm512_cvtepi32_pd(digits))
        }
    }
}

impl Ifma for Avx512 {
    #[inline(always)]
    unsafe fn assume() -> Avx512 {
        Avx512(())
    }

    #[inline(always)]
    unsafe fn store_bytes(self, to: *mut u8, count: usize, a: V) {
        // SAFETY: the mask admits `count` bytes, and `self` shows that the CPU has it.
        unsafe { _mm512_mask_storeu_epi8(to.cast(), _bzhi_u64(!0, count as u32), a) }
    }

    instructions! {
        permute(order, a, b) = _mm512_permutex2var_epi64(a, order, b);
        permute_bytes(order, a, b) = _mm512_permutex2var_epi8(a, order, b);
        min(a, b) = _mm512_min_epu64(a, b);
        shl_each(a, bits) = _mm512_sllv_epi64(a, bits);
        shr_each(a, bits) = _mm512_srlv_epi64(a, bits);
        mul_low(sum, a, b) = _mm512_madd52lo_epu64(sum, a, b);
        mul_high(sum, a, b) = _mm512_madd52hi_epu64(sum, a, b);
    }

    instructions! {
        fn load_bytes(bytes: &[u8]) -> V {
            _mm512_maskz_loadu_epi8(_bzhi_u64(!0, bytes.len().min(64) as u32), bytes.as_ptr().cast())
        }
        fn join_halves(low: [u64; 4], high: [u64; 4]) -> V {
            let low = _mm512_castsi256_si512(_mm256_loadu_si256(low.as_ptr().cast()));
            _mm512_inserti64x4::<1>(low, _mm256_loadu_si256(high.as_ptr().cast()))
        }
        fn halves(a: V) -> [[u64; 4]; 2] {
            transmute([_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64::<1>(a)])
        }
        fn interleave(a: V, b: V) -> [V; 2] { [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)] }
        fn shr_signed(a: V, bits: usize) -> V { _mm512_srav_epi64(a, _mm512_set1_epi64(bits as i64)) }
        fn less(a: V, b: V) -> u8 { _mm512_cmplt_epu64_mask(a, b) }
        fn less_signed(a: V, b: V) -> u8 { _mm512_cmplt_epi64_mask(a, b) }
        fn equal(a: V, b: V) -> u8 { _mm512_cmpeq_epu64_mask(a, b) }
        fn select(mask: u8, a: V, b: V) -> V { _mm512_mask_mov_epi64(b, mask, a) }
    }
}
