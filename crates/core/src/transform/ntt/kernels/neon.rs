//! The instructions of `avx2.rs`, each on two vectors of NEON.
//!
//! NEON has the same fused arithmetic on doubles. So the `neon` set runs that file as it is, lane
//! for lane, and its bounds hold for both. The moves between halves cost nothing here.
//!
//! # Safety
//! The functions are `unsafe`, as their namesakes are to a caller without the features. Only the
//! load asks anything.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

use core::arch::aarch64::*;
use core::mem::transmute;

pub type __m256d = [float64x2_t; 2];
pub type __m256i = [uint64x2_t; 2];

pub const _CMP_LT_OQ: i32 = 17;

/// Functions that make each half, numbered `$h`, in the same way.
macro_rules! by_halves {
    ($h:ident; $($name:ident $(<$constant:ident>)? ($($argument:ident: $type:ty),*) -> $result:ty { $half:expr })*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, unused_variables)]
        pub unsafe fn $name $(<const $constant: i32>)? ($($argument: $type),*) -> $result {
            // SAFETY: this module is built only with NEON, and any bits are a valid vector.
            unsafe { [{ let $h: usize = 0; $half }, { let $h: usize = 1; $half }] }
        }
    )*};
}

by_halves! { h;
    _mm256_set1_pd(value: f64) -> __m256d { vdupq_n_f64(value) }
    _mm256_set1_epi64x(value: i64) -> __m256i { vdupq_n_u64(value as u64) }
    _mm256_setr_epi64x(a: i64, b: i64, c: i64, d: i64) -> __m256i {
        transmute::<[i64; 2], uint64x2_t>([[a, b], [c, d]][h])
    }
    _mm256_castpd_si256(a: __m256d) -> __m256i { vreinterpretq_u64_f64(a[h]) }
    _mm256_castsi256_pd(a: __m256i) -> __m256d { vreinterpretq_f64_u64(a[h]) }

    _mm256_add_pd(a: __m256d, b: __m256d) -> __m256d { vaddq_f64(a[h], b[h]) }
    _mm256_sub_pd(a: __m256d, b: __m256d) -> __m256d { vsubq_f64(a[h], b[h]) }
    _mm256_mul_pd(a: __m256d, b: __m256d) -> __m256d { vmulq_f64(a[h], b[h]) }
    _mm256_fmadd_pd(a: __m256d, b: __m256d, c: __m256d) -> __m256d { vfmaq_f64(c[h], a[h], b[h]) }
    _mm256_fnmadd_pd(a: __m256d, b: __m256d, c: __m256d) -> __m256d { vfmsq_f64(c[h], a[h], b[h]) }
    _mm256_fmsub_pd(a: __m256d, b: __m256d, c: __m256d) -> __m256d {
        vfmaq_f64(vnegq_f64(c[h]), a[h], b[h])
    }
    _mm256_cmp_pd<TEST>(a: __m256d, b: __m256d) -> __m256d {{
        const { assert!(TEST == _CMP_LT_OQ) };
        vreinterpretq_f64_u64(vcltq_f64(a[h], b[h]))
    }}

    _mm256_add_epi64(a: __m256i, b: __m256i) -> __m256i { vaddq_u64(a[h], b[h]) }
    _mm256_sub_epi64(a: __m256i, b: __m256i) -> __m256i { vsubq_u64(a[h], b[h]) }
    _mm256_and_si256(a: __m256i, b: __m256i) -> __m256i { vandq_u64(a[h], b[h]) }
    _mm256_and_pd(a: __m256d, b: __m256d) -> __m256d {
        vreinterpretq_f64_u64(vandq_u64(vreinterpretq_u64_f64(a[h]), vreinterpretq_u64_f64(b[h])))
    }
    _mm256_xor_pd(a: __m256d, b: __m256d) -> __m256d {
        vreinterpretq_f64_u64(veorq_u64(vreinterpretq_u64_f64(a[h]), vreinterpretq_u64_f64(b[h])))
    }
    _mm256_slli_epi64<BITS>(a: __m256i) -> __m256i { vshlq_n_u64::<BITS>(a[h]) }
    _mm256_srlv_epi64(a: __m256i, bits: __m256i) -> __m256i {
        vshlq_u64(a[h], vnegq_s64(vreinterpretq_s64_u64(bits[h])))
    }
    _mm256_bsrli_epi128<BYTES>(a: __m256i) -> __m256i {
        vreinterpretq_u64_u8(vextq_u8::<BYTES>(vreinterpretq_u8_u64(a[h]), vdupq_n_u8(0)))
    }

    _mm256_unpacklo_pd(a: __m256d, b: __m256d) -> __m256d { vzip1q_f64(a[h], b[h]) }
    _mm256_unpackhi_pd(a: __m256d, b: __m256d) -> __m256d { vzip2q_f64(a[h], b[h]) }
    _mm256_unpacklo_epi64(a: __m256i, b: __m256i) -> __m256i { vzip1q_u64(a[h], b[h]) }
    _mm256_shuffle_pd<LANES>(a: __m256d, b: __m256d) -> __m256d {{
        const { assert!(LANES == 0b0101) };
        vextq_f64::<1>(a[h], b[h])
    }}
    _mm256_permute2f128_pd<HALVES>(a: __m256d, b: __m256d) -> __m256d {
        [a[0], a[1], b[0], b[1]][(HALVES as usize >> (4 * h)) % 4]
    }
}

/// # Safety
/// Each pointer must be to 16 bytes.
#[inline(always)]
pub unsafe fn _mm256_loadu2_m128i(high: *const uint64x2_t, low: *const uint64x2_t) -> __m256i {
    // SAFETY: the caller gives the bytes.
    unsafe { [low.read_unaligned(), high.read_unaligned()] }
}
