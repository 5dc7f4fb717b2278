//! Two doubles on NEON, with its fused multiply-add.

use core::arch::aarch64::*;
use core::mem::transmute;

use super::pairs::{Pair, instructions};

#[derive(Clone, Copy)]
pub struct Neon;

type Two = float64x2_t;

/// An instruction on integers, applied to the bits of doubles.
macro_rules! on_bits {
    ($instruction:ident($($vector:ident),* $(; $count:expr)?)) => {
        vreinterpretq_f64_u64($instruction($(vreinterpretq_u64_f64($vector)),* $(, vdupq_n_s64($count))?))
    };
}

impl Pair for Neon {
    type Vector = Two;

    const FUSED: bool = true;

    instructions! {
        vector(words: [u64; 2]) -> Two { transmute::<[u64; 2], Two>(words) }
        words(a: Two) -> [u64; 2] { transmute::<Two, [u64; 2]>(a) }
        transpose(a: Two, b: Two) -> [Two; 2] { [vzip1q_f64(a, b), vzip2q_f64(a, b)] }
        add(a: Two, b: Two) -> Two { vaddq_f64(a, b) }
        sub(a: Two, b: Two) -> Two { vsubq_f64(a, b) }
        mul(a: Two, b: Two) -> Two { vmulq_f64(a, b) }
        add_mul(sum: Two, a: Two, b: Two) -> Two { vfmaq_f64(sum, a, b) }
        sub_mul(sum: Two, a: Two, b: Two) -> Two { vfmsq_f64(sum, a, b) }
        add_integers(a: Two, b: Two) -> Two { on_bits!(vaddq_u64(a, b)) }
        and(a: Two, b: Two) -> Two { on_bits!(vandq_u64(a, b)) }
        xor(a: Two, b: Two) -> Two { on_bits!(veorq_u64(a, b)) }
        shl(a: Two, bits: usize) -> Two { on_bits!(vshlq_u64(a; bits as i64)) }
        shr(a: Two, bits: usize) -> Two { on_bits!(vshlq_u64(a; -(bits as i64))) }
    }
}
