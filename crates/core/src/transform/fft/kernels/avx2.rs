//! Four doubles on AVX2 and FMA.

use core::arch::x86_64::*;
use core::mem::transmute;

use digits::kernels::{KernelSet, Kernels};

use super::doubles::{Doubles, WINDOW, field_places};

/// Holding one shows that the CPU has the `avx2` set.
#[derive(Clone, Copy)]
pub struct Avx2(());

/// Instructions on registers, inside a method of [`Avx2`].
macro_rules! simd {
    ($($body:tt)*) => {
        // SAFETY: an `Avx2` exists, so the CPU has them; any bits are a valid vector or array.
        unsafe { $($body)* }
    };
}

/// An integer instruction on vectors of doubles.
macro_rules! integers {
    ($instruction:ident($($argument:expr),*)) => {
        simd!(_mm256_castsi256_pd($instruction($(_mm256_castpd_si256($argument)),*)))
    };
}

impl Avx2 {
    #[inline]
    pub fn new(kernels: Kernels) -> Option<Avx2> {
        (kernels.set() >= KernelSet::Avx2).then_some(Avx2(()))
    }

    /// # Safety
    /// The CPU must have the `avx2` set.
    #[inline]
    #[target_feature(enable = "avx2,fma,bmi2")]
    fn with_features<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

impl Doubles<4> for Avx2 {
    type Vector = __m256d;
    /// The order of bytes, the two shifts to the right, and those to the left for each `below`.
    type Cutter = [__m128i; 5];

    const FUSED: bool = true;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        simd!(Self::with_features(work))
    }

    #[inline(always)]
    fn vector(self, words: [u64; 4]) -> __m256d {
        simd!(transmute::<[u64; 4], __m256d>(words))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        simd!(_mm256_set1_pd(f64::from_bits(word)))
    }

    #[inline(always)]
    fn words(self, a: __m256d) -> [u64; 4] {
        simd!(transmute::<__m256d, [u64; 4]>(a))
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        simd! {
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

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_add_pd(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_sub_pd(a, b))
    }

    #[inline(always)]
    fn mul(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_mul_pd(a, b))
    }

    #[inline(always)]
    fn add_mul(self, sum: __m256d, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_fmadd_pd(a, b, sum))
    }

    #[inline(always)]
    fn sub_mul(self, sum: __m256d, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_fnmadd_pd(a, b, sum))
    }

    #[inline(always)]
    fn add_integers(self, a: __m256d, b: __m256d) -> __m256d {
        integers!(_mm256_add_epi64(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m256d, b: __m256d) -> __m256d {
        integers!(_mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn shl(self, a: __m256d, bits: usize) -> __m256d {
        integers!(_mm256_sllv_epi64(a, self.splat(bits as u64)))
    }

    #[inline(always)]
    fn shr(self, a: __m256d, bits: usize) -> __m256d {
        integers!(_mm256_srlv_epi64(a, self.splat(bits as u64)))
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> [__m128i; 5] {
        let [order, left] = simd!(transmute::<[[u32; 4]; 2], [__m128i; 2]>(field_places(bits)));
        simd!([
            order,
            _mm_set1_epi32(31 - bits as i32),
            _mm_set1_epi32(32 - bits as i32),
            left,
            _mm_sub_epi32(left, _mm_set1_epi32(4)),
        ])
    }

    /// With the bit under it, a field `f` reads `2f` or `2f + 1`; less `f`, that is the digit.
    #[inline(always)]
    fn cut(self, cutter: &[__m128i; 5], bytes: &[u8; WINDOW], below: usize) -> __m256d {
        let [order, with, without, left @ ..] = cutter;
        simd! {
            let [bytes, _] = transmute::<[u8; WINDOW], [__m128i; 2]>(*bytes);
            let top = _mm_sllv_epi32(_mm_shuffle_epi8(bytes, *order), left[below / 4 % 2]);
            _mm256_cvtepi32_pd(_mm_sub_epi32(_mm_srav_epi32(top, *with), _mm_srav_epi32(top, *without)))
        }
    }
}
