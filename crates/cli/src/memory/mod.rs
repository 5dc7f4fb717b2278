//! The memory that a job may use, and the refusal when it needs more.

mod system;

use toomcook::Integer;

use crate::failure::{Failure, Result};

/// The address space that a thread takes from a limit on it: a stack, and an arena of glibc's.
const THREAD_ADDRESS_SPACE: usize = 68 << 20;

/// A limit on all that a job holds at once.
#[derive(Clone, Copy)]
pub struct Allowance {
    bytes: usize,
    /// Whether `--max-memory` is what binds, and not the system.
    chosen: bool,
}

/// The bytes of the limbs of `number`.
pub fn bytes(number: &Integer) -> usize {
    size_of_val(number.magnitude().limbs())
}

/// As many of `wanted` threads as take at most an eighth of any limit on the address space.
pub fn affordable_threads(wanted: usize) -> usize {
    let affordable = system::free_address_space().map(|free| 1 + free / 8 / THREAD_ADDRESS_SPACE);
    affordable.map_or(wanted, |affordable| affordable.min(wanted))
}

impl Allowance {
    /// The lower of the user's limit and what the system has for a job about to start `threads`.
    pub fn new(max_memory: Option<usize>, threads: usize) -> Allowance {
        let for_threads = (threads - 1).saturating_mul(THREAD_ADDRESS_SPACE);
        let address_space =
            system::free_address_space().map(|free| free.saturating_sub(for_threads));
        let free = address_space.into_iter().chain(system::free_memory()).min();
        // An eighth is for the allocator's waste, and for the tables that outlive a product.
        let free = free.map_or(isize::MAX as usize, |free| free - free / 8);
        Allowance {
            bytes: max_memory.map_or(free, |limit| limit.min(free)),
            chosen: max_memory.is_some_and(|limit| limit <= free),
        }
    }

    /// The bytes that are left beside `held`.
    pub fn beside(self, held: usize) -> usize {
        self.bytes.saturating_sub(held)
    }

    /// Refuses a job that needs more than the allowance.
    pub fn admit(self, needed: usize) -> Result {
        match needed <= self.bytes {
            true => Ok(()),
            false => Err(self.refusal(Some(needed))),
        }
    }

    /// The error for a job that needs so much, or an unknown amount more than the allowance.
    pub fn refusal(self, needed: Option<usize>) -> Failure {
        // One unit serves both sizes. The need is rounded up, so that `--max-memory` takes it.
        let (unit, letter) = unit_for(self.bytes);
        let needs = match needed {
            Some(bytes) => format!(
                "the job needs {}{letter} of memory, but",
                bytes.div_ceil(unit)
            ),
            None => "the input is too large to hold in memory:".to_owned(),
        };
        let bytes = format!("{}{letter}", self.bytes / unit);
        match self.chosen {
            true => Failure::bad_input(format!("{needs} --max-memory allows {bytes}")),
            false => Failure::other(format!("{needs} only {bytes} is available")),
        }
    }
}

/// The unit to show `bytes` in, and its letter.
fn unit_for(bytes: usize) -> (usize, &'static str) {
    match bytes >> 10 {
        0 => (1, "B"),
        1..10_240 => (1 << 10, "K"),
        10_240..10_485_760 => (1 << 20, "M"),
        _ => (1 << 30, "G"),
    }
}
