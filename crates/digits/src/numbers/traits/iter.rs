//! Sums and products of iterators.

use alloc::vec::Vec;
use core::iter::{Product, Sum};
use core::mem;

use super::operators::Operand;
use crate::context::{Multiply, join_if_large};
use crate::numbers::integer::Integer;
use crate::numbers::natural::Natural;

/// Small factors are multiplied in turn until they make a leaf of this many limbs.
const LEAF_LIMBS: usize = 24;

/// The product of the factors, as a tree whose two sides are everywhere about equally long.
fn product<M: Multiply>(factors: impl Iterator<Item = Natural<M>>) -> Natural<M> {
    let (mut leaves, mut leaf, mut word) = (Vec::new(), Natural::ONE, 1u64);
    for factor in factors {
        match *factor.limbs() {
            [limb] => match word.checked_mul(limb) {
                Some(product) => word = product,
                None => leaf *= mem::replace(&mut word, limb),
            },
            ref limbs if limbs.len() < LEAF_LIMBS => leaf *= factor,
            _ => leaves.push(factor),
        }
        if leaf.limbs().len() >= LEAF_LIMBS {
            leaves.push(mem::replace(&mut leaf, Natural::ONE));
        }
    }
    leaf *= word;
    if leaves.is_empty() || leaf.is_zero() {
        return leaf;
    }
    leaves.extend((leaf != 1u8).then_some(leaf));
    tree(&mut leaves)
}

/// The product of one or more leaves, which it uses up.
fn tree<M: Multiply>(leaves: &mut [Natural<M>]) -> Natural<M> {
    if let [leaf] = leaves {
        return mem::take(leaf);
    }
    // A leaf goes left if its middle is left of the middle of all. So the first does, the last not.
    let lens = leaves.iter().map(|leaf| leaf.limbs().len());
    let (total, mut before) = (lens.clone().sum(), 0);
    let goes_left = |&len: &usize| {
        before += len;
        2 * before - len < total
    };
    let left_count = lens.take_while(goes_left).count();

    let (left, right) = leaves.split_at_mut(left_count);
    let (left, right) = join_if_large::<M, _, _>(total, || tree(left), || tree(right));
    left * right
}

/// Of numbers, references to them, or primitive integers, in a balanced and parallel tree.
impl<M: Multiply, T: Operand<Self>> Product<T> for Natural<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        product(factors.map(|factor| factor.number().into_owned()))
    }
}

/// Of numbers, references to them, or primitive integers, in a balanced and parallel tree.
impl<M: Multiply, T: Operand<Self>> Product<T> for Integer<M> {
    fn product<I: Iterator<Item = T>>(factors: I) -> Self {
        let mut negative = false;
        let magnitude = product(factors.map(|factor| {
            let (sign, magnitude) = factor.number().into_owned().into_parts();
            negative ^= sign;
            magnitude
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
