//! Eight doubles on AVX-512.

use core::arch::x86_64::*;
use core::mem::transmute;

use digits::kernels::{KernelSet, Kernels};

use super::doubles::{Doubles, WINDOW, field_places};

/// Holding one shows that the CPU has the `avx512` set.
#[derive(Clone, Copy)]
pub struct Avx512(());

/// Instructions on registers, inside a method of [`Avx512`].
macro_rules! simd {
    ($($body:tt)*) => {
        // SAFETY: an `Avx512` exists, so the CPU has them; any bits are a valid vector or array.
        unsafe { $($body)* }
    };
}

/// An integer instruction on vectors of doubles.
macro_rules! integers {
    ($instruction:ident($($argument:expr),*)) => {
        simd!(_mm512_castsi512_pd($instruction($(_mm512_castpd_si512($argument)),*)))
    };
}

impl Avx512 {
    #[inline]
    pub fn new(kernels: Kernels) -> Option<Avx512> {
        (kernels.set() == KernelSet::Avx512).then_some(Avx512(()))
    }

    /// # Safety
    /// The CPU must have the `avx512` set.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,bmi2")]
    fn with_features<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

impl Doubles<8> for Avx512 {
    type Vector = __m512d;
    /// The order of bytes, the shifts to the left, and the two to the right.
    type Cutter = [__m256i; 4];

    const FUSED: bool = true;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        simd!(Self::with_features(work))
    }

    #[inline(always)]
    fn vector(self, words: [u64; 8]) -> __m512d {
        simd!(transmute::<[u64; 8], __m512d>(words))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512d {
        simd!(_mm512_set1_pd(f64::from_bits(word)))
    }

    #[inline(always)]
    fn words(self, a: __m512d) -> [u64; 8] {
        simd!(transmute::<__m512d, [u64; 8]>(a))
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d, e, f, g, h]: [__m512d; 8]) -> [__m512d; 8] {
        macro_rules! pairs {
            ($x:ident, $y:ident) => {
                simd!((_mm512_unpacklo_pd($x, $y), _mm512_unpackhi_pd($x, $y)))
            };
        }
        macro_rules! quarters {
            ($x:ident, $y:ident) => {
                simd!((
                    _mm512_shuffle_f64x2::<0x88>($x, $y),
                    _mm512_shuffle_f64x2::<0xDD>($x, $y)
                ))
            };
        }
        let ((a, b), (c, d), (e, f), (g, h)) =
            (pairs!(a, b), pairs!(c, d), pairs!(e, f), pairs!(g, h));
        let ((a, c), (b, d)) = (quarters!(a, c), quarters!(b, d));
        let ((e, g), (f, h)) = (quarters!(e, g), quarters!(f, h));
        let ((a, e), (b, f)) = (quarters!(a, e), quarters!(b, f));
        let ((c, g), (d, h)) = (quarters!(c, g), quarters!(d, h));
        [a, b, c, d, e, f, g, h]
    }

    #[inline(always)]
    fn add(self, a: __m512d, b: __m512d) -> __m512d {
        simd!(_mm512_add_pd(a, b))
    }

    #[inline(always)]
    fn sub(self, a: __m512d, b: __m512d) -> __m512d {
        simd!(_mm512_sub_pd(a, b))
    }

    #[inline(always)]
    fn mul(self, a: __m512d, b: __m512d) -> __m512d {
        simd!(_mm512_mul_pd(a, b))
    }

    #[inline(always)]
    fn add_mul(self, sum: __m512d, a: __m512d, b: __m512d) -> __m512d {
        simd!(_mm512_fmadd_pd(a, b, sum))
    }

    #[inline(always)]
    fn sub_mul(self, sum: __m512d, a: __m512d, b: __m512d) -> __m512d {
        simd!(_mm512_fnmadd_pd(a, b, sum))
    }

    #[inline(always)]
    fn add_integers(self, a: __m512d, b: __m512d) -> __m512d {
        integers!(_mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn and(self, a: __m512d, b: __m512d) -> __m512d {
        integers!(_mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn shl(self, a: __m512d, bits: usize) -> __m512d {
        integers!(_mm512_sllv_epi64(a, self.splat(bits as u64)))
    }

    #[inline(always)]
    fn shr(self, a: __m512d, bits: usize) -> __m512d {
        integers!(_mm512_srlv_epi64(a, self.splat(bits as u64)))
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> [__m256i; 4] {
        let [order, left] = simd!(transmute::<[[u32; 8]; 2], [__m256i; 2]>(field_places(bits)));
        simd!([
            order,
            _mm256_sub_epi32(left, _mm256_set1_epi32(4)),
            _mm256_set1_epi32(31 - bits as i32),
            _mm256_set1_epi32(32 - bits as i32),
        ])
    }

    /// With the bit under it, a field `f` reads `2f` or `2f + 1`; less `f`, that is the digit.
    #[inline(always)]
    fn cut(
        self,
        &[order, left, with, without]: &[__m256i; 4],
        bytes: &[u8; WINDOW],
        _: usize,
    ) -> __m512d {
        simd! {
            let bytes = transmute::<[u8; WINDOW], __m256i>(*bytes);
            let top = _mm256_sllv_epi32(_mm256_permutexvar_epi8(order, bytes), left);
            _mm512_cvtepi32_pd(_mm256_sub_epi32(_mm256_srav_epi32(top, with), _mm256_srav_epi32(top, without)))
        }
    }
}
