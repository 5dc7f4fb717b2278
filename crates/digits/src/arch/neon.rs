//! Two lanes on NEON, with its fused multiply-add.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::pairs::Pairs;
use super::{Fused, Vectors, instructions};

#[derive(Clone, Copy)]
pub struct Neon;

type V = float64x2_t;

impl Vectors<2> for Neon {
    type Vector = V;

    const FUSED: bool = true;

    instructions! {
        add(a, b) = vaddq_u64(a, b);
        sub(a, b) = vsubq_u64(a, b);
        and(a, b) = vandq_u64(a, b);
        xor(a, b) = veorq_u64(a, b);
        add_f64(a, b) = vaddq_f64(a, b);
        sub_f64(a, b) = vsubq_f64(a, b);
        mul_f64(a, b) = vmulq_f64(a, b);
        add_mul(sum, a, b) = vfmaq_f64(sum, a, b);
        sub_mul(sum, a, b) = vfmsq_f64(sum, a, b);
    }

    instructions! {
        fn vector(words: [u64; 2]) -> V { transmute(words) }
        fn words(a: V) -> [u64; 2] { transmute(a) }
        fn shl(a: V, bits: usize) -> V { transmute(vshlq_u64(transmute(a), vdupq_n_s64(bits as i64))) }
        fn shr(a: V, bits: usize) -> V { transmute(vshlq_u64(transmute(a), vdupq_n_s64(-(bits as i64)))) }
        fn shift_in(a: V, below: V) -> V { vextq_f64::<1>(below, a) }
        fn transpose(rows: [V; 2]) -> [V; 2] { [vzip1q_f64(rows[0], rows[1]), vzip2q_f64(rows[0], rows[1])] }
    }
}

impl Fused for Pairs<Neon> {
    instructions! {
        fn mul_sub(a: [V; 2], b: [V; 2], c: [V; 2]) -> [V; 2] {
            [vfmaq_f64(vnegq_f64(c[0]), a[0], b[0]), vfmaq_f64(vnegq_f64(c[1]), a[1], b[1])]
        }
        fn if_negative(a: [V; 2], b: [V; 2]) -> [V; 2] {
            Pairs(Neon).and([transmute(vcltzq_f64(a[0])), transmute(vcltzq_f64(a[1]))], b)
        }
        fn load_chunks(pieces: [&[u8; 16]; 4], bits: [V; 2]) -> [[V; 2]; 2] {
            let load = |lane: usize| vld1q_u8(pieces[lane].as_ptr());
            let ([a, b, c, d], zero) = ([load(0), load(1), load(2), load(3)], vdupq_n_u8(0));
            let shifted = |even: uint8x16_t, odd: uint8x16_t, half: usize| -> V {
                let words = vzip1q_u64(transmute(even), transmute(odd));
                transmute(vshlq_u64(words, vnegq_s64(transmute(bits[half]))))
            };
            let high = |piece| vextq_u8::<6>(piece, zero);
            [
                [shifted(a, b, 0), shifted(c, d, 1)],
                [shifted(high(a), high(b), 0), shifted(high(c), high(d), 1)],
            ]
        }
    }
}
