//! A table that is built on first use, and kept for the life of the process.

use alloc::vec::Vec;

use digits::internal::{Buffer, Fallible, Heap};
use once_cell::race::OnceBox;

/// Its memory is from Rust's heap, since a host may reclaim what its own allocator gave.
///
/// There is no lock: a race builds it twice, and a build that is abandoned holds up no later one.
pub struct Kept(OnceBox<[Buffer<'static>; 1]>);

impl Kept {
    pub const fn new() -> Kept {
        Kept(OnceBox::new())
    }

    /// The table, whose `len` words `fill` writes if no call has yet.
    #[inline]
    pub fn get(&self, len: usize, fill: impl FnOnce(&mut [u64])) -> Fallible<&[u64]> {
        let [words] = self.0.get_or_try_init(|| -> Fallible<_> {
            // A vector of one is the only box that can be allocated fallibly.
            let mut boxed = Vec::new();
            boxed.try_reserve_exact(1)?;
            boxed.push(Buffer::new(&Heap, len)?);
            fill(&mut boxed[0]);
            Ok(boxed.try_into().ok().expect("it has one element"))
        })?;
        Ok(words)
    }
}
