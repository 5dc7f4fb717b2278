//! How a product uses memory and threads.
//!
//! The primes run one after another, and each works in the room of those after it: a span for the
//! first operand, and a span from the end of its outputs for the second. A product of two operands
//! keeps its roots in the output, which is idle until the last pass.
//!
//! A long transform *borrows the output*. It keeps the first prime's residues there too, and
//! takes the second operand through one half of the span at a time. That leaves scratch of about
//! three times the result, where a shorter transform takes four or five.
//!
//! ```text
//! scratch | prime 1 | prime 2 | prime 3 | second operand; at the end, high half of prime 0 |
//! out     | roots     | high half of prime 0 | low half of prime 0 |
//! ```

use super::geometry::{Geometry, STEPS};
use super::roots;
use crate::transform::Second;

/// Up to this span, two threads each take half the primes, so that they meet only once. Past it
/// meeting costs nothing beside the work, and the second half's room would be too dear.
const LONGEST_IN_HALVES: usize = 1 << 18;

/// Up to this span both operands stay in the second-level cache, and need no rows.
const LONGEST_WITHOUT_ROWS: usize = 1 << 15;

/// Two rows fit the second-level cache of every CPU.
const LONGEST_ROW: usize = 1 << 14;

/// The words of a spill: its place, and two limbs.
pub const SPILL_LEN: usize = 3;

/// The fewest coefficients that are worth a task.
const LEAST_GRAIN: usize = 1 << 11;

#[derive(Clone, Copy)]
pub struct Schedule {
    geometry: Geometry,
    threads: usize,
    /// Whether the first two primes and the others run side by side.
    pub halves: bool,
    /// The coefficients of a task within one prime: a power of two, or `usize::MAX` for no tasks.
    pub grain: usize,
}

impl Schedule {
    #[inline]
    pub fn new(geometry: Geometry, threads: usize) -> Schedule {
        // Each half takes a whole span of room, which a transform that fills little of its span
        // can afford only while it is short. The lists of tasks of many threads take room as well.
        let Geometry { len, span, .. } = geometry;
        let affordable = span <= LONGEST_WITHOUT_ROWS || (32 * len >= 19 * span && threads <= 8);
        let halves = threads > 1 && span <= LONGEST_IN_HALVES && affordable;
        let grain = match if halves { threads.div_ceil(2) } else { threads } {
            // The thread that is done first can still help the other.
            1 if halves && span > LONGEST_WITHOUT_ROWS => span / 4,
            1 => usize::MAX,
            // Several tasks a thread even out the load.
            sharing => (span / (8 * sharing).next_power_of_two()).max(LEAST_GRAIN),
        };
        Schedule {
            geometry,
            threads,
            halves,
            grain,
        }
    }

    /// The tasks for a pass over all the coefficients.
    #[inline]
    pub fn tasks(&self) -> usize {
        match self.threads {
            1 => 1,
            threads => (self.geometry.len / LEAST_GRAIN).clamp(2, 4 * threads),
        }
    }

    /// Where the levels on whole operands stop: at vectors of `lanes`, or at rows.
    #[inline]
    pub fn row_len(&self, lanes: usize) -> usize {
        let span = self.geometry.span;
        if span <= LEAST_GRAIN || (span <= LONGEST_WITHOUT_ROWS && self.grain == usize::MAX) {
            return lanes;
        }
        // An odd level is left to the rows, where its pass is over the cache and not the memory.
        let rows = (span / LONGEST_ROW).max(STEPS);
        span >> rows.ilog2().next_multiple_of(2)
    }

    /// Whether a product of this kind borrows the output, and so has four primes.
    #[inline]
    pub fn borrows_output(&self, kind: Second) -> bool {
        let Geometry { layout, span, .. } = self.geometry;
        // A prepared factor's transform may be far longer than the output.
        span > LONGEST_IN_HALVES && layout.primes == 4 && kind != Second::Prepared
    }

    /// Whether the second operand goes through half of the span at a time. In a truncated transform
    /// the shorter operand has no chunk in the high half.
    #[inline]
    pub fn splits_twice(&self) -> bool {
        self.borrows_output(Second::Distinct) && self.geometry.len < self.geometry.span
    }

    /// The words that a run of primes needs past their own residues.
    #[inline]
    pub fn spare_len(&self, kind: Second) -> usize {
        let Geometry { len, span, .. } = self.geometry;
        match kind {
            Second::Distinct if !self.splits_twice() => span,
            _ if self.borrows_output(kind) => span / 2,
            _ => span - len,
        }
    }

    /// How many of the two tables of roots are in the output. Each takes `1 / lanes` of a word for
    /// a coefficient. Beside a residue, a chunk of 84 bits leaves over a quarter.
    #[inline]
    pub fn tables_in_output(&self, lanes: usize, kind: Second) -> usize {
        match (self.borrows_output(kind), self.geometry.layout.bits) {
            (true, 84..) => lanes / 4,
            (false, _) if kind == Second::Distinct => 2,
            _ => 0,
        }
    }

    /// The words of scratch.
    #[inline]
    pub fn scratch_len(&self, lanes: usize, kind: Second) -> usize {
        let Geometry { layout, len, .. } = self.geometry;
        let tables = (2 - self.tables_in_output(lanes, kind)) * roots::table_len(len, lanes);
        let each = self.spare_len(kind) + tables;
        let primes = layout.primes - usize::from(self.borrows_output(kind));
        primes * len + if self.halves { 2 * each } else { each } + self.spills_len()
    }

    /// The words for what each task of remaindering leaves over, in each half of the coefficients.
    #[inline]
    pub fn spills_len(&self) -> usize {
        2 * self.tasks() * SPILL_LEN
    }
}
