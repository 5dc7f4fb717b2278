//! Two lanes on SSE2, which every x86-64 CPU has.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::{Vectors, instructions};

#[derive(Clone, Copy)]
pub struct Sse2;

type V = __m128d;

impl Vectors<2> for Sse2 {
    type Vector = V;

    instructions! {
        add(a, b) = _mm_add_epi64(a, b);
        and(a, b) = _mm_and_pd(a, b);
        xor(a, b) = _mm_xor_pd(a, b);
        add_f64(a, b) = _mm_add_pd(a, b);
        sub_f64(a, b) = _mm_sub_pd(a, b);
        mul_f64(a, b) = _mm_mul_pd(a, b);
    }

    instructions! {
        fn vector(words: [u64; 2]) -> V { transmute(words) }
        fn words(a: V) -> [u64; 2] { transmute(a) }
        fn shl(a: V, bits: usize) -> V { transmute(_mm_sll_epi64(transmute(a), _mm_cvtsi64_si128(bits as i64))) }
        fn shr(a: V, bits: usize) -> V { transmute(_mm_srl_epi64(transmute(a), _mm_cvtsi64_si128(bits as i64))) }
        fn transpose(rows: [V; 2]) -> [V; 2] {
            [_mm_unpacklo_pd(rows[0], rows[1]), _mm_unpackhi_pd(rows[0], rows[1])]
        }
    }
}
