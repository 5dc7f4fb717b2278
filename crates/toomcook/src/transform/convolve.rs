//! One product: the schedule of its primes over memory and threads.

use std::collections::TryReserveError;

use digits::kernels::Kernels;

use super::geometry::Geometry;
use super::kernels::{Buffer, Passes, Stripes};
use super::primes::PRIMES;
use super::roots::{self, Roots};
use super::source::Source;
use super::tiled::{Columns, TILE_LEN};
use super::truncated::{FRESH, LARGEST, Transform};
use crate::memory::{Allocated, carve};
use crate::pool;

/// Longer spans leave the caches, and go by tiles.
const LONGEST_IN_PLACE: usize = 1 << 18;

/// What a product runs on.
#[derive(Clone, Copy)]
pub struct Machine {
    pub kernels: Kernels,
    pub passes: &'static dyn Passes,
    pub threads: usize,
}

/// The second factor.
#[derive(Clone, Copy)]
pub enum Other<'a> {
    /// The first again.
    Same,
    Limbs(&'a Source<'a>),
    /// What [`Convolution::prepare`] made.
    Transformed(&'a [u64]),
}

/// A transform on a machine.
#[derive(Clone, Copy)]
pub struct Convolution {
    pub machine: Machine,
    pub geometry: Geometry,
}

/// How a transform uses memory and threads.
#[derive(Clone, Copy, PartialEq)]
pub enum Schedule {
    /// One prime after another, in place. Each may run over the room of those after it.
    InPlace,
    /// The same on two threads, with half the primes each: they meet only once.
    Halves,
    /// One prime after another, by tiles, with each phase cut into this many tasks.
    Tiled(usize),
}

impl Schedule {
    #[inline]
    pub fn new(span: usize, threads: usize) -> Schedule {
        match (threads, span <= LONGEST_IN_PLACE) {
            (1, true) => Schedule::InPlace,
            (2, true) => Schedule::Halves,
            (1, false) => Schedule::Tiled(1),
            // Several tasks a thread even out the load.
            _ => Schedule::Tiled((4 * threads).min(span / 2048).max(1)),
        }
    }

    fn tasks(self) -> usize {
        match self {
            Schedule::InPlace => 1,
            Schedule::Halves => 2,
            Schedule::Tiled(tasks) => tasks,
        }
    }

    /// The words that a run of primes needs past their own residues and its roots.
    fn spare_len(self, Geometry { len, span, .. }: Geometry, two_operands: bool) -> usize {
        let second = if two_operands { len } else { 0 };
        second
            + if let Schedule::Tiled(_) = self {
                0
            } else {
                span - len
            }
    }

    /// The words of the one allocation that holds residues and roots.
    fn scratch_len(self, geometry: Geometry, lanes: usize, two_operands: bool) -> usize {
        let each = self.spare_len(geometry, two_operands) + roots::scratch_len(geometry.len, lanes);
        geometry.layout.primes * geometry.len
            + if self == Schedule::Halves {
                2 * each
            } else {
                each
            }
    }

    /// A bound on all the words that a product allocates, with any kernel set.
    pub fn peak_len(self, geometry: Geometry, threads: usize, two_operands: bool) -> usize {
        let tiles = match self {
            Schedule::Tiled(tasks) => {
                let slices = 2 * (geometry.len / geometry.row_len + 8);
                tasks.min(threads) * (TILE_LEN.min(geometry.span) + Buffer::SLACK)
                    + (tasks + 8) * slices
            }
            _ => 64,
        };
        self.scratch_len(geometry, 4, two_operands) + Buffer::SLACK + tiles
    }
}

impl Convolution {
    fn schedule(&self) -> Schedule {
        Schedule::new(self.geometry.span, self.machine.threads)
    }

    fn roots_len(&self) -> usize {
        roots::scratch_len(self.geometry.len, self.machine.passes.lanes())
    }

    fn chunks(&self, source: &Source) -> usize {
        let chunks = self.geometry.layout.chunks(source.limbs());
        chunks
            .filter(|&chunks| chunks <= self.geometry.len)
            .expect("the operand fits the transform")
    }

    fn transform<'a>(&self, roots: &'a Roots<'a>) -> Transform<'a> {
        let passes = self.machine.passes;
        Transform {
            passes,
            roots,
            leaf: passes.lanes(),
        }
    }

    /// Room for [`Self::run`].
    pub fn scratch(&self, two_operands: bool) -> Result<Buffer, TryReserveError> {
        let lanes = self.machine.passes.lanes();
        Buffer::new(
            self.schedule()
                .scratch_len(self.geometry, lanes, two_operands),
        )
    }

    /// The transform of `a` modulo each prime in turn.
    pub fn prepare(&self, a: &Source) -> Result<Buffer, TryReserveError> {
        let Geometry {
            layout,
            len,
            row_len,
            ..
        } = self.geometry;
        let schedule = self.schedule();
        let mut all = Buffer::new(layout.primes * len + schedule.spare_len(self.geometry, false))?;
        let mut table = Buffer::new(self.roots_len())?;
        for prime in &PRIMES[..layout.primes] {
            let roots = Roots::new(self.machine.passes, prime, &mut table, schedule.tasks())?;
            let (transform, data) = (self.transform(&roots), &mut all[prime.index * len..]);
            if let Schedule::Tiled(tasks) = schedule {
                let data = &mut data[..len];
                Columns::new(transform, self.geometry, tasks).forward(a, self.chunks(a), data)?;
                pool::for_each(
                    tasks > 1,
                    data.chunks_mut(row_len).enumerate(),
                    |(index, row)| {
                        transform.forward_whole(row, index, LARGEST);
                    },
                );
            } else {
                self.forward_in_place(transform, a, data);
            }
        }
        Ok(all)
    }

    /// Writes `a` times `b`, whose limbs number `b_len`, to `out`: modulo `2^(64 * limbs) - 1` for the
    /// limbs of the geometry if it has more chunks than that, which needs a whole span.
    pub fn run(
        &self,
        out: &mut [u64],
        a: &Source,
        b: Other,
        b_len: usize,
        scratch: &mut [u64],
    ) -> Allocated {
        let Geometry {
            layout, len, span, ..
        } = self.geometry;
        let (a_chunks, b_chunks) = (self.chunks(a), layout.chunks(b_len).unwrap_or(usize::MAX));
        // The bound of `layout.rs`, on which exactness rests.
        assert!(
            a_chunks.min(b_chunks) <= layout.max_terms,
            "a coefficient could exceed the primes"
        );
        let coefficients = a_chunks + b_chunks - 1;
        assert!(coefficients <= len || (len == span && out.len() == self.geometry.limbs()));

        let schedule = self.schedule();
        let spare_len = schedule.spare_len(self.geometry, matches!(b, Other::Limbs(_)));
        let mut scratch = scratch;
        let mut room = |primes: usize| {
            (
                carve(&mut scratch, primes * len + spare_len),
                carve(&mut scratch, self.roots_len()),
            )
        };
        let first_count = if schedule == Schedule::Halves {
            2
        } else {
            layout.primes
        };
        let (mut first, table) = room(first_count);
        let mut second: &mut [u64] = &mut [];
        if schedule == Schedule::Halves {
            let second_table;
            (second, second_table) = room(layout.primes - 2);
            let outcomes = pool::join(
                || self.residues(0..2, a, b, first, table),
                || self.residues(2..layout.primes, a, b, second, second_table),
            );
            outcomes.0.and(outcomes.1)?;
        } else {
            self.residues(0..layout.primes, a, b, first, table)?;
        }

        let used = coefficients.next_multiple_of(16).min(len);
        let mut residues: [&mut [u64]; 4] = Default::default();
        for (index, slot) in residues[..layout.primes].iter_mut().enumerate() {
            *slot = &mut carve(
                if index < first_count {
                    &mut first
                } else {
                    &mut second
                },
                len,
            )[..used];
        }
        self.recombine(residues, out, schedule.tasks());
        Ok(())
    }

    /// The product modulo each of `primes`, one after another in `room`.
    fn residues(
        &self,
        primes: std::ops::Range<usize>,
        a: &Source,
        b: Other,
        room: &mut [u64],
        table: &mut [u64],
    ) -> Allocated {
        let (len, schedule) = (self.geometry.len, self.schedule());
        for (place, prime) in PRIMES[primes].iter().enumerate() {
            let tasks = if let Schedule::Tiled(tasks) = schedule {
                tasks
            } else {
                1
            };
            let roots = Roots::new(self.machine.passes, prime, table, tasks)?;
            let (transform, room) = (self.transform(&roots), &mut room[place * len..]);
            let b = match b {
                Other::Transformed(all) => Other::Transformed(&all[prime.index * len..][..len]),
                other => other,
            };
            match schedule {
                Schedule::Tiled(tasks) => self.by_tiles(transform, a, b, room, tasks)?,
                _ => self.in_place(transform, a, b, room),
            }
        }
        Ok(())
    }

    /// Uses a whole span of `room`, of which only the first `len` matter afterwards.
    fn forward_in_place(&self, transform: Transform, source: &Source, room: &mut [u64]) {
        let Geometry {
            layout, len, span, ..
        } = self.geometry;
        let filled = self.chunks(source).next_multiple_of(8);
        let from = Stripes {
            first: 0,
            len: filled,
            stride: 0,
        };
        transform.passes.split(
            transform.roots.prime,
            source,
            layout.bits,
            from,
            &mut room[..filled],
        );
        transform.forward(&mut room[..span], 0, filled, len, FRESH);
    }

    fn in_place(&self, transform: Transform, a: &Source, b: Other, room: &mut [u64]) {
        let Geometry { len, span, .. } = self.geometry;
        self.forward_in_place(transform, a, room);
        let (values, rest) = room.split_at_mut(len);
        let others = match b {
            Other::Same => None,
            Other::Transformed(others) => Some(others),
            Other::Limbs(b) => {
                self.forward_in_place(transform, b, rest);
                Some(&rest[..len])
            }
        };
        transform
            .passes
            .pointwise(transform.roots, values, others, 0);
        transform.inverse(&mut room[..span], len);
    }

    fn by_tiles(
        &self,
        transform: Transform,
        a: &Source,
        b: Other,
        room: &mut [u64],
        tasks: usize,
    ) -> Allocated {
        let Geometry { len, row_len, .. } = self.geometry;
        let columns = Columns::new(transform, self.geometry, tasks);
        let (values, rest) = room.split_at_mut(len);
        columns.forward(a, self.chunks(a), values)?;
        let mut fresh: &mut [u64] = &mut [];
        if let Other::Limbs(b) = b {
            fresh = &mut rest[..len];
            columns.forward(b, self.chunks(b), fresh)?;
        }
        let mut fresh = fresh.chunks_mut(row_len);
        let rows = values
            .chunks_mut(row_len)
            .map(|row| (row, fresh.next()))
            .enumerate();
        pool::for_each(tasks > 1, rows, |(index, (row, fresh))| {
            transform.forward_whole(row, index, LARGEST);
            let others = match (b, fresh) {
                (Other::Transformed(others), _) => Some(&others[index * row_len..][..row_len]),
                (_, Some(fresh)) => {
                    transform.forward_whole(fresh, index, LARGEST);
                    Some(&*fresh)
                }
                (_, None) => None,
            };
            transform.passes.pointwise(
                transform.roots,
                row,
                others,
                index * row_len / transform.leaf,
            );
            transform.inverse_whole(row, index);
        });
        columns.inverse(values)
    }

    /// Adds up the coefficients in `out`. What falls past its end goes around to its start, which
    /// for a product that fits is zero.
    fn recombine(&self, mut residues: [&mut [u64]; 4], out: &mut [u64], tasks: usize) {
        let Geometry { layout, span, .. } = self.geometry;
        let used = residues[0].len();
        let body_len = layout.limbs(used).min(out.len());
        let (body, top) = out.split_at_mut(body_len);
        top.fill(0);
        let recombine = |residues: &mut [&mut [u64]; 4], out: &mut [u64]| {
            self.machine
                .passes
                .recombine(layout, span, &mut residues[..layout.primes], out)
        };
        if tasks == 1 {
            let spill = recombine(&mut residues, body);
            return self.add_around(out, layout.limbs(used), spill);
        }
        let share = used.div_ceil(tasks).next_multiple_of(16);
        let mut spills = vec![[0; 2]; used.div_ceil(share)];
        let mut bodies = body.chunks_mut(layout.limbs(share));
        let shares = spills.iter_mut().map(|spill| {
            let residues = residues
                .each_mut()
                .map(|rest| carve(rest, share.min(rest.len())));
            (spill, residues, bodies.next().unwrap_or_default())
        });
        pool::for_each(true, shares, |(spill, mut residues, out)| {
            *spill = recombine(&mut residues, out)
        });
        for (index, spill) in spills.into_iter().enumerate() {
            self.add_around(out, layout.limbs(used.min((index + 1) * share)), spill);
        }
    }

    /// Adds `limbs` at limb `start` of `out`, modulo `2^(64 * out.len()) - 1`.
    fn add_around(&self, out: &mut [u64], start: usize, limbs: [u64; 2]) {
        let mut carry = u128::from(limbs[0]) | u128::from(limbs[1]) << 64;
        let mut at = start;
        while carry != 0 {
            at = if at < out.len() { at } else { at - out.len() };
            let overflow;
            (out[at], overflow) = out[at].overflowing_add(carry as u64);
            (carry, at) = ((carry >> 64) + u128::from(overflow), at + 1);
        }
    }
}
