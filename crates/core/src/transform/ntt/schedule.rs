//! How a product uses memory and threads.
//!
//! The primes run one after another, and each works in the room of those after it: a span for the
//! first operand, and a span from the end of its outputs for the second. A product of two operands
//! keeps its roots in the output, which is idle until the last pass.
//!
//! A long transform is *lean*. It parks the first prime's residues in the output too, and takes the
//! second operand through one half of the span at a time. That leaves scratch of about three times
//! the result, where the other way takes four or five.
//!
//! ```text
//! scratch | prime 1 | prime 2 | prime 3 | second operand; at the end, parked high half |
//! out     | roots     | parked high half | parked low half |
//! ```

use super::geometry::{Geometry, STEPS};
use super::roots;
use crate::kernels::Buffer;

/// Up to this span, two threads each take half the primes, so that they meet only once. Past it
/// meeting costs nothing beside the work, and the second half's room would be too dear.
const LONGEST_IN_HALVES: usize = 1 << 18;

/// Up to this span both operands stay in the second-level cache, and need no rows.
const LONGEST_WITHOUT_ROWS: usize = 1 << 15;

/// Two rows fit the second-level cache of every CPU.
const LONGEST_ROW: usize = 1 << 14;

/// The fewest coefficients that are worth a task.
const LEAST_GRAIN: usize = 1 << 11;

/// What the second factor is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Second {
    Same,
    Distinct,
    Prepared,
}

impl Second {
    #[inline]
    pub fn of(square: bool) -> Second {
        if square {
            Second::Same
        } else {
            Second::Distinct
        }
    }
}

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

    /// Whether a product of this kind is lean, and so has four primes.
    #[inline]
    pub fn is_lean(&self, kind: Second) -> bool {
        let Geometry { layout, span, .. } = self.geometry;
        // A prepared factor's transform may be far longer than the output.
        span > LONGEST_IN_HALVES && layout.primes == 4 && kind != Second::Prepared
    }

    /// Whether the second operand goes through half of the span at a time. In a truncated transform
    /// the shorter operand has no chunk in the high half.
    #[inline]
    pub fn splits_twice(&self) -> bool {
        self.is_lean(Second::Distinct) && self.geometry.len < self.geometry.span
    }

    /// The words that a run of primes needs past their own residues.
    #[inline]
    pub fn spare_len(&self, kind: Second) -> usize {
        let Geometry { len, span, .. } = self.geometry;
        match kind {
            Second::Distinct if !self.splits_twice() => span,
            _ if self.is_lean(kind) => span / 2,
            _ => span - len,
        }
    }

    /// How many of the two tables of roots are in the output. Each takes `1 / lanes` of a word for
    /// a coefficient. Beside a parked residue, a chunk of 84 bits leaves over a quarter.
    #[inline]
    pub fn tables_in_output(&self, lanes: usize, kind: Second) -> usize {
        match (self.is_lean(kind), self.geometry.layout.bits) {
            (true, 84..) => lanes / 4,
            (false, _) if kind == Second::Distinct => 2,
            _ => 0,
        }
    }

    /// The words of the one allocation.
    #[inline]
    pub fn scratch_len(&self, lanes: usize, kind: Second) -> usize {
        let Geometry { layout, len, .. } = self.geometry;
        let tables = (2 - self.tables_in_output(lanes, kind)) * roots::table_len(len, lanes);
        let each = self.spare_len(kind) + tables;
        let primes = layout.primes - usize::from(self.is_lean(kind));
        primes * len + if self.halves { 2 * each } else { each }
    }

    /// A bound on all the words that a product allocates, with any kernel set.
    #[inline]
    pub fn peak_len(&self, kind: Second) -> usize {
        // The lists of tasks: under 16 words for each row or share of a pass.
        let Geometry { len, .. } = self.geometry;
        let lists = if self.threads > 1 {
            32 * (len / self.row_len(4).max(64) + 16 * self.threads)
        } else {
            0
        };
        self.scratch_len(4, kind) + 2 * Buffer::SLACK + lists
    }
}
