//! Four residues as doubles. Every value is an integer below `2^53`, and a fused multiply-add
//! recovers the rounding error of each product, so nothing is approximate but the quotients.

use core::hint::black_box;
use core::mem::transmute;

use digits::kernels::{KernelSet, Kernels, to_nearest};

use super::lanes::{Lanes, Twiddle, emit_in_turn};
use super::x86::*;
use crate::transform::ntt::layout::Layout;
use crate::transform::ntt::primes::Prime;
use crate::transform::ntt::source::WINDOW;

/// Holding one shows that the CPU has AVX2 and FMA, or NEON, on which `neon.rs` makes them.
#[derive(Clone, Copy)]
pub struct Doubles(());

/// Adding this to a value below `2^51` in size rounds it to an integer, held in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Adding a sum below `2^98` in size to this rounds it to a multiple of `2^47`.
const SUM_START: f64 = (3u128 << 98) as f64;

/// Instructions on registers, inside a method of [`Doubles`].
macro_rules! simd {
    ($($body:tt)*) => {
        // SAFETY: a `Doubles` exists, so the CPU has them; any bits are a valid vector or array.
        unsafe { $($body)* }
    };
}

impl Doubles {
    #[inline]
    pub fn new(kernels: Kernels) -> Option<Doubles> {
        (kernels.set() > KernelSet::Portable).then_some(Doubles(()))
    }

    /// # Safety
    /// The CPU must have the `avx2` or the `neon` set.
    #[inline]
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "avx2,fma,bmi2"))]
    #[cfg_attr(target_arch = "aarch64", target_feature(enable = "neon"))]
    fn with_features<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn all(self, value: f64) -> __m256d {
        simd!(_mm256_set1_pd(value))
    }

    /// `a` less `p` times the integer nearest `x * y`; that integer is below `2^51` in size.
    #[inline(always)]
    fn less_multiple(self, a: __m256d, p: __m256d, x: __m256d, y: __m256d) -> __m256d {
        let rounder = self.all(ROUNDER);
        simd!(_mm256_fnmadd_pd(
            _mm256_sub_pd(_mm256_fmadd_pd(x, y, rounder), rounder),
            p,
            a
        ))
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
        simd! {
            let low = (_mm256_permute2f128_pd::<0x20>(a, c), _mm256_permute2f128_pd::<0x20>(b, d));
            let high = (_mm256_permute2f128_pd::<0x31>(a, c), _mm256_permute2f128_pd::<0x31>(b, d));
            [
                _mm256_unpacklo_pd(low.0, low.1),
                _mm256_unpackhi_pd(low.0, low.1),
                _mm256_unpacklo_pd(high.0, high.1),
                _mm256_unpackhi_pd(high.0, high.1),
            ]
        }
    }

    /// The difference of the bits of `a` and `b`, as integers.
    #[inline(always)]
    fn sub_integers(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_castsi256_pd(_mm256_sub_epi64(
            _mm256_castpd_si256(a),
            _mm256_castpd_si256(b)
        )))
    }
}

impl Lanes<4> for Doubles {
    type Vector = __m256d;
    /// `p` and `1 / p`.
    type Modulus = [__m256d; 2];
    /// The rounding errors, and the rounded sum above its start.
    type Sum = [__m256d; 2];
    /// The byte and the bit at which each chunk starts, and the mask of its high part.
    type Cutter = ([usize; 4], __m256i, __m256i);
    type Carry = i64;

    const SUM_SHIFT: i32 = 0;

    #[inline(always)]
    fn enter<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` shows that the CPU has the features.
        to_nearest(move || unsafe { Self::with_features(work) })
    }

    #[inline(always)]
    fn vector(self, words: [u64; 4]) -> __m256d {
        simd!(transmute::<[u64; 4], __m256d>(words))
    }

    #[inline(always)]
    fn words(self, a: __m256d) -> [u64; 4] {
        simd!(transmute::<__m256d, [u64; 4]>(a))
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        self.all(f64::from_bits(word))
    }

    #[inline(always)]
    fn load_columns(self, &[a, b, c, d]: &[[u64; 4]; 4]) -> [__m256d; 4] {
        self.transpose([
            self.vector(a),
            self.vector(b),
            self.vector(c),
            self.vector(d),
        ])
    }

    #[inline(always)]
    fn store_columns(self, columns: [__m256d; 4], rows: &mut [[u64; 4]; 4]) {
        let [a, b, c, d] = self.transpose(columns);
        *rows = [self.words(a), self.words(b), self.words(c), self.words(d)];
    }

    #[inline(always)]
    fn shift_in(self, a: __m256d, below: __m256d) -> __m256d {
        simd!(_mm256_shuffle_pd::<0b0101>(
            _mm256_permute2f128_pd::<0x21>(below, a),
            a
        ))
    }

    #[inline(always)]
    fn add_integers(self, a: __m256d, b: __m256d) -> __m256d {
        simd!(_mm256_castsi256_pd(_mm256_add_epi64(
            _mm256_castpd_si256(a),
            _mm256_castpd_si256(b)
        )))
    }

    #[inline(always)]
    fn modulus(self, prime: &Prime) -> Self::Modulus {
        [
            self.all(prime.modulus as i64 as f64),
            self.all(prime.reciprocal),
        ]
    }

    #[inline(always)]
    fn residues(self, integers: __m256d) -> __m256d {
        self.sub(
            self.add_integers(integers, self.all(ROUNDER)),
            self.all(ROUNDER),
        )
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
    fn reduce(self, [p, reciprocal]: Self::Modulus, a: __m256d) -> __m256d {
        self.less_multiple(a, p, a, reciprocal)
    }

    #[inline(always)]
    fn canonical(self, p: Self::Modulus, a: __m256d) -> __m256d {
        let near = self.reduce(p, a);
        simd!(_mm256_add_pd(
            near,
            _mm256_and_pd(_mm256_cmp_pd::<_CMP_LT_OQ>(near, self.all(0.0)), p[0])
        ))
    }

    #[inline(always)]
    fn twiddle(self, p: Self::Modulus, a: __m256d) -> Twiddle<__m256d> {
        let centred = self.reduce(p, a);
        [centred, simd!(_mm256_mul_pd(centred, p[1]))]
    }

    #[inline(always)]
    fn negate(self, _: Self::Modulus, w: Twiddle<__m256d>) -> Twiddle<__m256d> {
        [
            self.sub(self.all(-0.0), w[0]),
            self.sub(self.all(-0.0), w[1]),
        ]
    }

    #[inline(always)]
    fn alternate(self, _: Self::Modulus, [values, quotients]: [&[u64]; 2]) -> Twiddle<__m256d> {
        let signs = self.vector([0, 1 << 63, 0, 1 << 63]);
        let values = self.vector([values[0], values[0], values[1], values[1]]);
        let quotients = self.vector([quotients[0], quotients[0], quotients[1], quotients[1]]);
        simd!([
            _mm256_xor_pd(values, signs),
            _mm256_xor_pd(quotients, signs)
        ])
    }

    #[inline(always)]
    fn mul(self, [p, _]: Self::Modulus, a: __m256d, [w, quotient]: Twiddle<__m256d>) -> __m256d {
        // `a * w / p` is below `2^50` and `quotient` is off by a factor within `2^-52`, so the
        // multiple of `p` is within `1/2 + 1/4` of the true one: the result is within `0.76p`.
        let rounded = simd!(_mm256_mul_pd(a, w));
        let error = simd!(_mm256_fmsub_pd(a, w, rounded));
        self.add(self.less_multiple(rounded, p, a, quotient), error)
    }

    #[inline(always)]
    fn zero_sum(self) -> Self::Sum {
        [self.all(-0.0), self.all(SUM_START)]
    }

    #[inline(always)]
    fn mul_add(self, [errors, sum]: Self::Sum, a: __m256d, b: __m256d) -> Self::Sum {
        let rounded = simd!(_mm256_fmadd_pd(a, b, sum));
        [
            self.add(errors, simd!(_mm256_fmadd_pd(a, b, self.sub(sum, rounded)))),
            rounded,
        ]
    }

    #[inline(always)]
    fn reduce_sum(self, p: Self::Modulus, [errors, sum]: Self::Sum) -> __m256d {
        // The sum is within `4 * 0.51p * 0.76p`, and its four errors within `2^46` each.
        self.add(self.reduce(p, self.sub(sum, self.all(SUM_START))), errors)
    }

    #[inline(always)]
    fn wide_factor(self, integers: __m256d, _: __m256d) -> __m256d {
        self.residues(integers)
    }

    #[inline(always)]
    fn zero_wide_sum(self, width: __m256d) -> Self::Sum {
        // `2^(52 + width)`, whose last bit weighs `2^width`.
        let exponent = self.add_integers(width, self.splat(1023 + 52));
        let start = simd!(_mm256_castsi256_pd(_mm256_slli_epi64::<52>(
            _mm256_castpd_si256(exponent)
        )));
        [self.all(ROUNDER), start]
    }

    #[inline(always)]
    fn split_wide_sum(self, [errors, sum]: Self::Sum, width: __m256d) -> [__m256d; 2] {
        let start = self.zero_wide_sum(width);
        [
            self.sub_integers(errors, start[0]),
            self.sub_integers(sum, start[1]),
        ]
    }

    #[inline(always)]
    fn cutter(self, bits: usize) -> Self::Cutter {
        let (odd, mask) = (bits as i64 % 8, (1 << (bits - 48)) - 1);
        let starts = [0, 1, 2, 3].map(|lane| lane * bits / 8 % 64);
        simd!((
            starts,
            _mm256_setr_epi64x(0, odd, 0, odd),
            _mm256_set1_epi64x(mask)
        ))
    }

    #[inline(always)]
    fn cut(self, (starts, shifts, mask): Self::Cutter, bytes: &[u8; WINDOW]) -> [__m256d; 2] {
        // Not by `map`, which the compiler leaves as a call here.
        let at = |lane: usize| bytes[starts[lane] % 64..][..16].as_ptr().cast();
        let [a, b, c, d] = [at(0), at(1), at(2), at(3)];
        // SAFETY: each pointer is to 16 bytes, and `self` shows that the CPU has AVX2.
        let (even, odd) = unsafe { (_mm256_loadu2_m128i(c, a), _mm256_loadu2_m128i(d, b)) };
        simd! {
            let low = _mm256_srlv_epi64(_mm256_unpacklo_epi64(even, odd), shifts);
            let (even, odd) = (_mm256_bsrli_epi128::<6>(even), _mm256_bsrli_epi128::<6>(odd));
            let high = _mm256_srlv_epi64(_mm256_unpacklo_epi64(even, odd), shifts);
            [
                _mm256_castsi256_pd(_mm256_and_si256(low, _mm256_set1_epi64x((1 << 48) - 1))),
                _mm256_castsi256_pd(_mm256_and_si256(high, mask)),
            ]
        }
    }

    #[inline(always)]
    fn no_carry(self) -> i64 {
        0
    }

    #[inline(always)]
    fn emit(self, layout: &Layout, digits: [__m256d; 2], carry: &mut i64, to: &mut [u8; WINDOW]) {
        // Opaque, so that the lanes go through memory: extracting them would busy the vector units.
        emit_in_turn(
            layout,
            black_box(&[self.words(digits[0]), self.words(digits[1])]),
            carry,
            to,
        );
    }
}
