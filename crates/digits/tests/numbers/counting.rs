//! A multiplier that counts its work, for tests of cost.

use std::cell::Cell;

use digits::generic::Schoolbook;
use digits::internal::{Context, Fallible, Multiplier, Multiply, Scratch, Thresholds};
use digits::kernels::KernelSet;

/// Schoolbook products, under thresholds that are the same on every CPU.
pub struct Counted;

thread_local!(static LIMBS: Cell<usize> = const { Cell::new(0) });

/// The result of `operation`, and the limbs of all its products that are past the shortest kernels.
pub fn product_limbs<T>(operation: impl FnOnce() -> T) -> (T, usize) {
    LIMBS.set(0);
    (operation(), LIMBS.get())
}

impl Multiplier for Counted {
    fn mul(&self, cx: &Context<'_>, out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
        LIMBS.set(LIMBS.get() + out.len());
        cx.kernels.mul_or_square(out, a, b);
        Ok(())
    }
}

impl Multiply for Counted {
    fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
        Context {
            multiplier: &Counted,
            thresholds: Thresholds::tuned(KernelSet::Avx512),
            ..Schoolbook::context(scratch)
        }
    }
}
