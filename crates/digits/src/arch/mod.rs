//! The instruction sets. Shared with `toomcook`; not a stable API.
//!
//! A set's vectors are had only through its token, so holding one makes them safe to use. Kernels
//! are written once, over these traits:
//!
//! | trait | operations | tokens |
//! |---|---|---|
//! | [`Vectors`] | on lanes of 64 bits, as integers or as doubles | all |
//! | [`Cut`] | from bytes to the digits of the FFT | all of four or eight lanes |
//! | [`Fused`] | for exact products of integers in doubles | `Avx2`, and pairs of `Neon` |
//! | [`Ifma`] | for products of 52-bit digits | [`Avx512`] |
//!
//! The provided methods of the traits are plain Rust, and say what each operation means. [`Twin`]
//! has only those, so that tests run the logic of the `avx512` kernels on every CPU.

#![allow(unsafe_code)]

#[cfg(x86_64)]
pub(crate) mod avx2;
#[cfg(x86_64)]
pub(crate) mod avx512;
mod detect;
mod float_state;
mod ifma;
#[cfg(neon)]
mod neon;
#[cfg(any(x86_64, neon, simd128))]
mod pairs;
#[cfg(simd128)]
mod simd128;
#[cfg(x86_64)]
mod sse2;
mod unroll;
mod vectors;

pub use crate::__unroll as unroll;
// Elsewhere no CPU has the set, and its callers only need the name.
#[cfg(not(x86_64))]
pub use Twin as Avx512;
#[cfg(x86_64)]
pub use avx512::Avx512;
pub use detect::{KernelSet, Kernels};
pub use float_state::{GUARDS_FLOATS, to_nearest};
pub use ifma::{Ifma, ripple};
pub use vectors::{Cut, Fused, Twin, Vectors, WINDOW};

/// What to make of a token, for each kind that there is.
pub trait FromToken {
    /// From that of `avx512`.
    fn ifma<V: Ifma + Cut<8>>(v: V) -> Self;
    /// From that of `avx2` or `neon`.
    fn fused<V: Fused + Cut<4>>(v: V) -> Self;
    /// From any other.
    fn unfused<V: Cut<4>>(v: V) -> Self;
}

impl Kernels {
    /// Makes a `T` of this set's token.
    #[inline]
    pub fn with_token<T: FromToken>(self) -> T {
        match self.set() {
            #[cfg(x86_64)]
            KernelSet::Avx512 => T::ifma(Avx512(())),
            #[cfg(x86_64)]
            KernelSet::Avx2 => T::fused(avx2::Avx2(())),
            #[cfg(neon)]
            KernelSet::Neon => T::fused(pairs::Pairs(neon::Neon)),
            #[cfg(simd128)]
            KernelSet::Simd128 => T::unfused(pairs::Pairs(simd128::Simd128)),
            // The compiler makes code of half this speed from plain arrays.
            #[cfg(x86_64)]
            KernelSet::Portable => T::unfused(pairs::Pairs(sse2::Sse2)),
            #[cfg(not(x86_64))]
            _ => T::unfused(Twin),
        }
    }

    /// The token of `avx512`, if that is this set.
    #[inline]
    pub fn avx512(self) -> Option<Avx512> {
        // SAFETY: `self` shows that the CPU has the set.
        (cfg!(x86_64) && self.set() == KernelSet::Avx512).then(|| unsafe { Avx512::assume() })
    }
}

/// Methods of a token that are its instructions. In the short form, `name(a, b) = intrinsic(b, a);`,
/// all are vectors, and each is converted to the type that the intrinsic wants.
#[cfg(any(x86_64, neon, simd128))]
macro_rules! instructions {
    ($($(#[$doc:meta])* $vis:vis fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(unoptimized), inline(always))]
        #[allow(unused_unsafe, reason = "those of WebAssembly are safe")]
        #[allow(clippy::missing_transmute_annotations, clippy::useless_transmute)]
        $vis fn $name(self, $($argument: $type),*) -> $result {
            // SAFETY: `self` shows that the CPU has the instructions. Those that read memory stay
            // within their argument, and any bits are a valid vector or array.
            unsafe { $body }
        }
    )*};
    ($($name:ident($($vector:ident),*) = $intrinsic:ident($($operand:expr),*);)*) => {
        instructions! {$(
            fn $name($($vector: Self::Vector),*) -> Self::Vector {
                transmute($intrinsic($(transmute($operand)),*))
            }
        )*}
    };
}
#[cfg(any(x86_64, neon, simd128))]
use instructions;
