//! What the tests of both transforms share: products on any kernels and count of threads.

use alloc::vec::Vec;

use digits::kernels::Kernels;
use testkit::dirty;

use super::{Convolver, Other, Strategy};
use crate::setup::Setup;
use crate::shape::Shape;

impl Convolver<'_> {
    /// `long * short`.
    pub fn product(
        &self,
        kernels: Kernels,
        strategy: Strategy,
        long: &[u64],
        short: &[u64],
    ) -> Vec<u64> {
        let mut out = dirty(long.len() + short.len());
        let setup = Setup::new(kernels);
        let mul_low = |out: &mut [u64], a: &[u64], b: &[u64]| setup.mul(out, a, b);
        let scratch_len = self.scratch_len(strategy, Shape::of(long, short));
        setup
            .run(|cx| {
                cx.reserve(scratch_len, |cx| {
                    self.mul(cx, strategy, &mut out, (long, short), mul_low)
                })
            })
            .unwrap();
        out
    }

    /// The residue of `a * b`, with a limb on top.
    pub fn residue(&self, kernels: Kernels, a: &[u64], b: Other) -> Vec<u64> {
        let mut out = dirty(self.transform.limbs());
        let top = Setup::new(kernels).run(|cx| self.once(cx, &mut out, a, b));
        out.push(top.unwrap().into());
        out
    }

    /// The transform of `a`.
    pub fn prepared(&self, kernels: Kernels, a: &[u64]) -> Vec<u64> {
        let mut words = dirty(self.transform.prepared_len());
        (Setup::new(kernels).run(|cx| self.prepare(cx, &mut words, a))).unwrap();
        words
    }
}
