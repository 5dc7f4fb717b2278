//! GMP's terms with its host: no thread unless asked, no error to return, and a `longjmp` from a
//! signal handler at any time but within the host's own memory functions.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{env, process, ptr};

use digits::internal::{Allocator, Context, Fallible, Multiply, Scratch};
use digits::kernels::{KernelSet, Kernels};
use toomcook_core::Automatic;

static THREADS_ASKED_FOR: AtomicBool = AtomicBool::new(false);

static HAS_WIDE_KERNELS: AtomicBool = AtomicBool::new(false);

/// The environment is read once, before the program has a thread that could change it.
#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = {
    extern "C" fn read_environment() {
        let count = env::var("RAYON_NUM_THREADS");
        let asked = count.is_ok_and(|count| count.parse::<usize>().is_ok_and(|count| count != 1));
        THREADS_ASKED_FOR.store(asked, Relaxed);
        // This reads `TOOMCOOK_KERNEL`.
        let set = Kernels::active().set();
        HAS_WIDE_KERNELS.store(set >= KernelSet::Avx2, Relaxed);
    }
    read_environment
};

/// Whether POPCNT may run, which every CPU with AVX2 has. Asking never makes a call.
#[inline(always)]
pub fn has_popcnt() -> bool {
    HAS_WIDE_KERNELS.load(Relaxed)
}

/// The context of the automatic multiplier, with threads only if they were asked for.
#[inline(always)]
pub fn context<'a>(scratch: &'a Scratch<'a>) -> Context<'a> {
    match THREADS_ASKED_FOR.load(Relaxed) {
        true => Automatic::context(scratch),
        false => Automatic::context(scratch).serial(),
    }
}

/// Runs one operation. A short one finds its scratch on the stack, and others in `memory`.
#[inline(always)]
pub fn run<T>(memory: &dyn Allocator, work: impl FnOnce(&Context<'_>) -> Fallible<T>) -> T {
    run_with_stack::<{ Scratch::SHORT }, T>(memory, work)
}

/// [`run`] with `N` limbs of the stack. A product reserves its own.
#[inline(always)]
pub fn run_with_stack<const N: usize, T>(
    memory: &dyn Allocator,
    work: impl FnOnce(&Context<'_>) -> Fallible<T>,
) -> T {
    Scratch::on_stack::<N, _>(memory, |scratch| work(&context(scratch)))
        .unwrap_or_else(|_| out_of_memory())
}

/// GMP's functions cannot report an error, and its own allocator aborts too.
#[cold]
pub fn out_of_memory() -> ! {
    abort("not enough memory")
}

/// Raises `SIGFPE`, as a division of C's integers would.
#[cold]
pub fn arithmetic_fault() -> ! {
    // SAFETY: any thread may raise a signal.
    unsafe { libc::raise(libc::SIGFPE) };
    abort("division by zero or an invalid operation, and SIGFPE did not end it")
}

/// Ends the process, and says why.
#[cold]
pub fn abort(reason: &str) -> ! {
    let _ = writeln!(io::stderr(), "toomcook, in place of GMP: {reason}");
    process::abort()
}

/// Rust's heap, for what cannot come from the host: the tables that are kept, and the scratch of
/// other threads. While the function says so, signals wait for `malloc` to return, as a handler
/// that left by `longjmp` would leave its lock held.
pub struct Uninterrupted(pub fn() -> bool);

impl Uninterrupted {
    #[inline]
    fn guard<T>(&self, work: impl FnOnce() -> T) -> T {
        if !self.0() {
            return work();
        }
        let (mut all, mut before) = (MaybeUninit::uninit(), MaybeUninit::uninit());
        // SAFETY: each set is written before it is read.
        unsafe {
            libc::sigfillset(all.as_mut_ptr());
            libc::pthread_sigmask(libc::SIG_BLOCK, all.as_ptr(), before.as_mut_ptr());
            let result = work();
            libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), ptr::null_mut());
            result
        }
    }
}

// SAFETY: each method is that of `System`.
unsafe impl GlobalAlloc for Uninterrupted {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the contract is the same.
        self.guard(|| unsafe { System.alloc(layout) })
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        // SAFETY: the contract is the same.
        self.guard(|| unsafe { System.dealloc(start, layout) })
    }

    unsafe fn realloc(&self, start: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the contract is the same.
        self.guard(|| unsafe { System.realloc(start, layout, size) })
    }
}
