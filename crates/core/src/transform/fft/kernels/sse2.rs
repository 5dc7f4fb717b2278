//! Two doubles on SSE2, which every x86-64 CPU has. It serves the `portable` set there, as the
//! compiler makes code of half the speed from plain arrays.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::pairs::{Pair, instructions};

#[derive(Clone, Copy)]
pub struct Sse2;

impl Pair for Sse2 {
    type Vector = __m128d;

    const FUSED: bool = false;

    instructions! {
        vector(words: [u64; 2]) -> __m128d { transmute::<[u64; 2], __m128d>(words) }
        words(a: __m128d) -> [u64; 2] { transmute::<__m128d, [u64; 2]>(a) }
        transpose(a: __m128d, b: __m128d) -> [__m128d; 2] {
            [_mm_unpacklo_pd(a, b), _mm_unpackhi_pd(a, b)]
        }
        add(a: __m128d, b: __m128d) -> __m128d { _mm_add_pd(a, b) }
        sub(a: __m128d, b: __m128d) -> __m128d { _mm_sub_pd(a, b) }
        mul(a: __m128d, b: __m128d) -> __m128d { _mm_mul_pd(a, b) }
        add_integers(a: __m128d, b: __m128d) -> __m128d {
            _mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(a), _mm_castpd_si128(b)))
        }
        and(a: __m128d, b: __m128d) -> __m128d { _mm_and_pd(a, b) }
        xor(a: __m128d, b: __m128d) -> __m128d { _mm_xor_pd(a, b) }
        shl(a: __m128d, bits: usize) -> __m128d {
            _mm_castsi128_pd(_mm_sll_epi64(_mm_castpd_si128(a), _mm_cvtsi64_si128(bits as i64)))
        }
        shr(a: __m128d, bits: usize) -> __m128d {
            _mm_castsi128_pd(_mm_srl_epi64(_mm_castpd_si128(a), _mm_cvtsi64_si128(bits as i64)))
        }
    }
}
