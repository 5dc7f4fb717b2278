//! One product: split, transform, multiply, invert, recombine.

use core::ops::Range;

use digits::internal::Fallible;

use super::geometry::Geometry;
use super::kernels::Passes;
use super::remainders::GROUP_LEN;
use super::roots::{self, Roots};
use super::schedule::Schedule;
use super::source::Source;
use super::truncated::{LARGEST, Truncated};
use crate::pool::{Workers, carve};
use crate::transform::{Other, Second, Transform};

/// An NTT of one length. Only one that is a whole span may take a product that wraps.
#[derive(Clone, Copy)]
pub struct Ntt {
    pub passes: &'static dyn Passes,
    pub geometry: Geometry,
}

impl Ntt {
    fn on<'a>(&self, workers: Workers<'a>) -> Convolution<'a> {
        let Ntt { passes, geometry } = *self;
        Convolution {
            workers,
            passes,
            geometry,
            schedule: Schedule::new(geometry, workers.threads),
        }
    }
}

impl Transform for Ntt {
    fn limbs(&self) -> usize {
        self.geometry.limbs()
    }

    fn is_negacyclic(&self) -> bool {
        false
    }

    fn scratch_len(&self, threads: usize, second: Second) -> usize {
        Schedule::new(self.geometry, threads).scratch_len(self.passes.lanes(), second)
    }

    fn run(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        b: Other,
        scratch: &mut [u64],
    ) -> Fallible<bool> {
        // Only the shorter of two operands goes through half of the span at a time.
        let (a, b) = match b {
            Other::Limbs(b) if b.len() > a.len() => (b, Other::Limbs(a)),
            _ => (a, b),
        };
        match a.is_empty() || b.len(a) == 0 {
            true => out.fill(0),
            false => workers.within(|| self.on(workers).run(out, a, b, scratch))?,
        }
        Ok(false)
    }

    fn prepared_len(&self) -> usize {
        self.geometry.prepared_len()
    }

    fn prepare(
        &self,
        workers: Workers,
        out: &mut [u64],
        a: &[u64],
        scratch: &mut [u64],
    ) -> Fallible {
        match a.is_empty() {
            true => Ok(()),
            false => workers.within(|| self.on(workers).prepare(out, a, scratch)),
        }
    }
}

/// A transform with its workers.
pub struct Convolution<'a> {
    pub workers: Workers<'a>,
    pub passes: &'static dyn Passes,
    pub geometry: Geometry,
    pub schedule: Schedule,
}

impl Convolution<'_> {
    fn table_len(&self) -> usize {
        roots::table_len(self.geometry.len, self.passes.lanes())
    }

    /// The transform down to rows, and from each row on down to vectors.
    fn stages<'a>(&'a self, roots: &'a Roots<'a>) -> [Truncated<'a>; 2] {
        let (passes, schedule) = (self.passes, self.schedule);
        let (leaf, grain) = (schedule.row_len(passes.lanes()), schedule.grain);
        let rows = Truncated {
            workers: &self.workers,
            passes,
            roots,
            leaf: passes.lanes(),
            grain: usize::MAX,
        };
        [
            Truncated {
                leaf,
                grain,
                ..rows
            },
            rows,
        ]
    }

    /// The transform of `a` modulo each prime in turn.
    fn prepare(&self, all: &mut [u64], a: &[u64], scratch: &mut [u64]) -> Fallible {
        let Geometry { layout, len, span } = self.geometry;
        let (a, tables) = (
            &Source::new(a, self.geometry),
            &mut scratch[..2 * self.table_len()],
        );
        for prime in 0..layout.primes {
            let roots = self.roots(prime, tables.split_at_mut(self.table_len()).into())?;
            let ([top, rows], room) = (self.stages(&roots), &mut all[prime * len..]);
            top.split_and_forward(a, &mut room[..span], len);
            if top.leaf > rows.leaf {
                self.workers.for_each(
                    len > top.grain,
                    room[..len].chunks_mut(top.leaf).enumerate(),
                    |(index, row)| {
                        rows.forward(row, index, top.leaf, top.leaf, LARGEST);
                    },
                );
            }
        }
        Ok(())
    }

    /// As [`Transform::run`], for operands that are not empty.
    fn run(&self, out: &mut [u64], a: &[u64], b: Other, scratch: &mut [u64]) -> Fallible {
        let Geometry { layout, len, span } = self.geometry;
        let (b_chunks, a) = (
            self.geometry.chunks(b.len(a)),
            &Source::new(a, self.geometry),
        );
        // The bound of `layout.rs`, on which exactness rests.
        assert!(
            a.chunks.min(b_chunks) <= layout.max_terms,
            "a coefficient could exceed the primes"
        );
        let coefficients = a.chunks + b_chunks - 1;
        assert!(coefficients <= len || (len == span && out.len() == self.geometry.limbs()));

        let (schedule, kind) = (self.schedule, b.kind());
        let (mut scratch, spills) = scratch.split_at_mut(scratch.len() - schedule.spills_len());
        let spills = spills.as_chunks_mut().0;
        let used = coefficients.next_multiple_of(GROUP_LEN).min(len);
        let borrows = schedule.borrows_output(kind);
        let (mut idle, end) = out.split_at_mut(out.len() - if borrows { used } else { 0 });
        let in_output = schedule.tables_in_output(self.passes.lanes(), kind);
        let mut room = |primes: usize| {
            let residues = carve(&mut scratch, primes * len + schedule.spare_len(kind));
            let mut table = |index| match index < in_output {
                true => carve(&mut idle, self.table_len()),
                false => carve(&mut scratch, self.table_len()),
            };
            (residues, [table(0), table(1)])
        };

        if borrows {
            let (room, mut tables) = room(3);
            self.residues(0..1, a, b, room, &mut tables)?;
            self.move_to_output(&room[..used], end);
            self.residues(1..4, a, b, room, &mut tables)?;
            self.recombine_from_output(room, used, out, spills);
            return Ok(());
        }
        let first_count = if schedule.halves { 2 } else { layout.primes };
        let (mut first, mut tables) = room(first_count);
        let mut second: &mut [u64] = &mut [];
        if schedule.halves {
            let mut second_tables;
            (second, second_tables) = room(layout.primes - 2);
            let outcomes = self.workers.join(
                || self.residues(0..2, a, b, first, &mut tables),
                || self.residues(2..layout.primes, a, b, second, &mut second_tables),
            );
            outcomes.0.and(outcomes.1)?;
        } else {
            self.residues(0..layout.primes, a, b, first, &mut tables)?;
        }
        let mut residues: [&mut [u64]; 4] = Default::default();
        for (index, own) in residues[..layout.primes].iter_mut().enumerate() {
            let rest = if index < first_count {
                &mut first
            } else {
                &mut second
            };
            *own = &mut carve(rest, len)[..used];
        }
        self.recombine(residues, out, spills);
        Ok(())
    }

    /// The product modulo each of `primes`, one after another in `room`.
    fn residues(
        &self,
        primes: Range<usize>,
        a: &Source,
        b: Other,
        room: &mut [u64],
        tables: &mut [&mut [u64]; 2],
    ) -> Fallible {
        let len = self.geometry.len;
        for (place, prime) in primes.enumerate() {
            let roots = self.roots(prime, tables.each_mut().map(|table| &mut **table))?;
            let b = match b {
                Other::Prepared(all, limbs) => Other::Prepared(&all[prime * len..][..len], limbs),
                other => other,
            };
            self.convolve(self.stages(&roots), a, b, &mut room[place * len..]);
        }
        Ok(())
    }

    /// The product modulo one prime, into the start of `room`.
    fn convolve(&self, [top, rows]: [Truncated; 2], a: &Source, b: Other, room: &mut [u64]) {
        let Geometry { len, span, .. } = self.geometry;
        top.split_and_forward(a, &mut room[..span], len);
        let (values, rest) = room.split_at_mut(len);
        match b {
            Other::Limbs(b) if self.schedule.splits_twice() => {
                let b = &Source::new(b, self.geometry);
                assert!(b.chunks <= span / 2);
                for (half, values) in values.chunks_mut(span / 2).enumerate() {
                    let fresh = &mut rest[..span / 2];
                    top.split_and_forward_half(b, half, fresh, values.len());
                    let first = half * span / 2;
                    self.multiply([top, rows], first, values, &mut fresh[..values.len()], None);
                }
            }
            Other::Limbs(b) => {
                top.split_and_forward(&Source::new(b, self.geometry), &mut rest[..span], len);
                self.multiply([top, rows], 0, values, &mut rest[..len], None);
            }
            Other::Same => self.multiply([top, rows], 0, values, &mut [], None),
            Other::Prepared(others, _) => {
                self.multiply([top, rows], 0, values, &mut [], Some(others))
            }
        }
        top.inverse(&mut room[..span], 0, len);
    }

    /// Multiplies the rows of `values`, which start at coefficient `first`, by those of `fresh`, or
    /// else by the finished `others`, or else by themselves. Each row goes down to vectors and comes
    /// back while it is in the cache.
    #[inline]
    fn multiply(
        &self,
        [top, rows]: [Truncated; 2],
        first: usize,
        values: &mut [u64],
        fresh: &mut [u64],
        others: Option<&[u64]>,
    ) {
        let (len, has_rows) = (values.len(), top.leaf > rows.leaf);
        let row_len = if has_rows { top.leaf } else { len };
        let mut fresh = fresh.chunks_mut(row_len);
        let pairs =
            (first / row_len..).zip(values.chunks_mut(row_len).map(|row| (row, fresh.next())));
        self.workers
            .for_each(len > top.grain, pairs, |(index, (row, mut fresh))| {
                if has_rows {
                    rows.forward(row, index, row_len, row_len, LARGEST);
                    if let Some(fresh) = &mut fresh {
                        rows.forward(fresh, index, row_len, row_len, LARGEST);
                    }
                }
                let others = others.map(|others| &others[index * row_len..][..row_len]);
                let first = index * row_len / rows.leaf;
                rows.passes
                    .pointwise(rows.roots, row, others.or(fresh.as_deref()), first);
                if has_rows {
                    rows.inverse(row, index, row_len);
                }
            });
    }
}
