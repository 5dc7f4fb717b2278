//! The destructors of a thread's variables, which free the spare buffers of the number types.
//!
//! glibc's list of them calls `malloc` with signals open, and never runs one that is added while
//! the thread ends. So the Makefile sends Rust's library here, to a list behind a pthread key.

use std::ffi::c_void;
use std::sync::OnceLock;

type Destructor = unsafe extern "C" fn(*mut c_void);

struct Entry {
    destructor: Destructor,
    variable: *mut c_void,
    earlier: *mut Entry,
}

/// It is made at load, when no signal can leave its lock held.
static KEY: OnceLock<libc::pthread_key_t> = OnceLock::new();

#[used]
#[unsafe(link_section = ".init_array")]
static AT_LOAD: extern "C" fn() = {
    extern "C" fn make_key() {
        let mut key = 0;
        // SAFETY: only `add` sets the key's value, to a list that `run_all` takes.
        if unsafe { libc::pthread_key_create(&mut key, Some(run_all)) } == 0 {
            KEY.get_or_init(|| key);
        }
    }
    make_key
};

/// # Safety
/// `last` is the list that [`add`] made for this thread, which is ending, and it is run only once.
unsafe extern "C" fn run_all(last: *mut c_void) {
    let mut next = last.cast::<Entry>();
    while !next.is_null() {
        let entry = Box::from_raw(next);
        (entry.destructor)(entry.variable);
        next = entry.earlier;
    }
}

/// With no key to be had, the variable is never dropped.
///
/// # Safety
/// `destructor` may be called on `variable` when this thread ends.
#[unsafe(export_name = "__wrap___cxa_thread_atexit_impl")]
unsafe extern "C" fn add(destructor: Destructor, variable: *mut c_void, _: *mut c_void) -> i32 {
    KEY.get().map_or(-1, |&key| {
        let entry = Box::new(Entry {
            destructor,
            variable,
            earlier: libc::pthread_getspecific(key).cast(),
        });
        libc::pthread_setspecific(key, Box::into_raw(entry).cast())
    })
}
