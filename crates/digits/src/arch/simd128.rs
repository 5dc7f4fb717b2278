//! Two lanes on WebAssembly's vectors. The multiply-add of relaxed SIMD is not used, as an engine
//! may round it once or twice.

use core::arch::wasm32::*;
use core::mem::transmute;

use super::{Vectors, instructions};

#[derive(Clone, Copy)]
pub struct Simd128;

impl Vectors<2> for Simd128 {
    type Vector = v128;

    instructions! {
        add(a, b) = u64x2_add(a, b);
        and(a, b) = v128_and(a, b);
        xor(a, b) = v128_xor(a, b);
        add_f64(a, b) = f64x2_add(a, b);
        sub_f64(a, b) = f64x2_sub(a, b);
        mul_f64(a, b) = f64x2_mul(a, b);
    }

    instructions! {
        fn vector(words: [u64; 2]) -> v128 { transmute(words) }
        fn words(a: v128) -> [u64; 2] { transmute(a) }
        fn shl(a: v128, bits: usize) -> v128 { u64x2_shl(a, bits as u32) }
        fn shr(a: v128, bits: usize) -> v128 { u64x2_shr(a, bits as u32) }
        fn transpose(rows: [v128; 2]) -> [v128; 2] {
            [u64x2_shuffle::<0, 2>(rows[0], rows[1]), u64x2_shuffle::<1, 3>(rows[0], rows[1])]
        }
    }
}
