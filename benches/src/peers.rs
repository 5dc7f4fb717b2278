//! The peers of `benches/peers`, loaded at run time because they are built with other flags.

#![allow(unsafe_code)]

use std::ffi::{CStr, CString, c_char, c_void};
use std::path::Path;
use std::ptr::{self, NonNull};
use std::time::Duration;

use anyhow::{Context, Result};
use libloading::Library;

use crate::entrant::{Answer, Entrant, Work, timed};
use crate::shape::Shape;

/// The one peer that can use several threads.
pub const FLINT: &str = "FLINT";
/// The peer that the portable kernels must beat.
pub const NUM_BIGINT: &str = "num-bigint";

type Handle = NonNull<c_void>;
type Prepare = unsafe extern "C" fn(
    *const c_char,
    *const u64,
    usize,
    *const u64,
    usize,
    usize,
) -> Option<Handle>;

/// The library's functions, as `benches/peers/src/lib.rs` defines them.
#[derive(Clone, Copy)]
struct Functions {
    prepare: Prepare,
    repeat: unsafe extern "C" fn(Handle, u64),
    product: unsafe extern "C" fn(Handle, *mut u64, usize),
    release: unsafe extern "C" fn(Handle),
}

/// One loaded peer.
#[derive(Clone, Copy)]
pub struct Peer {
    pub name: &'static str,
    functions: Functions,
}

/// Every peer in the library at `path`, which stays loaded for good.
pub fn load(path: &Path) -> Result<Vec<Peer>> {
    // SAFETY: the library is built from `benches/peers`, and has no initialisers of its own.
    let library = unsafe { Library::new(path) };
    let library = library.context("cannot load the peers; `cargo xtask bench` builds them")?;
    let library = Box::leak(Box::new(library));
    // SAFETY: the types are those of the definitions, and the names are a static C string.
    let (functions, names) = unsafe {
        let functions = Functions {
            prepare: *library.get(b"peer_prepare")?,
            repeat: *library.get(b"peer_repeat")?,
            product: *library.get(b"peer_product")?,
            release: *library.get(b"peer_release")?,
        };
        let names = library.get::<extern "C" fn() -> *const c_char>(b"peer_names")?;
        (functions, CStr::from_ptr(names()))
    };
    let names = names.to_str()?.split(',');
    Ok(names.map(|name| Peer { name, functions }).collect())
}

impl Peer {
    /// Whether it finishes `shape` in reasonable time. num-bigint has no transform.
    pub fn reaches(&self, shape: Shape) -> bool {
        let (long, short) = shape.lens();
        self.name != NUM_BIGINT || long.saturating_mul(short) <= 100_000 * 100_000
    }

    /// The peer at work on `shape`. Only FLINT heeds `threads`.
    pub fn entrant(&self, shape: Shape, threads: usize) -> Entrant {
        let ((a, b), (a_len, b_len)) = (shape.operands(), shape.lens());
        let name = CString::new(self.name).expect("it came from a C string");
        let b = b.as_ref().map_or(ptr::null(), Vec::as_ptr);
        // SAFETY: the operands have the shape's lengths, and the library copies them.
        let handle = unsafe {
            (self.functions.prepare)(name.as_ptr(), a.as_ptr(), a_len, b, b_len, threads)
        };
        let job = Job {
            handle: handle.expect("the library knows the names that it gave"),
            out_len: a_len + b_len,
            functions: self.functions,
        };
        Entrant::new(self.name, job)
    }
}

struct Job {
    handle: Handle,
    out_len: usize,
    functions: Functions,
}

// SAFETY: a job owns its numbers and is tied to no thread.
unsafe impl Send for Job {}

impl Work for Job {
    fn time(&mut self, times: u64) -> Duration {
        // SAFETY: the handle is live until `drop`, and `&mut self` makes this its only use.
        timed(|| unsafe { (self.functions.repeat)(self.handle, times) }).0
    }

    fn answer(&mut self) -> (Duration, Answer) {
        let mut out = vec![0; self.out_len];
        // SAFETY: as in `time`, and the pointer and length are those of `out`.
        let (elapsed, ()) =
            timed(|| unsafe { (self.functions.product)(self.handle, out.as_mut_ptr(), out.len()) });
        (elapsed, Answer::limbs(&out))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        // SAFETY: the handle is live, and is not used again.
        unsafe { (self.functions.release)(self.handle) }
    }
}
