//! [`Prepared`] for the algorithms that do not take a context yet.
#![allow(dead_code)]

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::prepared::Prepared;
use super::slices;
use crate::context::{Multiply, Product};

pub(crate) struct Factor<'a, M>(Prepared<'a, Cow<'a, [u64]>>, PhantomData<fn() -> M>);

impl<'a, M: Multiply> Factor<'a, M> {
    pub(crate) fn of(limbs: Cow<'a, [u64]>, product: Product) -> Self {
        Factor(M::run(|cx| Prepared::kept(cx, limbs, product)), PhantomData)
    }

    pub(crate) fn whole(limbs: impl Into<Cow<'a, [u64]>>, other_len: usize, _: usize) -> Self {
        Self::of(limbs.into(), Product::Whole(other_len))
    }

    pub(crate) fn wrapping(limbs: &'a [u64], other_len: usize, min_len: usize, _: usize) -> Self {
        let product = M::with_context(|cx| Product::wrapping(cx, limbs.len(), other_len, min_len));
        Self::of(limbs.into(), product)
    }

    pub(crate) fn limbs(&self) -> &[u64] {
        self.0.limbs()
    }

    pub(crate) fn product_len(&self, other_len: usize) -> usize {
        self.0.product_len(other_len)
    }

    pub(crate) fn mul_into(&self, out: &mut [u64], other: &[u64]) {
        M::run(|cx| self.0.mul(cx, out, other));
    }

    pub(crate) fn mul(&self, other: &[u64]) -> Vec<u64> {
        let mut out = slices::buffer(self.product_len(other.len()));
        self.mul_into(&mut out, other);
        out
    }

    pub(crate) fn subtract_product(&self, target: &mut [u64], other: &[u64], len: usize) {
        M::run(|cx| self.0.subtract_product(cx, target, other, len));
    }
}
