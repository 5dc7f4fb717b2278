//! The caller's rayon pool; or this thread alone, where there is no pool to be had.
//!
//! A task that may run on another thread is guarded, as that thread has its own floating-point state.

mod carve;
#[cfg(feature = "parallel")]
mod fork;
#[cfg(feature = "parallel")]
mod start;
mod workers;

use digits::internal::Pool;

pub use carve::{carve, shares};
pub use workers::Workers;

/// The pool of a context that may use threads.
pub const POOL: Option<&dyn Pool> = if cfg!(feature = "parallel") {
    Some(&Rayon)
} else {
    None
};

/// The threads that work can be shared among. Asking may start the global pool, so small products
/// never ask. While this is 1, nothing here hands work to rayon.
pub fn threads() -> usize {
    #[cfg(feature = "parallel")]
    match rayon::current_thread_index() {
        Some(_) if fork::left_this_thread_alone() => 1,
        Some(_) => rayon::current_num_threads(),
        None => start::global_threads(),
    }
    #[cfg(not(feature = "parallel"))]
    1
}

struct Rayon;

impl Pool for Rayon {
    fn threads(&self) -> usize {
        threads()
    }

    fn join(&self, left: &mut (dyn FnMut() + Send), right: &mut (dyn FnMut() + Send)) {
        #[cfg(feature = "parallel")]
        if threads() > 1 {
            use digits::kernels::to_nearest;
            rayon::join(|| to_nearest(left), || to_nearest(right));
            return;
        }
        left();
        right();
    }
}
