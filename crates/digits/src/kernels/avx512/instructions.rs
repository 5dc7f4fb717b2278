//! The eight-lane operations that the `avx512` kernels are written in, each beside its twin in
//! plain Rust. With the twin, tests run the logic of those kernels on every CPU.

#[cfg(x86_64)]
use core::arch::x86_64::*;
use core::array::from_fn;

/// The operations in plain Rust.
#[derive(Clone, Copy, Debug)]
pub struct Twin;

/// The operations on AVX-512. Holding one shows that the CPU has the `avx512` set.
#[cfg(x86_64)]
#[derive(Clone, Copy, Debug)]
pub struct Avx512(());

#[cfg(x86_64)]
impl Avx512 {
    /// The operations, if `kernels` is the `avx512` set.
    #[inline]
    pub fn new(kernels: crate::kernels::Kernels) -> Option<Avx512> {
        (kernels.set() == crate::kernels::KernelSet::Avx512).then_some(Avx512(()))
    }

    /// # Safety
    /// The CPU must have the `avx512` set.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512ifma,avx512vbmi,bmi2")]
    fn with_features<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

const LOW_52: u64 = (1 << 52) - 1;

fn product_52(a: u64, b: u64) -> u128 {
    u128::from(a & LOW_52) * u128::from(b & LOW_52)
}

fn mask(lane: impl Fn(usize) -> bool) -> u8 {
    (0..8).map(|i| u8::from(lane(i)) << i).sum()
}

fn from_bytes(byte: impl Fn(usize) -> u8) -> [u64; 8] {
    from_fn(|lane| u64::from_le_bytes(from_fn(|i| byte(8 * lane + i))))
}

fn byte_of(vector: &[u64; 8], index: usize) -> u8 {
    vector[index / 8].to_le_bytes()[index % 8]
}

/// Defines the trait and both implementations from `signature { on AVX-512, in plain Rust }`.
macro_rules! operations {
    ($($(#[$doc:meta])* fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty {
        $real:expr, $twin:expr
    })*) => {
        /// Operations on eight lanes of 64 bits. Arithmetic wraps.
        pub trait Instructions: Copy + Send + Sync + 'static {
            /// The eight lanes.
            type Vector: Copy;

            /// The operations, without a check.
            ///
            /// # Safety
            /// The CPU must have them.
            unsafe fn assume() -> Self;

            /// Runs `work` with the instructions enabled, so that operations inlined into it
            /// become single instructions.
            fn enter<R>(self, work: impl FnOnce() -> R) -> R;

            /// Writes the first `count <= 64` bytes of `vector` to `to`.
            ///
            /// # Safety
            /// `to` must have room for them.
            unsafe fn store_bytes(self, to: *mut u8, count: usize, vector: Self::Vector);

            $($(#[$doc])* fn $name(self, $($argument: $type),*) -> $result;)*
        }

        #[cfg(x86_64)]
        impl Instructions for Avx512 {
            type Vector = __m512i;

            #[inline(always)]
            unsafe fn assume() -> Self {
                Avx512(())
            }

            #[inline(always)]
            fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                // SAFETY: `self` shows that the CPU has the features.
                unsafe { Self::with_features(work) }
            }

            #[inline(always)]
            unsafe fn store_bytes(self, to: *mut u8, count: usize, vector: __m512i) {
                // SAFETY: the mask admits `count` bytes, and `self` shows that the CPU has it.
                unsafe { _mm512_mask_storeu_epi8(to.cast(), _bzhi_u64(!0, count as u32), vector) }
            }

            // Without optimisation, each inlined copy would have stack slots of its own.
            $(#[cfg_attr(not(unoptimized), inline(always))]
            fn $name(self, $($argument: $type),*) -> $result {
                // SAFETY: `self` shows that the CPU has the instruction. Those that read memory
                // stay within their argument, and any bits are a valid vector or array.
                unsafe { $real }
            })*
        }

        impl Instructions for Twin {
            type Vector = [u64; 8];

            unsafe fn assume() -> Self {
                Twin
            }

            fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }

            unsafe fn store_bytes(self, to: *mut u8, count: usize, vector: [u64; 8]) {
                // SAFETY: the caller gives room for `count` bytes.
                (0..count).for_each(|i| unsafe { to.add(i).write(byte_of(&vector, i)) });
            }

            $(fn $name(self, $($argument: $type),*) -> $result { $twin })*
        }

        #[cfg(feature = "internal")]
        impl Instructions for crate::kernels::trace::Tracer {
            type Vector = crate::kernels::trace::Term;

            unsafe fn assume() -> Self {
                Self
            }

            fn enter<R>(self, work: impl FnOnce() -> R) -> R {
                work()
            }

            unsafe fn store_bytes(self, _: *mut u8, _: usize, _: Self::Vector) {
                panic!("a term has no bytes");
            }

            $(fn $name(self, $($argument: $type),*) -> $result {
                Self::result(stringify!($name), &[$(&$argument),*])
            })*
        }
    };
}

operations! {
    /// A vector of these lanes.
    fn vector(lanes: [u64; 8]) -> Self::Vector {
        core::mem::transmute::<[u64; 8], __m512i>(lanes), lanes
    }
    /// The lanes of a vector.
    fn lanes(a: Self::Vector) -> [u64; 8] {
        core::mem::transmute::<__m512i, [u64; 8]>(a), a
    }
    /// A vector of these two halves.
    fn join_halves(low: [u64; 4], high: [u64; 4]) -> Self::Vector {
        _mm512_inserti64x4::<1>(_mm512_castsi256_si512(_mm256_loadu_si256(low.as_ptr().cast())), _mm256_loadu_si256(high.as_ptr().cast())),
        from_fn(|i| [low, high][i / 4][i % 4])
    }
    /// The two halves of a vector.
    fn halves(a: Self::Vector) -> [[u64; 4]; 2] {
        core::mem::transmute::<[__m256i; 2], [[u64; 4]; 2]>([_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64::<1>(a)]),
        from_fn(|half| from_fn(|i| a[4 * half + i]))
    }
    /// The even lanes of `a` and `b` in turn, and their odd lanes.
    fn interleave(a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)],
        from_fn(|odd| from_fn(|i| [a, b][i % 2][i / 2 * 2 + odd]))
    }
    /// `value` in every lane.
    fn splat(value: u64) -> Self::Vector {
        _mm512_set1_epi64(value as i64), [value; 8]
    }
    /// The first 64 of `bytes`, with zeros past their end.
    fn load_bytes(bytes: &[u8]) -> Self::Vector {
        _mm512_maskz_loadu_epi8(_bzhi_u64(!0, bytes.len().min(64) as u32), bytes.as_ptr().cast()),
        from_bytes(|i| bytes.get(i).copied().unwrap_or(0))
    }
    /// `a + b`.
    fn add(a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_add_epi64(a, b), from_fn(|i| a[i].wrapping_add(b[i]))
    }
    /// `a - b`.
    fn sub(a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_sub_epi64(a, b), from_fn(|i| a[i].wrapping_sub(b[i]))
    }
    /// `a & b`.
    fn and(a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_and_si512(a, b), from_fn(|i| a[i] & b[i])
    }
    /// `a | b`.
    fn or(a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_or_si512(a, b), from_fn(|i| a[i] | b[i])
    }
    /// The unsigned minimum.
    fn min(a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_min_epu64(a, b), from_fn(|i| a[i].min(b[i]))
    }
    /// `a << bits`, for `bits` below 64.
    fn shl(a: Self::Vector, bits: Self::Vector) -> Self::Vector {
        _mm512_sllv_epi64(a, bits), from_fn(|i| a[i] << bits[i])
    }
    /// `a >> bits`, for `bits` below 64.
    fn shr(a: Self::Vector, bits: Self::Vector) -> Self::Vector {
        _mm512_srlv_epi64(a, bits), from_fn(|i| a[i] >> bits[i])
    }
    /// `a >> bits`, keeping the sign, for `bits` below 64.
    fn shr_signed(a: Self::Vector, bits: Self::Vector) -> Self::Vector {
        _mm512_srav_epi64(a, bits), from_fn(|i| (a[i] as i64 >> bits[i]) as u64)
    }
    /// `sum` plus the low 52 bits of the product of the low 52 bits of `a` and of `b`.
    fn mul_low(sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_madd52lo_epu64(sum, a, b),
        from_fn(|i| sum[i].wrapping_add(product_52(a[i], b[i]) as u64 & LOW_52))
    }
    /// `sum` plus the high 52 bits of that product.
    fn mul_high(sum: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_madd52hi_epu64(sum, a, b),
        from_fn(|i| sum[i].wrapping_add((product_52(a[i], b[i]) >> 52) as u64))
    }
    /// The mask of the lanes where `a < b`, unsigned.
    fn less(a: Self::Vector, b: Self::Vector) -> u8 {
        _mm512_cmplt_epu64_mask(a, b), mask(|i| a[i] < b[i])
    }
    /// The mask of the lanes where `a < b`, signed.
    fn less_signed(a: Self::Vector, b: Self::Vector) -> u8 {
        _mm512_cmplt_epi64_mask(a, b), mask(|i| (a[i] as i64) < b[i] as i64)
    }
    /// The mask of the lanes where `a == b`.
    fn equal(a: Self::Vector, b: Self::Vector) -> u8 {
        _mm512_cmpeq_epu64_mask(a, b), mask(|i| a[i] == b[i])
    }
    /// `set` in the lanes of `mask`, and `clear` in the others.
    fn select(mask: u8, set: Self::Vector, clear: Self::Vector) -> Self::Vector {
        _mm512_mask_mov_epi64(clear, mask, set),
        from_fn(|i| if mask >> i & 1 == 1 { set[i] } else { clear[i] })
    }
    /// `a` moved up a lane, over the top lane of `below`.
    fn shift_in(a: Self::Vector, below: Self::Vector) -> Self::Vector {
        _mm512_alignr_epi64::<7>(a, below), from_fn(|i| if i == 0 { below[7] } else { a[i - 1] })
    }
    /// The lanes of `a` and then `b` that `indices` name, modulo 16.
    fn permute(indices: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_permutex2var_epi64(a, indices, b),
        indices.map(|index| [a, b][index as usize / 8 % 2][index as usize % 8])
    }
    /// The bytes of `a` and then `b` that the bytes of `indices` name, modulo 128.
    fn permute_bytes(indices: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        _mm512_permutex2var_epi8(a, indices, b),
        from_bytes(|i| {
            let index = usize::from(byte_of(&indices, i));
            byte_of(&[a, b][index / 64 % 2], index % 64)
        })
    }
}

/// Which of eight lanes receive a carry, given the lanes that start one and those that pass one on.
/// `carry`, 0 or 1, comes into lane 0 and is replaced by what leaves lane 7.
#[inline(always)]
pub fn ripple(starts: u8, passes: u8, carry: &mut u32) -> u8 {
    let sum = 2 * u32::from(starts) + u32::from(passes) + *carry;
    *carry = sum >> 8;
    sum as u8 ^ passes
}
