//! Two doubles on WebAssembly's vectors. The multiply-add of relaxed SIMD is not used, as an engine
//! may round it once or twice.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::pairs::{Pair, instructions};

#[derive(Clone, Copy)]
pub struct Simd128;

impl Pair for Simd128 {
    type Vector = v128;

    const FUSED: bool = false;

    instructions! {
        vector(words: [u64; 2]) -> v128 { transmute::<[u64; 2], v128>(words) }
        words(a: v128) -> [u64; 2] { transmute::<v128, [u64; 2]>(a) }
        transpose(a: v128, b: v128) -> [v128; 2] {
            [u64x2_shuffle::<0, 2>(a, b), u64x2_shuffle::<1, 3>(a, b)]
        }
        add(a: v128, b: v128) -> v128 { f64x2_add(a, b) }
        sub(a: v128, b: v128) -> v128 { f64x2_sub(a, b) }
        mul(a: v128, b: v128) -> v128 { f64x2_mul(a, b) }
        add_integers(a: v128, b: v128) -> v128 { u64x2_add(a, b) }
        and(a: v128, b: v128) -> v128 { v128_and(a, b) }
        xor(a: v128, b: v128) -> v128 { v128_xor(a, b) }
        shl(a: v128, bits: usize) -> v128 { u64x2_shl(a, bits as u32) }
        shr(a: v128, bits: usize) -> v128 { u64x2_shr(a, bits as u32) }
    }
}
