//! Scratch space: a stack of buffers in one block, and an allocator for what does not fit there.
//!
//! ```text
//! block   | buffer ... mark | buffer ... mark | free ...       |
//!                                             ^ top
//! ```
//!
//! A buffer starts at a cache line, and its region ends in a mark: 0 while it is in use, and then
//! the length of the region. So buffers may be dropped in any order and on any thread. The next
//! request steps down over those that are done.

use alloc::alloc::{Layout, alloc, dealloc};
use core::cell::Cell;
use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;
use core::sync::atomic::{AtomicUsize, Ordering};

use crate::error::CapacityError;

/// The limbs of a cache line.
const LINE: usize = 8;

/// Where memory comes from: Rust's [`Heap`], or the functions of a host program.
///
/// # Safety
/// What `allocate` returns must be aligned, that long, and the caller's alone until it is freed.
pub unsafe trait Allocator: Sync {
    /// Room for `len` limbs. That is not 0, and their bytes fit an `isize`.
    fn allocate(&self, len: usize) -> Option<NonNull<u64>>;

    /// Gives the room back.
    ///
    /// # Safety
    /// It must be from `allocate`, of that length, and not be used again.
    unsafe fn free(&self, start: NonNull<u64>, len: usize);
}

/// Rust's global allocator.
#[derive(Clone, Copy, Debug)]
pub struct Heap;

// SAFETY: the global allocator promises the same.
unsafe impl Allocator for Heap {
    #[inline]
    fn allocate(&self, len: usize) -> Option<NonNull<u64>> {
        let layout = Layout::array::<u64>(len).ok().filter(|_| len != 0)?;
        // SAFETY: the size is not zero.
        NonNull::new(unsafe { alloc(layout) }.cast())
    }

    unsafe fn free(&self, start: NonNull<u64>, len: usize) {
        // SAFETY: `allocate` gave it this layout.
        unsafe {
            dealloc(
                start.as_ptr().cast(),
                Layout::array::<u64>(len).unwrap_unchecked(),
            )
        }
    }
}

/// Limbs that start at a cache line, and hold anything at first.
pub struct Buffer<'a> {
    limbs: NonNull<[u64]>,
    /// All that it has taken from a block, or else from `allocator`.
    region: NonNull<[u64]>,
    allocator: Option<&'a dyn Allocator>,
}

// SAFETY: it owns its limbs, its mark is atomic, and an allocator is `Sync`.
unsafe impl Send for Buffer<'_> {}
// SAFETY: a shared reference only reads the limbs.
unsafe impl Sync for Buffer<'_> {}

impl<'a> Buffer<'a> {
    /// The most limbs that a buffer takes beyond its length.
    pub const SLACK: usize = LINE;

    /// `len` limbs in an allocation of their own.
    #[inline(never)]
    pub fn new(allocator: &'a dyn Allocator, len: usize) -> Result<Self, CapacityError> {
        let size = len.saturating_add(LINE - 1);
        Layout::array::<u64>(size).map_err(|_| CapacityError)?;
        let start = allocator.allocate(size).ok_or(CapacityError)?;
        let skipped = start.addr().get().wrapping_neg() / size_of::<u64>() % LINE;
        Ok(Buffer {
            // SAFETY: the allocation has `len` limbs after fewer than a line of them.
            limbs: unsafe { initialised(start.add(skipped), len) },
            region: NonNull::slice_from_raw_parts(start, size),
            allocator: Some(allocator),
        })
    }

    /// Keeps the first `len` limbs, if there are more. That frees nothing.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.limbs = NonNull::slice_from_raw_parts(self.limbs.cast(), len.min(self.limbs.len()));
    }
}

impl Drop for Buffer<'_> {
    #[inline]
    fn drop(&mut self) {
        let (start, size) = (self.region.cast(), self.region.len());
        // SAFETY: the region is this buffer's: an allocation, or a part of a block that outlives it.
        unsafe {
            match self.allocator {
                Some(allocator) => allocator.free(start, size),
                None => mark(start, size).store(size, Ordering::Release),
            }
        }
    }
}

impl Deref for Buffer<'_> {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        // SAFETY: the limbs are initialised, and this buffer's alone.
        unsafe { self.limbs.as_ref() }
    }
}

impl DerefMut for Buffer<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        // SAFETY: as in `deref`.
        unsafe { self.limbs.as_mut() }
    }
}

/// A block that buffers are taken from, by one thread.
pub struct Scratch<'a> {
    block: NonNull<[u64]>,
    /// Where the last region ends. That and each below it end in a mark.
    top: Cell<usize>,
    allocator: &'a dyn Allocator,
}

impl Scratch<'_> {
    /// The limbs of a block that is on the stack in any operation. It is less than a page, so its
    /// frame needs no probe.
    pub const SHORT: usize = 384;

    /// The most limbs that [`Self::reserve`] puts on the stack: 16 KiB.
    pub const ON_STACK: usize = 2048;

    /// Runs `work` with a block of `N` limbs on the stack.
    #[inline(always)]
    pub fn on_stack<const N: usize, T>(
        allocator: &dyn Allocator,
        work: impl FnOnce(&Scratch<'_>) -> T,
    ) -> T {
        #[repr(align(64))]
        struct Lines<const N: usize>([u64; N]);
        let mut lines = MaybeUninit::<Lines<N>>::uninit();
        let block = NonNull::slice_from_raw_parts(NonNull::from(&mut lines).cast(), N);
        work(&Scratch::of(block, allocator))
    }

    /// For a block that starts at a cache line, and that nothing else uses meanwhile.
    #[inline(always)]
    fn of(block: NonNull<[u64]>, allocator: &dyn Allocator) -> Scratch<'_> {
        Scratch {
            block,
            top: Cell::new(0),
            allocator,
        }
    }

    /// `len` limbs: from the block if it has room, and else from the allocator.
    #[inline]
    pub fn take(&self, len: usize) -> Result<Buffer<'_>, CapacityError> {
        if len >= self.room() {
            return Buffer::new(self.allocator, len);
        }
        // The room is a whole count of lines, so it holds the mark too.
        let (bottom, size) = (self.top.get(), (len / LINE + 1) * LINE);
        self.top.set(bottom + size);
        // SAFETY: the region is in the block and above all others, and its mark above its limbs.
        unsafe {
            let start = self.block.cast::<u64>().add(bottom);
            start.add(size - 1).cast::<usize>().write(0);
            Ok(Buffer {
                limbs: initialised(start, len),
                region: NonNull::slice_from_raw_parts(start, size),
                allocator: None,
            })
        }
    }

    /// Runs `work` on scratch whose block has room for `len` limbs: this one, or a new one. If there
    /// is no memory for that, the parts that `work` asks for may still fit, so it gets this one.
    #[inline]
    pub fn reserve<T>(&self, len: usize, work: impl FnOnce(&Scratch<'_>) -> T) -> T {
        #[inline(never)]
        fn on_stack(below: &Scratch<'_>, work: &mut dyn FnMut(&Scratch<'_>)) {
            Scratch::on_stack::<{ Scratch::ON_STACK }, _>(below.allocator, work);
        }
        #[inline(never)]
        fn enlarged(below: &Scratch<'_>, len: usize, work: &mut dyn FnMut(&Scratch<'_>)) {
            if len < Scratch::ON_STACK && below.block.len() < Scratch::ON_STACK {
                return on_stack(below, work);
            }
            match Buffer::new(below.allocator, len.saturating_add(LINE)) {
                Ok(block) => work(&Scratch::of(block.limbs, below.allocator)),
                Err(_) => work(below),
            }
        }
        if len < self.room() {
            return work(self);
        }
        let (mut work, mut result) = (Some(work), None);
        enlarged(self, len, &mut |scratch| {
            result = work.take().map(|work| work(scratch))
        });
        result.expect("the work has run")
    }

    /// The whole lines above the last buffer in use, in limbs.
    #[inline]
    fn room(&self) -> usize {
        let mut top = self.top.get();
        while top != 0 {
            // SAFETY: a region ends there.
            match unsafe { mark(self.block.cast(), top) }.load(Ordering::Acquire) {
                0 => break,
                size => top -= size,
            }
        }
        self.top.set(top);
        self.block.len() / LINE * LINE - top
    }
}

/// # Safety
/// A region of a block must end `end` limbs after `start`.
#[inline(always)]
unsafe fn mark<'a>(start: NonNull<u64>, end: usize) -> &'a AtomicUsize {
    // SAFETY: `take` has initialised it, and a limb is at least as large and as aligned.
    unsafe { start.add(end - 1).cast().as_ref() }
}

/// Gives the limbs some value, where possible without touching them.
///
/// # Safety
/// They must be the caller's to write.
#[inline(always)]
pub(super) unsafe fn initialised(start: NonNull<u64>, len: usize) -> NonNull<[u64]> {
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    // SAFETY: the block runs no instruction. It stands for one that writes to each limb the bits
    // that the machine already has there.
    unsafe {
        core::arch::asm!("/* {0} */", in(reg) start.as_ptr(), options(nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    // SAFETY: they are the caller's.
    unsafe {
        start.write_bytes(0xA5, len);
    }
    NonNull::slice_from_raw_parts(start, len)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn buffers_dropped_in_any_order_stay_apart_and_free_the_block() {
        let mut rng = testkit::Rng::with_seed(1);
        Scratch::on_stack::<512, _>(&Heap, |scratch| {
            let mut live = Vec::new();
            for tag in 0..5000 {
                let mut buffer = scratch.take(rng.usize(..100)).unwrap();
                assert_eq!(buffer.as_ptr().addr() % 64, 0);
                buffer.fill(tag);
                live.push((tag, buffer));
                while live.len() > rng.usize(..12) {
                    let (tag, buffer) = live.swap_remove(rng.usize(..live.len()));
                    assert!(buffer.iter().all(|&limb| limb == tag));
                }
            }
            drop(live);
            assert_eq!(scratch.room(), 512);
        });
    }

    #[test]
    fn a_reserved_block_serves_its_length_and_the_impossible_is_an_error() {
        Scratch::on_stack::<0, _>(&Heap, |scratch| {
            for len in [0, 1, 7, 8, 2047, 2048, 5001] {
                scratch.reserve(len, |block| {
                    assert!(block.take(len).unwrap().allocator.is_none())
                });
            }
            scratch.reserve(usize::MAX, |same| {
                assert_eq!(same.take(3).unwrap().len(), 3)
            });
            assert!(scratch.take(usize::MAX).is_err());
        });
    }
}
