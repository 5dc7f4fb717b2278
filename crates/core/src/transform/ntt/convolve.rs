//! One product: split, transform, multiply, invert, recombine.

use alloc::collections::TryReserveError;
use core::ops::Range;

use digits::kernels::Kernels;

use super::geometry::Geometry;
use super::kernels::Passes;
use super::primes::PRIMES;
use super::remainders::GROUP_LEN;
use super::roots::{self, Roots};
use super::schedule::{Schedule, Second};
use super::source::Source;
use super::truncated::{LARGEST, Transform};
use crate::kernels::Buffer;
use crate::memory::{Allocated, carve};
use crate::pool;

/// What a product runs on.
#[derive(Clone, Copy)]
pub struct Workers {
    pub kernels: Kernels,
    pub passes: &'static dyn Passes,
    pub threads: usize,
}

/// The second factor.
#[derive(Clone, Copy)]
pub enum Other<'a> {
    /// The first again.
    Same,
    /// One that is no longer than the first.
    Limbs(&'a Source<'a>),
    /// What [`Convolution::prepare`] made.
    Transformed(&'a [u64]),
}

/// A transform with its workers.
#[derive(Clone, Copy)]
pub struct Convolution {
    pub workers: Workers,
    pub geometry: Geometry,
}

impl Convolution {
    pub fn schedule(&self) -> Schedule {
        Schedule::new(self.geometry, self.workers.threads)
    }

    fn table_len(&self) -> usize {
        roots::table_len(self.geometry.len, self.workers.passes.lanes())
    }

    fn chunks(&self, limbs: usize) -> usize {
        let chunks = self.geometry.layout.chunks(limbs);
        chunks
            .filter(|&chunks| chunks <= self.geometry.len)
            .expect("the operand fits the transform")
    }

    /// The transform down to rows, and from each row on down to vectors.
    fn stages<'a>(&self, roots: &'a Roots<'a>) -> [Transform<'a>; 2] {
        let (passes, schedule) = (self.workers.passes, self.schedule());
        let (leaf, grain) = (schedule.row_len(passes.lanes()), schedule.grain);
        let rows = Transform {
            passes,
            roots,
            leaf: passes.lanes(),
            grain: usize::MAX,
        };
        [
            Transform {
                leaf,
                grain,
                ..rows
            },
            rows,
        ]
    }

    /// Room for [`Self::run`].
    pub fn scratch(&self, kind: Second) -> Result<Buffer, TryReserveError> {
        Buffer::new(
            self.schedule()
                .scratch_len(self.workers.passes.lanes(), kind),
        )
    }

    /// The transform of `a` modulo each prime in turn.
    pub fn prepare(&self, a: &Source) -> Result<Buffer, TryReserveError> {
        let Geometry { layout, len, .. } = self.geometry;
        let mut all = Buffer::new(self.geometry.prepared_len())?;
        let mut table = Buffer::new(2 * self.table_len())?;
        for prime in &PRIMES[..layout.primes] {
            let roots = Roots::new(
                self.workers.passes,
                prime,
                table.split_at_mut(self.table_len()).into(),
                self.schedule().tasks(),
            )?;
            let ([top, rows], room) = (self.stages(&roots), &mut all[prime.index * len..]);
            self.split_and_forward(top, a, room);
            if top.leaf > rows.leaf {
                pool::for_each(
                    len > top.grain,
                    room[..len].chunks_mut(top.leaf).enumerate(),
                    |(index, row)| {
                        rows.forward(row, index, top.leaf, top.leaf, LARGEST);
                    },
                );
            }
        }
        Ok(all)
    }

    /// Writes `a` times `b`, which has `b_len` limbs, to `out`. If that has more coefficients than
    /// the transform, which must then be a whole span, it is taken modulo `2^(64 * out.len()) - 1`.
    pub fn run(
        &self,
        out: &mut [u64],
        a: &Source,
        b: Other,
        b_len: usize,
        scratch: &mut [u64],
    ) -> Allocated {
        pool::within(self.workers.threads > 1, || {
            self.run_here(out, a, b, b_len, scratch)
        })
    }

    fn run_here(
        &self,
        out: &mut [u64],
        a: &Source,
        b: Other,
        b_len: usize,
        mut scratch: &mut [u64],
    ) -> Allocated {
        let Geometry { layout, len, span } = self.geometry;
        let (a_chunks, b_chunks) = (self.chunks(a.limbs()), self.chunks(b_len));
        // The bound of `layout.rs`, on which exactness rests.
        assert!(
            a_chunks.min(b_chunks) <= layout.max_terms,
            "a coefficient could exceed the primes"
        );
        let coefficients = a_chunks + b_chunks - 1;
        assert!(coefficients <= len || (len == span && out.len() == self.geometry.limbs()));

        let schedule = self.schedule();
        let kind = match b {
            Other::Same => Second::Same,
            Other::Limbs(_) => Second::Distinct,
            Other::Transformed(_) => Second::Prepared,
        };
        let used = coefficients.next_multiple_of(GROUP_LEN).min(len);
        let lean = schedule.is_lean(kind);
        let (mut idle, parked) = out.split_at_mut(out.len() - if lean { used } else { 0 });
        let in_output = schedule.tables_in_output(self.workers.passes.lanes(), kind);
        let mut room = |primes: usize| {
            let residues = carve(&mut scratch, primes * len + schedule.spare_len(kind));
            let mut table = |index| match index < in_output {
                true => carve(&mut idle, self.table_len()),
                false => carve(&mut scratch, self.table_len()),
            };
            (residues, [table(0), table(1)])
        };

        if lean {
            let (room, mut tables) = room(3);
            self.residues(0..1, a, b, room, &mut tables)?;
            self.park(&room[..used], parked);
            self.residues(1..4, a, b, room, &mut tables)?;
            self.recombine_parked(room, used, out);
            return Ok(());
        }
        let first_count = if schedule.halves { 2 } else { layout.primes };
        let (mut first, mut tables) = room(first_count);
        let mut second: &mut [u64] = &mut [];
        if schedule.halves {
            let mut second_tables;
            (second, second_tables) = room(layout.primes - 2);
            let outcomes = pool::join(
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
        self.recombine(residues, out);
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
    ) -> Allocated {
        let len = self.geometry.len;
        for (place, prime) in PRIMES[primes].iter().enumerate() {
            let tables = tables.each_mut().map(|table| &mut **table);
            let roots = Roots::new(self.workers.passes, prime, tables, self.schedule().tasks())?;
            let b = match b {
                Other::Transformed(all) => Other::Transformed(&all[prime.index * len..][..len]),
                other => other,
            };
            self.convolve(self.stages(&roots), a, b, &mut room[place * len..]);
        }
        Ok(())
    }

    /// Uses a whole span of `room`, of which only the first `len` matter afterwards.
    fn split_and_forward(&self, top: Transform, source: &Source, room: &mut [u64]) {
        let Geometry { layout, len, span } = self.geometry;
        top.split_and_forward(
            source,
            layout.bits,
            self.chunks(source.limbs()),
            &mut room[..span],
            len,
        );
    }

    /// The product modulo one prime, into the start of `room`.
    fn convolve(&self, [top, rows]: [Transform; 2], a: &Source, b: Other, room: &mut [u64]) {
        let Geometry { layout, len, span } = self.geometry;
        self.split_and_forward(top, a, room);
        let (values, rest) = room.split_at_mut(len);
        match b {
            Other::Limbs(b) if self.schedule().splits_twice() => {
                assert!(self.chunks(b.limbs()) <= span / 2);
                for (half, values) in values.chunks_mut(span / 2).enumerate() {
                    let fresh = &mut rest[..span / 2];
                    top.split_and_forward_half(b, layout.bits, half, fresh, values.len());
                    let first = half * span / 2;
                    self.multiply([top, rows], first, values, &mut fresh[..values.len()], None);
                }
            }
            Other::Limbs(b) => {
                self.split_and_forward(top, b, rest);
                self.multiply([top, rows], 0, values, &mut rest[..len], None);
            }
            Other::Same => self.multiply([top, rows], 0, values, &mut [], None),
            Other::Transformed(others) => {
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
        [top, rows]: [Transform; 2],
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
        pool::for_each(len > top.grain, pairs, |(index, (row, mut fresh))| {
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
