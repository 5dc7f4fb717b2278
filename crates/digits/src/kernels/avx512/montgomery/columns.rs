//! Products of residues as columns: sums of halves of products, whose carries have yet to move.
//!
//! A vector of `a` times digit `s` of a vector of `b` belongs `s` lanes further up, and its high
//! halves one more. Each of the nine offsets has a sum of its own, which is moved into place once.

use crate::arch::unroll;
use crate::kernels::avx512::instructions::Instructions;

/// A vector in memory.
pub type Lanes = [u64; 8];

/// The largest digit.
pub const FULL: u64 = (1 << 52) - 1;

/// Lane numbers, of which any eight in a row make a permutation that slides two vectors.
static SLIDES: [u64; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The permutation that takes eight lanes from lane `start <= 8` on.
#[inline(always)]
pub fn slide<E: Instructions>(e: E, start: usize) -> E::Vector {
    e.vector(*SLIDES[start..].first_chunk().expect("at most eight lanes"))
}

/// Turns the first vectors of a run of columns into digits, and keeps the value of the run.
pub struct Carries<E: Instructions> {
    e: E,
    /// Its top lane is owed to the next vector.
    excess: E::Vector,
    /// How many more vectors become digits.
    wanted: usize,
}

impl<E: Instructions> Carries<E> {
    #[inline(always)]
    pub fn new(e: E, wanted: usize) -> Self {
        let excess = e.splat(0);
        Carries { e, excess, wanted }
    }

    /// The next vector of the run.
    #[inline(always)]
    pub fn pass(&mut self, columns: E::Vector) -> E::Vector {
        let e = self.e;
        let (zero, full, bits) = (e.splat(0), e.splat(FULL), e.splat(52));
        if self.wanted == 0 {
            let owed = core::mem::replace(&mut self.excess, zero);
            return e.add(columns, e.shift_in(zero, owed));
        }
        self.wanted -= 1;
        let excess = e.shr(columns, bits);
        let mut digits = e.add(e.and(columns, full), e.shift_in(excess, self.excess));
        self.excess = excess;
        // A digit overflows again only if it was within 2^12 of full.
        while e.less(full, digits) != 0 {
            core::hint::cold_path();
            let excess = e.shr(digits, bits);
            digits = e.add(e.and(digits, full), e.shift_in(excess, zero));
            self.excess = e.add(self.excess, excess);
        }
        digits
    }
}

/// The sums for one vector of the result, by their offset in lanes.
type Sums<E> = [<E as Instructions>::Vector; 9];

/// Adds `a` times each of the first `count` digits of `b`.
#[inline(always)]
fn add_block<E: Instructions>(e: E, sums: &mut Sums<E>, a: &Lanes, b: &Lanes, count: usize) {
    let a = e.vector(*a);
    unroll!(s < const 8 => {
        if s >= count {
            return;
        }
        let factor = e.splat(b[s]);
        sums[s] = e.mul_low(sums[s], a, factor);
        sums[s + 1] = e.mul_high(sums[s + 1], a, factor);
    });
}

/// Writes `count` vectors to `out`, given the sums for each. The first `ready` become digits.
///
/// # Safety
/// `out` must have room for them.
#[inline(always)]
unsafe fn write<E: Instructions>(
    e: E,
    out: *mut Lanes,
    count: usize,
    ready: usize,
    sums_of: impl Fn(usize) -> Sums<E>,
) {
    e.enter(
        #[inline(always)]
        move || {
            let (mut below, mut carries) = ([e.splat(0); 9], Carries::new(e, ready));
            for index in 0..count {
                let sums = sums_of(index);
                let mut placed = [e.add(sums[0], below[8]); 8];
                unroll!(s < 7 => placed[s + 1] = e.permute(slide(e, 7 - s), below[s + 1], sums[s + 1]));
                unroll!(s < 4 => placed[s] = e.add(placed[s], placed[s + 4]));
                let columns = e.add(e.add(placed[0], placed[1]), e.add(placed[2], placed[3]));
                // SAFETY: `index < count`.
                unsafe { *out.add(index) = e.lanes(carries.pass(columns)) };
                below = sums;
            }
        },
    );
}

/// Writes the columns of `a * b`. The first `ready` vectors become digits.
///
/// # Safety
/// `a` and `b` must have the vectors for `digits > 0` digits, and `out` twice as many, apart.
#[inline(always)]
pub unsafe fn product<E: Instructions>(
    e: E,
    out: *mut Lanes,
    a: *const Lanes,
    b: *const Lanes,
    digits: usize,
    ready: usize,
) {
    let top = (digits - 1) / 8;
    // SAFETY: no index into `a` or `b` is above `top`.
    unsafe {
        write(
            e,
            out,
            2 * top + 2,
            ready,
            #[inline(always)]
            move |index| {
                let mut sums = [e.splat(0); 9];
                for j in index.saturating_sub(top)..top.min(index + 1) {
                    add_block(e, &mut sums, &*a.add(index - j), &*b.add(j), 8);
                }
                if (top..=2 * top).contains(&index) {
                    let count = digits - 8 * top;
                    add_block(e, &mut sums, &*a.add(index - top), &*b.add(top), count);
                }
                sums
            },
        );
    }
}

/// [`product`] of `a` and itself: twice each pair of different vectors, and the square of each.
///
/// # Safety
/// That of [`product`].
#[inline(always)]
pub unsafe fn square<E: Instructions>(
    e: E,
    out: *mut Lanes,
    a: *const Lanes,
    digits: usize,
    ready: usize,
) {
    let top = (digits - 1) / 8;
    // SAFETY: no index into `a` is above `top`.
    unsafe {
        write(
            e,
            out,
            2 * top + 2,
            ready,
            #[inline(always)]
            move |index| {
                let (mut sums, middle) = ([e.splat(0); 9], index / 2);
                for j in middle + 1..top.min(index + 1) {
                    add_block(e, &mut sums, &*a.add(index - j), &*a.add(j), 8);
                }
                if (top..2 * top).contains(&index) {
                    let count = digits - 8 * top;
                    add_block(e, &mut sums, &*a.add(index - top), &*a.add(top), count);
                }
                if (1..2 * top).contains(&index) {
                    unroll!(s < const 8 => sums[s] = e.add(sums[s], sums[s]));
                    sums[8] = e.add(sums[8], sums[8]);
                }
                if index.is_multiple_of(2) {
                    let lanes = &*a.add(middle);
                    add_block(e, &mut sums, lanes, lanes, digits - 8 * middle);
                }
                sums
            },
        );
    }
}
