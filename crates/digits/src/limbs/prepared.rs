//! A factor of several products, on which the multiplier does the shared work once.

use core::ops::Deref;

use crate::context::{Context, Fallible, Product};
use crate::kernels::scratch::{Buffer, Heap};
use crate::kernels::slices;

/// The limbs `L`, borrowed or owned, ready for products of one kind.
pub struct Prepared<'a, L = &'a [u64]> {
    limbs: L,
    product: Product,
    /// What the multiplier has prepared, if it found that this pays.
    shared: Option<Buffer<'a>>,
}

impl Product {
    /// The cheaper kind for factors of `len` and of at most `other_len` limbs, where it does no harm
    /// if the limbs from `min_len` up are added in at the bottom.
    pub(crate) fn wrapping(cx: &Context<'_>, len: usize, other_len: usize, min_len: usize) -> Self {
        let min_len = min_len.max(len).max(other_len);
        // Wrapping saves little on a very uneven product, which has cheaper methods of its own.
        let worthwhile = 4 * len.min(other_len) >= min_len;
        match cx.multiplier.wrapped_len(cx, min_len) {
            Some(wrap) if worthwhile && wrap < len + other_len => Product::Wrapped(wrap),
            _ => Product::Whole(other_len),
        }
    }

    /// About the scratch that a factor of `len` limbs holds for so many `uses`, and beside that what
    /// one product takes, with its result.
    pub(crate) fn scratch_len(self, cx: &Context<'_>, len: usize, uses: usize) -> (usize, usize) {
        let held = (uses > 1).then(|| cx.multiplier.prepared_len(cx, len, self));
        let (result, product) = match self {
            Product::Whole(other_len) => (len + other_len, cx.mul_scratch(len, other_len)),
            Product::Wrapped(wrap) => (wrap, cx.mul_scratch(wrap / 2, wrap / 2)),
        };
        (
            held.flatten().unwrap_or(0),
            result + product + 4 * Buffer::SLACK,
        )
    }
}

impl<'a, L: Deref<Target = [u64]>> Prepared<'a, L> {
    /// A factor for so many `uses`, in the context's scratch.
    pub fn new(cx: &Context<'a>, limbs: L, product: Product, uses: usize) -> Fallible<Self> {
        Self::in_buffer(cx, limbs, product, uses, |len| cx.take(len))
    }

    /// A factor on the heap, which outlives the operation.
    pub fn kept(cx: &Context<'_>, limbs: L, product: Product) -> Fallible<Self> {
        Self::in_buffer(cx, limbs, product, usize::MAX, |len| {
            Buffer::new(&Heap, len)
        })
    }

    fn in_buffer(
        cx: &Context<'_>,
        limbs: L,
        product: Product,
        uses: usize,
        take: impl FnOnce(usize) -> Fallible<Buffer<'a>>,
    ) -> Fallible<Self> {
        let len = (uses > 1).then(|| cx.multiplier.prepared_len(cx, limbs.len(), product));
        let mut shared = len.flatten().map(take).transpose()?;
        if let Some(shared) = &mut shared {
            cx.multiplier.prepare(cx, shared, &limbs, product)?;
        }
        Ok(Prepared {
            limbs,
            product,
            shared,
        })
    }

    /// What holds the factor.
    pub fn factor(&self) -> &L {
        &self.limbs
    }

    /// The factor itself.
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The length of a product with `other_len` limbs.
    pub fn product_len(&self, other_len: usize) -> usize {
        match self.product {
            Product::Whole(_) => self.limbs.len() + other_len,
            Product::Wrapped(len) => len,
        }
    }

    /// Writes the product with `other`, in [`Self::product_len`] limbs.
    pub fn mul(&self, cx: &Context<'_>, out: &mut [u64], other: &[u64]) -> Fallible {
        let (limbs, multiplier) = (self.limbs(), cx.multiplier);
        match (&self.shared, self.product) {
            (Some(shared), kind) => multiplier.mul_prepared(cx, out, (limbs, shared), other, kind),
            (None, Product::Whole(_)) => cx.mul(out, limbs, other),
            (None, Product::Wrapped(_)) => multiplier.mul_wrapped(cx, out, limbs, other),
        }
    }

    /// [`Self::mul`] into scratch.
    pub(crate) fn product<'s>(&self, cx: &Context<'s>, other: &[u64]) -> Fallible<Buffer<'s>> {
        let mut out = cx.take(self.product_len(other.len()))?;
        self.mul(cx, &mut out, other)?;
        Ok(out)
    }

    /// Makes the low `len` limbs of `target` hold `target - self * other` in two's complement. That
    /// difference must fit in them, and `len` be at most the `min_len` of a wrapping factor.
    pub(crate) fn subtract_product(
        &self,
        cx: &Context<'_>,
        target: &mut [u64],
        other: &[u64],
        len: usize,
    ) -> Fallible {
        let mut product = self.product(cx, other)?;
        let Product::Wrapped(wrap) = self.product else {
            slices::sub(
                cx.kernels,
                &mut target[..len],
                &product[..len.min(product.len())],
            );
            return Ok(());
        };
        // Modulo 2^(64 * wrap) - 1, a small number is itself in ones' complement. So flipping the
        // bits of `product - target` negates it, and adding its sign bit makes two's complement.
        for piece in target.chunks(wrap) {
            let borrow = slices::sub(cx.kernels, &mut product, piece);
            slices::sub_limb(&mut product, borrow);
        }
        let difference = &mut target[..len];
        (difference.iter_mut().zip(&*product)).for_each(|(limb, negated)| *limb = !negated);
        slices::add_limb(difference, (!slices::is_negative(&product)).into());
        Ok(())
    }
}
