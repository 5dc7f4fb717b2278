//! The reduction: each low digit of a product times its row of the table, added to the columns above.

use super::Montgomery;
use super::columns::Carries;
use crate::arch::{Ifma, unroll};
use crate::kernels::avx512::digit_vectors::Lanes;
use crate::kernels::avx512::product_scanning::slide;

/// The widest group of vectors whose sums stay in registers.
const GROUP: usize = 6;

/// One stage, part of the way along its rows. Without optimisation its methods are not inlined, as
/// each copy would have stack slots of its own.
struct Stage<E: Ifma> {
    e: E,
    /// The digits that are being removed, and how many they are.
    digits: *const u64,
    count: usize,
    /// The next vector of the first digit's row, and the distance between rows.
    rows: *const Lanes,
    row_len: usize,
    /// The columns above the digits start in this vector, at the lane that `order` slides to.
    from: *const Lanes,
    order: E::Vector,
    to: *mut Lanes,
    /// The high halves of the vector before.
    below: E::Vector,
    carries: Carries<E>,
}

impl<E: Ifma> Stage<E> {
    /// Writes the next vector of the result.
    ///
    /// # Safety
    /// `from` must have two more vectors, and `to` one.
    #[cfg_attr(not(unoptimized), inline(always))]
    unsafe fn emit(&mut self, low: E::Vector, high: E::Vector) {
        let e = self.e;
        // SAFETY: the caller gives the vectors.
        unsafe {
            let above = e.permute(
                self.order,
                e.vector(*self.from),
                e.vector(*self.from.add(1)),
            );
            let columns = e.add(e.add(low, above), e.shift_in(high, self.below));
            *self.to = e.words(self.carries.pass(columns));
            (self.from, self.to, self.below) = (self.from.add(1), self.to.add(1), high);
        }
    }

    /// Sums the next `WIDTH` vectors of all rows. A narrow group has too few sums to keep the
    /// multiplier busy, so the even and the odd rows get sums of their own.
    ///
    /// # Safety
    /// The rows must have `WIDTH` more vectors, and as many may be emitted.
    #[cfg_attr(not(unoptimized), inline(always))]
    unsafe fn group<const WIDTH: usize>(&mut self) {
        let e = self.e;
        let (mut even, mut odd) = ([[e.splat(0); 2]; WIDTH], [[e.splat(0); 2]; WIDTH]);
        // SAFETY: there are `count` digits and rows, and the rest is the caller's.
        unsafe {
            let paired = if WIDTH <= 4 { self.count & !1 } else { 0 };
            for pair in 0..paired / 2 {
                self.add_row(&mut even, 2 * pair);
                self.add_row(&mut odd, 2 * pair + 1);
            }
            for index in paired..self.count {
                self.add_row(&mut even, index);
            }
            self.rows = self.rows.add(WIDTH);
            unroll!(i < const WIDTH => {
                let (even, odd) = (even[i % WIDTH], odd[i % WIDTH]);
                self.emit(e.add(even[0], odd[0]), e.add(even[1], odd[1]));
            });
        }
    }

    /// # Safety
    /// `index` must be below `count`, and the rows have `WIDTH` more vectors.
    #[cfg_attr(not(unoptimized), inline(always))]
    unsafe fn add_row<const WIDTH: usize>(&self, sums: &mut [[E::Vector; 2]; WIDTH], index: usize) {
        let e = self.e;
        // SAFETY: the caller gives the digit and the row.
        let (digit, row) = unsafe {
            let row = self.rows.add(index * self.row_len);
            (*self.digits.add(index), &*row.cast::<[Lanes; WIDTH]>())
        };
        let digit = e.splat(digit);
        for i in 0..WIDTH {
            let ([low, high], lanes) = (sums[i], e.vector(row[i]));
            sums[i] = [e.mul_low(low, digit, lanes), e.mul_high(high, digit, lanes)];
        }
    }
}

impl<E: Ifma> Montgomery<'_, E> {
    /// `out = product / R`.
    ///
    /// # Safety
    /// `out` must have a residue's vectors, and `product` twice as many and one more, apart. Its
    /// first stage must be digits for the result to be right.
    #[inline(always)]
    pub(super) unsafe fn reduce(&self, out: *mut Lanes, product: *mut Lanes) {
        let (e, len, row_len) = (self.e, self.digits.div_ceil(8), self.row_len);
        // SAFETY: a stage that is not the last ends below vector `len`, and emits `row_len + 1`
        // vectors from there. The last ends at or below it, and emits `len`, which is `row_len` or
        // one more. So no stage reads past vector `2 * len`, and `count <= stage` rows exist.
        e.enter(
            #[inline(always)]
            move || unsafe {
                let mut done = 0;
                while done < self.digits {
                    let count = self.stage.min(self.digits - done);
                    let (end, rows) = (done + count, self.table.as_ptr().cast::<Lanes>());
                    let (last, from) = (end == self.digits, product.add(end / 8));
                    let mut stage = Stage {
                        e,
                        digits: product.cast::<u64>().add(done),
                        count,
                        rows: rows.add((self.stage - count) * row_len),
                        row_len,
                        from,
                        order: slide(e, end % 8),
                        to: if last { out } else { from },
                        below: e.splat(0),
                        carries: Carries::new(e, if last { len } else { count / 8 }),
                    };
                    let mut rest = row_len;
                    while rest > 0 {
                        let width = match rest {
                            ..=GROUP => rest,
                            _ => GROUP.min(rest / 2),
                        };
                        match width {
                            1 => stage.group::<1>(),
                            2 => stage.group::<2>(),
                            3 => stage.group::<3>(),
                            4 => stage.group::<4>(),
                            5 => stage.group::<5>(),
                            _ => stage.group::<GROUP>(),
                        }
                        rest -= width;
                    }
                    // A result is below `R`, so if it has no further vector, nothing is left over.
                    if !last || len > row_len {
                        stage.emit(e.splat(0), e.splat(0));
                    }
                    done = end;
                }
            },
        );
    }
}
