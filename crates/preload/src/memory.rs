//! Scratch from the memory functions of the host's GMP. A host such as PARI/GP holds its signals
//! back within them, and raises its own error when they fail.

use std::ffi::c_void;
use std::ptr::{self, NonNull};
use std::sync::OnceLock;

use digits::internal::Allocator;
use gmp_shared::host::Uninterrupted;

#[global_allocator]
static HEAP: Uninterrupted = Uninterrupted(|| true);

type Allocate = unsafe extern "C" fn(usize) -> *mut c_void;
type Free = unsafe extern "C" fn(*mut c_void, usize);
type GetFunctions = unsafe extern "C" fn(*mut Allocate, *mut c_void, *mut Free);

/// `mp_get_memory_functions`, if the program started with a GMP.
static GET_FUNCTIONS: OnceLock<GetFunctions> = OnceLock::new();

/// It is looked for once, at load: later the loader's lock could be left held, and a GMP that is
/// loaded later may be unloaded, or be one of several.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = {
    extern "C" fn find_gmp() {
        // SAFETY: the name is a C string, and GMP's function of that name has this type.
        unsafe {
            let found = libc::dlsym(libc::RTLD_DEFAULT, c"__gmp_get_memory_functions".as_ptr());
            match std::mem::transmute::<*mut c_void, Option<GetFunctions>>(found) {
                Some(function) => _ = GET_FUNCTIONS.set(function),
                // The program must not find our error there.
                None => _ = libc::dlerror(),
            }
        }
    }
    find_gmp
};

/// The host's functions of the moment, or else `malloc` and `free`.
fn functions() -> (Allocate, Free) {
    /// # Safety
    /// That of `free`.
    unsafe extern "C" fn release(start: *mut c_void, _: usize) {
        // SAFETY: the contract is the same.
        unsafe { libc::free(start) }
    }
    let (mut allocate, mut free): (Allocate, Free) = (libc::malloc, release);
    if let Some(get) = GET_FUNCTIONS.get() {
        // SAFETY: it writes a function to each place that is not null.
        unsafe { get(&mut allocate, ptr::null_mut(), &mut free) };
    }
    (allocate, free)
}

pub struct Host;

// SAFETY: GMP asks the same of its memory functions, which must not change during a call.
unsafe impl Allocator for Host {
    fn allocate(&self, len: usize) -> Option<NonNull<u64>> {
        // SAFETY: it takes any size.
        NonNull::new(unsafe { functions().0(len * size_of::<u64>()) }.cast())
    }

    unsafe fn free(&self, start: NonNull<u64>, len: usize) {
        // SAFETY: the block is from `allocate`, of that size.
        unsafe { functions().1(start.as_ptr().cast(), len * size_of::<u64>()) }
    }
}
