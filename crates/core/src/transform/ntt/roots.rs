//! Tables of roots of unity.
//!
//! Short transforms share one table a prime, built on first use and kept: 256 KiB each. A longer one
//! builds its own in its scratch, for under 2% of its time.

use core::iter::repeat;

use digits::internal::Fallible;

use super::kernels::Passes;
use super::primes::{BASE_ROOTS, Prime};
use crate::pool::Workers;

/// The roots in a kept table.
const KEPT_ROOTS: usize = 1 << 13;

/// The two words of each twiddle `w[j]`.
pub type Table<'a> = [&'a [u64]; 2];

/// A prime with its roots and their inverses.
pub struct Roots<'a> {
    pub prime: &'static Prime,
    pub forward: Table<'a>,
    pub inverse: Table<'a>,
}

/// The words of scratch that the roots, or their inverses, take for `len` coefficients in vectors of `lanes`.
#[inline]
pub fn table_len(len: usize, lanes: usize) -> usize {
    // The last blocks to be split are two vectors long.
    match len / (2 * lanes) {
        ..=KEPT_ROOTS => 0,
        roots => 2 * roots.next_multiple_of(BASE_ROOTS),
    }
}

impl<'a> Roots<'a> {
    /// The roots for a transform, given room of [`table_len`] for each table.
    #[inline]
    pub fn new(
        workers: &Workers,
        passes: &'a dyn Passes,
        prime: &'static Prime,
        [forward, inverse]: [&'a mut [u64]; 2],
        tasks: usize,
    ) -> Fallible<Roots<'a>> {
        let (forward, inverse) = if forward.is_empty() {
            let kept = passes.kept_roots(prime).get(4 * KEPT_ROOTS, |words| {
                fill(
                    workers,
                    passes,
                    prime,
                    words.split_at_mut(2 * KEPT_ROOTS).into(),
                    1,
                );
            });
            kept?.split_at(2 * KEPT_ROOTS)
        } else {
            fill(workers, passes, prime, [forward, inverse], tasks);
            (&*forward, &*inverse)
        };
        let parts = |table: &'a [u64]| table.split_at(table.len() / 2).into();
        Ok(Roots {
            prime,
            forward: parts(forward),
            inverse: parts(inverse),
        })
    }
}

fn fill(
    workers: &Workers,
    passes: &dyn Passes,
    prime: &Prime,
    tables: [&mut [u64]; 2],
    tasks: usize,
) {
    let count = tables[0].len() / 2;
    let share = count.div_ceil(tasks).next_multiple_of(BASE_ROOTS);
    let [forward, inverse] = tables.map(|table| {
        let (values, quotients) = table.split_at_mut(count);
        values
            .chunks_mut(share)
            .zip(quotients.chunks_mut(share))
            .enumerate()
    });
    let shares = (forward.zip(repeat(&prime.roots[0]))).chain(inverse.zip(repeat(&prime.roots[1])));
    workers.for_each(
        tasks > 1,
        shares,
        |((index, (values, quotients)), seeds)| {
            let runs = values
                .chunks_mut(BASE_ROOTS)
                .zip(quotients.chunks_mut(BASE_ROOTS));
            for (run, (values, quotients)) in runs.enumerate() {
                let factor = seeds.root(index * share + run * BASE_ROOTS, prime.modulus);
                passes.twiddles(prime, &seeds.base, factor, values, quotients);
            }
        },
    );
}
