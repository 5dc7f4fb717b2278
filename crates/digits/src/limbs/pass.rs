//! Passes over limbs that are written once, in safe code, and compiled for each set's vectors.

use alloc::boxed::Box;

use crate::arch::{FromToken, Vectors};
use crate::kernels::Kernels;

/// The operands of a pass that sums them up in a limb.
pub(super) trait Pass: Sized {
    /// The pass. It is to be inlined, so that plain loops too get the instructions of `v`.
    fn on<V: Vectors<L>, const L: usize>(self, v: V) -> u64;

    #[inline]
    fn run(self, kernels: Kernels) -> u64 {
        kernels.with_token::<Compiled<'_, Self>>().0(self)
    }
}

/// A token has no size, so the box allocates nothing.
struct Compiled<'a, P>(Box<dyn Fn(P) -> u64 + 'a>);

impl<'a, P: Pass + 'a> Compiled<'a, P> {
    #[inline(always)]
    fn new<V: Vectors<L>, const L: usize>(v: V) -> Self {
        Compiled(Box::new(move |pass| {
            v.enter(
                #[inline(always)]
                move || pass.on(v),
            )
        }))
    }
}

impl<'a, P: Pass + 'a> FromToken for Compiled<'a, P> {
    #[inline(always)]
    fn ifma<V: Vectors<8>>(v: V) -> Self {
        Self::new(v)
    }

    #[inline(always)]
    fn fused<V: Vectors<4>>(v: V) -> Self {
        Self::new(v)
    }

    #[inline(always)]
    fn unfused<V: Vectors<4>>(v: V) -> Self {
        Self::new(v)
    }
}
