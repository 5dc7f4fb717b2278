//! Which threads make a large product: the default pool, a pool of a chosen size, or the caller's.

use std::ffi::c_int;
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicPtr};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};
use toomcook_core::internal::{self, Fallible, Setup};

use crate::api::TOOMCOOK_ERROR_THREADS;

/// Whether a count has been set. A forked child inherits this, but not the pool.
static CHOSEN: AtomicBool = AtomicBool::new(false);

/// The pool of the chosen size, if that is above 1.
type Slot = Mutex<Option<Arc<ThreadPool>>>;

/// Null, or a leaked box. A forked child lets go of it, as the lock may be held for good there.
static SLOT: AtomicPtr<Slot> = AtomicPtr::new(ptr::null_mut());

pub fn set(count: usize) -> Result<(), c_int> {
    let pool = match count {
        0 | 1 => None,
        _ if count > rayon::max_num_threads() => return Err(TOOMCOOK_ERROR_THREADS),
        _ => {
            let pool = ThreadPoolBuilder::new().num_threads(count).build();
            Some(Arc::new(pool.map_err(|_| TOOMCOOK_ERROR_THREADS)?))
        }
    };
    let mut slot = slot();
    *slot = pool;
    CHOSEN.store(count != 0, SeqCst);
    Ok(())
}

pub fn count() -> usize {
    match CHOSEN.load(SeqCst) {
        true => (slot().as_ref()).map_or(1, |pool| pool.current_num_threads()),
        false => internal::threads(),
    }
}

pub fn mul(out: &mut [u64], a: &[u64], b: &[u64]) -> Fallible {
    let setup = Setup::active();
    if !CHOSEN.load(SeqCst) {
        return setup.mul(out, a, b);
    }
    let thresholds = setup.dispatcher.thresholds;
    let grain = (thresholds.plan_grain.min(thresholds.fft_grain)).min(thresholds.ntt_grain);
    match (out.len() / 2 >= grain).then(|| slot().clone()).flatten() {
        Some(pool) => pool.install(|| setup.mul(out, a, b)),
        None => setup.serial().mul(out, a, b),
    }
}

fn slot() -> MutexGuard<'static, Option<Arc<ThreadPool>>> {
    if SLOT.load(SeqCst).is_null() {
        forget_slot_after_fork();
        // The loser of a race leaks an empty slot.
        let fresh = Box::into_raw(Box::default());
        let _ = SLOT.compare_exchange(ptr::null_mut(), fresh, SeqCst, SeqCst);
    }
    // SAFETY: a slot is never freed, and only a fork by this very thread could have reset it.
    let slot = unsafe { &*SLOT.load(SeqCst) };
    slot.lock().unwrap_or_else(PoisonError::into_inner)
}

fn forget_slot_after_fork() {
    #[cfg(unix)]
    {
        extern "C" fn in_child() {
            SLOT.store(ptr::null_mut(), SeqCst);
        }
        // SAFETY: the handler only stores to an atomic, which a child of a fork may do.
        unsafe { libc::pthread_atfork(None, None, Some(in_child)) };
    }
}
