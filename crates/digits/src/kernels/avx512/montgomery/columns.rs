//! Products of residues as columns: sums of halves of products, whose carries have yet to move.

use crate::arch::Ifma;
use crate::kernels::avx512::digit_vectors::Lanes;
use crate::kernels::avx512::product_scanning::Scanner;
use crate::kernels::avx512::radix52::FULL;

/// Turns the first vectors of a run of columns into digits, and keeps the value of the run.
pub struct Carries<E: Ifma> {
    e: E,
    /// Its top lane is owed to the next vector.
    excess: E::Vector,
    /// How many more vectors become digits.
    wanted: usize,
}

impl<E: Ifma> Carries<E> {
    #[inline(always)]
    pub fn new(e: E, wanted: usize) -> Self {
        let excess = e.splat(0);
        Carries { e, excess, wanted }
    }

    /// The next vector of the run.
    #[inline(always)]
    pub fn pass(&mut self, columns: E::Vector) -> E::Vector {
        let e = self.e;
        let (zero, full) = (e.splat(0), e.splat(FULL));
        if self.wanted == 0 {
            let owed = core::mem::replace(&mut self.excess, zero);
            return e.add(columns, e.shift_in(zero, owed));
        }
        self.wanted -= 1;
        let excess = e.shr(columns, 52);
        let mut digits = e.add(e.and(columns, full), e.shift_in(excess, self.excess));
        self.excess = excess;
        // A digit overflows again only if it was within 2^12 of full.
        while e.less(full, digits) != 0 {
            core::hint::cold_path();
            let excess = e.shr(digits, 52);
            digits = e.add(e.and(digits, full), e.shift_in(excess, zero));
            self.excess = e.add(self.excess, excess);
        }
        digits
    }
}

/// Writes `count` vectors of `columns` to `out`. The first `ready` become digits.
///
/// # Safety
/// `out` must have room for them.
#[inline(always)]
pub unsafe fn write<E: Ifma>(
    e: E,
    out: *mut Lanes,
    count: usize,
    ready: usize,
    columns: impl Fn(&mut Scanner<E>, usize) -> E::Vector,
) {
    e.enter(
        #[inline(always)]
        move || {
            let (mut scanner, mut carries) = (Scanner::new(e), Carries::new(e, ready));
            for index in 0..count {
                // SAFETY: `index < count`.
                unsafe { *out.add(index) = e.words(carries.pass(columns(&mut scanner, index))) };
            }
        },
    );
}
