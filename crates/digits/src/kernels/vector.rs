//! The vectors that numbers own. A thread keeps a few short ones that it has dropped, since a trip
//! to the allocator takes longer than a sum or a product of a few limbs.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::{Deref, DerefMut};

use super::scratch::{Allocator, Heap, initialised};
use super::small;
use crate::error::CapacityError;

/// The capacities that are kept are the first `CLASSES` multiples of `STEP`.
const STEP: usize = 4;
const CLASSES: usize = 12;

/// A vector of limbs, which its thread may keep when it is dropped.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Vector(ManuallyDrop<Vec<u64>>);

impl Vector {
    /// `len` limbs, which hold anything at first.
    #[inline(always)]
    pub(crate) fn new(len: usize) -> Result<Vector, CapacityError> {
        let class = len.saturating_sub(1) / STEP;
        let (start, capacity) = match class {
            ..CLASSES => (spares::take(class), (class + 1) * STEP),
            _ => (None, len),
        };
        let start = start.or_else(|| Heap.allocate(capacity));
        let start = start.ok_or(CapacityError)?;
        // SAFETY: the global allocator gave just that capacity, and `len` limbs are now initialised.
        let limbs =
            unsafe { Vec::from_raw_parts(initialised(start, len).as_ptr().cast(), len, capacity) };
        Ok(limbs.into())
    }

    #[inline(never)]
    pub(crate) fn copy(limbs: &[u64]) -> Result<Vector, CapacityError> {
        let mut copy = Vector::new(limbs.len())?;
        copy.copy_from_slice(limbs);
        Ok(copy)
    }

    /// The trimmed product of trimmed limbs, if both are short and not zero, and a buffer is at hand.
    #[inline(always)]
    pub(crate) fn product(a: &[u64], b: &[u64]) -> Option<Vector> {
        if !small::has_routine(a, b) {
            return None;
        }
        let top = a.len() + b.len() - 1;
        let start = spares::pop(top / STEP)?.as_ptr();
        // SAFETY: the buffer has the capacity of its class, and the routine writes up to `top`.
        unsafe {
            small::run_active(start, a, b);
            let len = top + usize::from(*start.add(top) != 0);
            Some(Vec::from_raw_parts(start, len, (top / STEP + 1) * STEP).into())
        }
    }

    pub(crate) fn into_vec(mut self) -> Vec<u64> {
        core::mem::take(&mut self.0)
    }
}

impl From<Vec<u64>> for Vector {
    #[inline(always)]
    fn from(limbs: Vec<u64>) -> Vector {
        Vector(ManuallyDrop::new(limbs))
    }
}

impl Drop for Vector {
    #[inline(always)]
    fn drop(&mut self) {
        /// # Safety
        /// They must be the parts of a vector that is not used again.
        #[inline(never)]
        unsafe fn release(start: *mut u64, capacity: usize) {
            // A capacity that is no multiple of the step turns into a large number.
            let class = capacity.wrapping_sub(STEP).rotate_right(STEP.ilog2());
            // SAFETY: the capacity is that of the class, and the vector is ours.
            unsafe {
                if class >= CLASSES || !spares::keep(class, start) {
                    drop(Vec::from_raw_parts(start, 0, capacity));
                }
            }
        }
        // SAFETY: the vector is never dropped itself. Passing its parts leaves it in registers.
        unsafe { release(self.0.as_mut_ptr(), self.0.capacity()) }
    }
}

impl Deref for Vector {
    type Target = Vec<u64>;

    #[inline(always)]
    fn deref(&self) -> &Vec<u64> {
        &self.0
    }
}

impl DerefMut for Vector {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<u64> {
        &mut self.0
    }
}

/// `value`, moved a word at a time. The compiler would move it by vectors, and a load that spans two
/// recent stores waits until both have reached the cache.
#[inline(always)]
pub(crate) fn by_words<T>(value: T) -> T {
    const { assert!(align_of::<T>() >= align_of::<usize>()) };
    let mut value = MaybeUninit::new(value);
    #[cfg(x86_64)]
    for index in 0..size_of::<T>() / size_of::<usize>() {
        // SAFETY: the word is within the value and aligned, and the empty block leaves it as it is.
        unsafe {
            let word = value.as_mut_ptr().cast::<MaybeUninit<usize>>().add(index);
            core::arch::asm!(
                "/* {0} */",
                inout(reg) * word,
                options(pure, nomem, nostack, preserves_flags)
            );
        }
    }
    // SAFETY: it is the value that came in.
    unsafe { value.as_mut_ptr().read() }
}

/// A list of spare buffers for each class. The first limb of each points to the next.
#[cfg(feature = "std")]
mod spares {
    use core::cell::Cell;
    use core::ptr::NonNull;

    use super::{Allocator, CLASSES, Heap, STEP};

    /// The most buffers in a list, which makes under 32 KiB in all. The shortest come and go in
    /// bulk, whenever a row of numbers crosses `2^128`.
    fn depth(class: usize) -> usize {
        (256 >> (2 * class)).max(8)
    }

    type Link = Option<NonNull<u64>>;

    struct List {
        first: Cell<Link>,
        /// How many more it takes: none before [`Owner`] exists, or once that is gone.
        room: Cell<usize>,
    }

    /// Frees the lists when the thread ends. As they have no destructor, using them takes no check.
    struct Owner;

    std::thread_local! {
        static LISTS: [List; CLASSES] = const { [const { List { first: Cell::new(None), room: Cell::new(0) } }; CLASSES] };
        static OWNER: Owner = {
            (0..CLASSES).for_each(|class| LISTS.with(|lists| lists[class].room.set(depth(class))));
            Owner
        };
    }

    impl Drop for Owner {
        fn drop(&mut self) {
            for class in 0..CLASSES {
                while let Some(start) = pop(class) {
                    // SAFETY: it is from the global allocator, with the capacity of its class.
                    unsafe { Heap.free(start, (class + 1) * STEP) };
                }
                LISTS.with(|lists| lists[class].room.set(0));
            }
        }
    }

    #[inline(always)]
    pub(super) fn take(class: usize) -> Link {
        #[inline(never)]
        fn open() {
            // This fails only while the thread is ending, when nothing more is kept.
            let _ = OWNER.try_with(|_| ());
        }
        let spare = pop(class);
        if spare.is_none() {
            open();
        }
        spare
    }

    #[inline(always)]
    pub(super) fn pop(class: usize) -> Link {
        LISTS.with(|lists| {
            let List { first, room } = lists.get(class)?;
            let start = first.get()?;
            // SAFETY: `keep` wrote the link.
            first.set(unsafe { start.cast().read() });
            room.set(room.get() + 1);
            Some(start)
        })
    }

    /// Returns whether it has kept the buffer.
    ///
    /// # Safety
    /// It must be from the global allocator, have the capacity of its class, and be the caller's.
    #[inline(always)]
    pub(super) unsafe fn keep(class: usize, start: *mut u64) -> bool {
        LISTS.with(|lists| {
            let List { first, room } = &lists[class];
            let kept = room.get() != 0;
            if kept {
                // SAFETY: a limb has room for a pointer.
                unsafe {
                    start
                        .cast::<Link>()
                        .write(first.replace(NonNull::new(start)))
                };
                room.set(room.get() - 1);
            }
            kept
        })
    }
}

/// Without `std` a thread has no place of its own.
#[cfg(not(feature = "std"))]
mod spares {
    pub(super) use pop as take;

    pub(super) fn pop(_: usize) -> Option<core::ptr::NonNull<u64>> {
        None
    }

    /// # Safety
    /// It asks for nothing.
    pub(super) unsafe fn keep(_: usize, _: *mut u64) -> bool {
        false
    }
}
