//! Sums and products of iterators.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::iter::{Product, Sum};
use core::mem;

use crate::context::{Context, Fallible, Multiply};
use crate::kernels::slices;
use crate::kernels::vector::Vector;
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;
use crate::numbers::operand::Operand;

/// Small factors are multiplied in turn until they make a leaf of this many limbs.
const LEAF_LIMBS: usize = 24;

/// The product of the factors, as a tree whose two sides are everywhere about equally long.
fn product<'a, M: Multiply>(factors: impl Iterator<Item = Cow<'a, Natural<M>>>) -> Natural<M> {
    let (mut leaves, mut leaf, mut word) = (Vec::new(), Natural::ONE, 1u64);
    for factor in factors {
        match *factor.limbs() {
            [limb] => match word.checked_mul(limb) {
                Some(product) => word = product,
                None => leaf *= mem::replace(&mut word, limb),
            },
            ref limbs if limbs.len() < LEAF_LIMBS => leaf *= &*factor,
            _ => leaves.push(match factor {
                Cow::Borrowed(factor) => Cow::Borrowed(factor.limbs()),
                Cow::Owned(factor) => Cow::Owned(factor.into_limbs()),
            }),
        }
        if leaf.limbs().len() >= LEAF_LIMBS {
            leaves.push(mem::replace(&mut leaf, Natural::ONE).into_limbs().into());
        }
    }
    leaf *= word;
    if leaves.is_empty() || leaf.is_zero() {
        return leaf;
    }
    leaves.extend((leaf != 1u8).then(|| leaf.limbs().into()));
    Natural::from_limbs(M::run(|cx| tree(cx, &mut leaves)).into_owned())
}

/// The product of one or more trimmed leaves that are not zero, which it uses up.
fn tree<'a>(cx: &Context<'_>, leaves: &mut [Cow<'a, [u64]>]) -> Fallible<Cow<'a, [u64]>> {
    if let [leaf] = leaves {
        return Ok(mem::take(leaf));
    }
    // A leaf goes left if its middle is left of the middle of all. So the first does, the last not.
    let lens = leaves.iter().map(|leaf| leaf.len());
    let (total, mut before) = (lens.clone().sum(), 0);
    let goes_left = |&len: &usize| {
        before += len;
        2 * before - len < total
    };
    let left_count = lens.take_while(goes_left).count();

    let (left, right) = leaves.split_at_mut(left_count);
    let (left, right) = cx.join(total, |cx| tree(cx, left), |cx| tree(cx, right));
    let (left, right) = (left?, right?);
    let [a, b] = [&left, &right].map(|limbs| &limbs[slices::low_zeros(limbs)..]);
    let mut product = Vector::new(left.len() + right.len())?.into_vec();
    let (zeros, out) = product.split_at_mut(left.len() + right.len() - a.len() - b.len());
    zeros.fill(0);
    cx.mul(out, a, b)?;
    product.truncate(slices::trim(&product).len());
    Ok(product.into())
}

/// Of numbers, references to them, or primitive integers, in a balanced and parallel tree.
impl<M: Multiply, T: Operand<Self>> Product<T> for Natural<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        product(factors.map(|factor| factor.number()))
    }
}

/// Of numbers, references to them, or primitive integers, in a balanced and parallel tree.
impl<M: Multiply, T: Operand<Self>> Product<T> for Integer<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let mut negative = false;
        let magnitude = product(factors.map(|factor| {
            let factor = factor.number();
            negative ^= factor.is_negative();
            match factor {
                Cow::Borrowed(factor) => Cow::Borrowed(factor.magnitude()),
                Cow::Owned(factor) => Cow::Owned(factor.into_parts().1),
            }
        }));
        Self::from_parts(negative, magnitude)
    }
}

macro_rules! sum {
    ($($Number:ident)*) => {$(
        /// Of numbers, references to them, or primitive integers.
        impl<M: Multiply, T: Operand<Self>> Sum<T> for $Number<M> {
            fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
                terms.fold(Self::ZERO, |sum, term| sum + term)
            }
        }
    )*};
}

sum!(Natural Integer);
