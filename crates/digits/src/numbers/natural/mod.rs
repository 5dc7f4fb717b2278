//! Natural numbers.

mod add;
mod bits;
mod bytes;
mod div;
mod float;
mod fused;
mod mul;
mod pow;
mod root;
mod shift;
mod small;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use crate::context::{Context, Fallible, Multiply, expect_memory};
use crate::kernels::slices;
use crate::kernels::vector::Vector;
use crate::numbers::storage::Storage;

/// A natural number of any size, whose products are made by the multiplier `M`.
///
/// It behaves as an unsigned built-in integer that never overflows: a difference below zero and a
/// division by zero panic, and have checked forms. Values below `2^128` do not allocate.
///
/// ```
/// use digits::Natural;
///
/// let mersenne = (Natural::ONE << 127) - 1u32;
/// assert_eq!(mersenne.to_string(), "170141183460469231731687303715884105727");
/// assert_eq!((&mersenne * &mersenne).bits(), 254);
/// ```
pub struct Natural<M> {
    storage: Storage,
    multiplier: PhantomData<fn() -> M>,
}

impl<M> Natural<M> {
    // The constants are literals: a reference to one that a call built would not be `'static`.

    /// The number 0.
    pub const ZERO: Self = Natural {
        storage: Storage::Inline([0, 0]),
        multiplier: PhantomData,
    };

    /// The number 1.
    pub const ONE: Self = Natural {
        storage: Storage::Inline([1, 0]),
        multiplier: PhantomData,
    };

    #[inline]
    const fn new(storage: Storage) -> Self {
        Natural {
            storage,
            multiplier: PhantomData,
        }
    }

    #[inline]
    pub(crate) const fn from_u128(value: u128) -> Self {
        Self::new(Storage::from_u128(value))
    }

    #[inline]
    pub(crate) fn from_slice(limbs: &[u64]) -> Self {
        expect_memory(Self::try_from_slice(limbs))
    }

    #[inline]
    pub(crate) fn try_from_slice(limbs: &[u64]) -> Fallible<Self> {
        Storage::from_slice(limbs).map(Self::new)
    }

    /// The number with these limbs, least significant first. High zero limbs are dropped.
    #[inline(always)]
    pub fn from_limbs(limbs: Vec<u64>) -> Self {
        Self::new(Storage::from_vector(limbs.into()))
    }

    /// The limbs, least significant first, with no high zero limb. Zero has none.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        self.storage.as_slice()
    }

    /// [`Self::limbs`] as a vector, without a copy.
    pub fn into_limbs(self) -> Vec<u64> {
        self.storage.into_vec()
    }

    /// The same number over another multiplier, without a copy: `digits::Natural` to
    /// `toomcook::Natural`, or back.
    #[inline]
    pub fn convert<N>(self) -> Natural<N> {
        Natural::new(self.storage)
    }

    /// Whether this is 0.
    #[inline]
    pub const fn is_zero(&self) -> bool {
        matches!(self.small(), Some(0))
    }

    /// The value, if it is below `2^128`.
    #[inline]
    pub(crate) const fn small(&self) -> Option<u128> {
        self.storage.to_u128()
    }

    /// Changes the limbs as a vector that has room for `capacity`, keeping the allocation.
    #[inline(always)]
    pub(crate) fn edit<T>(&mut self, capacity: usize, edit: impl FnOnce(&mut Vec<u64>) -> T) -> T {
        self.storage.edit(capacity, edit)
    }

    /// The number whose `len` limbs `fill` writes. One that may turn out inline is made on the stack.
    #[inline(always)]
    pub(crate) fn try_filled(
        len: usize,
        fill: impl FnOnce(&mut [u64]) -> Fallible,
    ) -> Fallible<Self> {
        let (mut stack, mut heap) = ([0; 3], None);
        fill(match stack.get_mut(..len) {
            Some(limbs) => limbs,
            None => heap.insert(Vector::new(len)?),
        })?;
        match (heap, stack) {
            (Some(limbs), _) => Ok(Self::new(Storage::from_vector(limbs))),
            (_, [low, high, 0]) => Ok(Self::from_u128(slices::join(low, high))),
            _ => {
                let mut limbs = Vector::new(3)?;
                [limbs[0], limbs[1], limbs[2]] = stack;
                Ok(Self::new(Storage::Heap(limbs)))
            }
        }
    }

    /// [`Self::try_filled`] for work that needs no scratch, with a panic for want of memory.
    #[inline(always)]
    pub(crate) fn filled(len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        expect_memory(Self::try_filled(len, |limbs| {
            fill(limbs);
            Ok(())
        }))
    }
}

impl<M: Multiply> Natural<M> {
    /// The number whose `len` limbs an algorithm writes, in the context of `M`.
    #[inline(always)]
    pub(crate) fn computed(
        len: usize,
        algorithm: impl FnOnce(&Context<'_>, &mut [u64]) -> Fallible,
    ) -> Fallible<Self> {
        Self::try_filled(len, |out| M::with_context(|cx| algorithm(cx, out)))
    }
}

impl<M> Default for Natural<M> {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl<M> Clone for Natural<M> {
    #[inline]
    fn clone(&self) -> Self {
        Self::new(self.storage.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.storage.clone_from(&source.storage);
    }
}

impl<M> PartialEq for Natural<M> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.storage == other.storage
    }
}

impl<M> Eq for Natural<M> {}

impl<M> PartialOrd for Natural<M> {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<M> Ord for Natural<M> {
    #[inline(always)]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.storage, &other.storage) {
            (Storage::Inline(_), Storage::Inline(_)) => self.small().cmp(&other.small()),
            (Storage::Inline(_), Storage::Heap(_)) => Ordering::Less,
            (Storage::Heap(_), Storage::Inline(_)) => Ordering::Greater,
            (Storage::Heap(a), Storage::Heap(b)) => slices::compare(a, b),
        }
    }
}

impl<M> Hash for Natural<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.storage.hash(state);
    }
}
