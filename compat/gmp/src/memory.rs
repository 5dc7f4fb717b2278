//! The memory functions, and the temporaries that come from them.

use std::cell::Cell;
use std::ffi::c_void;
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};
use std::slice::from_raw_parts_mut;

use digits::internal::{Allocator, Context, Fallible};
use gmp_shared::host::{self, Uninterrupted};

use crate::export::export;

type Allocate = unsafe extern "C" fn(usize) -> *mut c_void;
type Reallocate = unsafe extern "C" fn(*mut c_void, usize, usize) -> *mut c_void;
type Free = unsafe extern "C" fn(*mut c_void, usize);

// The manual does not name these, but programs older than `mp_get_memory_functions` read them.
#[unsafe(export_name = "__gmp_allocate_func")]
static mut ALLOCATE: Allocate = default_allocate;
#[unsafe(export_name = "__gmp_reallocate_func")]
static mut REALLOCATE: Reallocate = default_reallocate;
#[unsafe(export_name = "__gmp_free_func")]
static mut FREE: Free = default_free;

/// With the default functions, signals are no safer in GMP's `malloc` than in ours.
#[global_allocator]
static HEAP: Uninterrupted = Uninterrupted(|| {
    // SAFETY: the functions are set only while no other thread uses the library.
    !ptr::fn_addr_eq(unsafe { ALLOCATE }, default_allocate as Allocate)
});

export! { "__gmp_"
    fn set_memory_functions(
        allocate: Option<Allocate>,
        reallocate: Option<Reallocate>,
        free: Option<Free>,
    ) {
        ALLOCATE = allocate.unwrap_or(default_allocate);
        REALLOCATE = reallocate.unwrap_or(default_reallocate);
        FREE = free.unwrap_or(default_free);
    }
    fn get_memory_functions(allocate: *mut Allocate, reallocate: *mut Reallocate, free: *mut Free) {
        store(allocate, ALLOCATE);
        store(reallocate, REALLOCATE);
        store(free, FREE);
    }
}

/// Writes to a place, unless it is null.
///
/// # Safety
/// `place` is null, or may be written.
#[inline(always)]
pub unsafe fn store<T>(place: *mut T, value: T) {
    if !place.is_null() {
        place.write(value);
    }
}

extern "C" fn default_allocate(size: usize) -> *mut c_void {
    // SAFETY: it takes any size.
    or_abort(unsafe { libc::malloc(size) }, size)
}

/// # Safety
/// That of `realloc`.
unsafe extern "C" fn default_reallocate(start: *mut c_void, _: usize, size: usize) -> *mut c_void {
    or_abort(libc::realloc(start, size), size)
}

/// # Safety
/// That of `free`.
unsafe extern "C" fn default_free(start: *mut c_void, _: usize) {
    libc::free(start);
}

#[inline(always)]
fn or_abort(start: *mut c_void, size: usize) -> *mut c_void {
    if start.is_null() && size != 0 {
        host::out_of_memory();
    }
    start
}

/// For a size that no variable can hold.
#[cold]
pub fn overflow() -> ! {
    host::abort("the size of a number overflows")
}

#[inline(always)]
fn bytes<T>(count: usize) -> usize {
    (count.checked_mul(size_of::<T>())).unwrap_or_else(|| overflow())
}

#[inline(always)]
pub fn allocate<T>(count: usize) -> *mut T {
    // SAFETY: it takes any size, and is set only while no other thread uses the library.
    unsafe { ALLOCATE(bytes::<T>(count)) }.cast()
}

/// # Safety
/// `start` is a block of `count` items from the memory functions, and is not used again.
#[inline(always)]
pub unsafe fn reallocate<T>(start: *mut T, count: usize, new_count: usize) -> *mut T {
    REALLOCATE(start.cast(), count * size_of::<T>(), bytes::<T>(new_count)).cast()
}

/// # Safety
/// That of [`reallocate`].
#[inline(always)]
pub unsafe fn free<T>(start: *mut T, count: usize) {
    FREE(start.cast(), count * size_of::<T>());
}

/// The memory functions, as a source of scratch.
pub struct Host;

// SAFETY: the manual asks the same of the memory functions.
unsafe impl Allocator for Host {
    fn allocate(&self, len: usize) -> Option<NonNull<u64>> {
        NonNull::new(allocate(len))
    }

    unsafe fn free(&self, start: NonNull<u64>, len: usize) {
        free(start.as_ptr(), len);
    }
}

/// Runs one operation, with scratch from the memory functions.
#[inline(always)]
pub fn run<T>(work: impl FnOnce(&Context<'_>) -> Fallible<T>) -> T {
    host::run(&Host, work)
}

/// The temporaries of one function: on the stack while they fit, and all freed at its end.
pub struct Arena {
    next: Cell<*mut u64>,
    room: Cell<usize>,
    /// The last block from the memory functions. Each starts with the one before, and its length.
    blocks: Cell<*mut u64>,
}

impl Arena {
    const ON_STACK: usize = 256;
    const HEADER: usize = 2;

    #[inline(always)]
    pub fn with<T>(work: impl FnOnce(&Arena) -> T) -> T {
        let mut stack = MaybeUninit::<[u64; Arena::ON_STACK]>::uninit();
        let arena = Arena {
            next: Cell::new(stack.as_mut_ptr().cast()),
            room: Cell::new(Arena::ON_STACK),
            blocks: Cell::new(ptr::null_mut()),
        };
        let result = work(&arena);
        let mut block = arena.blocks.get();
        while !block.is_null() {
            // SAFETY: `limbs` wrote this header, and nothing uses the block after `work`.
            unsafe {
                let (before, len) = (*block.cast(), *block.add(1).cast());
                free(block, len);
                block = before;
            }
        }
        result
    }

    /// `len` limbs, which hold anything.
    ///
    /// # Safety
    /// The slice is not used once the arena has ended, and a limb is written before it is read.
    #[inline(always)]
    pub unsafe fn limbs<'a>(&self, len: usize) -> &'a mut [u64] {
        /// # Safety
        /// `before` is null or the arena's last block, and the result takes its place.
        #[inline(never)]
        unsafe fn block(before: *mut u64, len: usize) -> *mut u64 {
            let len = len.saturating_add(Arena::HEADER);
            let block = allocate::<u64>(len);
            (*block.cast(), *block.add(1).cast()) = (before, len);
            block
        }
        let Some(room) = self.room.get().checked_sub(len) else {
            self.blocks.set(block(self.blocks.get(), len));
            return from_raw_parts_mut(self.blocks.get().add(Arena::HEADER), len);
        };
        self.room.set(room);
        from_raw_parts_mut(self.next.replace(self.next.get().add(len)), len)
    }

    /// `len` bytes, which hold anything.
    ///
    /// # Safety
    /// That of [`Arena::limbs`].
    #[inline(always)]
    pub unsafe fn bytes<'a>(&self, len: usize) -> &'a mut [u8] {
        from_raw_parts_mut(self.limbs(len.div_ceil(8)).as_mut_ptr().cast(), len)
    }
}
