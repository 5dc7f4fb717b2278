//! A factor of several products, prepared or wrapped where the multiplier finds that cheaper.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::kernels::Kernels;
use crate::limbs::slices;
use crate::multiplier::{Multiply, PreparedFactor};

pub(crate) struct Factor<'a, M: Multiply> {
    limbs: Cow<'a, [u64]>,
    prepared: Option<M::Prepared>,
    /// The length at which its products wrap, if they do.
    wrap: Option<usize>,
}

impl<'a, M: Multiply> Factor<'a, M> {
    /// A factor for `uses` whole products with others of about `other_len` limbs.
    pub(crate) fn whole(limbs: impl Into<Cow<'a, [u64]>>, other_len: usize, uses: usize) -> Self {
        let limbs = limbs.into();
        let prepared = (uses > 1).then(|| M::prepare(&limbs, other_len)).flatten();
        Factor {
            limbs,
            prepared,
            wrap: None,
        }
    }

    /// A factor for `uses` products with others of at most `other_len` limbs, where it does no
    /// harm if the limbs from `min_len` up are added in at the bottom.
    pub(crate) fn wrapping(
        limbs: &'a [u64],
        other_len: usize,
        min_len: usize,
        uses: usize,
    ) -> Self {
        let min_len = min_len.max(limbs.len()).max(other_len);
        // Wrapping saves little on a very uneven product, which has cheaper methods of its own.
        let worthwhile = 4 * limbs.len().min(other_len) >= min_len;
        match M::wrapped_len(min_len) {
            Some(len) if worthwhile && len < limbs.len() + other_len => Factor {
                limbs: limbs.into(),
                prepared: (uses > 1).then(|| M::prepare_wrapped(limbs, len)).flatten(),
                wrap: Some(len),
            },
            _ => Self::whole(limbs, other_len, uses),
        }
    }

    pub(crate) fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The length of a product with `other_len` limbs.
    pub(crate) fn product_len(&self, other_len: usize) -> usize {
        self.wrap.unwrap_or(self.limbs.len() + other_len)
    }

    /// Writes the product with `other`, in [`Self::product_len`] limbs.
    pub(crate) fn mul_into(&self, out: &mut [u64], other: &[u64]) {
        match (&self.prepared, self.wrap) {
            (None, None) => M::mul(out, &self.limbs, other),
            (None, Some(_)) => M::mul_wrapped(out, &self.limbs, other),
            (Some(prepared), None) => prepared.mul(out, other),
            (Some(prepared), Some(_)) => prepared.mul_wrapped(out, other),
        }
    }

    pub(crate) fn mul(&self, other: &[u64]) -> Vec<u64> {
        let mut out = slices::buffer(self.product_len(other.len()));
        self.mul_into(&mut out, other);
        out
    }

    /// Makes the low `len` limbs of `target` hold `target - self * other` in two's complement. That
    /// difference must fit in them, and `len` be at most the `min_len` of a wrapping factor.
    pub(crate) fn subtract_product(&self, target: &mut [u64], other: &[u64], len: usize) {
        let kernels = Kernels::active();
        let mut product = self.mul(other);
        let Some(wrap) = self.wrap else {
            slices::sub(
                kernels,
                &mut target[..len],
                &product[..len.min(product.len())],
            );
            return;
        };
        // Modulo 2^(64 * wrap) - 1, a small number is itself in ones' complement. So flipping the
        // bits of `product - target` negates it, and adding its sign bit makes two's complement.
        for piece in target.chunks(wrap) {
            let borrow = slices::sub(kernels, &mut product, piece);
            slices::sub_limb(&mut product, borrow);
        }
        let difference = &mut target[..len];
        difference
            .iter_mut()
            .zip(&product)
            .for_each(|(limb, negated)| *limb = !negated);
        slices::add_limb(difference, (!slices::is_negative(&product)).into());
    }
}
