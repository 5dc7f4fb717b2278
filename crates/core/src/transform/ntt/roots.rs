//! Tables of roots of unity.
//!
//! Short transforms share one table a prime, built on first use and kept: 256 KiB each. A longer one
//! builds its own in its scratch, for under 2% of its time.

use digits::internal::Fallible;

use super::convolve::Convolution;
use super::primes::{BASE_ROOTS, PRIMES, Prime};
use crate::pool::shares;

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

impl Convolution<'_> {
    /// The roots for the prime at `index`, given room of [`table_len`] for each table.
    #[inline]
    pub fn roots<'a>(&self, index: usize, tables: [&'a mut [u64]; 2]) -> Fallible<Roots<'a>> {
        let (prime, [forward, inverse]) = (&PRIMES[index], tables);
        let (forward, inverse) = if forward.is_empty() {
            let kept = self.passes.kept_roots(prime).get(4 * KEPT_ROOTS, |words| {
                self.fill(prime, words.split_at_mut(2 * KEPT_ROOTS).into(), 1);
            });
            kept?.split_at(2 * KEPT_ROOTS)
        } else {
            self.fill(prime, [forward, inverse], self.schedule.tasks());
            (&*forward, &*inverse)
        };
        let parts = |table: &'a [u64]| table.split_at(table.len() / 2).into();
        Ok(Roots {
            prime,
            forward: parts(forward),
            inverse: parts(inverse),
        })
    }

    fn fill(&self, prime: &Prime, tables: [&mut [u64]; 2], tasks: usize) {
        let count = tables[0].len() / 2;
        let share = count.div_ceil(tasks).next_multiple_of(BASE_ROOTS);
        let [(a, b), (c, d)] = tables.map(|table| table.split_at_mut(count));
        (self.workers).each_share([a, b, c, d], share, |(first, parts)| {
            for (start, [a, b, c, d]) in shares(parts, BASE_ROOTS) {
                for (seeds, out) in prime.roots.iter().zip([[a, b], [c, d]]) {
                    let factor = seeds.root(first + start, prime.modulus);
                    self.passes.twiddles(prime, &seeds.base, factor, out);
                }
            }
        });
    }
}
