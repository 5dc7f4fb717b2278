//! Doubles in plain Rust. Four of them are the `portable` set off x86-64, and eight are the twin on
//! which tests run the logic of the `avx512` set.

use digits::kernels::unroll;

use super::doubles::{Doubles, WINDOW};

#[derive(Clone, Copy)]
pub struct Plain;

/// The array of `$value` for each `$lane`.
macro_rules! each {
    ($lane:ident => $value:expr) => {{
        let mut lanes = [Default::default(); L];
        unroll!($lane < const L => lanes[$lane % L] = $value);
        lanes
    }};
}

impl<const L: usize> Doubles<L> for Plain {
    type Vector = [f64; L];
    type Cutter = usize;

    const FUSED: bool = false;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn vector(self, words: [u64; L]) -> [f64; L] {
        each!(i => f64::from_bits(words[i % L]))
    }

    #[inline(always)]
    fn words(self, a: [f64; L]) -> [u64; L] {
        each!(i => a[i % L].to_bits())
    }

    #[inline(always)]
    fn transpose(self, rows: [[f64; L]; L]) -> [[f64; L]; L] {
        let mut columns = rows;
        unroll!(j < const L => columns[j % L] = each!(i => rows[i % L][j % L]));
        columns
    }

    #[inline(always)]
    fn add(self, a: [f64; L], b: [f64; L]) -> [f64; L] {
        each!(i => a[i % L] + b[i % L])
    }

    #[inline(always)]
    fn sub(self, a: [f64; L], b: [f64; L]) -> [f64; L] {
        each!(i => a[i % L] - b[i % L])
    }

    #[inline(always)]
    fn mul(self, a: [f64; L], b: [f64; L]) -> [f64; L] {
        each!(i => a[i % L] * b[i % L])
    }

    #[inline(always)]
    fn add_integers(self, a: [f64; L], b: [f64; L]) -> [f64; L] {
        each!(i => f64::from_bits(a[i % L].to_bits().wrapping_add(b[i % L].to_bits())))
    }

    #[inline(always)]
    fn and(self, a: [f64; L], b: [f64; L]) -> [f64; L] {
        each!(i => f64::from_bits(a[i % L].to_bits() & b[i % L].to_bits()))
    }

    #[inline(always)]
    fn shl(self, a: [f64; L], bits: usize) -> [f64; L] {
        each!(i => f64::from_bits(a[i % L].to_bits() << bits))
    }

    #[inline(always)]
    fn shr(self, a: [f64; L], bits: usize) -> [f64; L] {
        each!(i => f64::from_bits(a[i % L].to_bits() >> bits))
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> usize {
        bits
    }

    #[inline(always)]
    fn cut(self, &bits: &usize, bytes: &[u8; WINDOW], below: usize) -> [f64; L] {
        each!(i => {
            let start = 3 + i * bits;
            let four = bytes[(start / 8).min(WINDOW - 4)..].first_chunk().expect("it is in the window");
            let top = i32::from_le_bytes(*four) << (34 - bits - start % 8 - below);
            f64::from((top >> (31 - bits)) - (top >> (32 - bits)))
        })
    }
}
