//! The limbs of a natural number, inline when they are few.

use alloc::vec::Vec;

use crate::context::{Fallible, expect_memory};
use crate::kernels::slices;
use crate::kernels::vector::Vector;

/// Limbs in the one form that each value has, so that equality and hashing can be derived.
#[derive(PartialEq, Eq, Hash)]
pub(crate) enum Storage {
    /// Every value below `2^128`.
    Inline([u64; 2]),
    /// Three limbs or more, the highest not zero, in a buffer that is not oversized.
    Heap(Vector),
}

/// Whether `buffer` is too large to keep for `len` limbs. A vector doubles as it grows, so a number
/// that grows and shrinks in turn is copied only after its length has halved.
#[inline]
fn is_oversized(buffer: &Vector, len: usize) -> bool {
    buffer.capacity() > 4 * len
}

/// Drops the high zeros, and tells whether what is left is fit for [`Storage::Heap`].
#[inline(always)]
fn trim_for_heap(limbs: &mut Vector) -> bool {
    let len = slices::trim(limbs).len();
    limbs.truncate(len);
    suits_heap(limbs)
}

/// Whether trimmed limbs are fit for [`Storage::Heap`].
#[inline(always)]
pub(crate) fn suits_heap(limbs: &Vector) -> bool {
    limbs.len() > 2 && !is_oversized(limbs, limbs.len())
}

impl Storage {
    #[inline]
    pub(crate) const fn from_u128(value: u128) -> Storage {
        Storage::Inline(slices::split(value))
    }

    #[inline(always)]
    pub(crate) fn from_vector(mut limbs: Vector) -> Storage {
        if trim_for_heap(&mut limbs) {
            return Storage::Heap(limbs);
        }
        // A copy, since shrinking a mapped allocation in place would leave a whole page. Without
        // the memory for one, the buffer stays.
        match slices::to_u128(&limbs) {
            Some(value) => Storage::from_u128(value),
            None => Storage::Heap(Vector::copy(&limbs).unwrap_or(limbs)),
        }
    }

    /// Changes the limbs as a vector that has room for `capacity`, keeping the allocation.
    #[inline(always)]
    pub(crate) fn edit<T>(&mut self, capacity: usize, edit: impl FnOnce(&mut Vec<u64>) -> T) -> T {
        if let &mut Storage::Inline(inline) = self {
            let mut limbs = expect_memory(Vector::new(capacity.max(2)));
            limbs[..2].copy_from_slice(&inline);
            limbs.truncate(self.as_slice().len());
            *self = Storage::Heap(limbs);
        }
        let Storage::Heap(limbs) = self else {
            unreachable!("the limbs have just moved to the heap")
        };
        let missing = capacity.saturating_sub(limbs.len());
        limbs.reserve(missing);
        let result = edit(limbs);
        if !trim_for_heap(limbs) {
            self.refit();
        }
        result
    }

    #[inline(never)]
    pub(crate) fn refit(&mut self) {
        if let Storage::Heap(limbs) = self {
            *self = match slices::to_u128(limbs) {
                Some(value) => Storage::from_u128(value),
                None => Storage::from_vector(core::mem::take(limbs)),
            };
        }
    }

    #[inline]
    pub(crate) fn from_slice(limbs: &[u64]) -> Fallible<Storage> {
        let limbs = slices::trim(limbs);
        match slices::to_u128(limbs) {
            Some(value) => Ok(Storage::from_u128(value)),
            None => Vector::copy(limbs).map(Storage::Heap),
        }
    }

    #[inline]
    pub(crate) const fn to_u128(&self) -> Option<u128> {
        match *self {
            Storage::Inline([low, high]) => Some(slices::join(low, high)),
            Storage::Heap(_) => None,
        }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[u64] {
        match self {
            Storage::Inline(limbs @ [low, high]) => {
                &limbs[..usize::from(low | high != 0) + usize::from(*high != 0)]
            }
            Storage::Heap(limbs) => limbs,
        }
    }

    /// [`Self::as_slice`], with inline limbs copied to `spare`. The address of `self` then goes
    /// nowhere, which lets it stay in registers.
    #[inline(always)]
    pub(crate) fn as_slice_in<'a>(&'a self, spare: &'a mut [u64; 2]) -> &'a [u64] {
        match self {
            Storage::Inline(limbs) => {
                *spare = *limbs;
                &spare[..self.as_slice().len()]
            }
            Storage::Heap(limbs) => limbs,
        }
    }

    pub(crate) fn into_vec(self) -> Vec<u64> {
        match self {
            Storage::Inline(_) => self.as_slice().to_vec(),
            Storage::Heap(limbs) => limbs.into_vec(),
        }
    }
}

impl Clone for Storage {
    #[inline]
    fn clone(&self) -> Storage {
        match self {
            Storage::Inline(limbs) => Storage::Inline(*limbs),
            Storage::Heap(limbs) => Storage::Heap(expect_memory(Vector::copy(limbs))),
        }
    }

    fn clone_from(&mut self, source: &Storage) {
        match (self, source) {
            (Storage::Heap(limbs), Storage::Heap(source)) if !is_oversized(limbs, source.len()) => {
                Vec::clone_from(limbs, source)
            }
            (target, _) => *target = source.clone(),
        }
    }
}
